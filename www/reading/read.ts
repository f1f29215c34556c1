import { toInstance, type Spider } from "../core/spider.js";
import type { Instance, Problem } from "../core/types.js";
import { isRecord, refuse, toSpider } from "../core/validate.js";
import { readCsv } from "./csv-read.js";
import { decode, type Source } from "./decode.js";
import type { DecimalMark } from "./numbers.js";

export interface ReadOptions {
  /** Used if the file has no r, as a CSV never does. */
  r?: number;
  /** Used if the file names no problem. A CSV's default is gathering when it lists facilities. */
  problem?: Problem;
  /** Settles numbers such as "1,234" in a CSV that gives no other clue. */
  decimal?: DecimalMark;
  /** A TextDecoder label, for bytes with no byte-order mark. The default is UTF-8, then Windows-1252. */
  encoding?: string;
  /** Hears of anything left out or assumed. The default is `console.warn`. */
  onNotice?: (text: string) => void;
}

/** Where the first thing that is no JSON token starts, such as NaN. V8 gives no position for those. */
function firstStrayToken(text: string): number | undefined {
  const token = /[\s{}[\]:,]+|"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*|true|false|null/iy;
  let at = 0;
  while (token.test(text)) at = token.lastIndex;
  return at < text.length ? at : undefined;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as Error;
    const position = /position (\d+)$/.exec(message)?.[1] ?? firstStrayToken(text);
    const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
    const place = position === undefined ? "" : ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
    throw new Error(`The JSON is malformed${place}: ${message.replace(/\s+/g, " ")}`, { cause });
  }
}

export async function readSpider(source: Source, options: ReadOptions = {}): Promise<Spider> {
  const { r, problem, decimal, encoding, onNotice = console.warn } = options;
  if (decimal !== undefined && decimal !== "." && decimal !== ",") refuse("decimal", '"." or ","', decimal);
  // Text copied from Markdown often brings its code fence along.
  const text = (await decode(source, encoding, onNotice)).replace(/^```\w*([^]*)```\s*$/, "$1");
  if (text.trim() === "") throw new Error("The file is empty.");
  // A table's title may start with a bracket too, but not in these ways.
  if (/^\s*(\{|\/[/*]|\[\s*([[\]{"]|-?[\d.]+\s*,))/.test(text)) {
    const parsed = parseJson(text);
    return toSpider(isRecord(parsed) ? { r, problem, ...parsed } : parsed, onNotice);
  }
  const legs = readCsv(text, decimal, onNotice);
  if (r === undefined) throw new Error("A CSV file carries no r. Give it as an option, such as { r: 3 }.");
  const hasFacilities = legs.some((leg) => leg.facilities?.length);
  return toSpider({ r, problem: problem ?? (hasFacilities ? "gathering" : "clustering"), legs });
}

/** Reads JSON or CSV/TSV, told apart by content. Rejects with the place and the cause of any fault. */
export async function readInstance(source: Source, options?: ReadOptions): Promise<Instance> {
  return toInstance(await readSpider(source, options));
}
