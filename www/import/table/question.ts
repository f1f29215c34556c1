// Puts guesses into words: as what was understood, or as the choices of a question.
import type { Fault } from "../../editor/model/fault.js";
import { capital, listed } from "../../editor/model/words.js";
import { ambiguity, quoted, type Choice } from "../common/reading.js";
import type { Columns, ColumnRole } from "../common/roles.js";
import type { Form, Guess } from "./form.js";
import type { TableSample } from "./sample.js";

const MOST_CHOICES = 6;

/** 'from "Bus1", to "Bus2", length' */
export function describeColumns(sample: TableSample, form: Form, columns: Columns): string {
  const describe = (role: ColumnRole): string =>
    sample.titles[columns[role]!] === role ? role : `${role} ${sample.describe(columns[role]!)}`;
  return form.roles
    .filter((role) => role in columns)
    .map(describe)
    .join(", ");
}

/** By title where that is unmistakable, so that the options still hold if the columns move. */
function toChoice(sample: TableSample, form: Form, columns: Columns): Choice {
  const { titles } = sample;
  const reference = (column: number): string | number => {
    const title = titles[column];
    return /^[\s\d]*$/.test(title) || titles.indexOf(title) !== titles.lastIndexOf(title) ? column + 1 : title;
  };
  const chosen = Object.entries(columns).map(([role, column]) => [role, reference(column)]);
  const label = `${capital(form.name)} (${describeColumns(sample, form, columns)})`;
  return { label, options: { columns: Object.fromEntries(chosen) } };
}

/** One choice for each column that could have the first role in doubt. `measures` are the ways to do without a length. */
export function choicesOf(sample: TableSample, { form, columns, doubts }: Guess, measures: Choice[]): Choice[] {
  const [doubted] = Object.keys(doubts) as ColumnRole[];
  const roles = [...form.keys, ...form.needs, "length", "line"].filter((role) => role in columns && !(role in doubts));
  const settled: Columns = Object.fromEntries(roles.map((role) => [role, columns[role as ColumnRole]]));
  const rivals = doubts[doubted]
    ?.slice(0, MOST_CHOICES)
    .map((column) => toChoice(sample, form, { ...settled, [doubted]: column }));
  const plain = toChoice(sample, form, settled);
  if (doubted !== "length") return rivals ?? [plain];
  return [...rivals!, ...measures.map(({ label, options }) => ({ label, options: { ...plain.options, ...options } }))];
}

/** The question that the guesses leave open, if one does not settle it alone. */
export function ask(
  sample: TableSample,
  guesses: Guess[],
  isSure: boolean,
  row: number,
  measures: Choice[],
): Fault | undefined {
  const [doubt] = Object.entries(guesses[0].doubts);
  if (isSure && !doubt) return undefined;
  const choices = guesses.flatMap((guess, index) =>
    choicesOf(sample, guess, measures).slice(0, index > 0 ? 1 : undefined),
  );
  if (!isSure) {
    const text =
      guesses.length > 1
        ? "The table can be read in more than one way."
        : "The titles do not say for sure what the columns are.";
    return ambiguity(text, choices);
  }
  const [role, columns] = doubt;
  const named = listed(columns.map((column) => `${column + 1} (${quoted(sample.titles[column])})`));
  const could =
    columns.length > 1 ? `columns ${named} could ${columns.length > 2 ? "each" : "both"}` : `column ${named} might`;
  return ambiguity(`Row ${row || 1}: ${could} be the ${role}.`, choices);
}
