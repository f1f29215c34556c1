// What a reader has made in the arrears half, and what follows from it.
import { arrearsToSpider, attemptPlan, checkPlan, clusteringToPlan } from "../../hardness/arrears.js";
import { describeConstruction, scaledSize, solveArrears } from "../../hardness/arrears.js";
import type {
  Arrears,
  ArrearsSpider,
  Construction,
  Dated,
  Ledger,
  Payment,
  Plan,
  SpiderSize,
} from "../../hardness/arrears.js";
import { Fault, toMessage, type Message } from "../../editor/model/fault.js";
import { solve } from "../../editor/solver/solve.js";
import type { Grouping } from "../../editor/model/types.js";
import { number } from "../../editor/model/words.js";

export const MAX_DUTIES = 24;
export const MAX_DAYS = 14;
const SOLVE_LIMIT_MS = 10_000;
const SCALE_FACTORS = [1, 10, 1000, 1_000_000];

export interface ArrearsWork extends Arrears {
  days: number;
  plan: Plan;
}

export interface Reduced extends ArrearsSpider {
  clustering: Grouping;
  /** Absent when the clusters are the solver's own, and not those that the plan gives. */
  payments?: Payment[];
}

export interface ArrearsShown {
  work: ArrearsWork;
  ledger: Ledger;
  construction: Construction;
  /** The spider's size if the amounts and caps were larger. */
  scaled: { factor: number; size: SpiderSize }[];
  /** The spider, or why it was not built. */
  reduced: Reduced | Message;
  /** What the last solve found. */
  finding?: string;
}

/** What the reader is pointing at. */
export type Focus = { duty: number } | { budget: number };

// prettier-ignore
export const ARREARS_START: ArrearsWork = {
  duties: [[[1, 2], [3, 4]], [[2, 2], [4, 3]], [[1, 1], [4, 4]]],
  budgets: [[1, 2], [2, 3], [4, 8]],
  days: 4,
  plan: [0, 0, 0],
};

const within = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

/** The page counts duties from 1, and has no use for the API's messages, which give indices. */
export function check({ duties, budgets, days, plan }: ArrearsWork): void {
  if (duties.some((duty) => duty.length === 0)) {
    throw new Fault("no-option", "A duty needs at least one day on which it can be paid.");
  }
  const rows = [...duties, budgets];
  if (!rows.flat().every((entry) => entry.length === 2 && within(entry[1], 0, 1e15 - 1))) {
    throw new Fault("bad-amount", "An amount must be a whole number, 0 or more, with at most 15 digits.");
  }
  const fillsCells = (row: readonly Dated[]): boolean =>
    row.every(([day]) => within(day, 1, days)) && new Set(row.map(([day]) => day)).size === row.length;
  const fits = within(days, 1, MAX_DAYS) && duties.length <= MAX_DUTIES && rows.every(fillsCells);
  const planned =
    plan.length === duties.length && plan.every((option, duty) => within(option, 0, duties[duty].length - 1));
  if (!fits || !planned) throw new Fault("off-timeline", "This does not fit the timeline.");
}

/** Duties whose payment lacks users, in the order in which they are served. */
export const starved = (payments: Payment[]): number[] =>
  [...payments.keys()]
    .filter((duty) => payments[duty].missing > 0)
    .sort((a, b) => payments[a].reach - payments[b].reach);

async function reduce(work: ArrearsWork): Promise<Reduced> {
  return { ...(await arrearsToSpider(work)), ...(await attemptPlan(work, work.plan)) };
}

export async function evaluate(work: ArrearsWork): Promise<ArrearsShown> {
  const scale = async (factor: number) => ({ factor, size: await scaledSize(work, factor) });
  return {
    work,
    ledger: await checkPlan(work, work.plan),
    construction: await describeConstruction(work),
    scaled: await Promise.all(SCALE_FACTORS.map(scale)),
    reduced: await reduce(work).catch(toMessage),
  };
}

export async function solveDirectly(shown: ArrearsShown): Promise<ArrearsShown> {
  const plan = await solveArrears(shown.work);
  return plan
    ? { ...(await evaluate({ ...shown.work, plan })), finding: "Solved exactly." }
    : { ...shown, finding: "No plan meets every budget." };
}

export async function solveAsSpider(
  shown: ArrearsShown,
  reduced: Reduced,
  signal?: AbortSignal,
): Promise<ArrearsShown> {
  const { instance, threshold } = reduced;
  const clustering = await solve(instance, { threshold, timeLimitMs: SOLVE_LIMIT_MS, signal });
  if (clustering.lowerBound > threshold) {
    return { ...shown, finding: `No clustering is within 2L = ${threshold}, so no plan meets every budget.` };
  }
  if (clustering.value! > threshold) return { ...shown, finding: "The solver ran out of time." };
  const work = { ...shown.work, plan: await clusteringToPlan(shown.work, clustering) };
  return {
    ...shown,
    work,
    ledger: await checkPlan(work, work.plan),
    reduced: { ...reduced, clustering, payments: undefined },
    finding: `The solver found a clustering of width ${number(clustering.value!)}, within 2L = ${threshold}, and the plan was read off it.`,
  };
}
