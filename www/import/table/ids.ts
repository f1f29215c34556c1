// Cells that name nodes.

/** As R, pandas, databases and spreadsheets write a missing value. "Nan" and "Na" are places. */
const MISSING = new Set(["", ..."NA N/A n/a #N/A <NA> NaN nan NAN NULL Null null None none NONE \\N - – —".split(" ")]);

export const isMissing = (cell: string): boolean => cell.length <= 4 && MISSING.has(cell);

/** What a root's parent is often called. */
export const ROOT_MARKS = ["-1", "0"];

/** A column of whole numbers turns to floats when it has a gap: 2 becomes 2.0, and in R 100000 becomes 1e+05. */
export function toId(cell: string): string {
  // Nearly every id, and several times faster.
  if (/^[\w -]*$/.test(cell)) return cell;
  if (!/^-?\d+([.,]00?|(\.\d+)?e\+\d\d)$/.test(cell)) return cell.normalize();
  return cell.includes("e") ? String(Number(cell)) : cell.replace(/[.,]0+$/, "");
}

const TOTALS = /^((grand )?(totals?|sum)|totale|totaal|summe|gesamt|razem|итого|всего|合計|合计|总计|總計|합계):?$/i;

export const isTotal = (cell: string): boolean => TOTALS.test(cell);
