// Text for the clipboard. It is shown too, because a host may forbid the clipboard.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button } from "../../editor/controls/parts.js";
import type { Shell } from "../../editor/plugin/shell.js";

/** Call it straight from a click: Safari allows a write only then, but lets the text come later. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    if (!globalThis.ClipboardItem) await navigator.clipboard.writeText(await text);
    else {
      const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
      // The caller reports a failure to make the text.
      blob.catch(() => {});
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    }
    return true;
  } catch {
    return false;
  }
}

export interface TextOffer {
  title: string;
  advice: string;
  /** Controls below the text. */
  options?: Html;
}

export function offerText(app: Shell, text: string, { title, advice, options }: TextOffer, copied = false): void {
  const field = (event: Event): HTMLTextAreaElement => event.target as HTMLTextAreaElement;
  const again = async (): Promise<void> => {
    app.focus(".sheet textarea");
    // The older command works on plain http and in frames, where the clipboard is withheld.
    copied = app.host.ownerDocument.execCommand("copy") || (await copy(Promise.resolve(text)));
    app.refresh();
  };
  const body = (): Html =>
    html`<p role="status">${copied ? "Copied." : ""} ${advice}</p>
      <textarea
        readonly
        aria-label=${title}
        .value=${text}
        @focus=${(event: Event) => field(event).select()}
      ></textarea>
      <div class="row chips">${button("Copy", again)}${options}</div>`;
  app.sheets.open({ title, body }, ".sheet textarea");
}

export async function copyText(app: Shell, text: Promise<string>, offer: TextOffer): Promise<void> {
  const copied = copy(text);
  offerText(app, await text, offer, await copied);
}
