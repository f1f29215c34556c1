// Messages: one on the picture, one for screen readers, and errors to the host page.
import { html } from "lit-html";
import type { Message } from "../model/fault.js";
import type { Html } from "./html.js";
import { iconButton } from "./parts.js";
import type { App } from "../state/app.js";

export class Notices {
  readonly #app: App;
  readonly #host: HTMLElement;
  #notice?: { text: string; error: boolean };
  #announcement = "";

  constructor(app: App, host: HTMLElement) {
    this.#app = app;
    this.#host = host;
  }

  notify(text: string): void {
    this.#notice = { text, error: false };
    this.#app.refresh();
  }

  /** Says what a reading left out or assumed, if anything. */
  tell(messages: readonly Message[]): void {
    if (messages.length > 0) this.notify(messages.map(({ text }) => text).join(" "));
  }

  /** Says something more, and keeps what is being said. */
  add(text: string): void {
    const { text: said = "", error = false } = this.#notice ?? {};
    if (!said.includes(text)) this.#notice = { text: `${said} ${text}`.trim(), error };
    this.#app.refresh();
  }

  announce(text: string): void {
    this.#announcement = text;
    this.#app.refresh();
  }

  clear(): void {
    this.#notice = undefined;
  }

  attempt(action: () => unknown): void {
    try {
      const outcome = action();
      if (outcome instanceof Promise) outcome.catch((error: Error) => this.fail(error));
    } catch (error) {
      this.fail(error as Error);
    }
  }

  fail(error: Error): void {
    if (error.name === "AbortError") return;
    this.#notice = { text: error.message, error: true };
    this.#app.refresh();
    const event = new CustomEvent("error", { detail: error });
    this.#host.dispatchEvent(Object.assign(event, { error, message: error.message }));
  }

  banner(): Html {
    const notice = this.#notice;
    const dismiss = (): void => {
      this.clear();
      this.#app.focus("canvas");
    };
    return html`<div role="alert">
      ${notice && html`<div class="notice ${notice.error ? "error" : ""}"><span class="grow">${notice.text}</span>${iconButton("close", "Dismiss", dismiss)}</div>`}
    </div>`;
  }

  liveRegion(): Html {
    return html`<div class="unseen" aria-live="polite">${this.#announcement}</div>`;
  }
}
