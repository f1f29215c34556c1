// What a format is given, and what it gives back.
import type { Details } from "../../editor/model/fault.js";
import type { Spider, SpiderLeg } from "../../editor/model/spider.js";
import type { FileOptions, ReadOptions } from "./options.js";
import type { Reading } from "./reading.js";

/** A decoded file, with all the options that apply to it. */
export interface TextFile extends FileOptions {
  name: string;
  text: string;
  /** Its place among the sources. */
  index: number;
}

/** One go at reading some files. */
export interface ReadJob {
  readonly options: ReadOptions;
  /** Filled in on the way, so that a refusal still has what a preview needs. */
  readonly reading: Reading;
  /** Says what was left out or assumed. */
  notice(code: string, text: string, data?: Details): void;
  /** Await it now and then, with the share of the file that has been read. It may pause, or end the work by rejecting. */
  pace(share: number): Promise<void>;
  /** Does work on one file, so that any notice or fault names that file. */
  within<T>(file: Pick<TextFile, "name" | "index">, work: () => T | Promise<T>): Promise<T>;
}

/** How many rows, nodes or edges to read between calls of `pace`. */
export const PACE = 4096;

/** A spider that lacks only its r and its problem. */
export interface Found {
  legs: SpiderLeg[];
  loopsCut: number;
  /** The file says where the facilities are, so it is meant for gathering. */
  listsFacilities: boolean;
  summary: string;
}

/** A kind of file that holds a whole spider or network. Whatever is no such file is a table. */
export interface Format {
  /** As a sentence starts with it. */
  name: string;
  recognises(file: TextFile): boolean;
  read(file: TextFile, job: ReadJob): Promise<Found> | Spider;
}
