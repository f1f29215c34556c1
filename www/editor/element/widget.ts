// Joins the store, the solver, the stage and the modes.
import { toInstance } from "../model/spider.js";
import type { Instance } from "../model/types.js";
import { createModes } from "../../classroom/index.js";
import type { Mode, Showing } from "../modes/mode.js";
import type { Palette } from "../scene/shapes.js";
import { Pointer } from "../stage/pointer.js";
import { Stage } from "../stage/stage.js";
import { Theme } from "../stage/theme.js";
import { Live } from "../state/live.js";
import { Store, type Cause } from "../state/store.js";
import { retainWorker } from "../worker/client.js";
import { isOn } from "./host/attributes.js";
import { Echoes } from "./host/echoes.js";
import { Menu } from "./frame/menu.js";
import { Notices } from "../controls/notices.js";
import { listenForFiles } from "./host/drop-and-paste.js";
import { Opener } from "../../import/page/opener.js";
import { setPresenting } from "./frame/presenting.js";
import { rememberWork } from "../../classroom/remember.js";
import { Renderer } from "./frame/renderer.js";
import { Sheets } from "../controls/sheets.js";
import { Session } from "../../export/drawings/session.js";
import { CONTROLS, type Control, type SheetName, type Shell } from "../shell.js";
import { listenForKeys, listenForStrayUndo } from "./frame/shortcuts.js";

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
  readonly echoes = new Echoes();
  /** Only the full app has one. */
  session?: Session;
  readonly #menu = new Menu(this, this.opener);
  readonly #renderer = new Renderer(this, () => this.#show());
  readonly #theme = new Theme(() => this.refresh());
  readonly #modes = createModes(this);
  #connected = false;
  #state: "loading" | "failed" | "loaded" = "loading";
  #emittingChange = false;

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.host = host;
    this.notices = new Notices(this, host);
    const frame = this.#renderer.element;
    frame.append(this.#theme.probes);
    root.append(this.#theme.hostProbe, frame);
    this.store.subscribe((cause) => this.#onChange(cause));
    rememberWork(this);
    listenForKeys(frame, this);
    host.addEventListener("fullscreenchange", () => host.matches(":fullscreen") || setPresenting(this, false));
  }

  get mode(): Mode {
    return this.#modes[this.store.view.mode];
  }

  get showing(): Showing {
    return this.#renderer.showing!;
  }

  get loaded(): boolean {
    return this.#state === "loaded";
  }

  /** A host that reads the spider now is following the reader's changes. */
  get changing(): boolean {
    return this.#emittingChange || this.stage.dragging;
  }

  get firstVisit(): boolean {
    return this.session?.firstVisit === true && this.store.drawing === 1;
  }

  get readonly(): boolean {
    return isOn(this.host, "readonly");
  }

  get editable(): boolean {
    return this.loaded && !this.readonly && !this.mode.pick;
  }

  get controls(): ReadonlySet<Control> {
    const listed = this.host.getAttribute("controls")?.split(/[\s,]+/) ?? (this.readonly ? ["zoom", "panel"] : ["all"]);
    return new Set(
      CONTROLS.filter((control) => listed.includes(control) || listed.includes("all") || listed.join("") === ""),
    );
  }

  get offersModes(): boolean {
    return this.controls.has("modes") && !this.store.view.present;
  }

  get palette(): Palette {
    return this.#theme.palette(this.#renderer.element, this.host.getAttribute("theme"));
  }

  /** Comes to life until `signal` aborts. */
  connect(signal: AbortSignal): void {
    const isApp = isOn(this.host, "app");
    if (isApp) this.session ??= new Session(this);
    this.session?.listen(signal);
    this.pointer.ownsScrolling = isApp && window.top === window;
    // The element may have been moved into another frame.
    const view = this.host.ownerDocument.defaultView ?? window;
    if (isApp) listenForStrayUndo(this, signal);
    const release = retainWorker();
    const resizes = new view.ResizeObserver(() => this.restyle());
    resizes.observe(this.stage.canvas);
    // A change of zoom or of a slide's scale alters the pixels needed, but not the canvas's size.
    view.addEventListener("resize", () => this.refresh(), { signal });
    listenForFiles(this, this.opener, this.#renderer.element, isApp, signal);
    signal.addEventListener("abort", () => {
      this.#connected = false;
      resizes.disconnect();
      this.pointer.cancel();
      this.live.pause();
      release();
    });
    this.#connected = true;
    if (this.loaded) this.live.ask(this.store.spider);
    this.#theme.forget();
    this.#renderer.start(view, signal);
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
    this.#menu.open(name, this.session);
  }

  captionText(): string {
    this.#renderer.now();
    return this.#renderer.element.querySelector(".caption")!.textContent!.replace(/\s+/g, " ").trim();
  }

  /** The author's spider will not come. */
  giveUp(): void {
    if (!this.loaded) this.#state = "failed";
    this.refresh();
  }

  focus(selector: string): void {
    this.#renderer.now();
    const target = this.#renderer.element.querySelector<HTMLElement>(selector);
    const isField = target?.localName === "input";
    target?.focus({ preventScroll: !isField });
    if (isField) (target as HTMLInputElement).select();
  }

  #show(): Showing {
    if (this.loaded) return this.mode.show();
    const caption = this.#state === "failed" ? "There is no spider to show." : "Loading…";
    return { picture: { spider: this.store.spider }, caption };
  }

  #onChange(cause: Cause): void {
    this.refresh();
    if (cause !== "view") this.notices.clear();
    if (cause === "view" || cause === "work") return;
    // Controls name points by index, so none may outlive an edit until the next frame.
    if (!this.stage.dragging) this.#renderer.hurry();
    this.#state = "loaded";
    if (this.#connected) this.live.ask(this.store.spider, cause === "load");
    if (cause === "edit") this.#emitChange();
  }

  /** The instance is written out only if a listener asks, as it may hold millions of points. */
  #emitChange(): void {
    const { spider } = this.store;
    let instance: Instance | undefined;
    const get = (): Instance => {
      if (!instance) this.echoes.expect(spider);
      return (instance ??= toInstance(spider));
    };
    const event = new CustomEvent("change", { bubbles: true, composed: true });
    this.#emittingChange = true;
    this.host.dispatchEvent(Object.defineProperty(event, "detail", { get }));
    this.#emittingChange = false;
  }
}
