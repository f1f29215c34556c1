// Constructed sheets are shared by every widget, and are not inline styles to a Content-Security-Policy.
import type { Plugin } from "../../plugin/plugin.js";
import controlStyles from "./controls.css";
import layoutStyles from "./layout.css";
import panelStyles from "./panels.css";
import printStyles from "./print.css";
import smallStyles from "./small.css";

const shared = new WeakMap<Document, CSSStyleSheet>();

/** A constructed sheet works only in the document that made it. */
export function sheetFor(page: Document, css: string): CSSStyleSheet {
  const sheet = new page.defaultView!.CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

export function applyStyles(root: ShadowRoot, plugins: readonly Plugin[], height?: number): void {
  const page = root.ownerDocument;
  if (!page.defaultView) return;
  if (!shared.has(page)) {
    const added = plugins.map(({ styles = "" }) => styles).join("");
    shared.set(page, sheetFor(page, layoutStyles + smallStyles + controlStyles + panelStyles + added + printStyles));
  }
  root.adoptedStyleSheets = [shared.get(page)!, ...(height ? [sheetFor(page, `:host{height:${height}px}`)] : [])];
}
