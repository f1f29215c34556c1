// Tells a comment from a row of data. "# C,A,50" is an edge that was switched off, but a leg may be called "#1".
import { isNumber } from "../common/numbers.js";
import { ambiguity, quoted } from "../common/reading.js";
import { isAssignment } from "./assignment.js";
import type { Cells } from "./cells.js";
import type { Guess } from "./form.js";
import type { Spreadsheet } from "./sample.js";

/** The test for the row that `cells` is at. A repeated header counts as a comment. It throws if it is in doubt. */
export function commentTest({ file, sample }: Spreadsheet, { form, columns }: Guess, cells: Cells): () => boolean {
  const { titles } = sample;
  const firsts = sample.distinct(0);
  const others = [...firsts].filter((cell) => cell[0] !== "#");
  const areNumbers = others.every(isNumber);
  const isPoints = form.shape === "points";
  const amount = isPoints ? "position" : form.shape === "edges" && "length" in columns ? "length" : undefined;
  const ends = [columns.to, columns.parent].filter((column) => column !== undefined && column > 0) as number[];

  return () => {
    const { row, cells: values } = cells.rows;
    const first = values[0];
    if (first === titles[0] && values.every((cell, column) => cell === titles[column])) return true;
    if (first[0] !== "#") return false;
    if (amount && !/\p{Nd}/u.test(cells[amount].raw())) return true;
    if (file.comments || isAssignment(titles)) return file.comments === "skip";
    if (ends.some((column) => sample.distinct(column).has(first.trim()))) return false;
    const rest = first.slice(1).trim();
    // Without its mark, the row would be just like the others.
    const fitsIn = others.length > 0 && (!isPoints || firsts.has(rest) || (areNumbers && isNumber(rest)));
    if (/^#(\s|$)/.test(first)) return fitsIn || !isNumber(rest);
    if (!fitsIn || form.shape === "nodes") return false;
    throw ambiguity(`Row ${row} starts with ${quoted(first)}, so it may be a comment.`, [
      { label: "Leave out the rows that start with #", options: { comments: "skip" } },
      { label: "Read them as data", options: { comments: "keep" } },
    ]);
  };
}
