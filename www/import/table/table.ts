// One table: what its columns are, a walk through its rows, and what was left out or refused on the way.
import { counted, listed } from "../../editor/model/words.js";
import { isAssignment } from "./assignment.js";
import { Cells } from "./cells.js";
import { matchColumns, rolesNamed, type Columns, type Match, type Role, type Shape } from "./columns.js";
import type { Header, Line } from "./header.js";
import type { FileOptions } from "../common/options.js";
import { isFilled } from "./rows.js";

interface BadRow extends Line {
  cause: string;
}

/** What a preview shows of a table. Plain data, so that it can leave the worker. */
export interface Survey {
  name: string;
  shape: Shape;
  titles: string[];
  columns: Columns;
  firstRows: Line[];
  /** The first of them, if there are many. */
  badRows: BadRow[];
}

/** Called now and then with the share that has been read. It may pause the work, or end it by rejecting. */
export type Pace = (share: number) => Promise<void> | undefined;

const FIRST_ROWS = 6;
const NAMED_ROWS = 20;

/** The columns that a table must have. The last one holds numbers, if any does. */
const NEEDED: Record<Shape, Role[]> = { points: ["position"], edges: ["from", "to", "length"], nodes: ["id"] };

/** Rows that share one notice. */
class Remark {
  readonly #rows: number[] = [];
  count = 0;

  add(row: number): void {
    if (this.count++ < NAMED_ROWS) this.#rows.push(row);
  }

  /** "Row 3 is", "Rows 3 and 5 are". */
  say(one: string, many: string): string[] {
    const rows = this.#rows.slice(0, 8).map(String);
    if (this.count > rows.length) rows.push(counted(this.count - rows.length, "more", "more"));
    return this.count === 0 ? [] : [this.count === 1 ? `Row ${rows[0]} ${one}` : `Rows ${listed(rows, 9)} ${many}`];
  }
}

export class Table {
  readonly survey: Survey;
  readonly cells: Cells;
  /** We wrote it, so it means exactly what it says. */
  readonly isAssignment: boolean;
  readonly zeroCounts = new Remark();
  readonly #header: Header;
  readonly #match: Match;
  readonly #options: FileOptions;
  readonly #comments = new Remark();
  readonly #skipped = new Remark();
  #kept = 0;

  constructor(name: string, text: string, header: Header, shape: Shape, options: FileOptions) {
    const { titles, sample } = header;
    this.#header = header;
    this.#options = options;
    this.#match = matchColumns(titles, shape, options.columns);
    const { columns } = this.#match;
    const isLone = titles.length === 1 && shape === "points" && Object.keys(columns).length === 0;
    if (isLone && options.columns?.position === undefined) columns.position = 0;
    this.cells = new Cells(text, header, columns, options.decimal);
    this.isAssignment = isAssignment(titles);
    const firstRows = sample.filter(({ row }) => row > header.row).slice(0, FIRST_ROWS);
    this.survey = { name, shape, titles, columns, firstRows, badRows: [] };
  }

  has(role: Role): boolean {
    return this.survey.columns[role] !== undefined;
  }

