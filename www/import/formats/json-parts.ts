// Networks in JSON are read a part at a time, so that the memory never holds more than the graph.
import { Fault } from "../../editor/model/fault.js";
import { JsonScanner, lineAndColumn, parseJson } from "../../editor/model/json.js";
import { once } from "../../editor/model/once.js";
import { MAX_POSITION } from "../../editor/model/spider.js";
import { checkPosition, refuse } from "../../editor/model/validate.js";
import type { TextFile } from "../common/format.js";
import { findTitle } from "../table/titles.js";

/** A table's title may start with a bracket too, but not in these ways. */
export const looksLikeJson = (text: string): boolean => /^\s*(\{|\/[/*]|\[\s*([[\]{"]|-?[\d.]+\s*,))/.test(text);

function refuseBroken(text: string, at: number): never {
  const place = lineAndColumn(text, at);
  throw new Fault(
    "bad-json",
    `The JSON is malformed or cut short after line ${place.line}, column ${place.column}.`,
    place,
  );
}

/** Where each member of the list or object at `at` starts. An absent one has none; the one at 0 is the whole text. */
export function* membersAt(text: string, at: number | undefined): Generator<[start: number, key: string]> {
  if (at === undefined) return;
  const scanner = new JsonScanner(text, at);
  let start = at;
  for (const key of scanner.members()) yield [(start = scanner.at), key];
  const hasTail = at === 0 && !Number.isNaN(scanner.peek());
  if (scanner.isBroken || hasTail) refuseBroken(text, start);
}

/** Where the value of each wanted field starts. */
export function fieldsAt<Key extends string>(
  text: string,
  at: number | undefined,
  ...wanted: Key[]
): Partial<Record<Key, number>> {
  const fields: Partial<Record<Key, number>> = {};
  for (const [start, key] of membersAt(text, at)) if (wanted.includes(key as Key)) fields[key as Key] = start;
  return fields;
}

export function valueAt(text: string, at: number | undefined): unknown {
  if (at === undefined) return undefined;
  const scanner = new JsonScanner(text, at);
  scanner.skip();
  return parseJson(text, at, scanner.at);
}

/** The fields of a file that is one object. It looks no further than "legs", which makes it a spider. */
const keysOf = once(({ text }: TextFile): Set<string> => {
  const keys = new Set<string>();
  for (const key of /^\s*\{/.test(text) ? new JsonScanner(text).members() : []) {
    if (keys.add(key).has("legs") || keys.size > 1000) break;
  }
  return keys;
});

/** Whether the file is an object with one of these fields, and no spider. */
export function hasField(file: TextFile, ...wanted: string[]): boolean {
  const keys = keysOf(file);
  return !keys.has("legs") && wanted.some((key) => keys.has(key));
}

/** The field that the options choose for the length: null for none, and undefined if they leave it open. */
export function chosenLength({ columns }: TextFile, keys: string[]): string | null | undefined {
  const choice = columns?.length;
  if (choice === undefined || choice === null) return choice;
  return (
    keys[findTitle(keys, String(choice))] ?? refuse("The length", "the name of a field that the edges have", choice)
  );
}

/** NaN if there is none. Programs often write a number as text. */
export function toLength(value: unknown, place: () => string): number {
  if (value === undefined || value === null) return NaN;
  const length = typeof value === "string" && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  return typeof length === "number" && length >= 0 && length <= MAX_POSITION ? length : checkPosition(length, place());
}
