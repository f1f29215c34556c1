// Files, figures and links going out of the widget.
import { toFragment } from "../files/link.js";
import { toEmbedCode } from "../files/embed-code.js";
import { toAssignmentCsv, toJson } from "../files/write.js";
import { paintCanvas } from "../scene/to-canvas.js";
import { toSvg } from "../scene/to-svg.js";
import { toTikz } from "../scene/to-tikz.js";
import type { Stage } from "../stage/stage.js";
import type { App } from "../state/app.js";

export const FORMATS = { json: "JSON", csv: "Assignment CSV", png: "PNG", svg: "SVG", tex: "TikZ" };
export type Format = keyof typeof FORMATS;

/** Only known while the classic script first runs. */
const ownUrl = typeof document === "object" ? (document.currentScript as HTMLScriptElement | null)?.src : undefined;

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  // Never attached, so that a host's link handlers do not see the click.
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function content(app: App, stage: Stage, format: Format): Promise<Blob | string> {
  const { spider } = app.store;
  if (format === "json") return toJson(spider);
  if (format === "tex") return toTikz(stage.snapshot());
  if (format === "svg") return toSvg(stage.snapshot(), spider.name ?? "Spider");
  if (format === "csv") {
    const result = app.live.resultFor(spider);
    if (!result) throw new Error("There is no assignment to save until the solver has an answer.");
    return toAssignmentCsv(spider, result);
  }
  const canvas = document.createElement("canvas");
  paintCanvas(canvas, stage.snapshot(), 2);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The picture is too large for a PNG.")))),
  );
}

export async function save(app: App, stage: Stage, format: Format): Promise<void> {
  download(`spider.${format}`, await content(app, stage, format));
}

export async function shareLink({ store }: App, appUrl: string): Promise<string> {
  const url = new URL(appUrl, document.baseURI);
  url.hash = await toFragment(store);
  return url.href;
}

export function embedCode({ store: { spider, view } }: App): string {
  const attributes = {
    ...(view.mode !== "explore" && { mode: view.mode }),
    ...(view.mode === "steps" && { step: view.step + 1 }),
    ...(view.mode === "why" && view.threshold !== null && { threshold: view.threshold }),
  };
  // An address on this machine would work for nobody else.
  const published = ownUrl && /^https?:\/\/(?!localhost[:/]|127\.|\[::1\])/.test(ownUrl);
  return toEmbedCode(spider, attributes, published ? ownUrl : "spider-gather.js");
}
