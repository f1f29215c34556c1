// What the arrears half says about a plan and its spider.
import { counted, listed, number } from "../../editor/model/words.js";
import { starved, type Focus, type Reduced, type ArrearsShown, type ArrearsWork } from "./work.js";

export function verdict({ work, ledger }: ArrearsShown): string {
  const days = ledger.broken.map((budget) => work.budgets[budget][0]).sort((a, b) => a - b);
  return days.length > 0
    ? `This plan breaks the budget of day ${listed(days.map(String))}.`
    : "This plan meets every budget.";
}

const users = (count: bigint): string => counted(Number(count), "user");

/** Why the first cluster to run short does so. */
export function shortage({ bundles, payments, size, threshold }: Reduced): string {
  if (!payments) return "These are the solver’s own clusters.";
  const [first, ...others] = starved(payments);
  if (first === undefined) {
    return `Every cluster has at least r = ${users(size.r)}, and none is wider than 2L = ${threshold}.`;
  }
  const { reach, own, taken, missing } = payments[first];
  const inReach = bundles.reduce((sum, { length, legs }) => (length <= reach ? sum + legs : sum), 0n);
  const supply = inReach === 0n ? "is none" : inReach === 1n ? "is 1" : `are ${number(inReach)}`;
  const rivals = inReach > taken ? `, and other payments have taken ${number(inReach - taken)}` : "";
  const total = payments.reduce((sum, payment) => sum + payment.missing, 0n);
  const names = listed(others.map((duty) => String(duty + 1)));
  return [
    `Payment ${first + 1} starves. End ${first + 1} leaves it ${users(own)}, so it needs ${number(taken + missing)} more.`,
    `It can reach only short legs up to length ${reach}: there ${supply}${rivals}.`,
    others.length > 0 && (others.length > 1 ? `Payments ${names} starve too.` : `Payment ${names} starves too.`),
    `No way of sharing the short legs brings the shortage below ${users(total)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The chosen options that the spider leaves out. */
export function replacements({ duties, plan }: ArrearsWork, { payments = [] }: Reduced): string[] {
  return payments.flatMap(({ option }, duty) => {
    const [chosen, kept] = [plan[duty], option].map((index) => duties[duty][index][0]);
    return chosen === kept
      ? []
      : `Duty ${duty + 1} costs no more on day ${kept} than on day ${chosen}, so the spider pays it on day ${kept}.`;
  });
}

export function summary({ size, threshold }: Reduced): string {
  return `${counted(Number(size.legs), "leg")}, ${users(size.users)}, r = ${number(size.r)}, threshold 2L = ${threshold}.`;
}

/** How the spider's sizes follow from the timeline. */
export function notes({ duties }: ArrearsWork, { long, bundles, threshold }: Reduced, focus?: Focus): string[] {
  if (duties.length === 0) return [];
  const days = long.flatMap(({ stacks }, duty) => stacks.map(([option]) => duties[duty][option][0]));
  const first = Math.min(...days);
  const last = Math.max(...days);
  const span =
    first === last ? `all fall on day ${first}` : `span the ${last - first + 1} days from ${first} to ${last}`;
  const legless = focus && "budget" in focus && !bundles.some(({ budget }) => budget === focus.budget);
  return [
    `The options worth choosing ${span}, and L is one more than that number of days: ${threshold / 2}.`,
    "The far ends are drawn nearer than they stand.",
    bundles.at(-2)?.budget === null && "A last budget that cannot bind was added, so that every payment date has one.",
    legless && "That budget has no legs: those options cannot break it without breaking another.",
  ].filter((note) => typeof note === "string");
}
