// Beside the replay: the state, the pseudocode, and Algorithm 2's table.
import { html } from "lit-html";
import { legName } from "../../core/spider.js";
import type { TraceStep } from "../../core/teaching-types.js";
import type { Html } from "../../controls/html.js";
import { iconButton, select } from "../../controls/parts.js";
import { number, where } from "../../core/words.js";
import { PSEUDOCODE, type Frame, type Replay } from "./replay.js";

const setText = ({ spider }: Replay, legs: number[]): string =>
  `{${legs.map((leg) => legName(spider, leg)).join(", ")}}`;

export function codePanel(replay: Replay, { state, line }: Frame): Html {
  const gathering = replay.spider.problem === "gathering";
  const codeLine = ([depth, text]: [number, string], index: number): Html =>
    index === 8 && !gathering
      ? undefined
      : html`<li class="depth-${depth}" aria-current=${index === line ? "step" : "false"}>${text}</li>`;
  return html`<section>
      <h2>Algorithm 2</h2>
      <ol class="code">
        ${PSEUDOCODE.map(codeLine)}
      </ol>
    </section>
    <section>
      <dl class="state">
        <dt><var>S</var>, legs still in play</dt>
        <dd>${state ? setText(replay, state.legs) : "–"}</dd>
        <dt><var>j</var>, size of the ball part</dt>
        <dd>${state ? state.ball : "–"}</dd>
        <dt>cost, the most paid so far</dt>
        <dd>${state ? number(state.cost) : "–"}</dd>
      </dl>
    </section>`;
}

export function effortPanel({ trace }: Replay): Html {
  const families = trace.families < 2 ** 53 ? number(trace.families) : `about ${trace.families.toExponential(1)}`;
  return html`<section>
    <dl class="state">
      <dt>Families Algorithm 1 tries</dt>
      <dd>${families}</dd>
      <dt>States Algorithm 2 needs</dt>
      <dd>${number(trace.states)}</dd>
    </dl>
  </section>`;
}

export interface TableView {
  row: number;
  /** An index into the trace's table. */
  cell?: number;
  onRow(row: number): void;
  onCell(cell: number): void;
}

export function tablePanel(replay: Replay, { row, cell: chosen, onRow, onCell }: TableView): Html {
  const { table, path } = replay.trace;
  if (!table)
    return html`<section class="muted">The whole table can be browsed on spiders with up to 4,000 states.</section>`;
  if (path.length === 0) return undefined;
  const cells = table.flatMap((step, index) => (step.row === row ? [{ step, index }] : []));
  const subsets = [...new Map(cells.map(({ step }) => [step.legs.join(), step.legs])).values()].sort(
    (a, b) => b.length - a.length,
  );
  const balls = Array.from({ length: Math.max(...cells.map(({ step }) => step.ball)) + 1 }, (_, ball) => ball);
  const isAt = (step: TraceStep, legs: number[], ball: number): boolean =>
    step.ball === ball && step.legs.join() === legs.join();
  const cell = (legs: number[], ball: number): Html => {
    const found = cells.find(({ step }) => isAt(step, legs, ball));
    if (!found) return html`<td class="muted">∞</td>`;
    const winning = isAt(path[row], legs, ball);
    const label = `${number(found.step.cost)} for S = ${setText(replay, legs)}, j = ${ball}${winning ? ", on the winning path" : ""}`;
    return html`<td>
      <button
        class=${winning ? "winning" : ""}
        aria-label=${label}
        aria-pressed=${found.index === chosen}
        @click=${() => onCell(found.index)}
      >
        ${number(found.step.cost)}
      </button>
    </td>`;
  };
  const rows = path.map(({ leg, user }, index): [number, string] => [
    index,
    `After the user ${where(replay.spider, replay.place(leg, user))}`,
  ]);
  return html`<section>
    <h2>The table</h2>
    <div class="row">
      ${iconButton("back", "Previous row of the table", () => onRow(row - 1), row > 0)}
      ${select("Row of the table", rows, row, onRow)}
      ${iconButton("forward", "Next row of the table", () => onRow(row + 1), row < path.length - 1)}
    </div>
    <div class="scroll">
      <table class="cells" aria-label="Least cost of each state">
        <tr>
          <th scope="col">S</th>
          ${balls.map((ball) => html`<th scope="col">j = ${ball}</th>`)}
        </tr>
        ${subsets.map(
          (legs) =>
            html`<tr>
              <th scope="row">${setText(replay, legs)}</th>
              ${balls.map((ball) => cell(legs, ball))}
            </tr>`,
        )}
      </table>
    </div>
    <p class="muted">Choose a cell to see how it is reached. The winning path is outlined.</p>
  </section>`;
}
