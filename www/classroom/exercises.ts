// Seeded exercises, named by a level and a seed such as "2:7".
import { Fault } from "../editor/model/fault.js";
import type { Question } from "../editor/model/question.js";
import type { Spider } from "../editor/model/spider.js";
import type { Problem } from "../editor/model/types.js";
import { checkWhole, refuse, toSpider } from "../editor/model/validate.js";
import { number } from "../editor/model/words.js";
import type { Drawing } from "../editor/plugin/plugin.js";
import { compute } from "../editor/worker/client.js";
import type { Store } from "../editor/state/store.js";
import { teaching } from "./tasks.js";

const SEEDS = 2 ** 32;

export interface ExerciseChoice {
  level: number;
  seed: number;
}

export const exerciseName = ({ level, seed }: ExerciseChoice): string => `${level}:${seed}`;

export function parseExercise(name = ""): ExerciseChoice | undefined {
  const [, level, seed] = /^(\d):(\d+)$/.exec(name) ?? [];
  return level === undefined ? undefined : { level: Number(level), seed: Number(seed) };
}

export async function exerciseSpider(choice: ExerciseChoice, problem: Problem): Promise<Spider> {
  if (checkWhole(choice.seed, "The seed") >= SEEDS)
    throw new Fault("bad-value", `The seed must be below ${number(SEEDS)}.`, { limit: SEEDS });
  const { instance } = await compute(teaching.exercise, [choice.level, choice.seed, problem]);
  return toSpider({ ...instance, name: `Exercise ${exerciseName(choice)}` });
}

export async function openExercise(
  store: Store,
  choice: ExerciseChoice,
  problem = store.spider.problem,
): Promise<void> {
  store.open(await exerciseSpider(choice, problem), { exercise: exerciseName(choice) }, true);
}

/** An exercise is made for one problem, so switching brings its twin for the other. Nothing, if none is open. */
export function openTwinExercise(store: Store, problem: Problem): Promise<void> | undefined {
  const choice = parseExercise(store.view.exercise);
  return choice && openExercise(store, choice, problem);
}

/** What the exercise attribute asks for. Under another r the spider is the same, but is no longer that exercise. */
export async function exerciseDrawing(
  name: string,
  { problem = "clustering", r }: Partial<Question>,
): Promise<Drawing> {
  const choice = parseExercise(name) ?? refuse("The exercise attribute", 'a level and a seed, such as "2:7"', name);
  const spider = await exerciseSpider(choice, problem);
  return { spider, view: (r ?? spider.r) === spider.r ? { exercise: exerciseName(choice) } : {} };
}
