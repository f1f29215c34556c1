// What is asked about a spider's points.
import type { Problem } from "./types.js";

export interface Question {
  readonly problem: Problem;
  readonly r: number;
}

export const QUESTION_FIELDS: readonly (keyof Question)[] = ["r", "problem"];

export const sameQuestion = (a: Question, b: Question): boolean => a.r === b.r && a.problem === b.problem;
