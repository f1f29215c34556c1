import { addUser, beatGreedy, findMidpoint, priceGrouping, solveFork } from "./groupings.js";
import { buildSpider, countShortage, countSizes } from "./hardness.js";
import type { QuestionMaker } from "./question.js";
import { makeExchange, priceCrossing, spotSpecial } from "./structure.js";
import { fillCells, listChoices, sizeTable, workLine } from "./tables.js";

/** By the id of the section that each one ends. */
export const QUESTIONS: Record<string, QuestionMaker> = {
  problems: priceGrouping,
  midpoints: findMidpoint,
  known: beatGreedy,
  line: workLine,
  cost: priceCrossing,
  special: spotSpecial,
  lemmas: makeExchange,
  choices: listChoices,
  table: fillCells,
  fpt: sizeTable,
  shortage: countShortage,
  arrears: buildSpider,
  strong: countSizes,
  "what-if": addUser,
  forks: solveFork,
};
