// Prints pages of our own in place of the host's. They go into the host's page, as iOS cannot print a frame.
import { render } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { sheetFor } from "../../editor/element/styles/styling.js";
import handoutStyles from "./handout.css";

const pageRules = (orientation: string): string => `
  spider-gather-handout { display: none }
  @media print {
    html, body { all: initial !important; display: block !important }
    body > :not(spider-gather-handout) { display: none !important }
    spider-gather-handout { display: block !important }
    @page { size: ${orientation}; margin: 14mm }
  }`;

let clearLast: (() => void) | undefined;

export function printHandout(page: Document, content: Html, orientation: "portrait" | "landscape"): void {
  clearLast?.();
  const view = page.defaultView!;
  const holder = page.body.appendChild(page.createElement("spider-gather-handout"));
  const root = holder.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheetFor(page, handoutStyles)];
  render(content, root);
  const rules = sheetFor(page, pageRules(orientation));
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, rules];
  const listening = new AbortController();
  const clear = (clearLast = () => {
    listening.abort();
    holder.remove();
    page.adoptedStyleSheets = page.adoptedStyleSheets.filter((sheet) => sheet !== rules);
  });
  // Where a sandbox forbids printing no event comes, so the reader's next move ends it too.
  for (const type of ["afterprint", "pointerdown", "keydown"])
    view.addEventListener(type, clear, { capture: true, signal: listening.signal });
  view.print();
}
