// The arrears problem and its reduction to a spider. docs/internals/hardness.md describes both.
import { using, type Wasm } from "../editor/solver/engine.js";
import { joinLegs, splitByLeg } from "../editor/model/grouping.js";
import { local } from "../editor/solver/local.js";
import { toInstance } from "../editor/model/spider.js";
import type { Grouping, Instance } from "../editor/model/types.js";
import { isRecord, refuse, toSpider } from "../editor/model/validate.js";

export type Dated = readonly [date: number, amount: number];

export interface Arrears {
  /** Each duty's options. */
  duties: readonly (readonly Dated[])[];
  /** At most this much may be paid up to and including this date. */
  budgets: readonly Dated[];
}

/** For each duty, the index of the chosen option. */
export type Plan = readonly number[];

export interface Ledger {
  /** The running total after each date on which something is paid. */
  running: [date: number, total: bigint][];
  /** For each budget, the total paid by its date. */
  paid: bigint[];
  /** The indices of the budgets that are passed. */
  broken: number[];
}

export interface SpiderSize {
  legs: bigint;
  users: bigint;
  r: bigint;
}

export interface ArrearsSpider {
  instance: Instance;
  /** The arrears instance is solvable exactly when the spider's optimum is at most this. */
  threshold: number;
  /** The first legs, one for each duty. Stacks are listed outermost first. */
  long: { end: number; stacks: [option: number, x: number, users: bigint][] }[];
  /** The remaining legs, in order. The last bundle is the r legs of length L. */
  bundles: { budget: number | null; length: number; legs: bigint }[];
  size: SpiderSize;
}

/** The cluster of the users that a duty's end cluster leaves behind. */
export interface Payment {
  /** The option it stands for: the plan's, or one that is no earlier and no dearer. */
  option: number;
  /** The longest short leg within the threshold of all its users. */
  reach: number;
  /** Its users from the long leg, its users from short legs, and how many it lacks of r. */
  own: bigint;
  taken: bigint;
  missing: bigint;
}

/** An option or a budget of a tidy instance. */
export interface Kept {
  /** Its index in the list that it came from. The added budget has the index after the last. */
  index: number;
  /** Counted so that the first option is on day 1. */
  day: number;
  amount: bigint;
}

/** The spider's outline, and the tidy instance that it is made from. */
export interface Construction extends Omit<ArrearsSpider, "instance"> {
  tidy: { duties: Kept[][]; budgets: Kept[] };
}

function flatten(list: unknown, place: string): Float64Array {
  if (!Array.isArray(list)) refuse(place, "a list of [date, amount] pairs", list);
  const pairs = Array.from(list, (pair: unknown, index) => {
    if (!Array.isArray(pair) || pair.length !== 2) refuse(`${place}[${index}]`, "a [date, amount] pair", pair);
    const [date, amount] = pair;
    if (!Number.isSafeInteger(date)) refuse(`The date of ${place}[${index}]`, "a whole number below 2^53", date);
    if (!Number.isSafeInteger(amount) || amount < 0) {
      refuse(`The amount of ${place}[${index}]`, "a whole number from 0 to 2^53 - 1", amount);
    }
    return pair as number[];
  });
  return Float64Array.from(pairs.flat());
}

export function indices(list: readonly number[], place: string): Uint32Array {
  if (!Array.isArray(list) || !list.every((index) => index === index >>> 0)) {
    refuse(place, "a list of whole numbers, 0 or more", list);
  }
  return Uint32Array.from(list);
}

async function withArrears<T>(arrears: Arrears, use: (input: InstanceType<Wasm["ArrearsInput"]>) => T): Promise<T> {
  if (!isRecord(arrears)) refuse("The arrears instance", "an object with duties and budgets", arrears);
  if (!Array.isArray(arrears.duties)) refuse("duties", "a list", arrears.duties);
  const duties = Array.from(arrears.duties, (duty, index) => flatten(duty, `duties[${index}]`));
  const budgets = flatten(arrears.budgets, "budgets");
  return local.run((wasm) =>
    using(new wasm.ArrearsInput(budgets), (input) => {
      for (const duty of duties) input.add_duty(duty);
      return use(input);
    }),
  );
}

/** Holds a plan against the budgets. */
export async function checkPlan(arrears: Arrears, plan: Plan): Promise<Ledger> {
  return withArrears(arrears, (input) => input.ledger(indices(plan, "The plan")));
}

/** A plan that meets every budget, or null if there is none. */
export async function solveArrears(arrears: Arrears): Promise<Plan | null> {
  return withArrears(arrears, (input) => input.solve());
}

/** Rejects, with the size it would have, a spider that would pass the limits. */
export async function arrearsToSpider(arrears: Arrears): Promise<ArrearsSpider> {
  const { instance, outline } = await withArrears(arrears, (input) => input.spider());
  return { instance: toInstance(toSpider(instance)), ...outline };
}

/** How the spider is made, even if it is too large to build. */
export async function describeConstruction(arrears: Arrears): Promise<Construction> {
  const { tidy, outline } = await withArrears(arrears, (input) => input.construction());
  return { tidy, ...outline };
}

/** The spider's size if every amount and cap were `factor` times as large. */
export async function scaledSize(arrears: Arrears, factor: number): Promise<SpiderSize> {
  return withArrears(arrears, (input) => input.scaled_size(factor));
}

/** The clustering within the threshold that a valid plan gives. */
export async function planToClustering(arrears: Arrears, plan: Plan): Promise<Grouping> {
  return withArrears(arrears, (input) => {
    const users = input.clustering(indices(plan, "The plan"));
    return { legs: splitByLeg(toSpider(input.spider().instance), users, new Int32Array(0)) };
  });
}

/** The same clusters for any plan, with the users that each duty's payment finds and lacks. */
export async function attemptPlan(
  arrears: Arrears,
  plan: Plan,
): Promise<{ clustering: Grouping; payments: Payment[] }> {
  return withArrears(arrears, (input) => {
    const { users, payments } = input.attempt(indices(plan, "The plan"));
    const legs = splitByLeg(toSpider(input.spider().instance), Int32Array.from(users), new Int32Array(0));
    return { clustering: { legs }, payments };
  });
}

/** The valid plan that any clustering within the threshold gives. */
export async function clusteringToPlan(arrears: Arrears, clustering: Grouping): Promise<Plan> {
  return withArrears(arrears, (input) => input.plan(joinLegs(clustering, "userCluster")));
}
