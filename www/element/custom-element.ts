// <spider-gather>: attributes and properties in, events out. docs/embedding.md lists them.
import { toInstance, type Spider } from "../core/spider.js";
import type { Instance, Result } from "../core/types.js";
import { checkProblem, checkR, refuse, toSpider } from "../core/validate.js";
import { checkFileSize } from "../reading/decode.js";
import { exerciseName, exerciseSpider, parseExercise } from "../state/exercises.js";
import { GALLERY } from "../state/gallery.js";
import { DEFAULT_VIEW, validSettings, type View } from "../state/view.js";
import { MODE_STYLES } from "../modes/index.js";
import { Session } from "./session.js";
import controlStyles from "./styles/controls.css";
import layoutStyles from "./styles/layout.css";
import panelStyles from "./styles/panels.css";
import { Widget } from "./widget.js";

const SOURCES = ["src", "example", "exercise"];

/** How each attribute that sets the view is read, and what it must be. */
const VIEW_ATTRIBUTES: Record<string, [read: (text: string) => unknown, wanted: string]> = {
  mode: [(text) => text, '"explore", "steps", "why", "chart" or "practice"'],
  present: [() => true, ""],
  step: [(text) => Number(text) - 1, "a whole number, 1 or more"],
  threshold: [Number, "a number, 0 or more"],
};

let styles: CSSStyleSheet | undefined;

async function fetchFile(src: string): Promise<Blob> {
  const response = await fetch(src).catch((cause) => {
    const advice =
      location.protocol === "file:"
        ? "A page opened from disk cannot fetch files; use inline JSON."
        : "Check the address, CORS, and the page's connect-src.";
    throw new Error(`Could not load ${src}. ${advice}`, { cause });
  });
  if (!response.ok) throw new Error(`Could not load ${src}: the server answered ${response.status}.`);
  checkFileSize(Number(response.headers.get("content-length")));
  return response.blob();
}

// A stand-in lets this module load where there is no DOM, as in server-side rendering.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

export class SpiderGatherElement extends Base {
  static observedAttributes = [
    ...SOURCES,
    ...Object.keys(VIEW_ATTRIBUTES),
    "r",
    "problem",
    "readonly",
    "controls",
    "theme",
    "app-url",
  ];

