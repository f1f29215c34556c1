// Beside the replay of the sweep: the pseudocode, the state and the work done.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import type { Spider } from "../../editor/model/spider.js";
import { number } from "../../editor/model/words.js";
import { large, setText } from "../sweep/paths.js";
import { inRoleColours } from "../diagrams/roles.js";
import type { Effort } from "../teaching-types.js";
import { LINES, type ReplayFrame } from "./replay.js";

/** Each line with its indentation, in the order of `LINES`. */
const PSEUDOCODE: [depth: number, text: string][] = [
  [0, "fill R⁻ and R⁺ on each leg, outside in"],
  [0, "S ← all legs, j ← 0, cost ← 0"],
  [0, "for each user u, from the centre out:"],
  [1, "if u’s leg is not in S, skip u"],
  [1, "else let u stay on its leg: pay R⁻(u),"],
  [1, "or let u join the ball part, j ← j + 1,"],
  [2, "and maybe close with a segment part ending at v: pay Cost(v, u) and R⁺(v)"],
  [0, "group what is left on each leg"],
  [0, "open each cluster’s best facility"],
  [0, "return the least cost with j = 0"],
];

export function sweepPanel(spider: Spider, { line, state }: ReplayFrame, { enumerate, dp }: Effort): Html {
  const codeLine = ([depth, text]: [number, string], index: number): Html =>
    index === LINES.facilities && spider.problem === "clustering"
      ? undefined
      : html`<li class="depth-${depth}" aria-current=${index === line ? "step" : "false"}>${text}</li>`;
  return html`<section class="prints">
      <h2>Algorithm 2</h2>
      <ol class="code">
        ${PSEUDOCODE.map(codeLine)}
      </ol>
    </section>
    <section class="prints">
      <dl class="state">
        <dt><var>S</var>, legs in play</dt>
        <dd>${state ? inRoleColours(setText(spider, state.legs)) : "–"}</dd>
        <dt><var>j</var>, ball part’s size</dt>
        <dd>${state ? state.ball : "–"}</dd>
        <dt>most paid so far</dt>
        <dd>${state ? number(state.cost) : "–"}</dd>
      </dl>
    </section>
    <section>
      <h2>Moves tried in all</h2>
      <dl class="state">
        <dt>Algorithm 1, on every path</dt>
        <dd>${large(enumerate)}</dd>
        <dt>Algorithm 2, on every state</dt>
        <dd>${large(dp)}</dd>
      </dl>
    </section>`;
}
