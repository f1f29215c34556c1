// Ties one element's attributes and properties to a widget. The element itself only passes them on.
import { QUESTION_FIELDS, type Question } from "../model/question.js";
import type { Instance, Result } from "../model/types.js";
import type { Plugin } from "../plugin/plugin.js";
import { Feed } from "./feed.js";
import { checkNeedsNoPlugin, heightOf, SOURCE_ATTRIBUTES, VIEW_ATTRIBUTES, viewSetting } from "./host/attributes.js";
import type { ViewAttribute } from "./host/attributes.js";
import { inlineData } from "./host/inline-data.js";
import { applyStyles } from "./styles/styling.js";
import { Widget } from "./widget.js";

export class Binding {
  readonly #root: ShadowRoot;
  readonly #plugins: readonly Plugin[];
  readonly #widget: Widget;
  readonly #feed: Feed;
  #height?: number;
  /** A fault found before the first load waits for it, when listeners are in place and a message can stay. */
  #earlyFault?: unknown;

  constructor(root: ShadowRoot, plugins: readonly Plugin[]) {
    this.#root = root;
    this.#plugins = plugins;
    this.#widget = new Widget(root, plugins);
    this.#feed = new Feed(this.#widget);
  }

  get instance(): Instance {
    return this.#feed.instance;
  }

  set instance(instance: Instance) {
    this.#feed.instance = instance;
  }

  get result(): Result | null {
    const { live, store } = this.#widget;
    return (live.phase !== "searching" && live.resultFor(store.spider)) || null;
  }

  /** The spider, if the host set it or the reader edited it. Otherwise the markup can give it again. */
  get ownInstance(): Instance | undefined {
    return this.#feed.hasOwnSpider ? this.instance : undefined;
  }

  resume(instance: Instance): void {
    this.#feed.resume(instance);
  }

  /** The element is in a page until `signal` aborts. */
  connect(signal: AbortSignal): void {
    const { host } = this.#widget;
    applyStyles(this.#root, this.#plugins, this.#height);
    this.#widget.connect(signal);
    if (this.#plugins.length === 0) this.#report(() => checkNeedsNoPlugin(host));
  }

  /** Reads the markup, unless an instance comes first. */
  start(signal: AbortSignal): void {
    const load = (): void => {
      if (signal.aborted) return;
      if (this.#feed.started) this.#reportEarlyFault();
      else this.#feed.loadMarkup(false, () => this.#reportEarlyFault());
    };
    // While the page is still being parsed, the inline JSON may not be there yet.
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", load);
    else if (inlineData(this.#widget.host) !== undefined) load();
    else queueMicrotask(load);
  }

  attributeChanged(name: string): void {
    const { host, store, modeNames } = this.#widget;
    this.#widget.restyle();
    if (VIEW_ATTRIBUTES.includes(name as ViewAttribute))
      this.#report(() => store.setView(viewSetting(host, name as ViewAttribute, modeNames)));
    else if (name === "height") this.#report(() => this.#resize(heightOf(host)));
    else if (!host.hasAttribute(name)) return;
    else if (QUESTION_FIELDS.includes(name as keyof Question)) this.#feed.override(name as keyof Question);
    else if (SOURCE_ATTRIBUTES.includes(name) && this.#feed.started) this.#feed.loadMarkup(name === "data");
    else if (this.#plugins.length === 0 && this.#feed.started) this.#report(() => checkNeedsNoPlugin(host));
  }

  #resize(height: number | undefined): void {
    this.#height = height;
    applyStyles(this.#root, this.#plugins, height);
  }

  /** Runs `action`, and reports what it throws once the host can hear. */
  #report(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#earlyFault ??= error;
      if (this.#feed.started) this.#reportEarlyFault();
    }
  }

  #reportEarlyFault(): void {
    const fault = this.#earlyFault;
    this.#earlyFault = undefined;
    if (fault) this.#widget.attempt(() => Promise.reject(fault));
  }
}
