// Brings the author's spider to the store, from markup or from the `instance` property. The latest input wins.
import type { Question } from "../model/question.js";
import { toInstance, type Spider } from "../model/spider.js";
import type { Instance } from "../model/types.js";
import type { Drawing } from "../plugin/plugin.js";
import { sameSpider } from "../state/same.js";
import { isOn, overrides, viewSettings } from "./host/attributes.js";
import { jsonDrawing, lacking } from "./host/light.js";
import { Precedence } from "./host/precedence.js";
import { exampleDrawing, readMarkup } from "./host/sources.js";
import type { Widget } from "./widget.js";

/** Each input is a new object, so a slow read can tell that another has come since. */
type LatestInput = { from: "markup"; isReading: boolean } | { from: "property" };

export class Feed {
  readonly #widget: Widget;
  readonly #precedence = new Precedence();
  #latest?: LatestInput;
  /** The last instance to be set was refused, so no example may stand in for it. */
  #refused = false;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  get started(): boolean {
    return this.#latest !== undefined;
  }

  /** The spider on screen is not simply what the markup says. */
  get hasOwnSpider(): boolean {
    return this.#latest?.from === "property" || this.#widget.store.canUndo;
  }

  get instance(): Instance {
    const { store, echoes, changing } = this.#widget;
    if (changing) echoes.expect(store.spider);
    return toInstance(store.spider);
  }

  set instance(instance: Instance) {
    this.#refused = true;
    this.#widget.attempt(() => {
      const { spider, notices } = jsonDrawing(instance, {});
      const overridden = this.#precedence.noteInstance(spider, !this.started);
      const wanted = { ...spider, ...overrides(this.#widget.host, overridden) };
      this.#refused = false;
      this.#latest = { from: "property" };
      if (!this.#holds(wanted)) this.#show({ spider: wanted, notices });
    });
  }

  /** Goes on from where another script's widget was, whatever the attributes say. */
  resume(instance: Instance): void {
    this.#latest = { from: "property" };
    this.#show(jsonDrawing(instance, {}));
  }

  /** The r or problem attribute has been set. */
  override(field: keyof Question): void {
    const { host, store, loaded } = this.#widget;
    this.#precedence.noteAttribute(field);
    const latest = this.#latest;
    if (!latest || (latest.from === "markup" && latest.isReading)) return;
    // What failed to load may have lacked just this, and an exercise is made for one problem.
    const isExercise = host.hasAttribute("exercise") && store.view.exercise !== undefined;
    if (!loaded || (isExercise && field === "problem")) return this.loadMarkup(true);
    this.#widget.attempt(() => {
      const spider = { ...store.spider, ...overrides(host, [field]) };
      if (!this.#holds(spider)) this.#show({ spider });
    });
  }

  /** With `mayEcho`, what the widget holds already is left alone. `afterwards` runs unless the markup is refused. */
  loadMarkup(mayEcho = false, afterwards?: () => void): void {
    const widget = this.#widget;
    const input: LatestInput = { from: "markup", isReading: true };
    this.#latest = input;
    this.#precedence.noteMarkup();
    widget.attempt(async () => {
      try {
        const drawing = await readMarkup(widget.host, widget.hooks);
        if (this.#latest === input) await this.#useMarkup(drawing, mayEcho);
      } catch (error) {
        if (this.#latest !== input) return;
        widget.giveUp();
        throw error;
      } finally {
        input.isReading = false;
      }
      afterwards?.();
    });
  }

  #useMarkup(given: Drawing | undefined, mayEcho: boolean): void | Promise<void> {
    const { host, hooks, store, modeNames } = this.#widget;
    if (!given && this.#refused) return this.#widget.giveUp();
    if (!given && hooks.startApp && isOn(host, "app")) return hooks.startApp();
    const { view, notices, ...drawing } = given ?? exampleDrawing("paper");
    const spider = { ...drawing.spider, ...overrides(host) };
    if (view?.mode === undefined) {
      if (!(mayEcho && this.#holds(spider))) this.#show({ spider, view, notices });
      return;
    }
    const shown = { ...view, ...viewSettings(host, modeNames) };
    this.#show({ spider, view: shown, notices });
    if (modeNames.length === 1 && !store.hasMode(shown.mode!)) throw lacking("mode but explore");
  }

  #holds(spider: Spider): boolean {
    const { loaded, store, echoes, stage } = this.#widget;
    return loaded && (echoes.hears(spider, stage.dragging) || sameSpider(spider, store.spider));
  }

  #show({ spider, view, notices = [] }: Drawing): void {
    const { store, echoes, hooks } = this.#widget;
    echoes.forget();
    store.loadAuthored(spider, view ?? {}, hooks.recallWork?.(spider));
    this.#widget.notices.tell(notices);
  }
}
