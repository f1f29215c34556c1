// Constructed sheets are shared by every widget, and are not inline styles to a Content-Security-Policy.
import { MODE_STYLES } from "../modes/index.js";
import previewStyles from "./opening/preview.css";
import controlStyles from "./styles/controls.css";
import layoutStyles from "./styles/layout.css";
import panelStyles from "./styles/panels.css";
import printStyles from "./styles/print.css";
import smallStyles from "./styles/small.css";

const shared = new WeakMap<Document, CSSStyleSheet>();

/** A constructed sheet works only in the document that made it. */
export function sheetFor(page: Document, css: string): CSSStyleSheet {
  const sheet = new page.defaultView!.CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

export function applyStyles(root: ShadowRoot, height?: number): void {
  const page = root.ownerDocument;
  if (!page.defaultView) return;
  if (!shared.has(page))
    shared.set(
      page,
      sheetFor(
        page,
        layoutStyles + smallStyles + controlStyles + panelStyles + previewStyles + MODE_STYLES + printStyles,
      ),
    );
  root.adoptedStyleSheets = [shared.get(page)!, ...(height ? [sheetFor(page, `:host{height:${height}px}`)] : [])];
}
