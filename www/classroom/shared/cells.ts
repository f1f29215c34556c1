// Rows of Algorithm 2's table as grids of S against j, side by side.
import { html, noChange } from "lit-html";
import { directive, Directive, type ElementPart } from "lit-html/directive.js";
import type { Html } from "../../editor/controls/html.js";
import type { Spider } from "../../editor/model/spider.js";
import { number } from "../../editor/model/words.js";
import { cellText, setText, type State } from "./paths.js";

/** With more sets than this, only those near a marked cell are listed. */
const MAX_SETS = 64;

export interface Grid {
  title?: string;
  /** The finite cells. */
  cells: readonly State[];
  /** This cell is kept in view. Those after it are blank, unless the row is `complete`. */
  current?: State;
  complete?: boolean;
  /** Why a cell stands out, as a class and in words. */
  mark(cell: State): [name: string, words: string] | undefined;
  pressed?: State;
  onChoose(index: number): void;
}

/** Sorts as S does when read as a binary number. */
const keyOf = (legs: number[]): string => String.fromCharCode(...legs.toReversed());

/** Scrolls the table, and never the page, to a cell that has become current. */
const reveal = directive(
  class extends Directive {
    #shown?: State;

    render(cell?: State): unknown {
      return cell && noChange;
    }

    override update({ element }: ElementPart, [cell]: [State?]): unknown {
      if (cell && cell !== this.#shown)
        queueMicrotask(() => {
          const scroller = element.closest(".scroll")!;
          const inner = element.getBoundingClientRect();
          const outer = scroller.getBoundingClientRect();
          const beyond = (from: number, to: number, start: number, end: number): number =>
            from < start + (end - start) / 3 || to > end ? (from + to) / 2 - (start + 2 * end) / 3 : 0;
          scroller.scrollBy(
            beyond(inner.left, inner.right, outer.left, outer.right),
            beyond(inner.top, inner.bottom, outer.top, outer.bottom),
          );
        });
      this.#shown = cell;
      return noChange;
    }
  },
);

function gridRow(spider: Spider, grid: Grid, balls: number[]): (legs: number[]) => Html {
  const { cells, current } = grid;
  const indices = new Map(cells.map(({ legs, ball }, index) => [`${ball} ${legs}`, index]));
  const cellAt = (legs: number[], ball: number): Html => {
    const blank =
      current &&
      !grid.complete &&
      (keyOf(legs) === keyOf(current.legs) ? ball > current.ball : keyOf(legs) < keyOf(current.legs));
    const index = indices.get(`${ball} ${legs}`);
    const edge = ball === 0 ? "edge" : "";
    if (blank || index === undefined) return html`<td class="muted ${edge}">${blank ? "" : "∞"}</td>`;
    const cell = cells[index];
    const [name, words] = grid.mark(cell) ?? [];
    return html`<td class=${edge}>
      <button
        class=${name ?? ""}
        aria-label="${number(cell.cost)} for ${cellText(spider, cell)}${words ? `, ${words}` : ""}"
        aria-pressed=${cell === grid.pressed}
        tabindex=${grid.title ? -1 : 0}
        ${reveal(cell === current ? cell : undefined)}
        @click=${() => grid.onChoose(index)}
      >
        ${number(cell.cost)}
      </button>
    </td>`;
  };
  return (legs) => balls.map((ball) => cellAt(legs, ball));
}

export function cellTable(spider: Spider, grids: Grid[]): Html {
  const all = new Map(grids.flatMap(({ cells }) => cells.map(({ legs }) => [keyOf(legs), legs] as const)));
  const keys = [...all.keys()].sort().reverse();
  const marked = new Set(grids.flatMap((grid) => grid.cells.filter(grid.mark).map(({ legs }) => keyOf(legs))));
  const near = (_: string, at: number): boolean =>
    keys.slice(Math.max(0, at - 4), at + 5).some((key) => marked.has(key));
  const listed = keys.length > MAX_SETS && grids[0].title ? keys.filter(near) : keys;
  const columns = grids.map(({ cells }) => [...Array(Math.max(...cells.map(({ ball }) => ball)) + 1).keys()]);
  const rows = grids.map((grid, index) => gridRow(spider, grid, columns[index]));
  const title = ({ title }: Grid, index: number): Html =>
    html`<th scope="colgroup" class="edge title" colspan=${columns[index].length}><span>${title}</span></th>`;
  return html`<div class="scroll" tabindex="0" role="group" aria-label="The table">
      <table class="cells" aria-label="Least cost of each state">
        <thead>
          ${
            grids[0].title &&
            html`<tr>
              <td></td>
              ${grids.map(title)}
            </tr>`
          }
          <tr>
            <th scope="col">S</th>
            ${columns.flat().map((ball) => html`<th scope="col" class=${ball ? "" : "edge"}>j = ${ball}</th>`)}
          </tr>
        </thead>
        ${listed.map(
          (key) =>
            html`<tr>
              <th scope="row"><div>${setText(spider, all.get(key)!)}</div></th>
              ${rows.map((row) => row(all.get(key)!))}
            </tr>`,
        )}
      </table>
    </div>
    ${listed.length < keys.length ? html`<small>Showing ${listed.length} of ${number(keys.length)} sets.</small>` : undefined}`;
}
