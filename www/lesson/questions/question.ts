// A question is plain data, drawn from a seed and answered by the solver. Formulas stand between dollar signs.
import type { Place, Problem } from "../../editor/model/types.js";
import type { Blackboard } from "../blackboard.js";
import { namesOf } from "../notation.js";
import { best, Dice, type Small } from "../spiders.js";

export interface Blank {
  label: string;
  answer: number | string;
  /** With these, the reader chooses and does not type. */
  options?: string[];
}

export interface QuizQuestion {
  ask: string;
  blackboard?: Blackboard;
  /** A table to work from. Its first row and column are headings. */
  given?: string[][];
  blanks: Blank[];
  working: string[];
}

/** It gives nothing if the numbers that it drew make a dull question, and is then asked again. */
export type QuestionMaker = (dice: Dice, problem: Problem) => Promise<QuizQuestion | undefined>;

/** The fussiest question keeps about one draw in forty. */
const MAX_DRAWS = 5000;

export async function pose(maker: QuestionMaker, problem: Problem, seed: number): Promise<QuizQuestion> {
  const dice = new Dice(seed);
  for (let draw = 0; draw < MAX_DRAWS; draw++) {
    const question = await maker(dice, problem);
    if (question) return question;
  }
  throw new Error(`No question came of seed ${seed}.`);
}

export function isRight({ answer }: Blank, typed: string): boolean {
  if (typeof answer === "string") return typed === answer;
  const text = typed.replace(/\s|,(?=\d{3}\b)/g, "");
  if (answer === Infinity) return /^(∞|inf|infinity|infinite|oo)$/i.test(text);
  return text !== "" && Number(text.replace(",", ".")) === answer;
}

export const yesOrNo = (label: string, isYes: boolean): Blank => ({
  label,
  answer: isYes ? "yes" : "no",
  options: ["yes", "no"],
});

/** A choice whose right option is the first one given. */
export const oneOf = (dice: Dice, label: string, options: string[]): Blank => ({
  label,
  answer: options[0],
  options: dice.shuffled(options),
});

export const braced = (members: readonly Place[]): string => `$\{${namesOf(members)}}$`;

export async function bestInWords(spider: Small): Promise<string> {
  const { value, clusters, costs } = await best(spider);
  const parts = clusters.map((members, at) => `${braced(members)} costs ${costs[at]}`);
  return `${parts.join("; ")}. The dearest is ${value}, and no grouping does better.`;
}
