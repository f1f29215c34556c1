// The plan as a picture: a bin for each day, with a cell for each item that a valid plan pays then.
import { html, svg } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import type { Item } from "../../hardness/sat.js";
import { counted, number } from "../../editor/model/words.js";
import { inked } from "../colours.js";
import { clauseLine, dayRole, literalText, standing, sum } from "./words.js";
import type { Outcome } from "./work.js";

/** Outlines in a cell of side 10, from its top left corner. */
const GLYPHS: Record<Item["role"] | "cell", string> = {
  plain: "m1.8 1.8h6.4v6.4h-6.4z",
  filler: "m1.6 5a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0z",
  occurrence: "m5 1.4 3.8 7h-7.6z",
  anchor: "m5 .7 4.3 4.3-4.3 4.3-4.3-4.3z",
  cell: "h10v10h-10z",
};

const MAX_CELL_PX = 19;
const CLAUSE_CELL_PX = 38;
const MAX_BIN_PX = 190;

const weightOf = (item: Item): number => item.amount.digits[1];
const fillOf = (item: Item): string => (item.role === "anchor" ? "anchor" : weightOf(item) > 0 ? "heavy" : "light");
const columnsFor = (room: number): number => Math.ceil(Math.sqrt(room));

export const glyph = (role: Item["role"], fill: string): Html =>
  html`<svg class="key" viewBox="0 0 10 10" aria-hidden="true">
    <path class=${fill} d=${`M0 0${GLYPHS[role]}`} />
  </svg>`;

/** Cells are numbered row by row from the bottom. Equal items share a path, as there may be thousands. */
function grid({ reduction, days }: Outcome, budget: number, cell: number, named: boolean): Html {
  const { room, copies } = days[budget];
  const paid = sum(copies);
  const columns = columnsFor(room);
  const rows = Math.ceil(Math.max(room, paid) / columns);
  const top = (index: number): number => 10 * (rows - 1 - Math.floor(index / columns));
  const cells = (from: number, to: number, outline: string): string =>
    Array.from({ length: to - from }, (_, k) => `M${10 * ((from + k) % columns)} ${top(from + k)}${outline}`).join("");

  let filled = 0;
  const items = reduction.items.map((item, index) => {
    const from = filled;
    filled += copies[index];
    if (filled === from) return undefined;
    const name = (k: number): Html =>
      svg`<text x="12" y=${top(from + k) + 6.5}>${literalText(reduction, item.literal)}</text>`;
    return svg`<g .style=${inked(item.literal.variable)}>
      <path class=${fillOf(item)} d=${cells(from, filled, GLYPHS[item.role])} />
      ${named ? Array.from({ length: copies[index] }, (_, k) => name(k)) : undefined}
    </g>`;
  });
  const size = { width: columns * cell, height: rows * cell };
  return html`<svg
    viewBox="0 0 ${10 * columns} ${10 * rows}"
    width=${size.width}
    height=${size.height}
    role="img"
    aria-label="${counted(paid, "item")} in room for ${number(room)}"
  >
    <path class="room" d=${cells(0, room, GLYPHS.cell)} />
    <path class="empty" d=${cells(paid, room, GLYPHS.cell)} />
    <path class="extra" d=${cells(room, paid, GLYPHS.cell)} />
    ${items}
  </svg>`;
}

export function bins(outcome: Outcome): Html {
  const { reduction, days, broken } = outcome;
  const n = reduction.formula.variables.length;
  const cell = Math.min(MAX_CELL_PX, MAX_BIN_PX / columnsFor(Math.max(...days.map(({ room }) => room))));
  const bin = (budget: number): Html => {
    const { room, copies } = days[budget];
    const clause = budget >= n + 2 ? clauseLine(outcome, budget - n - 2) : undefined;
    const fails = clause?.holds === false;
    const over = broken.includes(budget);
    const weight = sum(reduction.items.map((item, index) => copies[index] * weightOf(item)));
    // A failing clause often meets its own budget, and that is no good news.
    const budgetTone = over ? "bad" : fails ? "muted" : "good";
    const budgetText = over ? "✗ budget broken" : fails ? "budget met" : "✓ budget met";
    return html`<li class="bin ${over ? "broken" : ""} ${fails ? "failing" : ""}">
      <div class="pile">${grid(outcome, budget, clause ? CLAUSE_CELL_PX : cell, clause !== undefined)}</div>
      <div>
        <b>Day ${budget + 1}</b>
        <small>${dayRole(reduction, budget + 1)}</small>
        <small>${number(sum(copies))} of ${number(room)}</small>
        ${budget < n ? html`<small>weight ${number(weight)}</small>` : undefined}
        ${fails ? html`<span class="bad"><b>✗ clause fails</b> <small>${clause.tally}</small></span>` : undefined}
        <span class=${budgetTone}><b>${budgetText}</b> <small>${standing(outcome, budget)}</small></span>
      </div>
    </li>`;
  };
  const all = [...days.keys()];
  return html`<div class="bins">
    <section>
      <h3>Paid early</h3>
      <ol>
        ${all.slice(0, n).map(bin)}
      </ol>
    </section>
    <section>
      <h3>Paid late, at double</h3>
      <ol>
        ${all.slice(n).map(bin)}
      </ol>
    </section>
  </div>`;
}
