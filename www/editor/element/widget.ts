// Joins the store, the solver, the stage, the modes and the plug-ins.
import { Notices } from "../controls/notices.js";
import { Sheets } from "../controls/sheets.js";
import { toInstance } from "../model/spider.js";
import type { Instance, Problem } from "../model/types.js";
import { EXPLORE } from "../modes/explore.js";
import type { Mode, ModeEntry, Showing } from "../modes/mode.js";
import type { Hooks, Plugin, Reader } from "../plugin/plugin.js";
import type { Control, SheetName, Shell } from "../plugin/shell.js";
import { AnswerPictures } from "../scene/answer-picture.js";
import type { Palette } from "../scene/shapes.js";
import { Pointer } from "../stage/pointer.js";
import { Stage } from "../stage/stage.js";
import { Theme } from "../stage/theme.js";
import { Live } from "../state/live.js";
import { Store, type Cause } from "../state/store.js";
import { retainWorker } from "../worker/client.js";
import { Menu } from "./frame/menu.js";
import { setPresenting } from "./frame/presenting.js";
import { Renderer } from "./frame/renderer.js";
import { listenForKeys, listenForStrayUndo } from "./frame/shortcuts.js";
import { controlsOf, isOn } from "./host/attributes.js";
import { listenForFiles } from "./host/drop-and-paste.js";
import { Echoes } from "./host/echoes.js";
import { jsonReader } from "./host/light.js";

export class Widget implements Shell {
  readonly host: HTMLElement;
  readonly modes: readonly ModeEntry[];
  readonly store: Store;
  readonly notices: Notices;
  readonly pointer: Pointer;
  readonly stage = new Stage(this);
  readonly sheets = new Sheets(this, this.stage.canvas);
  readonly answerPictures = new AnswerPictures((): boolean => this.stage.dragging);
  readonly echoes = new Echoes();
  readonly live = new Live({
    onUpdate: () => this.refresh(),
    onError: (error) => this.notices.fail(error),
    onSolved: (result) => {
      // Listeners should find the answer on screen; during a drag the next frame is soon enough.
      if (!this.stage.dragging) this.#renderer.now();
      this.emit("solve", result);
    },
  });
  /** Of each hook, that of the first plug-in to have it. */
  readonly hooks: Hooks & { reader: Reader };
  introducedDrawing?: number;
  readonly #everyHooks: Hooks[];
  readonly #menu: Menu;
  readonly #renderer = new Renderer(this, () => this.#show());
  readonly #theme = new Theme(() => this.refresh());
  readonly #createdModes = new Map<string, Mode>();
  #connected = false;
  #state: "loading" | "failed" | "loaded" = "loading";
  #emittingChange = false;

  constructor(root: ShadowRoot, plugins: readonly Plugin[]) {
    this.host = root.host as HTMLElement;
    this.modes = [EXPLORE, ...plugins.flatMap(({ modes = [] }) => modes)];
    const workChecks = Object.assign({}, ...plugins.map((plugin) => plugin.workChecks));
    this.store = new Store({ modes: this.modes, workChecks });
    this.notices = new Notices(this, this.host);
    this.pointer = new Pointer(this, this.stage, () => this.mode);
    const frame = this.#renderer.element;
    frame.append(this.#theme.probes);
    root.append(this.#theme.hostProbe, frame);
    this.store.subscribe((cause) => this.#onChange(cause));
    listenForKeys(frame, this);

    this.#everyHooks = plugins.flatMap((plugin) => plugin.attach?.(this) ?? []);
    this.hooks = Object.assign({ reader: jsonReader(this) }, ...this.#everyHooks.toReversed());
    const keys = plugins.flatMap(({ keys = [] }) => keys);
    this.#menu = new Menu(this, this.#everyHooks, keys);
  }

  get modeNames(): string[] {
    return this.modes.map(({ name }) => name);
  }

  get mode(): Mode {
    const { name, create } = this.modes.find(({ name }) => name === this.store.view.mode)!;
    if (!this.#createdModes.has(name)) this.#createdModes.set(name, create(this));
    return this.#createdModes.get(name)!;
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

  get readonly(): boolean {
    return isOn(this.host, "readonly");
  }

  get editable(): boolean {
    return this.loaded && !this.readonly && !this.mode.locksEditing;
  }

  get controls(): ReadonlySet<Control> {
    return controlsOf(this.host);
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
    for (const hooks of this.#everyHooks) hooks.connect?.(signal);
    this.pointer.ownsScrolling = isApp && window.top === window;
    // The element may have been moved into another frame.
    const view = this.host.ownerDocument.defaultView ?? window;
    if (isApp) listenForStrayUndo(this, signal);
    retainWorker(signal);
    const onFullScreen = (): void => void (this.host.matches(":fullscreen") || setPresenting(this, false));
    this.host.addEventListener("fullscreenchange", onFullScreen, { signal });
    const resizes = new view.ResizeObserver(() => this.restyle());
    resizes.observe(this.stage.canvas);
    // A change of zoom or of a slide's scale alters the pixels needed, but not the canvas's size.
    view.addEventListener("resize", () => this.refresh(), { signal });
    listenForFiles(this, this.hooks.reader.open, this.#renderer.element, isApp, signal);
    signal.addEventListener("abort", () => {
      this.#connected = false;
      resizes.disconnect();
      this.pointer.cancel();
      this.live.pause();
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

  switchProblem(problem: Problem): void {
    const { store, hooks } = this;
    if (problem === store.spider.problem) return;
    this.attempt(() => hooks.switchProblem?.(problem) ?? store.edit({ spider: { ...store.spider, problem } }));
  }

  openSheet(name: SheetName): void {
    this.#menu.open(name);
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
