// Seeded exercises, named by a level and a seed such as "2:7".
import type { Spider } from "../editor/model/spider.js";
import type { Problem } from "../editor/model/types.js";
import { checkWhole, toSpider } from "../editor/model/validate.js";
import { compute } from "../editor/worker/client.js";
import type { Store } from "../editor/state/store.js";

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
  if (checkWhole(choice.seed, "The seed") >= 2 ** 32) throw new Error("The seed must be below 4,294,967,296.");
  const { instance } = await compute("exercise", [choice.level, choice.seed, problem]);
  return toSpider({ ...instance, name: `Exercise ${exerciseName(choice)}` });
}

export async function openExercise(
  store: Store,
  choice: ExerciseChoice,
  problem = store.spider.problem,
): Promise<void> {
  store.open(await exerciseSpider(choice, problem), { exercise: exerciseName(choice) }, true);
}

/** An exercise is made for one problem, so switching brings its twin for the other. */
export async function switchProblem(store: Store, problem: Problem): Promise<void> {
  if (problem === store.spider.problem) return;
  const choice = parseExercise(store.view.exercise);
  if (choice) await openExercise(store, choice, problem);
  else store.edit({ spider: { ...store.spider, problem } });
}
