// The menu's Save commands.
import { captioned, figureCaption } from "../figures/caption.js";
import { toAssignmentCsv } from "../data/assignment-csv.js";
import { toJson } from "../data/json.js";
import { paintCanvas } from "../../editor/scene/painters/to-canvas.js";
import { toSvg } from "../../editor/scene/painters/to-svg.js";
import { toTikz } from "../figures/to-tikz.js";
import type { Shell } from "../../editor/plugin/shell.js";
import { Fault } from "../../editor/model/fault.js";
import { whyNotReopened } from "../data/reopening.js";
import { download } from "./download.js";

export const SAVE_FORMATS = { json: "JSON", csv: "Assignment CSV", png: "PNG", svg: "SVG", tex: "TikZ" };
export type SaveFormat = keyof typeof SAVE_FORMATS;

async function content(app: Shell, format: SaveFormat, withCaption: boolean): Promise<Blob | string> {
  const { spider } = app.store;
  if (format === "json") return toJson(spider);
  if (format === "csv") {
    const result = app.live.resultFor(spider);
    if (!result) throw new Fault("not-solved", "There is no assignment to save until the solver has an answer.");
    return toAssignmentCsv(spider, result);
  }
  const bare = app.stage.snapshot();
  const lines = figureCaption(app.showing.picture.spider, app.captionText());
  const scene = withCaption ? captioned(bare, lines, app.palette.text) : bare;
  if (format === "tex") return toTikz(scene);
  if (format === "svg") return toSvg(scene, spider.name ?? "Spider");
  const canvas = document.createElement("canvas");
  paintCanvas(canvas, scene, 2);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Fault("picture-too-large", "The picture is too large for a PNG.")),
    ),
  );
}

export async function save(app: Shell, format: SaveFormat, withCaption: boolean): Promise<void> {
  const name = `spider.${format}`;
  const assigned = format === "csv" ? app.live.resultFor(app.store.spider) : undefined;
  const saved = await content(app, format, withCaption);
  download(app, name, saved);
  const notice = (format === "json" || format === "csv") && whyNotReopened(name, new Blob([saved]).size, assigned);
  if (notice) app.notify(notice.text);
}
