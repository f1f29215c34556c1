// The survey: solves the spider with the change made at one place after another, from coarse to fine.
import type { Spider } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { roundStep } from "../editor/scene/layout/lengths.js";
import { nextTask } from "../editor/solver/next-task.js";
import { solveSpider } from "../editor/solver/operations.js";
import { defineTask, type TaskContext } from "../editor/worker/task.js";
import { changeAt, type Change } from "./change.js";
import { errorOf, floorOf, isProven, placesToProve, placesToRefine, reachOf } from "./places.js";
import { sampleWith, wantedTolerance, type Curve, type Sample } from "./places.js";

/** How long one solve may take, and how long all of them. */
export const LIMITS = { solveMs: 2000, surveyMs: 30_000 };
/** How long the survey holds the worker before an edit or a preview gets a turn. */
const TURN_MS = 6;
const REPORT_MS = 100;

export interface Survey {
  /** It is empty if no place allows a valid grouping. */
  curve: Curve;
  /** The proven samples with the least value and the greatest. */
  best?: Sample;
  worst?: Sample;
  /** Between proven samples, the optimum is within this of the straight line. */
  tolerance: number;
  /** No place gives less. It is the value of `best` once that is proven to be the best. */
  floor: number;
}

async function run(
  { engine, signal, report, longestMs }: TaskContext<Survey>,
  spider: Spider,
  change: Change,
  limits = LIMITS,
): Promise<Survey> {
  const deadline = performance.now() + Math.min(limits.surveyMs, longestMs);
  const tolerance = wantedTolerance(spider);
  const curve: Curve = spider.legs.map(() => []);
  let least = Infinity;
  let most = -Infinity;
  let turnEnds = 0;
  let reportDue = 0;

  const survey = (): Survey => ({
    curve: curve.map((samples) => [...samples]),
    ...(least <= most && { best: sampleWith(spider, curve, least), worst: sampleWith(spider, curve, most) }),
    tolerance: roundStep(Math.max(tolerance, errorOf(curve))),
    floor: curve.every((samples) => samples.length > 1) ? Math.max(0, floorOf(curve)) : 0,
  });

  async function solveAt(place: Place): Promise<void> {
    const changed = changeAt(spider, change, place).spider;
    const options = { signal, timeLimitMs: limits.solveMs };
    const { value, lowerBound } = await engine.run((wasm) => solveSpider(wasm, changed, options));
    const sample = { ...place, value: value ?? Infinity, lowerBound };
    curve[place.leg].push(sample);
    curve[place.leg].sort((a, b) => a.x - b.x);
    if (!isProven(sample)) return;
    least = Math.min(least, sample.value);
    most = Math.max(most, sample.value);
  }

  /** Returns whether it solved anything new, with time to spare. */
  async function solveAll(places: Place[]): Promise<boolean> {
    let hasSolved = false;
    for (const place of places) {
      if (performance.now() > deadline) return false;
      if (curve[place.leg].some(({ x }) => x === place.x)) continue;
      await solveAt(place);
      hasSolved = true;
      if (performance.now() < turnEnds) continue;
      await nextTask();
      turnEnds = performance.now() + TURN_MS;
      if (turnEnds < reportDue) continue;
      report?.(survey());
      reportDue = turnEnds + REPORT_MS;
    }
    return hasSolved;
  }

  await solveAt({ leg: 0, x: 0 });
  // Whether there is a valid grouping depends on how many points there are, and not on where.
  if (most === Infinity) return { curve: [], tolerance, floor: Infinity };
  reportDue = performance.now() + REPORT_MS;
  await solveAll(spider.legs.flatMap((_, leg) => [0, reachOf(spider, leg)].map((x) => ({ leg, x }))));
  while (await solveAll(placesToRefine(curve, tolerance)));
  while (least < Infinity) {
    const doubtful = placesToProve(spider, change.kind, curve, least);
    const found = survey();
    if (doubtful.length === 0) return { ...found, floor: found.best!.value };
    if (!(await solveAll(doubtful))) break;
  }
  return survey();
}

export const surveyTask = defineTask({ name: "what-if", run });
