// Files and figures going out of the widget.
import { captioned, figureCaption } from "./figures/figure.js";
import { toAssignmentCsv, toJson } from "./write.js";
import { paintCanvas } from "../editor/scene/painters/to-canvas.js";
import { toSvg } from "../editor/scene/painters/to-svg.js";
import { toTikz } from "./figures/to-tikz.js";
import type { Shell } from "../editor/plugin/shell.js";
import { offerText } from "./copying.js";

export const FORMATS = { json: "JSON", csv: "Assignment CSV", png: "PNG", svg: "SVG", tex: "TikZ" };
export type Format = keyof typeof FORMATS;

/** Without a type, iOS cannot open or share a download. */
const MEDIA_TYPES: Record<string, string> = {
  json: "application/json",
  csv: "text/csv",
  svg: "image/svg+xml",
  tex: "application/x-tex",
};

/** A sandboxed frame drops a download without a word, and only a frame of the same origin can tell. */
function mayBeDropped(view: Window): boolean {
  if (view.top === view) return false;
  const sandbox = view.frameElement?.getAttribute("sandbox");
  return (
    sandbox === undefined || (sandbox !== null && !sandbox.includes("allow-downloads")) || mayBeDropped(view.parent)
  );
}

export function download(app: Shell, name: string, content: Blob | string): void {
  const isText = typeof content === "string";
  const href = URL.createObjectURL(isText ? new Blob([content], { type: MEDIA_TYPES[name.split(".")[1]] }) : content);
  // Never attached, so that a host's link handlers do not see the click.
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (!mayBeDropped(window)) return;
  const doubt = "If no file was saved, the page around this figure does not allow downloads.";
  if (isText) offerText(app, content, { title: name, advice: `${doubt} Copy the text instead.` });
  else app.notify(`${doubt} Save as SVG instead, which can be copied as text.`);
}

async function content(app: Shell, format: Format, withCaption: boolean): Promise<Blob | string> {
  const { spider } = app.store;
  if (format === "json") return toJson(spider);
  if (format === "csv") {
    const result = app.live.resultFor(spider);
    if (!result) throw new Error("There is no assignment to save until the solver has an answer.");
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
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The picture is too large for a PNG.")))),
  );
}

export async function save(app: Shell, format: Format, withCaption: boolean): Promise<void> {
  download(app, `spider.${format}`, await content(app, format, withCaption));
}
