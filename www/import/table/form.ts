// A form is one way in which a table can be meant. Each guesses at a table's columns, and says how sure it is.
import type { Columns, ColumnRole, TableShape } from "../common/roles.js";
import type { TableSample } from "./sample.js";
import { bestNamed, findTitle } from "./titles.js";
import { KEY, whole } from "./vocabulary.js";

export interface Form {
  shape: TableShape;
  /** As it follows "Read as". */
  name: string;
  /** In the order in which they pick their columns. */
  roles: ColumnRole[];
  /** To choose a column for one of these is to choose this form. */
  keys: ColumnRole[];
  needs: ColumnRole[];
  /** Simplified titles that mean too little here to be taken for a role. */
  ignores?: RegExp;
  guess(sample: TableSample): Guess[];
}

/** How sure a guess is. */
export const GRADE = {
  /** It lacks a column, and serves only to say which. */
  partial: 0,
  /** The titles alone or the values alone suggest it. That is worth a question. */
  hinted: 1,
  /** Titles and values agree. */
  agreed: 2,
  /** The titles say so, whatever the values. */
  named: 3,
  /** The titles leave room for no other form. */
  certain: 4,
};

export interface Guess {
  form: Form;
  columns: Columns;
  /** The roles that are in doubt, each with the columns that could have it. `columns` holds the first. */
  doubts: Partial<Record<ColumnRole, number[]>>;
  /** A role whose chosen column the table does not have. */
  absent?: ColumnRole;
  grade: number;
  /** How well the values bear out a network, from 0 to 1. */
  score: number;
  /** The values bear it out so well that it rivals a table of points. */
  rivalsPoints: boolean;
}

/** Gives each role its column: as chosen, or else as `fixed`, or else by the titles. The guess is not graded yet. */
export function match(sample: TableSample, form: Form, fixed: Columns = {}): Guess {
  const { titles, names, choices } = sample;
  const guess: Guess = { form, columns: {}, doubts: {}, grade: GRADE.partial, score: 0, rivalsPoints: false };
  const { columns } = guess;
  for (const role of form.roles) {
    const choice = choices[role];
    const column = typeof choice === "number" ? choice - 1 : choice && findTitle(titles, choice);
    if (typeof column !== "number") continue;
    if (column in titles) columns[role] = column;
    else guess.absent ??= role;
  }
  const open = form.roles.filter((role) => choices[role] === undefined);
  for (const role of open) if (role in fixed && !isUsed(guess, fixed[role]!)) columns[role] = fixed[role];
  for (const role of open.filter((role) => !(role in columns))) {
    const used = Object.values(columns);
    const free = names.map((name, column) => (used.includes(column) || form.ignores?.test(name) ? "" : name));
    const named = bestNamed(free, role);
    if (named.length > 0) columns[role] = named[0];
    // A label changes no answer.
    if (named.length > 1 && role !== "label") guess.doubts[role] = named;
  }
  return guess;
}

export const isUsed = ({ columns }: Guess, column: number): boolean => Object.values(columns).includes(column);

/** Titles of a column that numbers the rows. */
export const IDENTIFIER = whole(`(f|o|object|edge|link|pipe|line|row)?(${KEY})`);

/** Where no title names the length, any column of amounts might hold it. A serial or constant one is least likely. */
export function offerLengths(sample: TableSample, guess: Guess): Guess {
  if (guess.columns.length !== undefined || sample.choices.length !== undefined) return guess;
  const isUnlikely = (column: number): boolean => sample.isSerial(column) || sample.distinct(column).size === 1;
  const rivals = sample.columns
    .filter((column) => !isUsed(guess, column) && !IDENTIFIER.test(sample.names[column]) && sample.holdsAmounts(column))
    .sort((a, b) => Number(isUnlikely(a)) - Number(isUnlikely(b)));
  if (rivals.length > 0) guess.columns.length = rivals[0];
  // Three bare columns are two ends and a length, by wide custom.
  if (rivals.length > 0 && (sample.hasHeader || sample.titles.length > 3)) guess.doubts.length = rivals;
  return guess;
}
