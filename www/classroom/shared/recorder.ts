// Fetches what a view of the paper needs from the wasm, and says what to show until it is there.
import { hasFork } from "../../editor/model/forks.js";
import { sameQuestion } from "../../editor/model/question.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import type { App } from "../../editor/state/app.js";
import { Derived } from "../../editor/state/derived.js";
import { unsettled } from "../../editor/modes/answer.js";
import type { Showing } from "../../editor/modes/mode.js";
import { NEEDS_SPIDER, offerSpider } from "./needs-spider.js";

export class Recorder<Value extends { spider: Spider }> {
  /** What is on show. It may trail its inputs, but it always carries its own spider. */
  value?: Value;
  /** Whether `value` is for the latest inputs. */
  fresh = false;
  readonly #app: App;
  readonly #derived: Derived<Value>;
  readonly #record: (spider: Spider) => Promise<Value>;
  readonly #offer: string;
  #drawing?: number;

  /** `offer` names the button that brings a smaller spider. */
  constructor(app: App, record: (spider: Spider) => Promise<Value>, offer = "Use a smaller spider") {
    this.#app = app;
    this.#derived = new Derived(() => app.refresh());
    this.#record = record;
    this.#offer = offer;
  }

  /** Records afresh when the spider or one of `inputs` has changed. */
  show(inputs: readonly unknown[], draw: (value: Value) => Showing): Showing {
    const app = this.#app;
    const { spider, drawing } = app.store;
    const { value, error } = this.#derived.get([spider, ...inputs], () => this.record());
    // During a drag the last picture stays up. Under another r or problem, its numbers would be taken for theirs.
    const old = this.value?.spider;
    const alike = drawing === this.#drawing && old && sameQuestion(old, spider);
    if (value || error || !alike) this.value = value;
    this.#drawing = drawing;
    this.fresh = value !== undefined;
    if (this.value) return draw(this.value);
    if (hasFork(spider)) return offerSpider(app, NEEDS_SPIDER, "Use the paper’s spider");
    const result = app.live.resultFor(spider);
    if (result && !result.bottleneck) return { picture: { spider }, ...unsettled(app, spider, result)! };
    return error ? offerSpider(app, error, this.#offer) : { picture: { spider }, caption: "Working it out…" };
  }

  /** A value for the store as it is now, whatever is on show. */
  async record(): Promise<Value> {
    const { spider } = this.#app.store;
    if (hasFork(spider)) throw new Error(NEEDS_SPIDER);
    if (totalOf(spider, "users") === 0) throw new Error("There are no users yet.");
    return this.#record(spider);
  }

  cancel(): void {
    this.#derived.cancel();
    this.value = undefined;
  }
}
