// One table: a walk through its rows, and what was left out or refused on the way.
import { Fault, toMessage, type Message } from "../../editor/model/fault.js";
import { counted, listed } from "../../editor/model/words.js";
import { PACE, type ReadJob } from "../common/format.js";
import { quoted, type Line, type TableSurvey } from "../common/reading.js";
import type { ColumnRole } from "../common/roles.js";
import { isAssignment, LOOPS_CUT } from "./assignment.js";
import { cellsOf, type Cells, type Notation } from "./cells.js";
import { commentTest } from "./comments.js";
import type { Guess } from "./form.js";
import { isFilled, Rows } from "./rows.js";
import type { Spreadsheet } from "./sample.js";

const FIRST_ROWS = 6;
const NAMED_ROWS = 20;
const NAMED_COLUMNS = 30;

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
  readonly sheet: Spreadsheet;
  readonly guess: Guess;
  readonly survey: TableSurvey;
  readonly cells: Cells;
  readonly isAssignment: boolean;
  readonly zeroCounts = new Remark();
  readonly missingEnds = new Remark();
  readonly #job: ReadJob;
  readonly #comments = new Remark();
  readonly #skipped = new Remark();
  /** The fault of the first bad row. */
  #fault?: Message & { row: number };
  #kept = 0;

  constructor(sheet: Spreadsheet, guess: Guess, job: ReadJob, notation: Notation) {
    const { file, header } = sheet;
    const { titles } = header;
    const { form, columns } = guess;
    this.sheet = sheet;
    this.guess = guess;
    this.#job = job;
    this.cells = cellsOf(file, header, columns, notation);
    this.isAssignment = isAssignment(titles);
    const below = header.lines.filter(({ row }) => row > header.row).slice(0, FIRST_ROWS);
    const firstRows = below.map(({ row, cells }) => ({ row, cells }));
    this.survey = { name: file.name, shape: form.shape, titles, columns, firstRows, badRows: [] };
  }

  has(role: ColumnRole): boolean {
    return this.survey.columns[role] !== undefined;
  }

  /** Whether any row has this id. It reads the whole table. */
  hasId(id: string): boolean {
    const { file, header } = this.sheet;
    const cells = cellsOf(file, header, this.guess.columns, {});
    while (this.has("id") && cells.rows.next())
      if (cells.rows.row > header.row && cells.id.nodeId() === id) return true;
    return false;
  }

  /** The columns that have a title and no role. */
  unused(): number[] {
    const { titles, columns } = this.survey;
    const used = Object.values(columns);
    const titled = [...titles.keys()].slice(0, titles.findLastIndex(isFilled) + 1);
    return titled.filter((column) => !used.includes(column));
  }

  /**
   * Walks the rows that hold data. What `parse` throws makes a bad row, so it must change nothing;
   * what `keep` throws ends the reading.
   */
  async read<Row>(parse: (cells: Cells) => Row, keep: (row: Row) => void): Promise<void> {
    const { file, header } = this.sheet;
    const { rows } = this.cells;
    const { skipRows } = file;
    const unwanted = new Set(skipRows === "bad" ? [] : skipRows);
    const isComment = commentTest(this.sheet, this.guess, this.cells);
    const width = Math.max(header.width, ...Object.values(this.survey.columns).map((column) => column + 1));
    while (rows.next() && (this.survey.badRows.length < NAMED_ROWS || skipRows === "bad")) {
      if (rows.row % PACE === 0) await this.#job.pace(rows.share);
      if (rows.row < header.start || !rows.cells.some(isFilled)) continue;
      if (unwanted.has(rows.row)) this.#skipped.add(rows.row);
      else if (isComment()) this.#comments.add(rows.row);
      else {
        let parsed: Row;
        try {
          this.#checkShape(rows, width);
          parsed = parse(this.cells);
        } catch (error) {
          this.reject(rows, error);
          continue;
        }
        keep(parsed);
        this.#kept++;
      }
    }
  }

  reject({ row, cells }: Line, error: unknown): void {
    const fault = toMessage(error);
    if (this.survey.badRows.length < NAMED_ROWS) this.survey.badRows.push({ row, cells, cause: fault.text });
    if (!this.#fault || row < this.#fault.row) this.#fault = { ...fault, row };
    this.#skipped.add(row);
  }

  /** Refuses the table if its rows call for that. Otherwise gives its notices. */
  finish(): void {
    const { file, header } = this.sheet;
    const rows = this.survey.badRows.sort((a, b) => a.row - b.row).map(({ row }) => row);
    if (this.#fault && file.skipRows !== "bad") {
      const { code, text, data } = this.#fault;
      const more = rows.slice(1).map(String);
      if (rows.length === NAMED_ROWS) more.splice(5, NAMED_ROWS, "others");
      const also = ` ${more.length > 1 ? "Rows" : "Row"} ${listed(more, NAMED_ROWS)} cannot be read either.`;
      throw new Fault(code, text + (more.length > 0 ? also : ""), { option: "skipRows", ...data, rows });
    }
    if (this.#kept === 0 && !(this.isAssignment && this.survey.firstRows.length === 0)) {
      const why = this.#skipped.count > 0 ? " that can be read" : " below its header. Each needs a line of its own";
      throw new Fault("no-rows", `The table has no rows${why}.`);
    }

    const above = header.lines
      .filter(({ row }) => row < header.start)
      .map(({ row }) => row)
      .filter((row) => row !== header.row);
    const unused = this.unused()
      .filter((column) => !this.isAssignment || header.titles[column] !== LOOPS_CUT)
      .map((column) => `${column + 1} (${quoted(header.titles[column])})`);
    if (unused.length > NAMED_COLUMNS) unused.splice(NAMED_COLUMNS, Infinity, "and others");
    const leftOut = [
      above.length > 0 && `Text above the header was left out (row ${above.join(", ")}).`,
      unused.length > 0 && `These columns are not part of a spider and were left out: ${unused.join(", ")}.`,
      this.#kept === 0 && "The table has no rows, so the spider is empty.",
      ...this.#comments.say(
        "is a comment or a repeated header, and was left out.",
        "are comments or repeated headers, and were left out.",
      ),
      ...this.#skipped.say("was left out, as asked.", "were left out, as asked."),
      ...this.zeroCounts.say("has a count of 0, and holds no user.", "have a count of 0, and hold no user."),
      ...this.missingEnds.say("has a missing end, and makes no edge.", "have a missing end, and make no edge."),
    ];
    for (const text of leftOut) if (text) this.#job.notice("left-out", text);
    for (const text of this.cells.notices) this.#job.notice("assumed", text);
  }

  /** A value beyond the last column is most often half of a number. */
  #checkShape({ row, cells, broken }: Rows, width: number): void {
    if (broken >= 0)
      throw new Fault("bad-row", `Row ${row}, column ${broken + 1}: a quotation mark is not closed properly.`);
    const extra = cells.length > width ? cells.findIndex((cell, column) => column >= width && isFilled(cell)) : -1;
    if (extra < 0) return;
    const hint = `Put quotation marks around a value that contains "${this.sheet.header.delimiter}".`;
    const text = `Row ${row}, column ${extra + 1}: the header has only ${counted(width, "column")}. ${hint}`;
    throw new Fault("bad-row", text);
  }
}
