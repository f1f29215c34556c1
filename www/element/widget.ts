// Joins the store, the solver, the stage and the panels, and renders them once a frame.
import { html, noChange, render } from "lit-html";
import { AnswerPainter } from "../modes/shared/answer.js";
import { Chart } from "../modes/chart/chart.js";
import { Explore } from "../modes/explore/explore.js";
import { Practice } from "../modes/practice/practice.js";
import { Steps } from "../modes/steps/steps.js";
import { Why } from "../modes/why/why.js";
import type { Palette } from "../scene/shapes.js";
import { Pointer } from "../stage/pointer.js";
import { Stage } from "../stage/stage.js";
import { Live } from "../state/live.js";
import { Store, type Cause } from "../state/store.js";
import type { ModeName } from "../state/view.js";
import { retainWorker } from "../worker/client.js";
import type { App, Html, Mode, Showing } from "../state/app.js";
import { listenForFiles } from "./opening/drop-and-paste.js";
import { iconButton } from "../controls/parts.js";
import { Sheets, type Surroundings } from "./sheets.js";
import { listenForKeys } from "./shortcuts.js";
import { Theme } from "../stage/theme.js";
import { CONTROLS, toolbar, type Control } from "./toolbar.js";

const PANEL_REST_MS = 150;

function hint({ tool, spider }: Store): string {
  if (tool === "users") return "Drag a dot, click a leg to add one, or drag from the centre for a new leg.";
  return `Click a leg to add a facility.${spider.problem === "clustering" ? " Facilities count only in gathering." : ""}`;
}

