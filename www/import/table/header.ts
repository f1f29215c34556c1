// Finds a table's delimiter and its header row: by known titles if it has them, and otherwise by its shape.
import type { TextFile } from "../common/format.js";
import { isNumber } from "../common/numbers.js";
import type { Line } from "../common/reading.js";
import type { ColumnChoices } from "../common/roles.js";
import { isFilled, Rows } from "./rows.js";
import { hasUsualNames, rolesNamed } from "./titles.js";

type WrittenLine = Line & { written: string };

/** The first rows that hold anything, as one delimiter splits them. */
interface Split {
  delimiter: string;
  lines: WrittenLine[];
  isWhole: boolean;
  /** The commonest number of cells in a row, and how many rows have it. */
  usualWidth: number;
  usualRows: number;
}

export interface Header extends Split {
  /** Counted from 1. It is 0 if the table has no header, and then the titles are empty. */
  row: number;
  /** The first row that may hold data. */
  start: number;
  titles: string[];
  /** How many columns may hold a value. */
  width: number;
  /** Its spaces might also group the digits of one number in each row. */
  mayBeLone?: boolean;
}

/** A lone column is split at tabs, so that its decimal commas and grouped digits stay whole. */
export const LONE = "\t";
const SPACES = " ";
const HEADER_ROWS = 200;
const SAMPLE_LENGTH = 200_000;

