// The optimum for each r as a row of bars, each a button that sets r.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import type { Question } from "../../editor/model/question.js";
import { capital, MEASURE, number } from "../../editor/model/words.js";
import type { Bounds } from "../../editor/state/live.js";

/** Up to this many bars each has its r under it. Of more, a few do. */
const MAX_ALL_LABELLED = 16;
const FEW_LABELS = 7;

export interface Bars {
  question: Question;
  /** The values of r, rising. */
  values: number[];
  /** By r, for those solved so far. */
  bounds: Map<number, Bounds>;
  onChoose(r: number): void;
  onKey(event: KeyboardEvent): void;
}

function describe(bounds?: Bounds): string {
  if (!bounds) return "not yet solved";
  const { value, lowerBound } = bounds;
  if (value === null) return "infeasible";
  return value === lowerBound ? number(value) : `${number(lowerBound)} to ${number(value)}`;
}

const heightOf = (part: number, whole: number): string => `height:${whole > 0 ? (100 * part) / whole : 0}%`;

export function barChart({ question, values, bounds, onChoose, onKey }: Bars): Html {
  const top = Math.max(0, ...[...bounds.values()].map(({ value }) => value ?? 0));
  const current = values.findLast((r) => r <= question.r);
  const labelEvery = values.length <= MAX_ALL_LABELLED ? 1 : Math.ceil(values.length / FEW_LABELS);
  const bar = (r: number, index: number): Html => {
    const value = bounds.get(r)?.value ?? 0;
    const lowerBound = bounds.get(r)?.lowerBound ?? 0;
    const label = `r = ${number(r)}: ${describe(bounds.get(r))}`;
    return html`<button
      title=${label}
      aria-label=${label}
      aria-pressed=${r === question.r}
      class=${r === current ? "current" : ""}
      tabindex=${r === current ? 0 : -1}
      @click=${() => onChoose(r)}
    >
      <span class="bar" .style=${heightOf(value, top)}><span .style=${heightOf(lowerBound, value)}></span></span>
      <span class="tick">${index % labelEvery === 0 ? number(r) : ""}</span>
    </button>`;
  };
  const sampled = values.length < (values.at(-1) ?? 0) ? ", sampled on a log scale" : "";
  return html`<div class="muted">
      ${capital(MEASURE[question.problem])} at the optimum for each <var>r</var>${sampled}.
      <span class="advice">Choose a bar to set <var>r</var>.</span>
    </div>
    <div class="chart">
      <div class="axis" aria-hidden="true"><span>${number(Number(top.toPrecision(5)))}</span><span>0</span></div>
      <div
        class="bars"
        role="group"
        aria-label="Optimum for each r"
        aria-busy=${bounds.size < values.length}
        @keydown=${onKey}
      >
        ${values.map(bar)}
      </div>
    </div>`;
}