  readonly #widget: Widget;
  #connection?: AbortController;
  /** Counts loads, so that the latest wins. 0 before the first. */
  #loads = 0;
  #loading = false;
  /** Faults found before the first load wait for it, when listeners are in place and a message can stay. */
  readonly #early: unknown[] = [];

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    // A constructed sheet is shared by every widget, and is not an inline style to a Content-Security-Policy.
    if (!styles) (styles = new CSSStyleSheet()).replaceSync(layoutStyles + controlStyles + panelStyles + MODE_STYLES);
    root.adoptedStyleSheets = [styles];
    this.#widget = new Widget(this, root);
  }

  /** A copy of the spider, in the JSON format. Setting a bad one fires `error` and changes nothing. */
  get instance(): Instance {
    return toInstance(this.#widget.store.spider);
  }

  set instance(instance: Instance) {
    this.#widget.attempt(() => {
      const spider = toSpider(instance);
      this.#loads = this.#loads + 1;
      this.#loading = false;
      this.#widget.store.load(spider);
    });
  }

  /** The answer for the current spider, or null while there is none. */
  get result(): Result | null {
    const { live, store } = this.#widget;
    return (live.phase !== "searching" && live.resultFor(store.spider)) || null;
  }

  connectedCallback(): void {
    const widget = this.#widget;
    const { signal } = (this.#connection = new AbortController());
    if (this.hasAttribute("app")) widget.surroundings.session ??= new Session(widget);
    widget.pointer.ownsScrolling = this.hasAttribute("app") && window.top === window;
    this.#findApp();
    widget.connect(signal);
    widget.surroundings.session?.listen(signal);
    // A value set before the script loaded sits on the element itself, hiding the setter.
    if (Object.hasOwn(this, "instance")) {
      const early = this.instance;
      delete (this as { instance?: Instance }).instance;
      this.instance = early;
    }
    const begin = (): void => void (this.#loads === 0 && this.#load());
    // While the page is still being parsed, the inline JSON may not be there yet.
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", begin, { signal });
    else if (this.#inlineJson() !== undefined) begin();
    else queueMicrotask(begin);
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
  }

  attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    const widget = this.#widget;
    if (text === before) return;
    this.#findApp();
    widget.restyle();
    if (name in VIEW_ATTRIBUTES) this.#report(() => this.#setView(name as keyof View, text));
    else if (this.#loads === 0 || text === null) return;
    else if (SOURCES.includes(name)) this.#load();
    else if ((name === "r" || name === "problem") && !this.#loading) {
      widget.attempt(() => widget.store.load({ ...widget.store.spider, ...this.#overrides(name) }));
    }
  }

  #report(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (this.#loads === 0) this.#early.push(error);
      else this.#widget.attempt(() => Promise.reject(error));
    }
  }

  #findApp(): void {
    const { surroundings } = this.#widget;
    surroundings.appUrl = this.getAttribute("app-url") ?? (surroundings.session && location.href);
  }

  #setView(name: keyof View, text: string | null): void {
    const [read, wanted] = VIEW_ATTRIBUTES[name];
    const settings = validSettings({ [name]: text === null ? DEFAULT_VIEW[name] : read(text) });
    if (!(name in settings)) refuse(`The ${name} attribute`, wanted, text);
    this.#widget.store.setView(settings);
  }

  #overrides(...names: string[]): Partial<Pick<Spider, "r" | "problem">> {
    const [r, problem] = ["r", "problem"].map((name) => (names.includes(name) ? this.getAttribute(name) : null));
    return {
      ...(r !== null && { r: checkR(Number.isNaN(Number(r)) ? r : Number(r)) }),
      ...(problem !== null && { problem: checkProblem(problem) }),
    };
  }

  #inlineJson(): string | undefined {
    return (
      this.querySelector(':scope > script[type="application/json"], :scope > script[type="text/csv"]')?.textContent ??
      undefined
    );
  }

  #load(): void {
    const load = ++this.#loads;
    this.#loading = true;
    this.#widget.attempt(async () => {
      try {
        await this.#read(
          (spider, view) =>
            load === this.#loads && this.#widget.store.load({ ...spider, ...this.#overrides("r", "problem") }, view),
        );
        if (this.#early.length > 0) throw this.#early.splice(0)[0];
      } catch (error) {
        if (load === this.#loads) throw error;
      } finally {
        if (load === this.#loads) this.#loading = false;
      }
    });
  }

  async #read(use: (spider: Spider, view?: Partial<View>) => void): Promise<void> {
    const widget = this.#widget;
    const [src, example, exercise] = SOURCES.map((name) => this.getAttribute(name));
    const inline = this.#inlineJson();
    // Waiting a moment lets the code that made this element add its listeners.
    await Promise.resolve();
    const fill = this.#overrides("r", "problem");
    if (src !== null || inline !== undefined)
      return widget.opener.read(src === null ? inline! : await fetchFile(src), fill, use);
    if (exercise !== null) {
      const choice =
        parseExercise(exercise) ?? refuse("The exercise attribute", 'a level and a seed, such as "2:7"', exercise);
      return use(await exerciseSpider(choice, fill.problem ?? "clustering"), { exercise: exerciseName(choice) });
    }
    if (example === null && widget.surroundings.session) return widget.surroundings.session.start();
    if (!Object.hasOwn(GALLERY, example ?? "paper"))
      refuse("The example attribute", `one of ${Object.keys(GALLERY).join(", ")}`, example);
    use(toSpider(GALLERY[example ?? "paper"].instance));
  }
}
