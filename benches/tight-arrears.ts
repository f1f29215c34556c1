import type { Arrears, Dated } from "../www/index.js";
import { seeded } from "../www/editor/state/random.js";

const DATES = [1, 2, 3, 4, 5, 6];

/**
 * An arrears instance on the edge of solvable. Money has a price that falls with the date, and the
 * budgets are what the cheapest plan pays, each moved up or down by a few units.
 */
export function tightArrears(duties: number, seed: number): Arrears {
  const random = seeded(seed);
  const below = (bound: number): number => Math.floor(random() * bound);
  const price = (date: number): number => 7 - date;
  // A duty's options cost about the same at that price, so none is obviously best.
  const options = Array.from({ length: duties }, (): Dated[] => {
    const worth = 20 + below(60);
    return [1, 3, 5].map((first) => first + below(2)).map((date) => [date, Math.round(worth / price(date)) + below(3)]);
  });
  const cost = ([date, amount]: Dated): number => price(date) * amount;
  const plan = options.map((duty) => duty.reduce((best, option) => (cost(option) < cost(best) ? option : best)));
  const paidBy = (date: number): number => plan.reduce((sum, [day, amount]) => sum + (day <= date ? amount : 0), 0);
  return { duties: options, budgets: DATES.map((date) => [date, Math.max(0, paidBy(date) + below(9) - 3)]) };
}
