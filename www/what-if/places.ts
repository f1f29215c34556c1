// Chooses which places to solve, and says what the solved ones show. docs/internals/what-if.md has the proofs.
import { forkDepths } from "../editor/model/forks.js";
import { MAX_POSITION, type Kind, type Spider } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { extent, leastLength, legLength, roundStep, roundTo } from "../editor/scene/layout/lengths.js";
import type { Span } from "../editor/scene/picture.js";
import { within } from "../editor/scene/ways.js";

/** One solve, with the change made at a place. The optimum there lies between the two bounds. */
export interface Sample extends Place {
  value: number;
  lowerBound: number;
}

/** Each leg's samples, from its start outward. */
export type Curve = Sample[][];

export const isProven = ({ value, lowerBound }: Sample): boolean => value === lowerBound;

/** Each sample with the next one on its leg. */
export const gapsOf = (samples: Sample[]): [Sample, Sample][] => samples.slice(1).map((to, at) => [samples[at], to]);

/** Two values closer than this count as equal: they print alike, or differ by the rounding of sums of positions. */
export function noiseOf(spider: Spider, value: number): number {
  const deepest = Math.max(...forkDepths(spider)) + extent(spider);
  return Math.max(value * 1e-11, deepest * 2e-14);
}

/** The curve runs a little past a leg's last point. Farther out, no place can be better than that point's. */
export function reachOf(spider: Spider, leg: number): number {
  const step = roundStep(extent(spider) / 20);
  const reach = Math.max(legLength(spider, leg), roundTo(leastLength(spider, leg) + 2 * step, step));
  return Math.min(reach, MAX_POSITION - forkDepths(spider)[leg]);
}

/** A pixel or two, or more on very many legs: where the curve is flat, each two tolerances of length take a solve. */
export function wantedTolerance(spider: Spider): number {
  const length = spider.legs.reduce((sum, _, leg) => sum + reachOf(spider, leg), 0);
  return roundStep(Math.max(length / 4000, Math.min(length / 1200, extent(spider) / 100)));
}

/** How far from the straight line between two solved places the optimum can be, as its slope is at most 1. */
function errorBetween(from: Sample, to: Sample): number {
  const length = to.x - from.x;
  const slope = (to.value - from.value) / length;
  return isProven(from) && isProven(to) ? (length * (1 - slope * slope)) / 2 : 0;
}

export const errorOf = (curve: Curve): number =>
  curve.flatMap(gapsOf).reduce((most, gap) => Math.max(most, errorBetween(...gap)), 0);

/** Whole numbers come before tenths, and so on, so that the best place can be a round one. */
const roundMiddle = (from: number, to: number): number =>
  roundTo((from + to) / 2, Number(`1e${Math.floor(Math.log10((to - from) / 2))}`));

/** A round place near the middle of each gap that is among the least certain. None once all are within `tolerance`. */
export function placesToRefine(curve: Curve, tolerance: number): Place[] {
  const allowed = Math.max(tolerance, errorOf(curve) / 2);
  return curve
    .flatMap(gapsOf)
    .filter((gap) => errorBetween(...gap) > allowed)
    .map(([from, to]) => ({ leg: to.leg, x: roundMiddle(from.x, to.x) }));
}

/** The stretches from where a span starts to where the next one ends. Going off one, a span is lost before any is won. */
function fullestOverlaps(spans: Span[]): Span[] {
  const ends = spans.flatMap(({ leg, from, to }) => [
    { leg, x: from, closes: 0 },
    { leg, x: to, closes: 1 },
  ]);
  ends.sort((a, b) => a.leg - b.leg || a.x - b.x || a.closes - b.closes);
  return ends.flatMap(({ leg, x, closes }, at) =>
    !closes && ends[at + 1].closes ? { leg, from: x, to: ends[at + 1].x } : [],
  );
}

/**
 * A place in each stretch where a point of this kind might still beat `least`. If there is none, nothing can.
 *
 * Whether a threshold can be met depends only on which partners are within it of the point, and more never hurt. So
 * one solve settles a whole stretch that has the same partners, and only the stretches with the most need settling.
 */
export function placesToProve(spider: Spider, kind: Kind, curve: Curve, least: number): Place[] {
  const noise = noiseOf(spider, least);
  const threshold = least - noise;
  const partners = kind === "users" && spider.problem === "gathering" ? "facilities" : "users";
  const reaches = spider.legs.flatMap((points, leg) =>
    [...points[partners].x].flatMap((x) => within(spider, { leg, x }, threshold)),
  );
  const isSettled = ({ leg, from, to }: Span): boolean =>
    curve[leg].some(({ x, lowerBound }) => lowerBound - Math.max(0, from - x, x - to) > threshold);
  return fullestOverlaps(reaches)
    .filter((stretch) => !isSettled(stretch))
    .map(({ leg, from, to }) => ({ leg, x: roundTo((from + to) / 2, roundStep(noise / 8)) }));
}

/** No place gives less than this. */
export const floorOf = (curve: Curve): number =>
  curve
    .flatMap(gapsOf)
    .reduce((least, [from, to]) => Math.min(least, (from.lowerBound + to.lowerBound - (to.x - from.x)) / 2), Infinity);

/** Of the samples that tie with `value`, a round one toward the middle of their longest run. */
export function sampleWith(spider: Spider, curve: Curve, value: number): Sample {
  const noise = noiseOf(spider, value) / 4;
  const runs: Sample[][] = [];
  for (const samples of curve) {
    let run: Sample[] = [];
    for (const sample of samples) {
      if (!isProven(sample) || Math.abs(sample.value - value) > noise) run = [];
      else if (run.push(sample) === 1) runs.push(run);
    }
  }
  const lengthOf = (run: Sample[]): number => run.at(-1)!.x - run[0].x;
  const [run] = runs.sort((a, b) => lengthOf(b) - lengthOf(a));
  const middle = run[0].x + lengthOf(run) / 2;
  // One more digit is as bad as being a third of the run off its middle.
  const flaws = ({ x }: Sample): number =>
    x.toExponential().replace(/\.|e.*/g, "").length + (3 * Math.abs(x - middle)) / (lengthOf(run) || 1);
  return run.sort((a, b) => flaws(a) - flaws(b))[0];
}
