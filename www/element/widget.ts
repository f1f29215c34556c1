// Joins the store, the solver, the stage and the modes.
import { createModes } from "../modes/index.js";
import type { Mode, Showing } from "../modes/shared/mode.js";
import type { Palette } from "../scene/shapes.js";
import { Pointer } from "../stage/pointer.js";
import { Stage } from "../stage/stage.js";
import { Theme } from "../stage/theme.js";
import { Live } from "../state/live.js";
import { Store, type Cause } from "../state/store.js";
import { retainWorker } from "../worker/client.js";
import { Menus, type SheetName, type Surroundings } from "./menus.js";
import { Notices } from "./notices.js";
import { listenForFiles } from "./opening/drop-and-paste.js";
import { Opener } from "./opening/opener.js";
import { setPresenting } from "./presenting.js";
import { Renderer } from "./renderer.js";
import { Sheets } from "../controls/sheets.js";
import { CONTROLS, type Control, type Shell } from "./shell.js";
import { listenForKeys } from "./shortcuts.js";

export class Widget implements Shell {
  readonly host: HTMLElement;
  readonly notices: Notices;
  readonly store = new Store();
  readonly stage = new Stage(this);
  readonly sheets = new Sheets(this, this.stage.canvas);
  readonly opener = new Opener(this, this.sheets);
  readonly pointer = new Pointer(this, this.stage, () => this.mode);
  readonly live = new Live({
    onUpdate: () => this.refresh(),
    onError: (error) => this.notices.fail(error),
    onSolved: (result) => {
      // Listeners should find the answer on screen; during a drag the next frame is soon enough.
      if (!this.stage.dragging) this.#renderer.now();
      this.emit("solve", result);
    },
  });
  readonly surroundings: Surroundings = {};
  readonly #menus = new Menus(this, this.opener, this.surroundings);
  readonly #renderer = new Renderer(this, () => this.#show());
  readonly #theme = new Theme(() => this.refresh());
  readonly #modes = createModes(this);
  #connected = false;
  #loaded = false;

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.host = host;
    this.notices = new Notices(this, host);
    const frame = this.#renderer.element;
    frame.append(this.#theme.probes);
    root.append(this.#theme.hostProbe, frame);
    this.store.subscribe((cause) => this.#onChange(cause));
    listenForKeys(frame, this);
    host.addEventListener("fullscreenchange", () => host.matches(":fullscreen") || setPresenting(this, false));
  }

  get mode(): Mode {
    return this.#modes[this.store.view.mode];
  }

  get readonly(): boolean {
    return this.host.hasAttribute("readonly");
  }

  get editable(): boolean {
    return this.#loaded && !this.readonly && !this.mode.pick;
  }

  get controls(): ReadonlySet<Control> {
    const listed = this.host.getAttribute("controls")?.split(/[\s,]+/) ?? (this.readonly ? ["zoom", "panel"] : ["all"]);
    return new Set(
      CONTROLS.filter((control) => listed.includes(control) || listed.includes("all") || listed.join("") === ""),
    );
  }

  get palette(): Palette {
    return this.#theme.palette(this.#renderer.element, this.host.getAttribute("theme"));
  }

  /** Comes to life until `signal` aborts. */
  connect(signal: AbortSignal): void {
    const release = retainWorker();
    const resizes = new ResizeObserver(() => this.restyle());
    resizes.observe(this.stage.canvas);
    // A change of zoom or of a slide's scale alters the pixels needed, but not the canvas's size.
    addEventListener("resize", () => this.refresh(), { signal });
    listenForFiles(this, this.opener, this.#renderer.element, this.surroundings.session !== undefined, signal);
    signal.addEventListener("abort", () => {
      this.#connected = false;
      resizes.disconnect();
      this.pointer.cancel();
      this.live.pause();
      release();
    });
    this.#connected = true;
    if (this.#loaded) this.live.ask(this.store.spider);
    this.#theme.forget();
    this.#renderer.start(signal);
  }

  restyle(): void {
    this.#theme.forget();
    this.refresh();
  }

  refresh(): void {
    this.#renderer.atNextFrame();
  }

  attempt(action: () => unknown): void {
    this.notices.attempt(action);
  }

  notify(text: string): void {
    this.notices.notify(text);
  }

  announce(text: string): void {
    this.notices.announce(text);
  }

  emit(type: string, detail?: unknown): void {
    this.host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  openSheet(name: SheetName): void {
    this.#menus.open(name);
  }

  focus(selector: string): void {
    this.#renderer.now();
    const target = this.#renderer.element.querySelector<HTMLElement>(selector);
    target?.focus({ preventScroll: !(target instanceof HTMLInputElement) });
    if (target instanceof HTMLInputElement) target.select();
  }

  #show(): Showing {
    if (this.#loaded) return this.mode.show();
    const caption = this.notices.error ? "There is no spider to show." : "Loading…";
    return { picture: { spider: this.store.spider }, caption };
  }

  #onChange(cause: Cause): void {
    this.refresh();
    if (cause === "view" || cause === "work") return;
    // Controls name points by index, so none may outlive an edit until the next frame.
    if (!this.stage.dragging) this.#renderer.hurry();
    this.#loaded = true;
    this.notices.clear();
    if (this.#connected) this.live.ask(this.store.spider, cause === "load");
    if (cause === "edit") this.emit("change");
  }
}
