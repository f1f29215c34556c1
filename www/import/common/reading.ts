// What comes of reading files. All of it is plain data, so that it can leave the worker.
import { Fault, type Message } from "../../editor/model/fault.js";
import type { Spider } from "../../editor/model/spider.js";
import { shortened } from "../../editor/model/words.js";
import type { FileOptions, NetworkOptions } from "./options.js";
import type { Columns, TableShape } from "./roles.js";

/** One answer to a question that the reader asks. */
export interface Choice {
  label: string;
  /** To be added to the options that were given. */
  options: FileOptions & NetworkOptions;
}

/** What a message's data may hold about the way on. The page, the command and the API each put it in their own words. */
export type Remedy = {
  /** The best guess comes first. */
  choices?: Choice[];
  /** The option that would settle it, where no values can be offered. */
  option?: "columns" | "encoding" | "decimal" | "skipRows" | "r";
  /** The index of the source that it is about. */
  file?: number;
  /** The rows that cannot be read. */
  rows?: number[];
};

/** Two readings would give different trees. */
export const ambiguity = (text: string, choices: Choice[]): Fault => new Fault("ambiguous", text, { choices });

/** A name from a file, as a message shows it. */
export const quoted = (name: string): string => `"${shortened(name)}"`;

export interface Line {
  /** Counted from 1, as a spreadsheet shows it. */
  row: number;
  cells: string[];
}

/** What a preview shows of a table. */
export interface TableSurvey {
  name: string;
  shape: TableShape;
  titles: string[];
  columns: Columns;
  firstRows: Line[];
  /** The first of them, if there are many. */
  badRows: (Line & { cause: string })[];
}

export interface Piece {
  /** The id of one of its nodes. */
  node: string;
  nodes: number;
}

export interface Reading {
  spider?: Spider;
  /** Why there is no spider. */
  refusal?: Message;
  /** What was understood, in one line. A spider in our own JSON needs none. */
  summary?: string;
  notices: Message[];
  /** One for each source, if they are tables. */
  tables: TableSurvey[];
  hasLoops: boolean;
  /** The largest pieces of a network that has several. */
  pieces: Piece[];
}
