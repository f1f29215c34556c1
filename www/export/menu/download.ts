// Hands a file to the browser.
import type { Shell } from "../../editor/plugin/shell.js";
import { offerText } from "./copying.js";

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
  const isOfAnotherOrigin = sandbox === undefined;
  const forbids = typeof sandbox === "string" && !sandbox.includes("allow-downloads");
  return isOfAnotherOrigin || forbids || mayBeDropped(view.parent);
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
