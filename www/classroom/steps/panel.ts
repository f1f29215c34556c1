// Beside the replay: the pseudocode, the work done, and Algorithm 2's table so far.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { iconButton, select } from "../../editor/controls/parts.js";
import type { Effort } from "../teaching-types.js";
import { cellTable } from "../shared/cells.js";
import { large, sameCell } from "../shared/paths.js";
import { PSEUDOCODE, type Frame, type Replay } from "./replay.js";

export function codePanel(replay: Replay, { line }: Frame): Html {
  const gathering = replay.spider.problem === "gathering";
  const codeLine = ([depth, text]: [number, string], index: number): Html =>
    index === 8 && !gathering
      ? undefined
      : html`<li class="depth-${depth}" aria-current=${index === line ? "step" : "false"}>${text}</li>`;
  return html`<section class="prints">
    <h2>Algorithm 2</h2>
    <ol class="code">
      ${PSEUDOCODE.map(codeLine)}
    </ol>
  </section>`;
}

export function effortPanel({ enumerate, dp }: Effort): Html {
  return html`<section>
    <h2>Moves tried in all</h2>
    <dl class="state">
      <dt>Algorithm 1, on every path</dt>
      <dd>${large(enumerate)}</dd>
      <dt>Algorithm 2, on every state</dt>
      <dd>${large(dp)}</dd>
    </dl>
  </section>`;
}

export interface TableView {
  row: number;
  /** The last row that the sweep has come to. */
  reached: number;
  /** An index into the trace's table. */
  cell?: number;
  onBrowse(row: number, cell?: number): void;
}

export function tablePanel({ spider, trace, ranks }: Replay, { row, reached, cell, onBrowse }: TableView): Html {
  const { table, path } = trace;
  if (!table)
    return html`<section class="muted">The whole table can be browsed on spiders with up to 4,000 states.</section>`;
  const first = table.findIndex((step) => step.row === row);
  const rows = path
    .slice(0, reached + 1)
    .map(({ leg, user }, index): [number, string] => [index, `After ${ranks.name(ranks.place(leg, user))}`]);
  return html`<section>
    <h2>The table so far</h2>
    <div class="row">
      ${iconButton("back", "Previous row of the table", () => onBrowse(row - 1), row > 0)}
      ${select("Row of the table", rows, row, onBrowse)}
      ${iconButton("forward", "Next row of the table", () => onBrowse(row + 1), row < reached)}
    </div>
    ${cellTable(spider, [
      {
        cells: table.filter((step) => step.row === row),
        mark: (step) => (sameCell(step, path[row]) ? ["winning", "on the winning path"] : undefined),
        pressed: table[cell ?? -1],
        onChoose: (index) => onBrowse(row, first + index),
      },
    ])}
    <p class="muted">Choose a cell to see how it is reached. The winning path is outlined.</p>
  </section>`;
}
