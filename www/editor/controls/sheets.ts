// An overlay inside the widget, one at a time, which gives the focus back when it closes.
import { html } from "lit-html";
import type { App } from "../state/app.js";
import type { Html } from "./html.js";
import { button, iconButton } from "./parts.js";

export interface Sheet {
  title: string;
  /** Called at each render. */
  body(): Html;
  /** Takes the widget's whole width. */
  wide?: boolean;
  onClose?(): void;
}

export class Sheets {
  readonly #app: App;
  readonly #inside: HTMLElement;
  #open?: Sheet;
  #opener?: HTMLElement;

  /** `inside` is any element of the widget. */
  constructor(app: App, inside: HTMLElement) {
    this.#app = app;
    this.#inside = inside;
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  open(sheet: Sheet, focus = ".sheet"): void {
    const before = this.#open;
    if (!before) this.#opener = (this.#inside.getRootNode() as ShadowRoot).activeElement as HTMLElement;
    this.#open = sheet;
    before?.onClose?.();
    this.#app.focus(focus);
  }

  toggle(sheet: Sheet): void {
    if (this.#open?.title === sheet.title) this.close();
    else this.open(sheet);
  }

  close(): void {
    const before = this.#open;
    this.#open = undefined;
    before?.onClose?.();
    this.#app.focus("canvas");
    this.#opener?.focus({ preventScroll: true });
  }

  /** A button that closes the sheet and then acts. */
  command(label: Html, action: () => unknown, kind = ""): Html {
    const run = (): void => {
      this.close();
      this.#app.attempt(action);
    };
    return button(label, run, kind);
  }

  render(): Html {
    if (!this.#open) return undefined;
    const { title, wide } = this.#open;
    return html`<div class="veil" @click=${() => this.close()}></div>
      <div class="sheet ${wide ? "wide" : ""}" role="dialog" aria-label=${title} tabindex="0">
        <div class="row heading">
          <h2>${title}</h2>
          ${iconButton("close", "Close", () => this.close())}
        </div>
        ${this.#open.body()}
      </div>`;
  }
}
