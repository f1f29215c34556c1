// JSON, with the place of any fault. A text that is past a limit is refused before any of it is built.
import { Fault } from "./fault.js";
import { MAX_STACKS } from "./spider.js";
import { checkLimit } from "./validate.js";

/** A shorter text cannot fill the memory, whatever it holds. */
const HARMLESS_LENGTH = 1e6;

/** Beside its points a file may hold this much: far more than the `result` of the largest spider. */
const MAX_OTHER = { "lists and objects": 1e6, values: 30e6 };

const codes = (characters: string): number[] => [...characters].map((character) => character.charCodeAt(0));
const [SPACE, QUOTE, COMMA, COLON, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = codes(' ",:\\[]{}');

/** Walks JSON without building it, and without recursion below the levels that its caller visits. */
export class JsonScanner {
  readonly text: string;
  at: number;
  /** Set when it has met what is no JSON. It is then at the end. Not every fault is noticed. */
  isBroken = false;
  /** What has been skipped within values. */
  readonly skipped = { "lists and objects": 0, values: 0 };

  constructor(text: string, at = 0) {
    this.text = text;
    this.at = at;
  }

  /** The code of the next character that is not white space. */
  peek(): number {
    while (this.text.charCodeAt(this.at) <= SPACE) this.at++;
    return this.text.charCodeAt(this.at);
  }

  /** Stops at each member of the list or object here, and yields its key. What the caller does not walk is skipped. */
  *members(): Generator<string> {
    const open = this.peek();
    if (open !== OPEN && open !== OPEN_LIST) return this.skip();
    this.at++;
    const close = open === OPEN ? CLOSE : CLOSE_LIST;
    if (this.#take(close)) return;
    do {
      const key = open === OPEN ? this.#key() : "";
      this.peek();
      const start = this.at;
      if (!this.isBroken) yield key;
      if (this.at === start) this.skip();
    } while (this.#take(COMMA));
    if (!this.#take(close)) this.#break();
  }

  /** Moves past the value here. */
  skip(): void {
    const { text, skipped } = this;
    let { at } = this;
    for (let depth = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
      } else if (code === OPEN || code === OPEN_LIST) {
        depth++;
        skipped["lists and objects"]++;
      } else if (code === CLOSE || code === CLOSE_LIST) {
        if (depth-- === 0) break;
      } else if (code === COMMA || code === COLON) {
        if (depth === 0) break;
        skipped.values++;
      }
    }
    this.at = at;
  }

  #take(code: number): boolean {
    const isNext = this.peek() === code;
    if (isNext) this.at++;
    return isNext;
  }

  #key(): string {
    const isQuoted = this.peek() === QUOTE;
    const start = this.at;
    this.skip();
    const key = this.text.slice(start, this.at).trimEnd().slice(1, -1);
    if (!isQuoted || !this.#take(COLON)) this.#break();
    return key;
  }

  #break(): void {
    this.isBroken = true;
    this.at = this.text.length;
  }
}

/** Counts an instance's legs and points, and whatever else the text holds. */
function checkAmounts(text: string): void {
  const scanner = new JsonScanner(text);
  const { skipped } = scanner;
  const found = { legs: 0, stacks: 0, facilities: 0 };
  const checkPoints = (what: "stacks" | "facilities", place: string): void => {
    for (const points = scanner.members(); !points.next().done; found[what]++) {
      if (found[what] >= MAX_STACKS) checkLimit(found[what] + 1, what, place);
      if (scanner.peek() !== OPEN) continue;
      // A point's own object and its four fields are no surplus.
      skipped["lists and objects"]--;
      skipped.values -= 7;
    }
  };
  for (const field of scanner.members()) {
    skipped.values++;
    if (field !== "legs") continue;
    for (const legs = scanner.members(); !legs.next().done;) {
      const place = `legs[${found.legs++}]`;
      checkLimit(found.legs, "legs", place);
      for (const key of scanner.members()) {
        skipped.values++;
        if (key === "users" || key === "facilities") checkPoints(key === "users" ? "stacks" : key, `${place}.${key}`);
      }
    }
  }
  for (const [what, limit] of Object.entries(MAX_OTHER) as [keyof typeof MAX_OTHER, number][]) {
    if (skipped[what] <= limit) continue;
    const text = `The JSON has more than ${limit.toLocaleString("en-US")} ${what} that are no part of a spider.`;
    throw new Fault("past-limit", text, { what, found: skipped[what], limit });
  }
}

/** Where the first thing that is no JSON token starts, such as NaN. V8 gives no position for those. */
function firstStrayToken(text: string): number | undefined {
  const token = /[\s{}[\]:,]+|"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*|true|false|null/iy;
  let at = 0;
  while (token.test(text)) at = token.lastIndex;
  return at < text.length ? at : undefined;
}

/** Both count from 1. */
export function lineAndColumn(text: string, position: number): { line: number; column: number } {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  let start = 0;
  for (; lineEnd.test(text) && lineEnd.lastIndex <= position; line++) start = lineEnd.lastIndex;
  return { line, column: position - start + 1 };
}

/** Parses a text, or the part of it from `start` to `end`. */
export function parseJson(text: string, start = 0, end = text.length): unknown {
  const part = text.slice(start, end);
  if (part.length > HARMLESS_LENGTH) checkAmounts(part);
  try {
    return JSON.parse(part);
  } catch (cause) {
    const { message } = cause as Error;
    const position = /position (\d+)$/.exec(message)?.[1] ?? firstStrayToken(part);
    const at = position === undefined ? undefined : lineAndColumn(text, start + Number(position));
    const place = at ? ` at line ${at.line}, column ${at.column}` : "";
    throw new Fault("bad-json", `The JSON is malformed${place}: ${message.replace(/\s+/g, " ")}`, at, { cause });
  }
}
