// The reduction from 1-in-3 SAT to the arrears problem. docs/internals/hardness.md describes it.
import { indices, type SpiderSize } from "./arrears.js";
import { using, type Wasm } from "../editor/solver/engine.js";
import { local } from "../editor/solver/local.js";
import { refuse } from "../editor/model/validate.js";

export interface Literal {
  variable: number;
  negated: boolean;
}

export interface Amount {
  value: bigint;
  /** Five base-B digits, the B^4 digit first. */
  digits: number[];
}

/** `copies` equal duties: pay `amount` on day `early`, or twice that on day `late`. */
export interface Item {
  literal: Literal;
  role: "occurrence" | "filler" | "plain" | "anchor";
  copies: number;
  early: number;
  late: number;
  amount: Amount;
}

export interface SatArrears {
  formula: { variables: string[]; clauses: Literal[][] };
  base: number;
  items: Item[];
  /** The cap for day 1, day 2, and so on. */
  budgets: Amount[];
  /** The spider that `arrearsToSpider` would go on to give. */
  spiderSize: SpiderSize;
}

/** For each item, how many of its copies are paid late. */
export type SatPlan = readonly number[];

export interface SatVerdict {
  paid: Amount[];
  broken: number[];
  /** Each variable's truth value, if the plan meets every budget. */
  assignment: boolean[] | null;
}

export interface SatDay {
  /** How many items any valid plan pays on this day. */
  room: number;
  /** For each item, how many copies this plan pays on this day. */
  copies: number[];
  /** Items paid up to this day, less the room up to this day. */
  over: number;
  /** The failing clauses that break this day's budget, if the plan matches an assignment. */
  culprits: number[];
}

export interface SatDays {
  /** Each variable's value, or null unless the plan pays just one whole set of its items late. */
  truth: (boolean | null)[];
  days: SatDay[];
}

async function withFormula<T>(formula: string, use: (input: InstanceType<Wasm["FormulaInput"]>) => T): Promise<T> {
  if (typeof formula !== "string") refuse("The formula", "text", formula);
  return local.run((wasm) => using(new wasm.FormulaInput(formula), use));
}

/** Reads a formula such as `(a | b | !c) & (b | c | d)` and reduces it. */
export async function satToArrears(formula: string): Promise<SatArrears> {
  const { reduction, spiderSize } = await withFormula(formula, (input) => input.describe());
  return { ...reduction, spiderSize };
}

export async function assignmentToPlan(formula: string, assignment: readonly boolean[]): Promise<SatPlan> {
  return withFormula(formula, (input) => input.plan(Uint8Array.from(assignment, Number)));
}

/** Holds a plan against the budgets, and reads the assignment off a valid one. */
export async function checkSatPlan(formula: string, plan: SatPlan): Promise<SatVerdict> {
  return withFormula(formula, (input) => input.judge(indices(plan, "The plan")));
}

/** Tells a plan day by day, with the cause of each broken budget. */
export async function explainSatPlan(formula: string, plan: SatPlan): Promise<SatDays> {
  return withFormula(formula, (input) => input.days(indices(plan, "The plan")));
}
