// Reads a table with one point a row.
import Papa from "papaparse";
import type { Kind } from "../core/spider.js";
import type { Leg, User } from "../core/types.js";
import { checkLimit, checkPosition, checkWhole, refuse } from "../core/validate.js";
import { findHeader, type Header, type Role } from "./csv-header.js";
import { provenMark, readings, type DecimalMark } from "./numbers.js";
import { unguardFormula } from "./formula-guard.js";

const USER_WORDS = ["", "user", "users", "u", "person", "people", "customer", "customers", "client", "clients"];
const FACILITY_WORDS = ["facility", "facilities", "f", "site", "sites"];

type Notice = (text: string) => void;

/** Calls `visit` with each row below the header that holds anything. Returns the text above the header. */
function forEachRow(text: string, header: Header, visit: (cells: string[], row: number) => void): string[] {
  const above: string[] = [];
  let row = 0;
  Papa.parse<string[]>(text, {
    delimiter: header.delimiter,
    newline: "\n",
    step({ data: cells, errors }) {
      row++;
      if (errors.length > 0)
        throw new Error(`Row ${row}, column ${cells.length}: a quotation mark is not closed properly.`);
      if (cells.every((cell) => cell.trim() === "")) return;
      if (row > header.row) visit(cells, row);
      else if (row < header.row && !/^sep=/i.test(cells[0])) above.push(String(row));
    },
  });
  return above;
}

/** People type a space after a delimiter, but a quoted cell is only recognised if its quote comes first. */
function withoutPadding(text: string, delimiter: string): string {
  const startsCell = (at: number): boolean => at === 0 || text[at - 1] === delimiter || text[at - 1] === "\n";
  return text.includes(' "')
    ? text.replace(/(?<! ) *"[^"]*(?:""[^"]*)*"/g, (cell, at) => (startsCell(at) ? cell.trimStart() : cell))
    : text;
}

class Table {
  readonly #header: Header;
  readonly #mark: DecimalMark | undefined;
  /** Up to the last named column. A value beyond it is most often half of a number. */
  readonly #width: number;
  readonly #legs = new Map<string, { name: string; row: number } & Record<Kind, User[]>>();
  readonly #totals = { users: 0, facilities: 0 };
  readonly notices = new Set<string>();

  constructor(header: Header, mark: DecimalMark | undefined) {
    this.#header = header;
    this.#mark = mark;
    this.#width = header.cells.findLastIndex((title) => title.trim() !== "") + 1;
  }

  legs(): Leg[] {
    for (const { name, row, users, facilities } of this.#legs.values()) {
      if (users.length + facilities.length === 1 && /^(grand |sub-?)?(totals?|sum):?$/i.test(name)) {
        const place = `Row ${row}, column ${this.#header.columns.leg! + 1}`;
        throw new Error(`${place}: "${name}" looks like a row of totals. Delete it, or rename the leg if it is one.`);
      }
    }
    return [...this.#legs.values()].map(({ name, users, facilities }) => ({ name, users, facilities }));
  }

  add(cells: string[], row: number): void {
    const { columns, cells: titles } = this.#header;
    const cell = (role: Role): string => cells[columns[role] ?? -1]?.trim() ?? "";
    const place = (role: Role): string =>
      `Row ${row}, column ${columns[role]! + 1} ("${titles[columns[role]!].trim()}")`;
    const isComment = cells[0].startsWith("#") && !/\d/.test(cell("position"));
    if (isComment || cells.every((text, column) => text === titles[column])) {
      return void this.notices.add(`Row ${row} is a comment or a repeated header, and was left out.`);
    }
    const extra = cells.findIndex((text, column) => column >= this.#width && text.trim() !== "");
    if (extra >= 0) {
      const hint = `Put quotation marks around a value that contains "${this.#header.delimiter}".`;
      throw new Error(`Row ${row}, column ${extra + 1}: the header has only ${this.#width} columns. ${hint}`);
    }

    const word = cell("kind").normalize("NFKC").toLowerCase();
    const kind = FACILITY_WORDS.includes(word) ? "facilities" : "users";
    if (kind === "users" && !USER_WORDS.includes(word)) refuse(place("kind"), '"user" or "facility"', cell("kind"));
    const x = checkPosition(this.#number(cell("position"), place("position"), Number.isFinite), place("position"));
    const count = cell("count")
      ? checkWhole(this.#number(cell("count"), place("count"), Number.isInteger), place("count"))
      : 1;
    if (kind === "facilities" && count > 1) refuse(place("count"), "empty or 1 for a facility", count);
    checkLimit((this.#totals[kind] += count), kind, `Row ${row}`);
    const label = unguardFormula(cell("label")) || undefined;

    const name = unguardFormula(cell("leg")).normalize() || refuse(place("leg"), "the name of a leg", undefined);
    const key = name.toLowerCase();
    if (!this.#legs.has(key)) this.#legs.set(key, { name, row, users: [], facilities: [] });
    checkLimit(this.#legs.size, "legs", `Row ${row}`);
    const leg = this.#legs.get(key)!;
    if (leg.name !== name) {
      throw new Error(
        `${place("leg")}: "${name}" may be the leg "${leg.name}" of row ${leg.row}. Spell them alike, or rename one.`,
      );
    }
    leg[kind].push(count === 1 && !label ? x : { x, count, label });
  }

  /** The cell's number; or, for the caller to refuse, the cell itself. */
  #number(cell: string, place: string, fits: (value: number) => boolean): unknown {
    const found = readings(cell);
    const point = found["."];
    const comma = found[","];
    if (Number.isNaN(point) && Number.isNaN(comma)) return cell || undefined;
    if (Number.isNaN(point) || Number.isNaN(comma) || point === comma) return Number.isNaN(point) ? comma : point;
    if (this.#mark) return found[this.#mark];
    // Spreadsheets separate with semicolons just where the comma is the decimal mark.
    const usual = this.#header.delimiter === ";" ? "," : ".";
    if (cell.includes(usual)) {
      if (usual === ",") this.notices.add("Commas in numbers were read as decimal marks, as is usual with semicolons.");
      return found[usual];
    }
    if (fits(point) !== fits(comma)) return fits(point) ? point : comma;
    const fix = 'Write numbers without thousands separators, or set the "decimal" option.';
    throw new Error(`${place}: "${cell}" could be ${point} or ${comma}. ${fix}`);
  }
}

export function readCsv(source: string, decimal: DecimalMark | undefined, notice: Notice): Leg[] {
  const lines = source.replace(/\r\n?/g, "\n");
  const header = findHeader(lines);
  const text = withoutPadding(lines, header.delimiter);
  const marks = new Set<DecimalMark | undefined>();
  const above = forEachRow(text, header, (cells) =>
    marks.add(provenMark(cells[header.columns.position!]?.trim() ?? "")),
  );
  marks.delete(undefined);
  const table = new Table(header, decimal ?? (marks.size === 1 ? [...marks][0] : undefined));
  forEachRow(text, header, (cells, row) => table.add(cells, row));

  if (above.length > 0) notice(`Text above the header was left out (row ${above.join(", ")}).`);
  const used = Object.values(header.columns);
  const unused = header.cells.flatMap((title, column) =>
    used.includes(column) || header.cells.slice(column).join("").trim() === "" ? [] : [`${column + 1} ("${title}")`],
  );
  if (unused.length > 0) notice(`These columns are not part of a spider and were left out: ${unused.join(", ")}.`);
  [...table.notices].slice(0, 10).forEach((text) => notice(text));
  return table.legs();
}
