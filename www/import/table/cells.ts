// The values in one row of a table, by role. A bad one throws, with its row, column and cause.
import { Fault } from "../../editor/model/fault.js";
import { MAX_POSITION } from "../../editor/model/spider.js";
import { checkPosition, refuse } from "../../editor/model/validate.js";
import type { TextFile } from "../common/format.js";
import { readings, readPost } from "../common/numbers.js";
import { quoted } from "../common/reading.js";
import { EVERY_ROLE, type Columns, type ColumnRole } from "../common/roles.js";
import { MarkFinder } from "./decimal-mark.js";
import { ESCAPED, unguardStart, unguardThroughout } from "./formula-guard.js";
import type { Header } from "./header.js";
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

/** What the cells of one table share. */
interface Surroundings {
  file: TextFile;
  header: Header;
  rows: Rows;
  notices: Set<string>;
  notation: Notation;
  marks: MarkFinder;
  /** The column that marks the rows whose text we guarded throughout, or -1. */
  escaped: number;
}

/** One role's cell in whichever row the table has come to. It is empty if no column has that role. */
class RoleCell {
  readonly #table: Surroundings;
  readonly #role: ColumnRole;
  readonly #column: number | undefined;

  constructor(table: Surroundings, role: ColumnRole, column: number | undefined) {
    this.#table = table;
    this.#role = role;
    this.#column = column;
  }

  place(row = this.#table.rows.row): string {
    if (this.#column === undefined) return `Row ${row}, the ${this.#role},`;
    const title = this.#table.header.titles[this.#column].trim();
    return `Row ${row}, column ${this.#column + 1}${title && ` (${quoted(title)})`}`;
  }

  raw(): string {
    return this.#column === undefined ? "" : (this.#table.rows.cells[this.#column]?.trim() ?? "");
  }

  text(): string {
    const cell = this.raw();
    if (!cell) return cell;
    const { escaped, rows } = this.#table;
    return escaped >= 0 && rows.cells[escaped]?.trim() ? unguardThroughout(cell) : unguardStart(cell);
  }

  nodeId(): string {
    return toId(this.text());
  }

  word(): string {
    const cell = this.raw();
    return cell && cell.normalize("NFKC").toLowerCase();
  }

  refuse(wanted: string, value: unknown = this.raw() || undefined): never {
    return refuse(this.place(), wanted, value);
  }

  distance(): number {
    const { file, rows, notices, notation } = this.#table;
    const cell = this.raw();
    const plain = this.#number(cell, Number.isFinite);
    const post = plain === undefined ? readPost(cell) : undefined;
    const x = post?.value ?? plain;
    if (x === undefined || !(x >= 0 && x <= MAX_POSITION)) return checkPosition(x ?? (cell || undefined), this.place());
    if (post) notices.add(POSTS[post.unit]);
    if (x === 0) return 0;
    const unit = post?.unit ?? 1;
    const first = (notation.first ??= { unit, row: rows.row, file });
    if (first.unit === unit) return x;
    const other = first.file === file ? "" : ` of ${first.file.name}`;
    return this.refuse(`written like row ${first.row}${other}, or its unit is unclear`);
  }

  /** An empty cell counts 1. */
  whole(): number {
    const cell = this.raw();
    if (!cell) return 1;
    const count = this.#number(cell, Number.isInteger);
    return Number.isInteger(count) && count! >= 0 ? count! : this.refuse("a whole number, 0 or more", count);
  }

  /** NaN for a missing value. */
  coordinate(): number {
    const cell = this.raw();
    if (isMissing(cell)) return NaN;
    const value = this.#number(cell, Number.isFinite);
    return Number.isFinite(value) ? value! : this.refuse("a number");
  }

  #number(cell: string, fits: (value: number) => boolean): number | undefined {
    const { point, comma } = readings(cell);
    if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : comma;
    if (Number.isNaN(comma) || point === comma) return point;
    const { file, marks, notices } = this.#table;
    const hasUsual = cell.includes(marks.usual);
    const known = file.decimal ?? marks.proven(hasUsual);
    if (!known && hasUsual && marks.usual === ",")
      notices.add("Commas in numbers were read as decimal marks, as is usual with semicolons.");
    if (known || hasUsual) return (known ?? marks.usual) === "." ? point : comma;
    if (fits(point) !== fits(comma)) return fits(point) ? point : comma;
    const text = `${this.place()}: "${cell}" could be ${point} or ${comma}.`;
    throw new Fault("ambiguous-number", text, { option: "decimal" });
  }
}

/** The cells follow `rows`, so `cells.length.distance()` reads the row that it is at. */
export type Cells = Record<ColumnRole, RoleCell> & Pick<Surroundings, "rows" | "notices">;

export function cellsOf(file: TextFile, header: Header, columns: Columns, notation: Notation): Cells {
  const rows = new Rows(file.text, header.delimiter);
  const notices = new Set<string>();
  const marks = new MarkFinder(file.text, header, columns);
  const table = { file, header, rows, notices, notation, marks, escaped: header.titles.indexOf(ESCAPED) };
  const byRole = EVERY_ROLE.map((role) => [role, new RoleCell(table, role, columns[role])]);
  return { rows, notices, ...Object.fromEntries(byRole) };
}
