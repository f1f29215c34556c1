// A formula, a truth assignment, and the payment plan that matches it.
import { html, render } from "lit-html";
import {
  assignmentToPlan,
  checkSatPlan,
  satToArrears,
  type SatArrears,
  type SatPlan,
  type SatVerdict,
} from "../core/sat.js";
import type { Html } from "../controls/html.js";
import { toggle } from "../controls/parts.js";
import { counted, listed, number } from "../core/words.js";
import { budgetTable, itemTable, literalText } from "./sat-tables.js";
import { Turns } from "./turns.js";

const START = "(a | b | c) & (!a | c | d)";

interface Shown {
  text: string;
  reduction: SatArrears;
  truth: boolean[];
  plan: SatPlan;
  /** The plan was edited by hand, and may match no assignment. */
  byHand: boolean;
  verdict: SatVerdict;
}

async function evaluate(text: string, wanted: boolean[], ownPlan?: SatPlan): Promise<Shown> {
  const reduction = await satToArrears(text);
  const truth = reduction.formula.variables.map((_, variable) => wanted[variable] ?? false);
  const plan = ownPlan ?? (await assignmentToPlan(text, truth));
  const verdict = await checkSatPlan(text, plan);
  return {
    text,
    reduction,
    truth: verdict.assignment ?? truth,
    plan,
    byHand: !!ownPlan && !verdict.assignment,
    verdict,
  };
}

function outcome({ reduction, verdict, byHand }: Shown): Html {
  if (!verdict.assignment) {
    const days = listed(verdict.broken.map((budget) => String(budget + 1)));
    return html`<b class="bad">${byHand ? "Your edited" : "The matching"} plan breaks the budget of day ${days}.</b>`;
  }
  const values = reduction.formula.variables.map((name, variable) => `${name} = ${verdict.assignment![variable]}`);
  return html`<b class="good">The plan meets every budget.</b> Read back from it: ${values.join(", ")}.`;
}

function clauses({ reduction, truth }: Shown): Html {
  return reduction.formula.clauses.map((clause) => {
    const count = clause.filter(({ variable, negated }) => truth[variable] !== negated).length;
    const text = clause.map((literal) => literalText(reduction, literal)).join(" ∨ ");
    return html`<li class=${count === 1 ? "good" : "bad"}>
      (${text}) has ${counted(count, "true literal")} ${count === 1 ? "✓" : "✗"}
    </li>`;
  });
}

export class SatBench {
  readonly #place: HTMLElement;
  readonly #turns = new Turns<Shown>(() => this.#render());

  constructor(place: HTMLElement) {
    this.#place = place;
    this.#turns.take(() => evaluate(START, []));
  }

  #render(): void {
    const { value: shown, error } = this.#turns;
    const onInput = (event: Event): void =>
      this.#turns.take(() => evaluate((event.target as HTMLTextAreaElement).value, shown?.truth ?? []));
    render(
      html`<label class="formula"
          >Formula <textarea rows="2" spellcheck="false" .value=${START} @input=${onInput}></textarea>
        </label>
        <p class="bad" role="alert">${error}</p>
        ${shown && this.#reduction(shown)}`,
      this.#place,
    );
  }

  #reduction(shown: Shown): Html {
    const { text, reduction, truth, plan, verdict } = shown;
    const { formula, base, items, spiderSize } = reduction;
    const flip = (variable: number): void =>
      this.#turns.take(() => evaluate(text, truth.with(variable, !truth[variable])));
    const duties = items.reduce((sum, item) => sum + item.copies, 0);
    return html`<div class="buttons" role="group" aria-label="Truth values">
        ${formula.variables.map((name, variable) => toggle(`${name} = ${truth[variable]}`, truth[variable], () => flip(variable)))}
      </div>
      <ol>
        ${clauses(shown)}
      </ol>
      <p role="status">${outcome(shown)}</p>
      <h3>Budgets, with B = ${number(base)}</h3>
      ${budgetTable(reduction, verdict)}
      <h3>Items: ${number(duties)} duties</h3>
      <p>Equal items share a row. Change how many are paid late to try a plan that mixes a variable’s two sets.</p>
      ${itemTable(reduction, plan, (own) => this.#turns.take(() => evaluate(text, truth, own)))}
      <h3>The full chain</h3>
      <p class="size">
        Reducing these duties to a spider would give <b>${number(spiderSize.legs)}</b> legs and
        <b>${number(spiderSize.users)}</b> users, with r = ${number(spiderSize.r)}. That is polynomial in the formula’s
        size, which is all the proof needs. It is counted here, never built.
      </p>`;
  }
}
