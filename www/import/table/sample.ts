// What the values in a table's first rows say of its columns.
import type { TextFile } from "../common/format.js";
import { isNumber } from "../common/numbers.js";
import { quoted } from "../common/reading.js";
import type { ColumnChoices } from "../common/roles.js";
import { DisjointSets } from "../network/storage.js";
import { firstLines, type Header } from "./header.js";
import { isMissing, ROOT_MARKS, toId } from "./ids.js";
import { namesOf } from "./titles.js";

const ROWS = 1000;
/** Only so many columns are tried in pairs. */
const PAIRED_COLUMNS = 30;

/** How well two columns would serve as the ends of edges. */
export interface Linkage {
  /** The share of rows that join two pieces not yet joined. */
  joining: number;
  /** That, times the share of the smaller column's distinct values that the other has too. */
  score: number;
  /** The rows make one piece with no loop. */
  isTree: boolean;
}

interface ColumnPair {
  a: number;
  b: number;
  link: Linkage;
}

/** The least score that counts as evidence. A tree whose edges point either way at random has about 0.5. */
export const LINKED = 0.25;

/** A file whose header has been found. */
export interface Spreadsheet {
  file: TextFile;
  header: Header;
  sample: TableSample;
}

export class TableSample {
  readonly titles: string[];
  /** The simplified titles. */
  readonly names: string[];
  readonly choices: ColumnChoices;
  readonly hasHeader: boolean;
  /** Rows below the header, without plain comments. */
  readonly rows: string[][];
  /** Whether they are all that the table has. Of a longer one in no order, few may share a node. */
  readonly isWhole: boolean;
  /** The columns that may be tried in pairs. */
  readonly columns: number[];
  readonly #values: string[][] = [];
  readonly #distinct: Set<string>[] = [];
  #pairs?: ColumnPair[];

  constructor(text: string, header: Header, choices: ColumnChoices) {
    const { lines, isWhole } = firstLines(text, header.delimiter, ROWS);
    this.titles = header.titles;
    this.names = namesOf(header.titles);
    this.choices = choices;
    this.hasHeader = header.row > 0;
    this.rows = lines
      .filter(({ row, cells }) => row > header.row && !/^#(\s|$)/.test(cells[0]))
      .map(({ cells }) => cells);
    this.isWhole = isWhole;
    this.columns = [...header.titles.slice(0, PAIRED_COLUMNS).keys()];
  }

  /** As ids. A missing value is empty. */
  values(column: number): string[] {
    return (this.#values[column] ??= this.rows.map((cells) => {
      const cell = cells[column]?.trim() ?? "";
      return isMissing(cell) ? "" : toId(cell);
    }));
  }

  distinct(column: number): Set<string> {
    return (this.#distinct[column] ??= new Set(this.values(column).filter(Boolean)));
  }

  /** Whether most of its values are numbers, none of them negative. */
  holdsAmounts(column: number): boolean {
    const values = this.values(column).filter(Boolean);
    return values.filter(isNumber).length > 0.75 * values.length && !values.some((value) => /^-[\d.]/.test(value));
  }

  holdsNames(column: number): boolean {
    return 2 * [...this.distinct(column)].filter(isNumber).length < this.distinct(column).size;
  }

  /** Whether it counts the rows. */
  isSerial(column: number): boolean {
    return this.values(column).every((value, row, [first]) => Number(value) === Number(first) + row);
  }

  /** The marks of a root that `parent` has, and that are no id. */
  rootMarks(id: number, parent: number): string[] {
    return ROOT_MARKS.filter((mark) => this.distinct(parent).has(mark) && !this.distinct(id).has(mark));
  }

  /** `marks` are values of `b` that name no node. */
  link(a: number, b: number, marks: string[] = []): Linkage {
    const nodes = new Map<string, number>();
    const node = (id: string): number => nodes.get(id) ?? nodes.set(id, nodes.size).size - 1;
    const pieces = new DisjointSets();
    const others = this.values(b);
    let rows = 0;
    let joins = 0;
    this.values(a).forEach((id, row) => {
      if (!id || !others[row] || marks.includes(others[row])) return;
      rows++;
      if (pieces.join(node(id), node(others[row]))) joins++;
    });
    const shared = [...this.distinct(a)].filter((id) => this.distinct(b).has(id)).length;
    const joining = joins / (rows || 1);
    const score = (joining * shared) / (Math.min(this.distinct(a).size, this.distinct(b).size - marks.length) || 1);
    return { joining, score, isTree: rows > 1 && joins === rows && nodes.size === rows + 1 };
  }

  /** The pairs of columns whose values make edges, best first. */
  linkedPairs(): ColumnPair[] {
    return [...(this.#pairs ??= this.#findPairs())];
  }

  #findPairs(): ColumnPair[] {
    const columns = this.columns.filter(
      (column) => ![...this.distinct(column)].some((id) => /^-?\d*[.,]\d+$/.test(id)),
    );
    // Any column of distinct values makes a star with a constant one.
    const varies = (column: number): boolean => this.distinct(column).size > 1;
    return columns
      .flatMap((a, index) => columns.slice(index + 1).map((b) => ({ a, b, link: this.link(a, b) })))
      .filter(({ a, b, link }) => link.score >= LINKED || (link.isTree && varies(a) && varies(b)))
      .sort((p, q) => Number(q.link.isTree) - Number(p.link.isTree) || q.link.score - p.link.score);
  }

  /** A column in a message. */
  describe(column: number): string {
    return this.titles[column].trim() ? quoted(this.titles[column].trim()) : `column ${column + 1}`;
  }
}