export function firstLines(text: string, delimiter: string, most = HEADER_ROWS): Split {
  const rows = new Rows(text.slice(0, SAMPLE_LENGTH), delimiter);
  const lines: WrittenLine[] = [];
  const tally = new Map<number, number>();
  while (rows.row <= most && rows.next()) {
    const { row, cells, written } = rows;
    if (!cells.some(isFilled) || (row === 1 && /^"?sep=/i.test(written))) continue;
    lines.push({ row, cells, written });
    if (cells[0] !== "#") tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  }
  const [usualWidth, usualRows] = [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { delimiter, lines, usualWidth, usualRows, isWhole: text.length <= SAMPLE_LENGTH && !rows.next() };
}

/** A "#" before titles that spaces separate is no column. */
const titlesOf = ({ delimiter }: Split, { cells }: Line): string[] =>
  delimiter === SPACES && cells[0] === "#" ? cells.slice(1) : cells;

/** R writes a name before each row, and no title above those. They are quoted, or else they are numbers. */
function hasRowNames({ delimiter, lines }: Split, header: Line): boolean {
  const below = lines.filter(({ row }) => row > header.row);
  const width = header.cells.length + 1;
  const areQuoted = below.every(({ written }) => written[0] === '"');
  const areNumbers = below.every(({ cells }) => /^\d+$/.test(cells[0]));
  return (
    below.every(({ cells }) => cells.length === width) &&
    below.some(({ cells }) => isFilled(cells[width - 1])) &&
    new Set(below.map(({ cells }) => cells[0])).size === below.length &&
    (delimiter.trim() || width === 2 ? areQuoted && areNumbers : areQuoted || areNumbers)
  );
}

/** With no line, the table has no header. */
function headerAt(split: Split, line: WrittenLine | undefined): Header {
  const start = split.lines[0]?.row ?? 1;
  if (!line) return { ...split, row: 0, start, titles: new Array(split.usualWidth).fill(""), width: split.usualWidth };
  const titles = hasRowNames(split, line) ? ["", ...line.cells] : titlesOf(split, line);
  // An empty last title is a stray delimiter, unless it was written in quotation marks.
  const width = line.written.endsWith('""') ? titles.length : titles.findLastIndex(isFilled) + 1;
  return { ...split, row: line.row, start: line.row + 1, titles, width };
}

/** Spaces split any sentence, so titles must then be as many as the columns, or lack just that of the row names. */
const fits = (split: Split, line: Line): boolean =>
  split.delimiter === SPACES
    ? titlesOf(split, line).length === split.usualWidth || (line.cells[0] !== "#" && hasRowNames(split, line))
    : line.cells.length > 1 || split.usualWidth === 1;

function byTitles(splits: Split[], choices?: ColumnChoices): Header | undefined {
  let likely: Header | undefined;
  for (const split of splits) {
    const widths = new Set<number>();
    for (const line of split.lines) {
      const titles = titlesOf(split, line);
      // Below a row of its own width, one with a number is data, though it may hold words such as "road" and "X".
      const isData = widths.has(titles.length) && titles.some(isNumber);
      widths.add(titles.length);
      if (isData || titles.length < 2 || !fits(split, line)) continue;
      // A title above the header may hold a rarer name, such as "km", by chance.
      if (hasUsualNames(titles)) return headerAt(split, line);
      const named = rolesNamed(titles, choices);
      if ((named.has("leg") && named.has("position")) || (named.has("from") && named.has("to")))
        likely ??= headerAt(split, line);
    }
  }
  return likely;
}

/** Takes the data to start at the first full row with a number, and the likeliest row above for the header. */
function byShape(split: Split, choices?: ColumnChoices): Header {
  const { lines, usualWidth } = split;
  const start = lines.findIndex(({ cells }) => cells[0] !== "#" && cells.length >= usualWidth && cells.some(isNumber));
  const merit = ({ cells }: Line): number => 100 * rolesNamed(cells, choices).size + cells.filter(isFilled).length;
  // With no number anywhere, the first row is data if its words come again.
  const recurs = (line: Line): boolean =>
    merit(line) < 100 &&
    lines.some(
      ({ row, cells }) => row > line.row && cells.some((cell) => cell && line.cells.slice(0, 9).includes(cell)),
    );
  const above = start < 0 ? lines.slice(0, 1).filter((line) => !recurs(line)) : lines.slice(0, start);
  const candidates = above.filter((line) => fits(split, line) && !line.cells.every(isNumber));
  const [best] = (usualWidth === 1 ? candidates.reverse() : candidates).sort((a, b) => merit(b) - merit(a));
  return headerAt(split, best);
}

const valuesOf = ({ lines, start }: Header): string[] =>
  lines.filter(({ row }) => row >= start).map(({ cells }) => cells[0]);

/** "101 102 150" is an edge, or one number with its digits in groups. */
function spacedOrLone(spaced: Header, lone: Header, isLoneNamed: boolean): Header {
  const values = valuesOf(lone);
  if (isLoneNamed) return lone;
  if (!values.every(isNumber) || values.length === 0 || rolesNamed(spaced.titles).size > 1) return spaced;
  const firsts = new Set(valuesOf(spaced));
  const mayBeEdges = spaced.usualWidth > 2 || spaced.lines.some(({ cells }) => firsts.has(cells[1]));
  return mayBeEdges ? { ...spaced, mayBeLone: true } : lone;
}

export function findHeader({ text, columns: choices, decimal, delimiter }: TextFile): Header {
  const declared = delimiter ?? /^"?sep=(.)/i.exec(text)?.[1];
  const splits = (declared ? [declared] : [",", ";", "\t", "|"]).map((each) => firstLines(text, each));
  const titled = byTitles(splits, choices);
  if (titled || declared) return titled ?? byShape(splits[0], choices);

  // The comma comes last and so loses a tie: it may be a decimal mark.
  const [split] = splits
    .toReversed()
    .filter(({ usualWidth }) => usualWidth > 1)
    .sort((a, b) => b.usualRows - a.usualRows);
  const lone = byShape(firstLines(text, LONE), choices);
  const isLoneNamed = rolesNamed(lone.titles, choices).has("position") && valuesOf(lone).some(isNumber);
  const spaces = firstLines(text, SPACES);
  if (spaces.usualWidth > 1 && spaces.usualRows > (split?.usualRows ?? 0)) {
    const spaced = byTitles([spaces], choices);
    if (spaced || !split) return spaced ?? spacedOrLone(byShape(spaces, choices), lone, isLoneNamed);
  }
  if (!split) return lone;
  const header = byShape(split, choices);
  const commasInNumbers = header.row === 0 && valuesOf(lone).some((value) => value.includes(",") && isNumber(value));
  return split.delimiter === "," && commasInNumbers && (decimal !== undefined || isLoneNamed) ? lone : header;
}
