// What the SAT half says about a plan.
import type { Item, Literal, SatArrears } from "../../hardness/sat.js";
import { capital, counted, listed, number } from "../../editor/model/words.js";
import type { Outcome } from "./work.js";

export const literalText = ({ formula }: SatArrears, { variable, negated }: Literal): string =>
  (negated ? "¬" : "") + formula.variables[variable];

export const sum = (list: number[]): number => list.reduce((a, b) => a + b, 0);

/** Whether the plan pays just one whole set late for every variable. */
export const isAssignment = ({ truth }: Outcome): boolean => !truth.includes(null);

/** What falls due on a day, counted from 1. */
export function dayRole({ formula: { variables } }: SatArrears, day: number): string {
  const late = day - variables.length;
  if (late <= 0) return `variable ${variables[day - 1]}`;
  return late === 1 ? "plain items" : late === 2 ? "fillers" : `clause ${late - 2}`;
}

export const roleText = (reduction: SatArrears, { role, late }: Item): string =>
  role === "occurrence" ? `in ${dayRole(reduction, late)}` : role;

const numbered = (indices: number[]): string => listed(indices.map((index) => String(index + 1)));
const clauses = (indices: number[]): string => `${indices.length > 1 ? "clauses" : "clause"} ${numbered(indices)}`;

/** How a budget stands, beyond met or broken. */
export function standing(outcome: Outcome, budget: number): string {
  const { over, culprits } = outcome.days[budget];
  if (isAssignment(outcome)) {
    if (over > 0) return `${number(over)} over so far, because of ${clauses(culprits)}`;
    return over < 0 ? `${number(-over)} to spare so far` : "";
  }
  if (!outcome.broken.includes(budget)) return "";
  const cap = outcome.reduction.budgets[budget].digits;
  const digit = outcome.paid[budget].digits.findIndex((paid, index) => paid !== cap[index]);
  return ["over in the count digit", "over in the weight digit"][digit] ?? "over in a lower digit";
}

export function verdict(outcome: Outcome): string {
  if (outcome.assignment) return "The plan meets every budget.";
  const whose = isAssignment(outcome) ? "The matching" : "Your edited";
  return `${whose} plan breaks the budget of day ${numbered(outcome.broken)}.`;
}

/** The assignment that a valid plan gives, or why the broken budgets break. */
export function reason(outcome: Outcome): string {
  const { reduction, assignment, truth, days, broken, plan } = outcome;
  const { variables } = reduction.formula;
  if (assignment) {
    return `Read back from it: ${variables.map((name, variable) => `${name} = ${assignment[variable]}`).join(", ")}.`;
  }
  if (!isAssignment(outcome)) {
    const split = listed(variables.filter((_, variable) => truth[variable] === null));
    return `For ${split}, what it pays late is not one whole set, and no such plan meets every budget.`;
  }
  const plainDay = variables.length;
  const crowded = days[plainDay].culprits;
  const later = broken.filter((budget) => budget > plainDay);
  const empty = [...new Set(later.flatMap((budget) => days[budget].culprits))];
  const have = (indices: number[]): string => `${capital(clauses(indices))} ${indices.length > 1 ? "have" : "has"}`;
  const tooMany =
    `${have(crowded)} more than one true literal. A place in a clause gives a literal more plain items, ` +
    `and they overfill day ${plainDay + 1}.`;
  const tooFew =
    `${have(empty)} no true literal, and so no late item. But every assignment pays ` +
    `${counted(sum([...plan]), "item")} late, so too many have been paid by day ${numbered(later)}.`;
  return [crowded.length > 0 && tooMany, empty.length > 0 && tooFew].filter(Boolean).join(" ");
}

/** One clause and how it fares. A plan that is no assignment has late items, but no true literals. */
export function clauseLine(outcome: Outcome, clause: number): { text: string; tally: string; holds: boolean } {
  const { formula } = outcome.reduction;
  const count = sum(outcome.days[formula.variables.length + 2 + clause].copies);
  const literals = formula.clauses[clause].map((literal) => literalText(outcome.reduction, literal)).join(" ∨ ");
  const tally = counted(count, isAssignment(outcome) ? "true literal" : "late item");
  return { text: `(${literals}) has ${tally}`, tally, holds: count === 1 };
}
