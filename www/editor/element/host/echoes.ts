// A host that stores each change hands it back, often late. Such an echo must not undo what came after it.
import { sameSpider } from "../../state/same.js";
import type { Spider } from "../../model/spider.js";

/** After this long, setting an earlier state is the host's own wish, such as its own undo. */
const LATEST_ECHO_MS = 1000;
/** Four seconds of a drag. */
const MAX_AWAITED = 240;

export class Echoes {
  #awaited: { spider: Spider; time: number }[] = [];

  /** The host has read this spider as part of a change. */
  expect(spider: Spider): void {
    if (this.#awaited.at(-1)?.spider === spider) return;
    this.#awaited = [...this.#awaited.slice(1 - MAX_AWAITED), { spider, time: performance.now() }];
  }

  /** Echoes come in order, so hearing one ends the wait for those before it. */
  hears(spider: Spider, dragging: boolean): boolean {
    const since = dragging ? 0 : performance.now() - LATEST_ECHO_MS;
    const index = this.#awaited.findIndex((one) => one.time >= since && sameSpider(one.spider, spider));
    this.#awaited.splice(0, index);
    return index >= 0;
  }

  forget(): void {
    this.#awaited = [];
  }
}
