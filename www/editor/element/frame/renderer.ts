// Decides when the page is brought up to date: once a frame, and the panel less often during a drag.
import { render } from "lit-html";
import type { Mode, Showing } from "../../modes/mode.js";
import { frame } from "./frame.js";
import { printedFigures } from "./print.js";
import type { Shell } from "../../plugin/shell.js";
import { TranslationGuard } from "./translation.js";

const PANEL_REST_MS = 150;

export class Renderer {
  readonly element = document.createElement("div");
  showing?: Showing;
  readonly #guard = new TranslationGuard(this.element);
  readonly #shell: Shell;
  readonly #show: () => Showing;
  #running = false;
  #shownMode?: Mode;
  #printing = false;
  #request = 0;
  #panelDue = false;

  constructor(shell: Shell, show: () => Showing) {
    this.#shell = shell;
    this.#show = show;
    this.element.className = "frame";
    // Safari gives a clicked button no focus. The frame then takes it, and so still hears the keys.
    this.element.tabIndex = -1;
  }

  /** Renders until `signal` aborts. */
  start(view: Window, signal: AbortSignal): void {
    const onPrint = (printing: boolean): void => {
      this.#printing = printing;
      this.now();
    };
    const medium = view.matchMedia("print");
    this.#printing = medium.matches;
    view.addEventListener("beforeprint", () => onPrint(true), { signal });
    view.addEventListener("afterprint", () => onPrint(false), { signal });
    // Some browsers, and tools that make PDFs, change the medium and send no event of their own.
    medium.addEventListener("change", () => onPrint(medium.matches), { signal });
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
    this.showing = this.#show();
    this.element.classList.toggle("present", store.view.present);
    this.element.classList.toggle("page", pointer.ownsScrolling);
    this.element.dataset.mode = store.view.mode;
    this.#render(stage.dragging);
    if (stage.dragging && !this.#panelDue) {
      this.#panelDue = true;
      setTimeout(() => this.#updatePanel(), PANEL_REST_MS);
    }
    stage.draw(this.showing.picture);
  }

  #render(panelRests: boolean): void {
    const printed = this.#printing ? printedFigures(this.showing!, this.#shell.store.view.ticks) : undefined;
    try {
      this.#guard.around(() => render(frame(this.#shell, this.showing!, panelRests, printed), this.element));
    } catch (error) {
      if (!String(error).includes("TrustedHTML")) throw error;
      this.#running = false;
      this.element.textContent =
        "This page's Content-Security-Policy blocks this figure. Add spider-gather to its trusted-types directive.";
    }
  }

  /** During a drag the panel follows now and then, between frames: its layout costs more than drawing. */
  #updatePanel(): void {
    this.#panelDue = false;
    this.#render(false);
    // Asking for a size makes the browser lay out now, and not in the next frame.
    this.element.getBoundingClientRect();
  }
}
