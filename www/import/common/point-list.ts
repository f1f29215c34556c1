// Points gathered one at a time, for the columnar form.
import { NO_POINTS, type Points } from "../../editor/model/spider.js";

export class PointList {
  readonly #x: number[] = [];
  #counts?: number[];
  #labels?: (string | undefined)[];
  #ids?: (string | undefined)[];

  /** An empty label or id is none. */
  add(x: number, count: number, label: string, id: string): void {
    if (count > 1) this.#counts ??= this.#x.map(() => 1);
    if (label) this.#labels ??= this.#x.map(() => undefined);
    if (id) this.#ids ??= this.#x.map(() => undefined);
    this.#x.push(x);
    this.#counts?.push(count);
    this.#labels?.push(label || undefined);
    this.#ids?.push(id || undefined);
  }

  points(): Points {
    if (this.#x.length === 0) return NO_POINTS;
    return {
      x: new Float64Array(this.#x),
      counts: this.#counts && new Uint32Array(this.#counts),
      labels: this.#labels,
      ids: this.#ids,
    };
  }
}
