// What a caller can tell the reader.
import { Fault, type Message } from "../../editor/model/fault.js";
import type { Problem } from "../../editor/model/types.js";
import { isRecord, refuse } from "../../editor/model/validate.js";
import { checkEncoding, type Source } from "./decode.js";
import type { DecimalMark } from "./numbers.js";
import { EVERY_ROLE, type ColumnChoices, type ColumnRole } from "./roles.js";

export interface FileOptions {
  /** A role's column, by title or by number from 1, or null for none. Other roles go by the titles. */
  columns?: ColumnChoices;
  /** Settles numbers such as "1,234" in a table that gives no other clue. */
  decimal?: DecimalMark;
  /** A TextDecoder label, for bytes with no byte-order mark. The default is UTF-8, then Windows-1252. */
  encoding?: string;
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** Whether rows that start with # are comments, where that is in doubt. */
  comments?: "skip" | "keep";
  /** Rows to leave out, counted from 1 as in messages; or "bad" for every row that would be refused. */
  skipRows?: readonly number[] | "bad";
}

/** A source with options of its own, which win over the shared ones. */
export interface SourceWithOptions extends FileOptions {
  source: Source;
  /** Names it in messages. A File's own name is the default. */
  name?: string;
}

export type Sources = Source | readonly (Source | SourceWithOptions)[];

export interface NetworkOptions {
  /** "cut" drops the longest edge of each loop. The default is to refuse a loop. */
  loops?: "refuse" | "cut";
  /** Which of several separate pieces to open: "largest", or the id of a node in it. */
  piece?: string;
  /** Gives each edge a length of 1, or the distance between its ends, whatever the file says. */
  lengths?: "one" | "coordinates";
}

export interface ReadOptions extends FileOptions, NetworkOptions {
  /** Used if the file has no r, as a table never does. */
  r?: number;
  /** Used if the file names no problem. A table's default is gathering when it lists facilities. */
  problem?: Problem;
  /** Hears of anything left out or assumed. The default is `console.warn`. */
  onNotice?: (text: string) => void;
  /** Hears the same with codes and data, and first what was understood. With it, `onNotice` has no default. */
  onMessage?: (message: Message) => void;
}

const isOrdinal = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;

function checkOneOf(name: string, value: unknown, one: string, other: string): void {
  if (value !== undefined && value !== one && value !== other) refuse(name, `"${one}" or "${other}"`, value);
}

function checkFileOptions({ columns = {}, decimal, encoding, delimiter, comments, skipRows = [] }: FileOptions): void {
  checkOneOf("decimal", decimal, ".", ",");
  checkOneOf("comments", comments, "skip", "keep");
  if (delimiter !== undefined && !(typeof delimiter === "string" && /^[^"\r\n]$/.test(delimiter)))
    refuse("delimiter", "one character, other than a quotation mark or a line end", delimiter);
  if (encoding) checkEncoding(encoding);
  if (skipRows !== "bad" && !(Array.isArray(skipRows) && skipRows.every(isOrdinal)))
    refuse("skipRows", '"bad" or a list of row numbers from 1', skipRows);
  if (!isRecord(columns)) refuse("columns", "an object", columns);
  for (const [role, choice] of Object.entries(columns)) {
    if (!EVERY_ROLE.includes(role as ColumnRole)) refuse("A column's role", `one of ${EVERY_ROLE.join(", ")}`, role);
    if (choice !== null && choice !== undefined && !isOrdinal(choice) && !(choice && typeof choice === "string"))
      refuse(`columns.${role}`, "a title, a number from 1 or null", choice);
  }
}

/** Each source with all the options that apply to it. */
export function listSources(sources: Sources, options: ReadOptions): (SourceWithOptions & { name: string })[] {
  const { columns, decimal, encoding, delimiter, comments, skipRows, piece } = options;
  checkOneOf("loops", options.loops, "refuse", "cut");
  checkOneOf("lengths", options.lengths, "one", "coordinates");
  if (piece !== undefined && !(piece && typeof piece === "string")) refuse("piece", '"largest" or a node\'s id', piece);
  checkFileOptions(options);
  const list: readonly unknown[] = Array.isArray(sources) ? sources : [sources];
  if (list.length === 0) throw new Fault("no-file", "There is no file to read.");
  const numbered = Array.isArray(skipRows) || Object.values(columns ?? {}).some((choice) => isOrdinal(choice));
  if (list.length > 1 && numbered)
    throw new Fault("bad-value", "Row and column numbers belong to one file. With several, give them with that file.");
  return list.map((item, index) => {
    const own = (Object.hasOwn(item ?? {}, "source") ? item : { source: item }) as SourceWithOptions;
    checkFileOptions(own);
    return {
      source: own.source,
      name: own.name ?? (own.source as File | undefined)?.name ?? `File ${index + 1}`,
      columns: { ...columns, ...own.columns },
      decimal: own.decimal ?? decimal,
      encoding: own.encoding ?? encoding,
      delimiter: own.delimiter ?? delimiter,
      comments: own.comments ?? comments,
      skipRows: own.skipRows ?? skipRows,
    };
  });
}
