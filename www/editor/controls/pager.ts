import { html } from "lit-html";
import { number } from "../model/words.js";
import type { Html } from "./html.js";
import { iconButton, numberField } from "./parts.js";

/** Shows a long list a page at a time. */
export class Pager {
  page = 0;
  readonly #onTurn: () => void;

  constructor(
    readonly size: number,
    onTurn: () => void,
  ) {
    this.#onTurn = onTurn;
  }

  turnTo(index: number): void {
    this.page = Math.floor(index / this.size);
  }

  /** The indices on the current page. */
  indices(count: number): number[] {
    this.page = Math.max(0, Math.min(this.page, Math.ceil(count / this.size) - 1));
    const first = this.page * this.size;
    return Array.from({ length: Math.min(this.size, count - first) }, (_, offset) => first + offset);
  }

  controls(count: number, what: string): Html {
    if (count <= this.size) return undefined;
    const last = Math.ceil(count / this.size) - 1;
    const turn = (page: number): void => {
      this.page = Math.floor(page) || 0;
      this.#onTurn();
    };
    return html`<div class="row pager">
      ${iconButton("back", `Previous page of ${what}`, () => turn(this.page - 1), this.page > 0)}
      ${numberField(`Page of ${what}`, this.page + 1, (page) => turn(page - 1))} of ${number(last + 1)}
      ${iconButton("forward", `Next page of ${what}`, () => turn(this.page + 1), this.page < last)}
    </div>`;
  }
}
