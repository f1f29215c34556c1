// Finds a table's delimiter and its header row: by known titles if it has them, and otherwise by its shape.
import { hasUsualNames, rolesNamed, type ColumnChoices } from "./columns.js";
import { isNumber, type DecimalMark } from "../common/numbers.js";
import { isFilled, Rows } from "./rows.js";

export interface Line {
  row: number;
  cells: string[];
}

export interface Header {
  delimiter: string;
  /** Counted from 1. It is 0 if the table has no header, and then the titles are empty. */
  row: number;
  titles: string[];
  /** The first rows that hold anything, the header among them. */
  sample: Line[];
}

/** A lone column is split at tabs, so that its decimal commas stay whole. */
const LONE = "\t";

function sampleOf(text: string, delimiter: string): Line[] {
  const rows = new Rows(text.slice(0, 200_000), delimiter);
  const sample: Line[] = [];
  while (rows.row <= 200 && rows.next()) {
    const { row, cells } = rows;
    if (cells.some(isFilled) && !/^sep=/i.test(cells[0])) sample.push({ row, cells });
  }
  return sample;
}

/** The commonest number of cells in a row, and how many rows have it. */
function usualWidth(sample: Line[]): { width: number; rows: number } {
  const tally = new Map<number, number>();
  for (const { cells } of sample) tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  const [width, rows] = [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, rows };
}

/** Takes the table to start at its first full row with a number, and the likeliest row above for the header. */
function byShape(delimiter: string, sample: Line[], choices?: ColumnChoices): Header {
  const { width } = usualWidth(sample);
  const start = sample.findIndex(({ cells }) => cells.length >= width && cells.some(isNumber));
  const above = sample.slice(0, start < 0 ? 1 : start).filter(({ cells }) => cells.length > 1 || width === 1);
  const merit = ({ cells }: Line): number => 100 * rolesNamed(cells, choices).size + cells.filter(isFilled).length;
  const [best] = (width === 1 ? above.reverse() : above).sort((a, b) => merit(b) - merit(a));
  return { delimiter, sample, row: best?.row ?? 0, titles: best?.cells ?? new Array<string>(width).fill("") };
}

export function findHeader(text: string, choices?: ColumnChoices, decimal?: DecimalMark): Header {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const samples = new Map<string, Line[]>();
  let likely: Header | undefined;
  for (const delimiter of declared ? [declared] : [",", ";", "\t", "|"]) {
    const sample = sampleOf(text, delimiter);
    samples.set(delimiter, sample);
    for (const { row, cells: titles } of sample.filter(({ cells }) => cells.length > 1)) {
      // A title above the header may hold a rarer name, such as "km", by chance.
      if (hasUsualNames(titles)) return { delimiter, row, titles, sample };
      const named = rolesNamed(titles, choices);
      if ((named.has("leg") && named.has("position")) || (named.has("from") && named.has("to")))
        likely ??= { delimiter, row, titles, sample };
    }
  }
  if (likely) return likely;

  // The comma comes last and so loses a tie: it may be a decimal mark.
  const [split] = [...samples]
    .reverse()
    .map(([delimiter, sample]) => ({ delimiter, sample, ...usualWidth(sample) }))
    .filter(({ width }) => width > 1 || declared)
    .sort((a, b) => b.rows - a.rows);
  const lone = byShape(LONE, sampleOf(text, LONE), choices);
  if (!split) return lone;
  const header = byShape(split.delimiter, split.sample, choices);
  const commasInNumbers =
    header.row === 0 &&
    lone.sample.some(({ cells }) => cells[0].includes(",") && isNumber(cells[0])) &&
    (decimal !== undefined || rolesNamed(lone.titles, choices).has("position"));
  return split.delimiter === "," && commasInNumbers ? lone : header;
}
