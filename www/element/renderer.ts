// Decides when the page is brought up to date: once a frame, and the panel less often during a drag.
import { render } from "lit-html";
import type { Mode, Showing } from "../modes/shared/mode.js";
import { frame } from "./frame.js";
import type { Shell } from "./shell.js";

const PANEL_REST_MS = 150;

export class Renderer {
  readonly element = document.createElement("div");
  readonly #shell: Shell;
  readonly #show: () => Showing;
  #running = false;
  #shownMode?: Mode;
  #showing?: Showing;
  #request = 0;
  #panelDue = false;

  constructor(shell: Shell, show: () => Showing) {
    this.#shell = shell;
    this.#show = show;
    this.element.className = "frame";
  }

  /** Renders until `signal` aborts. */
  start(signal: AbortSignal): void {
    this.#running = true;
    signal.addEventListener("abort", () => {
      this.#running = false;
      this.#shownMode?.leave?.();
    });
    this.now();
  }

  atNextFrame(): void {
    this.#request ||= requestAnimationFrame(() => this.now());
  }

  /** Brings a render that is due forward, to just after the running code. */
  hurry(): void {
    queueMicrotask(() => this.#request && this.now());
  }

  now(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    if (!this.#running) return;
    const { store, stage, pointer, mode } = this.#shell;
    if (this.#shownMode !== mode) this.#shownMode?.leave?.();
    this.#shownMode = mode;
    this.#showing = this.#show();
    this.element.classList.toggle("present", store.view.present);
    this.element.classList.toggle("page", pointer.ownsScrolling);
    this.element.dataset.mode = store.view.mode;
    render(frame(this.#shell, this.#showing, stage.dragging), this.element);
    if (stage.dragging && !this.#panelDue) {
      this.#panelDue = true;
      setTimeout(() => this.#updatePanel(), PANEL_REST_MS);
    }
    stage.draw(this.#showing.picture);
  }

  /** During a drag the panel follows now and then, between frames: its layout costs more than drawing. */
  #updatePanel(): void {
    this.#panelDue = false;
    render(frame(this.#shell, this.#showing!, false), this.element);
    // Asking for a size makes the browser lay out now, and not in the next frame.
    this.element.getBoundingClientRect();
  }
}
