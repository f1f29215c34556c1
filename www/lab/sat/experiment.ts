// A formula, a truth assignment, and the payment plan that matches it.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Html } from "../../editor/controls/html.js";
import { toggle } from "../../editor/controls/parts.js";
import type { SatPlan } from "../../hardness/sat.js";
import { number } from "../../editor/model/words.js";
import type { Experiment, Runner } from "../runner.js";
import { inked } from "../colours.js";
import { bins, glyph } from "./bins.js";
import { workedSteps } from "./steps.js";
import { budgetTable, itemTable } from "./tables.js";
import { clauseLine, reason, sum, verdict } from "./words.js";
import { check, evaluate, flipped, SAT_START, type Outcome, type SatShown, type SatWork } from "./work.js";

function legend(perLiteral: string): Html {
  return html`<dl class="legend">
    <div>
      <dt>${glyph("occurrence", "heavy")} Clause item</dt>
      <dd>
        A literal has one for each place where it stands in a clause. Paid late, it goes to that clause’s day, which has
        room for one.
      </dd>
    </div>
    <div>
      <dt>${glyph("filler", "heavy")} Filler</dt>
      <dd>
        Clause items cost a little extra. A filler costs 1 extra, and each literal has just enough fillers to make its
        set cost the same as its negation’s.
      </dd>
    </div>
    <div>
      <dt>${glyph("plain", "heavy")} Plain item</dt>
      <dd>These only bring every set up to the same size, ${perLiteral} items.</dd>
    </div>
    <div>
      <dt>${glyph("plain", "heavy")}${glyph("plain", "light")} Weight</dt>
      <dd>
        A digit of the amount. A variable’s items are solid and weigh 1 each. Its negation’s are hollow and weigh 0, all
        but the anchor.
      </dd>
    </div>
    <div>
      <dt>${glyph("anchor", "anchor")} Anchor</dt>
      <dd>
        One item of the negation weighs ${perLiteral} alone. An early day must hold ${perLiteral} items that weigh
        ${perLiteral}, and only a whole set does. So a variable cannot be half true.
      </dd>
    </div>
  </dl>`;
}

/** A run of keystrokes is undone as one. */
const TYPING = {};

export class SatExperiment implements Experiment<SatWork, SatShown> {
  readonly name = "sat";
  readonly start = SAT_START;
  readonly check = check;
  readonly evaluate = evaluate;
  readonly workedSteps = workedSteps;
  /** Outlasts the tables, which go while the formula cannot be read. */
  readonly #unfolded = new Set<string>();

  draw({ work, outcome }: SatShown, runner: Runner<SatWork, SatShown>): Html {
    const onInput = (event: Event): void =>
      runner.edit({ ...work, text: (event.target as HTMLTextAreaElement).value }, TYPING);
    const unreadable = "code" in outcome;
    return html`<label class="formula"
        >Formula
        <textarea
          rows="2"
          spellcheck="false"
          autocapitalize="off"
          .value=${live(work.text)}
          @input=${onInput}
        ></textarea>
      </label>
      <p class="bad" role="alert">${unreadable ? outcome.text : runner.refusal?.text}</p>
      <div class="buttons">
        ${unreadable ? undefined : this.#values(work, outcome, runner)}${runner.historyButtons()}
      </div>
      ${unreadable ? html`<div class="gap"></div>` : this.#outcome(work, outcome, runner)}`;
  }

  #values(work: SatWork, outcome: Outcome, runner: Runner<SatWork, SatShown>): Html {
    const { reduction, truth } = outcome;
    const value = (name: string, variable: number): Html => {
      const label = html`<i class="dot" .style=${inked(variable)}></i>${name} = ${truth[variable] ?? "neither"}`;
      return toggle(label, truth[variable] === true, () => runner.edit(flipped(work, outcome, variable)));
    };
    return html`<span class="values" role="group" aria-label="Truth values">
      ${reduction.formula.variables.map(value)}
    </span>`;
  }

  #outcome(work: SatWork, outcome: Outcome, runner: Runner<SatWork, SatShown>): Html {
    const { reduction, plan, days } = outcome;
    const clause = (_: unknown, index: number): Html => {
      const { text, holds } = clauseLine(outcome, index);
      return html`<li class=${holds ? "good" : "bad"}>Clause ${index + 1}: ${text} ${holds ? "✓" : "✗"}</li>`;
    };
    const onPlan = (own: SatPlan): void => runner.edit({ ...work, edited: { text: work.text, plan: own } });
    const duties = sum(reduction.items.map((item) => item.copies));
    const items = html`<p>
        The ${number(duties)} items, with equal ones in a row. Change how many are paid late to try a plan that mixes a
        variable’s two sets. ${verdict(outcome)}
      </p>
      ${itemTable(reduction, plan, onPlan)}`;
    const budgets = html`<p>
        Amounts have five digits in base B = ${number(reduction.base)}, which is so large that sums never carry. So the
        first digit that differs decides.
      </p>
      ${budgetTable(outcome)}`;
    return html`<ul class="clauses">
        ${reduction.formula.clauses.map(clause)}
      </ul>
      <figure>
        ${bins(outcome)}
        <figcaption>
          <p role="status">
            <b class=${outcome.assignment ? "good" : "bad"}>${verdict(outcome)}</b> ${reason(outcome)}
          </p>
        </figcaption>
      </figure>
      ${legend(number(days[0].room))} ${this.#fold("Try to cheat: edit the plan item by item", items)}
      ${this.#fold("The budgets, digit by digit", budgets)}`;
  }

  #fold(title: string, content: Html): Html {
    const onToggle = (event: Event): void => {
      if ((event.target as HTMLDetailsElement).open) this.#unfolded.add(title);
      else this.#unfolded.delete(title);
    };
    return html`<details ?open=${this.#unfolded.has(title)} @toggle=${onToggle}>
      <summary>${title}</summary>
      ${content}
    </details>`;
  }
}
