// The values in one row of a table, by role. A bad one throws, with its row, column and cause.
import { Fault } from "../../editor/model/fault.js";
import { MAX_POSITION } from "../../editor/model/spider.js";
import { checkPosition, refuse } from "../../editor/model/validate.js";
import type { TextFile } from "../common/format.js";
import { quoted } from "../common/reading.js";
import type { Columns, Role } from "../common/roles.js";
import { ESCAPED, unguardStart, unguardThroughout } from "./formula-guard.js";
import type { Header } from "./header.js";
import { provenMark, readings, readPost, type DecimalMark } from "../common/numbers.js";
import { isMissing, toId } from "./ids.js";
import { Rows } from "./rows.js";

const POSTS: Record<number, string> = {
  1000: "Kilometre posts were read in metres: 1+450 is 1,450.",
  100: "Survey stations were read as hundreds and units: 14+50 is 1,450.",
};

/** How the first distance of all the files was written: its unit is 1 for a plain number, or a post's. */
export interface Notation {
  first?: { unit: number; row: number; file: TextFile };
}

export class Cells {
  /** The row that the other methods read. */
  readonly rows: Rows;
  readonly notices = new Set<string>();
  readonly #header: Header;
  readonly #columns: Map<string, number>;
  readonly #escaped: number;
  readonly #file: TextFile;
  /** Spreadsheets separate with semicolons just where the comma is the decimal mark. */
  readonly #usual: DecimalMark;
  /** Looks through the file for cells that prove its mark, only as far as some number needs. */
  readonly #scout: Rows;
  /** The column that the scout looks at. */
  readonly #telling: number | undefined;
  readonly #proven = new Set<DecimalMark>();
  readonly #notation: Notation;

  constructor(file: TextFile, header: Header, columns: Columns, notation: Notation) {
    const { text } = file;
    this.rows = new Rows(text, header.delimiter);
    this.#scout = new Rows(text, header.delimiter);
    this.#header = header;
    this.#columns = new Map(Object.entries(columns));
    this.#telling =
      columns.position ?? columns.length ?? columns.gap_before ?? columns.gap_after ?? columns.along ?? columns.lat;
    this.#escaped = header.titles.indexOf(ESCAPED);
    this.#file = file;
    this.#notation = notation;
    this.#usual = header.delimiter === ";" ? "," : ".";
  }

  place(role: Role, row = this.rows.row): string {
    const column = this.#columns.get(role);
    if (column === undefined) return `Row ${row}, the ${role},`;
    const title = this.#header.titles[column].trim();
    return `Row ${row}, column ${column + 1}${title && ` (${quoted(title)})`}`;
  }

  raw(role: Role): string {
    const column = this.#columns.get(role);
    return column === undefined ? "" : (this.rows.cells[column]?.trim() ?? "");
  }

  text(role: Role): string {
    const cell = this.raw(role);
    if (!cell) return cell;
    return this.#escaped >= 0 && this.rows.cells[this.#escaped]?.trim() ? unguardThroughout(cell) : unguardStart(cell);
  }

  id(role: Role): string {
    return toId(this.text(role));
  }

  word(role: Role): string {
    const cell = this.raw(role);
    return cell && cell.normalize("NFKC").toLowerCase();
  }

  refuse(role: Role, wanted: string, value: unknown = this.raw(role) || undefined): never {
    return refuse(this.place(role), wanted, value);
  }

  distance(role: Role): number {
    const plain = this.#number(role, Number.isFinite);
    const post = plain === undefined ? readPost(this.raw(role)) : undefined;
    const x = post?.value ?? plain;
    if (x === undefined || !(x >= 0 && x <= MAX_POSITION))
      return checkPosition(x ?? (this.raw(role) || undefined), this.place(role));
    if (post) this.notices.add(POSTS[post.unit]);
    if (x === 0) return 0;
    const unit = post?.unit ?? 1;
    const first = (this.#notation.first ??= { unit, row: this.rows.row, file: this.#file });
    if (first.unit === unit) return x;
    const other = first.file === this.#file ? "" : ` of ${first.file.name}`;
    return this.refuse(role, `written like row ${first.row}${other}, or its unit is unclear`);
  }

  /** An empty cell counts 1. */
  count(): number {
    if (!this.raw("count")) return 1;
    const count = this.#number("count", Number.isInteger);
    return Number.isInteger(count) && count! >= 0 ? count! : this.refuse("count", "a whole number, 0 or more", count);
  }

  /** NaN for a missing value. */
  coordinate(role: Role): number {
    if (isMissing(this.raw(role))) return NaN;
    const value = this.#number(role, Number.isFinite);
    return Number.isFinite(value) ? value! : this.refuse(role, "a number");
  }

  #number(role: Role, fits: (value: number) => boolean): number | undefined {
    const cell = this.raw(role);
    const { point, comma } = readings(cell);
    if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : comma;
    if (Number.isNaN(comma) || point === comma) return point;
    const hasUsual = cell.includes(this.#usual);
    const known = this.#file.decimal ?? this.#fileMark(hasUsual);
    if (!known && hasUsual && this.#usual === ",")
      this.notices.add("Commas in numbers were read as decimal marks, as is usual with semicolons.");
    if (known || hasUsual) return (known ?? this.#usual) === "." ? point : comma;
    if (fits(point) !== fits(comma)) return fits(point) ? point : comma;
    const text = `${this.place(role)}: "${cell}" could be ${point} or ${comma}.`;
    throw new Fault("ambiguous-number", text, { option: "decimal" });
  }

  /** The one mark that the file's distances prove. For a cell with the usual mark, one proof of it settles things. */
  #fileMark(hasUsual: boolean): DecimalMark | undefined {
    const column = this.#telling;
    const proven = this.#proven;
    const scout = this.#scout;
    while (column !== undefined && !(hasUsual && proven.has(this.#usual)) && proven.size < 2 && scout.next()) {
      const mark = scout.row > this.#header.row && provenMark(scout.cells[column]?.trim() ?? "");
      if (mark) proven.add(mark);
    }
    if (proven.size !== 1) return undefined;
    return proven.has(".") ? "." : ",";
  }
}
