// How long legs are drawn, and round numbers for distances.
import { once, oncePerLegs } from "../../model/once.js";
import type { Points, Spider } from "../../model/spider.js";

const farthest = once(({ x }: Points): number => x.reduce((a, b) => (a > b ? a : b), 0));

export function lastPoint(spider: Spider, leg: number): number {
  return Math.max(farthest(spider.legs[leg].users), farthest(spider.legs[leg].facilities));
}

const measure = oncePerLegs((spider: Spider): { least: number[]; longest: number } => {
  const { legs } = spider;
  const least = legs.map((_, leg) => lastPoint(spider, leg));
  for (const { from } of legs) if (from) least[from.leg] = Math.max(least[from.leg], from.x);
  const longest = legs.reduce((most, { length = 0 }, leg) => Math.max(most, length, least[leg]), 0) || 10;
  return { least, longest };
});

/** The length that a leg needs for its points and forks. */
export const leastLength = (spider: Spider, leg: number): number => measure(spider).least[leg];

/** The longest leg's length. */
export const extent = (spider: Spider): number => measure(spider).longest;

/** A leg with nothing on it and no length of its own is as long as the longest, or if it is a branch an eighth of that. */
export function legLength(spider: Spider, leg: number): number {
  const least = leastLength(spider, leg);
  const { length, from } = spider.legs[leg];
  return Math.max(least, length ?? (least > 0 ? 0 : extent(spider) / (from ? 8 : 1)));
}

/** 1, 2 or 5 times a power of ten, and at least `least`. */
export function roundStep(least: number): number {
  const power = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((step) => step >= least)!;
}

/** The nearest multiple of `step`, free of binary noise. */
export const roundTo = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(15));
