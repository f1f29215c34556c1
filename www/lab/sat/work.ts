// What a reader has made in the SAT half, and what follows from it.
import { Fault, toMessage, type Message } from "../../editor/model/fault.js";
import { assignmentToPlan, checkSatPlan, explainSatPlan, satToArrears } from "../../hardness/sat.js";
import type { SatArrears, SatDays, SatPlan, SatVerdict } from "../../hardness/sat.js";

export interface SatWork {
  text: string;
  /** The names of the true variables, so that they stay true while the formula is retyped. */
  chosen: string[];
  /** A plan made by hand. It stands in for `chosen` whenever the formula reads `text`. */
  edited?: { text: string; plan: SatPlan };
}

export interface Outcome extends SatDays, SatVerdict {
  reduction: SatArrears;
  plan: SatPlan;
}

export interface SatShown {
  work: SatWork;
  /** What follows from the formula, or why it cannot be read. */
  outcome: Outcome | Message;
}

export const SAT_START: SatWork = { text: "(a | b | c) & (!a | c | d)", chosen: [] };

export function check({ text, chosen, edited }: SatWork): void {
  if (![text, edited ? edited.text : "", ...chosen.values()].every((word) => typeof word === "string")) {
    throw new Fault("not-text", "A formula and its variables must be text.");
  }
  if (edited && !edited.plan.every((copies) => Number.isInteger(copies) && copies >= 0)) {
    throw new Fault("bad-copies", "The copies paid late must be a whole number, 0 or more.");
  }
}

export async function evaluate(work: SatWork): Promise<SatShown> {
  const { text, chosen, edited } = work;
  const reduction = await satToArrears(text).catch(toMessage);
  if ("code" in reduction) return { work, outcome: reduction };
  const { items, formula } = reduction;
  const values = formula.variables.map((name) => chosen.includes(name));
  const byHand = edited?.text === text && edited.plan.length === items.length;
  const plan = byHand
    ? edited.plan.map((copies, item) => Math.min(copies, items[item].copies))
    : await assignmentToPlan(text, values);
  const outcome = { reduction, plan, ...(await checkSatPlan(text, plan)), ...(await explainSatPlan(text, plan)) };
  return { work, outcome };
}

/** The work with one variable flipped, or made true if the plan gave it no value. It ends any plan made by hand. */
export function flipped({ text }: SatWork, { reduction, truth }: Outcome, variable: number): SatWork {
  const values = truth.with(variable, !truth[variable]);
  return { text, chosen: reduction.formula.variables.filter((_, index) => values[index]) };
}
