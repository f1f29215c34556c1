// Which decimal mark a table uses, for numbers such as "1,234" that could be read either way.
import { provenMark, type DecimalMark } from "../common/numbers.js";
import type { Columns } from "../common/roles.js";
import type { Header } from "./header.js";
import { Rows } from "./rows.js";

/** Looks through the table's distances for cells that prove its mark, only as far as some number needs. */
export class MarkFinder {
  /** Spreadsheets separate with semicolons just where the comma is the decimal mark. */
  readonly usual: DecimalMark;
  readonly #rows: Rows;
  readonly #headerRow: number;
  readonly #column: number | undefined;
  #isUsualProven = false;
  #isOtherProven = false;

  constructor(text: string, header: Header, columns: Columns) {
    this.usual = header.delimiter === ";" ? "," : ".";
    this.#rows = new Rows(text, header.delimiter);
    this.#headerRow = header.row;
    this.#column =
      columns.position ?? columns.length ?? columns.gap_before ?? columns.gap_after ?? columns.along ?? columns.lat;
  }

  /** The mark, if just one is proven. For a cell that has the usual mark, one proof of that settles things. */
  proven(hasUsual: boolean): DecimalMark | undefined {
    const rows = this.#rows;
    const column = this.#column;
    while (column !== undefined && !(this.#isUsualProven && (hasUsual || this.#isOtherProven)) && rows.next()) {
      const mark = rows.row > this.#headerRow && provenMark(rows.cells[column]?.trim() ?? "");
      if (mark === this.usual) this.#isUsualProven = true;
      else if (mark) this.#isOtherProven = true;
    }
    if (this.#isUsualProven === this.#isOtherProven) return undefined;
    const other = this.usual === "." ? "," : ".";
    return this.#isUsualProven ? this.usual : other;
  }
}
