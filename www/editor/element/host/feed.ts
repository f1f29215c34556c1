// Brings the author's spider to the store, from markup or from the `instance` property. The latest wins.
import { toInstance, type Spider } from "../../model/spider.js";
import type { Instance } from "../../model/types.js";
import { toSpider } from "../../model/validate.js";
import { GALLERY } from "../../state/gallery.js";
import { sameSpider } from "../../state/same.js";
import type { View } from "../../state/view.js";
import { overrides, QUESTION_ATTRIBUTES, viewSettings } from "./attributes.js";
import { recall } from "../../../classroom/remember.js";
import { readSource } from "./sources.js";
import type { Widget } from "../widget.js";

export class Feed {
  readonly #widget: Widget;
  /** Counts loads, so that the latest wins. 0 before the first. */
  #loads = 0;
  #loading = false;
  /** An instance was refused before the first load, so no example may stand in for it. */
  #refused = false;
  /** Faults found before the first load wait for it, when listeners are in place and a message can stay. */
  readonly #early: unknown[] = [];
  /** The last instance that was set, before any attribute overrode it. */
  #given?: Spider;
  /** Of r and problem, those whose attribute is newer than the instance's own value. */
  #overriding = QUESTION_ATTRIBUTES;
  /** Those set by the code that is running now. A framework may set them before or after the instance. */
  #justSet: string[] = [];

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  get started(): boolean {
    return this.#loads > 0;
  }

  get instance(): Instance {
    const { store, echoes, changing } = this.#widget;
    if (changing) echoes.expect(store.spider);
    return toInstance(store.spider);
  }

  set instance(instance: Instance) {
    this.#refused = true;
    this.#widget.attempt(() => {
      const spider = toSpider(instance);
      const isNewer = (name: string): boolean =>
        !this.started || this.#justSet.includes(name) || this.#given?.[name as "r"] === spider[name as "r"];
      this.#overriding = this.#overriding.filter(isNewer);
      const wanted = { ...spider, ...overrides(this.#widget.host, this.#overriding) };
      this.#given = spider;
      this.#refused = false;
      this.#loads++;
      this.#loading = false;
      if (!this.#holds(wanted)) this.#show(wanted);
    });
  }

  /** Runs `action`, and reports what it throws once the host can hear. */
  report(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (this.started) this.#widget.attempt(() => Promise.reject(error));
      else this.#early.push(error);
    }
  }

  /** The r or problem attribute has been set. */
  override(name: string): void {
    const widget = this.#widget;
    this.#overriding = [...new Set([...this.#overriding, name])];
    if (this.#justSet.push(name) === 1) queueMicrotask(() => (this.#justSet = []));
    if (!this.started || this.#loading) return;
    // What failed to load may have lacked just this, and an exercise is made for one problem.
    const isExercise = widget.host.hasAttribute("exercise") && widget.store.view.exercise !== undefined;
    if (!widget.loaded || (isExercise && name === "problem")) return this.load(true);
    widget.attempt(() => {
      const wanted = { ...widget.store.spider, ...overrides(widget.host, [name]) };
      if (!this.#holds(wanted)) this.#show(wanted);
    });
  }

  /** Reads the markup. With `mayEcho`, what the widget holds already is left alone. */
  load(mayEcho = false): void {
    const { host, opener, session } = this.#widget;
    const load = ++this.#loads;
    const isLatest = (): boolean => load === this.#loads;
    const use = (spider: Spider, view?: Partial<View>): void => {
      const wanted = { ...spider, ...overrides(host) };
      if (!isLatest() || (mayEcho && !view?.mode && this.#holds(wanted))) return;
      this.#show(wanted, view?.mode ? { ...view, ...viewSettings(host) } : view);
    };
    this.#loading = true;
    this.#given = undefined;
    this.#widget.attempt(async () => {
      try {
        if (!(await readSource(host, opener, use)) && isLatest()) {
          if (this.#refused) this.#widget.giveUp();
          else if (session) await session.start();
          else use(toSpider(GALLERY.paper.instance));
        }
        if (this.#early.length > 0) throw this.#early.splice(0)[0];
      } catch (error) {
        if (!isLatest()) return;
        this.#widget.giveUp();
        throw error;
      } finally {
        if (isLatest()) this.#loading = false;
      }
    });
  }

  #holds(spider: Spider): boolean {
    const { loaded, store, echoes, stage } = this.#widget;
    return loaded && (echoes.hears(spider, stage.dragging) || sameSpider(spider, store.spider));
  }

  #show(spider: Spider, view?: Partial<View>): void {
    const { host, store, echoes } = this.#widget;
    echoes.forget();
    store.load(spider, { ...view, ...recall(host, spider) });
  }
}