  /**
   * Walks the rows that hold data. What `parse` throws makes a bad row, so it must change nothing;
   * what `keep` throws ends the reading.
   */
  async read<Row>(parse: (cells: Cells) => Row, keep: (row: Row) => void, pace: Pace): Promise<void> {
    this.#checkColumns();
    const { rows } = this.cells;
    const { skipRows } = this.#options;
    const unwanted = new Set(skipRows === "bad" ? [] : skipRows);
    const { titles } = this.#header;
    // A value beyond the last named column is most often half of a number.
    const width = Math.max(
      titles.findLastIndex(isFilled) + 1 || titles.length,
      ...Object.values(this.survey.columns).map((column) => column + 1),
    );
    while (rows.next() && (this.survey.badRows.length < NAMED_ROWS || skipRows === "bad")) {
      if (rows.row % 4096 === 0) await pace(rows.share);
      if (rows.row <= this.#header.row || !rows.cells.some(isFilled)) continue;
      if (unwanted.has(rows.row)) this.#skipped.add(rows.row);
      else if (this.#isComment()) this.#comments.add(rows.row);
      else {
        let parsed: Row;
        try {
          this.#checkShape(width);
          parsed = parse(this.cells);
        } catch (error) {
          this.reject(rows, (error as Error).message);
          continue;
        }
        keep(parsed);
        this.#kept++;
      }
    }
  }

  reject({ row, cells }: Line, cause: string): void {
    if (this.survey.badRows.length < NAMED_ROWS) this.survey.badRows.push({ row, cells, cause });
    this.#skipped.add(row);
  }

  /** Refuses the table if its rows call for that. Otherwise returns its notices. */
  finish(): string[] {
    const { titles, columns, badRows } = this.survey;
    const { sample, row } = this.#header;
    const [first, ...others] = badRows.sort((a, b) => a.row - b.row);
    if (first && this.#options.skipRows !== "bad") {
      const more = others.map((bad) => String(bad.row));
      if (badRows.length === NAMED_ROWS) more.splice(5, NAMED_ROWS, "others");
      const also = ` ${more.length > 1 ? "Rows" : "Row"} ${listed(more, NAMED_ROWS)} cannot be read either.`;
      throw new Error(first.cause + (more.length > 0 ? also : ""));
    }
    if (this.#kept === 0 && !(this.isAssignment && this.survey.firstRows.length === 0)) {
      const why = this.#skipped.count > 0 ? " that can be read" : " below its header. Each needs a line of its own";
      throw new Error(`The table has no rows${why}.`);
    }

    const above = sample.filter((line) => line.row < row).map((line) => line.row);
    const unused = this.#unused().map((column) => `${column + 1} ("${titles[column]}")`);
    return [
      above.length > 0 && `Text above the header was left out (row ${above.join(", ")}).`,
      unused.length > 0 && `These columns are not part of a spider and were left out: ${unused.join(", ")}.`,
      this.#match.fromMap && `Column ${columns.position! + 1} was taken for the position, but may be a map coordinate.`,
      this.#kept === 0 && "The table has no rows, so the spider is empty.",
      ...this.#comments.say(
        "is a comment or a repeated header, and was left out.",
        "are comments or repeated headers, and were left out.",
      ),
      ...this.#skipped.say("was left out, as asked.", "were left out, as asked."),
      ...this.zeroCounts.say("has a count of 0, and holds no user.", "have a count of 0, and hold no user."),
      ...this.cells.notices,
    ].filter((notice) => notice !== false);
  }

  #unused(): number[] {
    const { titles, columns } = this.survey;
    const used = Object.values(columns);
    const named = [...titles.keys()].slice(0, titles.findLastIndex(isFilled) + 1);
    return named.filter((column) => !used.includes(column));
  }

  #checkColumns(): void {
    const { shape, titles, columns } = this.survey;
    const { row } = this.#header;
    const { doubt } = this.#match;
    if (doubt) throw new Error(`Row ${row || 1}: ${doubt}`);
    if (new Set(Object.values(columns)).size < Object.keys(columns).length)
      throw new Error("One column was chosen for two roles.");
    // Points with no leg are all on one, unless a column that we do not know might name it.
    const mayHaveLegs = shape === "points" && this.#options.columns?.leg !== null && this.#unused().length > 0;
    const needed: Role[] = mayHaveLegs ? [...NEEDED[shape], "leg"] : NEEDED[shape];
    const missing = needed.find((role) => !this.has(role));
    if (!missing) return;
    if (shape === "points" && !this.has("position") && rolesNamed(titles).has("id") && rolesNamed(titles).has("lat"))
      throw new Error("This looks like a table of nodes. Open it together with the list of their edges.");
    const start = row > 0 ? `Row ${row} looks like the header, but has no "${missing}" column. ` : "";
    const rule = {
      points: 'A table needs a header row that names the columns "leg" and "position", or "from", "to" and "length"',
      edges: 'An edge list needs the columns "from", "to" and "length"',
      nodes: 'A table beside an edge list holds its nodes, and needs an "id"',
    };
    throw new Error(`${start}${rule[shape]}. Rename them, or set the "columns" option.`);
  }

  #isComment(): boolean {
    const { cells } = this.cells.rows;
    const { titles, shape } = this.survey;
    if (cells[0] === titles[0] && cells.every((cell, column) => cell === titles[column])) return true;
    if (cells[0][0] !== "#") return false;
    return shape === "nodes" ? /^#(\s|$)/.test(cells[0]) : !/\p{Nd}/u.test(this.cells.raw(NEEDED[shape].at(-1)!));
  }

  #checkShape(width: number): void {
    const { row, cells, broken } = this.cells.rows;
    if (broken >= 0) throw new Error(`Row ${row}, column ${broken + 1}: a quotation mark is not closed properly.`);
    const extra = cells.length > width ? cells.findIndex((cell, column) => column >= width && isFilled(cell)) : -1;
    if (extra < 0) return;
    const hint = `Put quotation marks around a value that contains "${this.#header.delimiter}".`;
    throw new Error(`Row ${row}, column ${extra + 1}: the header has only ${counted(width, "column")}. ${hint}`);
  }
}