export class Widget implements App {
  readonly store = new Store();
  readonly stage = new Stage(this);
  readonly sheets = new Sheets(this, this.stage);
  readonly pointer = new Pointer(this, this.stage, () => this.mode);
  readonly live = new Live({
    onUpdate: () => this.refresh(),
    onError: (error) => this.#fail(error),
    onSolved: (result) => {
      // Listeners should find the answer on screen; during a drag the next frame is soon enough.
      if (!this.stage.dragging) this.#render();
      this.#host.dispatchEvent(new CustomEvent("solve", { detail: result, bubbles: true, composed: true }));
    },
  });
  surroundings: Surroundings = {};
  readonly #host: HTMLElement;
  readonly #frame = document.createElement("div");
  readonly #theme = new Theme(() => this.refresh());
  readonly #modes: Record<ModeName, Mode>;
  #shownMode?: Mode;
  #notice?: { text: string; error: boolean };
  #announcement = "";
  #frameRequest = 0;
  #showing?: Showing;
  #panelDue = false;
  #connected = false;
  #loaded = false;

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.#host = host;
    const painter = new AnswerPainter();
    const explore = new Explore(this, painter);
    this.#modes = {
      explore,
      steps: new Steps(this),
      why: new Why(this, painter),
      chart: new Chart(this, explore),
      practice: new Practice(this, painter),
    };
    this.#frame.className = "frame";
    this.#frame.append(this.#theme.probes);
    root.append(this.#theme.hostProbe, this.#frame);
    this.store.subscribe((cause) => this.#onChange(cause));
    listenForKeys(this.#frame, this);
    host.addEventListener("fullscreenchange", () => host.matches(":fullscreen") || this.present(false));
  }

  get mode(): Mode {
    return this.#modes[this.store.view.mode];
  }

  get readonly(): boolean {
    return this.#host.hasAttribute("readonly");
  }

  get editable(): boolean {
    return this.#loaded && !this.readonly && !this.mode.pick;
  }

  get controls(): ReadonlySet<Control> {
    const listed =
      this.#host.getAttribute("controls")?.split(/[\s,]+/) ?? (this.readonly ? ["zoom", "panel"] : ["all"]);
    return new Set(
      CONTROLS.filter((control) => listed.includes(control) || listed.includes("all") || listed.join("") === ""),
    );
  }

  get palette(): Palette {
    return this.#theme.palette(this.#frame, this.#host.getAttribute("theme"));
  }

  /** Comes to life until `signal` aborts. */
  connect(signal: AbortSignal): void {
    const release = retainWorker();
    const resizes = new ResizeObserver(() => this.restyle());
    resizes.observe(this.stage.canvas);
    // A change of zoom or of a slide's scale alters the pixels needed, but not the canvas's size.
    addEventListener("resize", () => this.refresh(), { signal });
    listenForFiles(this, this.#frame, signal);
    signal.addEventListener("abort", () => {
      this.#connected = false;
      resizes.disconnect();
      this.pointer.cancel();
      this.live.pause();
      this.#shownMode?.leave?.();
      release();
    });
    this.#connected = true;
    if (this.#loaded) this.live.ask(this.store.spider);
    this.restyle();
    this.#render();
  }

  restyle(): void {
    this.#theme.forget();
    this.refresh();
  }

  refresh(): void {
    this.#frameRequest ||= requestAnimationFrame(() => this.#render());
  }

  attempt(action: () => unknown): void {
    try {
      const outcome = action();
      if (outcome instanceof Promise) outcome.catch((error: Error) => this.#fail(error));
    } catch (error) {
      this.#fail(error as Error);
    }
  }

  notify(text: string): void {
    this.#notice = { text, error: false };
    this.refresh();
  }

  announce(text: string): void {
    this.#announcement = text;
    this.refresh();
  }

  focus(selector: string): void {
    this.#render();
    const target = this.#frame.querySelector<HTMLElement>(selector);
    target?.focus({ preventScroll: !(target instanceof HTMLInputElement) });
    if (target instanceof HTMLInputElement) target.select();
  }

  present(present: boolean): void {
    if (present === this.store.view.present) return;
    this.store.select(null);
    this.store.setView({ present });
    // Where full screen is refused, the large type and the keys still work in place.
    if (present) this.#host.requestFullscreen?.().catch(() => {});
    else if (this.#host.matches(":fullscreen")) void document.exitFullscreen();
    this.focus("canvas");
  }

  #fail(error: Error): void {
    if (error.name === "AbortError") return;
    this.#notice = { text: error.message, error: true };
    this.refresh();
    this.#host.dispatchEvent(
      Object.assign(new CustomEvent("error", { detail: error }), { error, message: error.message }),
    );
  }

  #onChange(cause: Cause): void {
    this.refresh();
    if (cause === "view") return;
    // Controls name points by index, so none may outlive an edit until the next frame.
    if (!this.stage.dragging) queueMicrotask(() => this.#frameRequest && this.#render());
    this.#loaded = true;
    this.#notice = undefined;
    if (this.#connected) this.live.ask(this.store.spider, cause === "load");
    if (cause === "edit") this.#host.dispatchEvent(new CustomEvent("change", { bubbles: true, composed: true }));
  }

  #render(): void {
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = 0;
    if (!this.#connected) return;
    if (this.#shownMode !== this.mode) this.#shownMode?.leave?.();
    this.#shownMode = this.mode;
    const { spider, view } = this.store;
    const showing = this.#loaded
      ? this.mode.show()
      : { picture: { spider }, caption: this.#notice ? "There is no spider to show." : "Loading…" };
    this.#frame.classList.toggle("present", view.present);
    this.#frame.classList.toggle("page", this.pointer.ownsScrolling);
    this.#frame.dataset.mode = view.mode;
    render(this.#template(showing, this.stage.dragging), this.#frame);
    this.#showing = showing;
    if (this.stage.dragging && !this.#panelDue) {
      this.#panelDue = true;
      setTimeout(() => this.#updatePanel(), PANEL_REST_MS);
    }
    this.stage.draw(showing.picture);
  }

  /** During a drag the panel follows now and then, between frames: its layout costs more than drawing. */
  #updatePanel(): void {
    this.#panelDue = false;
    render(this.#template(this.#showing!, false), this.#frame);
    // Asking for a size makes the browser lay out now, and not in the next frame.
    this.#frame.getBoundingClientRect();
  }

  #template({ caption, detail, dock, panel }: Showing, panelRests: boolean): Html {
    const { controls, stage, store } = this;
    const { present, mode } = store.view;
    const notice = this.#notice;
    const dismiss = (): void => {
      this.#notice = undefined;
      this.focus("canvas");
    };
    const zoom = [
      iconButton("plus", "Zoom in", () => stage.zoom(1.4)),
      iconButton("minus", "Zoom out", () => stage.zoom(1 / 1.4)),
      iconButton("fit", "Fit", () => stage.fit()),
    ];
    const hinting = this.editable && !present && mode === "explore";
    return html`${present ? undefined : toolbar(this, controls, { open: (sheet) => this.sheets.open(sheet), present: () => this.present(true) })}
      <div class="body" ?inert=${this.sheets.isOpen}>
        <div class="main">
          <div class="words" role="status" aria-busy=${stage.dragging}>
            <p class="caption">${caption}</p>
            <p class="detail">${detail}</p>
          </div>
          <div class="stage">
            ${stage.canvas}
            <div class="zoom">
              ${present ? iconButton("close", "Stop presenting", () => this.present(false)) : controls.has("zoom") ? zoom : undefined}
            </div>
            <div role="alert">
              ${notice && html`<div class="notice ${notice.error ? "error" : ""}"><span class="grow">${notice.text}</span>${iconButton("close", "Dismiss", dismiss)}</div>`}
            </div>
          </div>
          ${hinting ? html`<p class="hint">${hint(store)}</p>` : undefined}
          ${dock && html`<div class="dock">${dock}</div>`}
        </div>
        ${controls.has("panel") && (!present || mode === "steps") ? html`<div class="panel" role="group" aria-label="Details" tabindex="0">${panelRests ? noChange : panel}</div>` : undefined}
      </div>
      ${this.sheets.render(this.surroundings)}
      <div class="unseen" aria-live="polite">${this.#announcement}</div>`;
  }
}
