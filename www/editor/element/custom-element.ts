// <spider-gather>: attributes and properties in, events out. docs/reference/embedding.md lists them.
import type { Instance, Result } from "../model/types.js";
import { heightOf, QUESTION_ATTRIBUTES, VIEW_ATTRIBUTES, viewSetting } from "./host/attributes.js";
import type { SpiderGatherEventMap } from "./host/events.js";
import { Feed } from "./host/feed.js";
import { inlineData, SOURCE_ATTRIBUTES } from "./host/sources.js";
import { applyStyles } from "./styles/styling.js";
import { Widget } from "./widget.js";

type Listener<Type extends keyof SpiderGatherEventMap> = (
  this: SpiderGatherElement,
  event: SpiderGatherEventMap[Type],
) => unknown;

interface TypedElement extends HTMLElement {
  addEventListener<Type extends keyof SpiderGatherEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof SpiderGatherEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

// A stand-in lets this module load where there is no DOM, as in server-side rendering.
const Base = (globalThis.HTMLElement ?? Object) as new () => TypedElement;

export class SpiderGatherElement extends Base {
  static observedAttributes = [
    ...SOURCE_ATTRIBUTES,
    ...QUESTION_ATTRIBUTES,
    ...Object.keys(VIEW_ATTRIBUTES),
    "readonly",
    "controls",
    "theme",
    "height",
    "app-url",
  ];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #widget: Widget = new Widget(this, this.#root);
  readonly #feed = new Feed(this.#widget);
  #connection?: AbortController;
  #height?: number;

  /** A copy of the spider, in the JSON format. Setting a bad one fires `error` and changes nothing. */
  get instance(): Instance {
    return this.#feed.instance;
  }

  set instance(instance: Instance) {
    this.#feed.instance = instance;
  }

  /** The answer for the current spider, or null while there is none. */
  get result(): Result | null {
    const { live, store } = this.#widget;
    return (live.phase !== "searching" && live.resultFor(store.spider)) || null;
  }

  connectedCallback(): void {
    const { signal } = (this.#connection = new AbortController());
    applyStyles(this.#root, this.#height);
    this.#widget.connect(signal);
    // A value set before the script loaded sits on the element itself, hiding the setter.
    if (Object.hasOwn(this, "instance")) {
      const early = this.instance;
      delete (this as { instance?: Instance }).instance;
      this.instance = early;
    }
    const begin = (): void => void (this.#feed.started || this.#feed.load());
    // While the page is still being parsed, the inline JSON may not be there yet.
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", begin, { signal });
    else if (inlineData(this) !== undefined) begin();
    else queueMicrotask(begin);
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
  }

  attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    const feed = this.#feed;
    if (text === before) return;
    this.#widget.restyle();
    if (name in VIEW_ATTRIBUTES) feed.report(() => this.#widget.store.setView(viewSetting(name, text)));
    else if (name === "height") feed.report(() => applyStyles(this.#root, (this.#height = heightOf(this))));
    else if (text === null) return;
    else if (QUESTION_ATTRIBUTES.includes(name)) feed.override(name);
    else if (SOURCE_ATTRIBUTES.includes(name) && feed.started) feed.load(name === "data");
  }
}
