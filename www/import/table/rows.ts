// Splits delimited text into rows of cells, a row at a time and in one pass.

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;

/** More than any spreadsheet has. It bounds what one endless line can cost. */
const MAX_CELLS = 100_000;

export class Rows {
  readonly #text: string;
  readonly #delimiter: number;
  /** A space stands for any run of spaces and tabs. */
  readonly #isSpaced: boolean;
  #at = 0;
  #start = 0;
  /** Counted from 1, as a spreadsheet shows it. */
  row = 0;
  cells: string[] = [];
  /** The first cell of this row whose quotation marks are broken, or -1. It is kept as it was written. */
  broken = -1;

  constructor(text: string, delimiter: string) {
    this.#text = text;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#isSpaced = delimiter === " ";
  }

  /** How much has been read, from 0 to 1. */
  get share(): number {
    return this.#at / this.#text.length;
  }

  /** This row as it was written. */
  get written(): string {
    return this.#text.slice(this.#start, this.#at).trim();
  }

  /** Moves to the next row, if there is one. */
  next(): boolean {
    const text = this.#text;
    if (this.#at >= text.length) return false;
    // Sized like the row before: a list that grows by itself takes several times the memory, a million times over.
    const cells = new Array<string>(this.cells.length);
    let count = 0;
    this.row++;
    this.broken = -1;
    this.#start = this.#at;
    if (this.#isSpaced) this.#skipSpaces();
    do {
      const cell = this.#quoted(count) ?? this.#bare();
      if (count < MAX_CELLS) cells[count++] = cell;
    } while (this.#isSpaced ? this.#skipSpaces() : this.#skipDelimiter());
    if (count < cells.length) cells.length = count;
    this.#at += text[this.#at] === "\r" && text[this.#at + 1] === "\n" ? 2 : 1;
    this.cells = cells;
    return true;
  }

  /** Returns whether another cell follows. */
  #skipDelimiter(): boolean {
    const isNext = this.#at < this.#text.length && this.#text.charCodeAt(this.#at) === this.#delimiter;
    if (isNext) this.#at++;
    return isNext;
  }

  /** Returns whether another cell follows. */
  #skipSpaces(): boolean {
    for (; this.#at < this.#text.length; this.#at++) {
      const code = this.#text.charCodeAt(this.#at);
      if (code !== SPACE && code !== TAB) return code !== LINE_FEED && code !== RETURN;
    }
    return false;
  }

  #cellEnd(from: number): number {
    const text = this.#text;
    const delimiter = this.#delimiter;
    const other = this.#isSpaced ? TAB : delimiter;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === other || code === LINE_FEED || code === RETURN) break;
    }
    return at;
  }

  #bare(): string {
    const start = this.#at;
    this.#at = this.#cellEnd(start);
    return this.#text.slice(start, this.#at);
  }

  #quoted(column: number): string | undefined {
    const text = this.#text;
    let open = this.#at;
    // People type a space after a delimiter.
    while (open < text.length && text.charCodeAt(open) === SPACE) open++;
    if (open >= text.length || text.charCodeAt(open) !== QUOTE) return undefined;
    const firstMark = text.indexOf('"', open + 1);
    let close = firstMark;
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    const end = close < 0 ? -1 : this.#cellEnd(close + 1);
    if (end < 0 || (end > close + 1 && isFilled(text.slice(close + 1, end)))) {
      if (this.broken < 0 && open === this.#at) this.broken = column;
      return undefined;
    }
    this.#at = end;
    const cell = text.slice(open + 1, close);
    return close > firstMark || cell.includes("\r") ? cell.replaceAll('""', '"').replace(/\r\n?/g, "\n") : cell;
  }
}

export const isFilled = (cell: string): boolean => cell.trim() !== "";
