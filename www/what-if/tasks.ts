// The survey: solves the spider with the change made at one place after another, from coarse to fine.
import type { Spider } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { roundStep } from "../editor/scene/layout/lengths.js";
import { nextTask } from "../editor/solver/next-task.js";
import { boundsOf } from "../editor/solver/operations.js";
import { defineTask, type TaskContext } from "../editor/worker/task.js";
import { changeAt, type Change } from "./change.js";
import { errorOf, floorOf, isProven, placesToProve, placesToRefine, reachOf } from "./places.js";
import { sampleWith, wantedTolerance, type Curve, type Sample } from "./places.js";

/** How long one solve may take, and how long all of them. */
export const SURVEY_LIMITS = { solveMs: 2000, surveyMs: 30_000 };
/** How long the survey holds the worker before an edit or a preview gets a turn. */
const TURN_MS = 6;
const REPORT_MS = 100;
/** The best place is sought as soon as the curve is within this many tolerances. */
const COARSE = 8;

export interface Survey {
  /** It is empty if no place allows a valid grouping. */
  curve: Curve;
  /** The proven sample with the least value. */
  best?: Sample;
  /** Between proven samples, the optimum is within this of the straight line. Absent until all legs are covered. */
  tolerance?: number;
  /** No place gives less. It is the value of `best` once that is proven to be the best. */
  floor: number;
}

async function run(
  { engine, signal, report, longestMs }: TaskContext<Survey>,
  spider: Spider,
  change: Change,
  limits = SURVEY_LIMITS,
): Promise<Survey> {
  const deadline = performance.now() + Math.min(limits.surveyMs, longestMs);
  const tolerance = wantedTolerance(spider);
  const curve: Curve = spider.legs.map(() => []);
  let least = Infinity;
  let isLeastProven = false;
  let turnEnds = 0;
  let reportDue = performance.now() + REPORT_MS;

  function survey(): Survey {
    const best = least < Infinity ? sampleWith(spider, curve, least) : undefined;
    const found = { curve: curve.map((samples) => [...samples]), best, floor: 0 };
    if (curve.some((samples) => samples.length < 2)) return found;
    const floor = isLeastProven ? best!.value : Math.max(0, floorOf(curve));
    return { ...found, floor, tolerance: roundStep(Math.max(tolerance, errorOf(curve))) };
  }

  async function solveAt(place: Place): Promise<void> {
    const changed = changeAt(spider, change, place).spider;
    const bounds = await engine.run((wasm) => boundsOf(wasm, changed, { timeLimitMs: limits.solveMs, signal }));
    const sample = { leg: place.leg, x: place.x, ...bounds };
    const samples = curve[place.leg];
    samples.splice(samples.findLastIndex(({ x }) => x < place.x) + 1, 0, sample);
    if (isProven(sample)) least = Math.min(least, sample.value);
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

  async function refine(within: number): Promise<void> {
    while (await solveAll(placesToRefine(curve, within)));
  }

  async function prove(): Promise<void> {
    while (least < Infinity && !isLeastProven) {
      const doubtful = placesToProve(spider, change.kind, curve, least);
      isLeastProven = doubtful.length === 0;
      if (!(await solveAll(doubtful))) return;
    }
  }

  await solveAt({ leg: 0, x: 0 });
  // Whether there is a valid grouping depends on how many points there are, and not on where.
  if (curve[0][0].value === Infinity) return { curve: [], floor: Infinity };
  await solveAll(spider.legs.flatMap((_, leg) => [0, reachOf(spider, leg)].map((x) => ({ leg, x }))));
  await refine(COARSE * tolerance);
  await prove();
  await refine(tolerance);
  return survey();
}

export const surveyTask = defineTask({ name: "what-if", run });
