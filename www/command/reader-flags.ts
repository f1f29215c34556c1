// The reader's options as flags: from the command line, and back into one.
import { refuse } from "../editor/model/validate.js";
import type { FileOptions, NetworkOptions } from "../import/common/options.js";

const DELIMITERS = new Map([
  ["comma", ","],
  ["semicolon", ";"],
  ["tab", "\t"],
  ["bar", "|"],
  ["space", " "],
]);

export const NETWORK_FLAGS = ["loops", "piece", "lengths"] as const satisfies (keyof NetworkOptions)[];

/** The flag of each option that may be given for one file. */
export const FILE_FLAGS = {
  columns: "column",
  delimiter: "delimiter",
  encoding: "encoding",
  decimal: "decimal",
  comments: "comments",
  skipRows: "skip-rows",
} as const satisfies Record<keyof FileOptions, string>;

function addColumn({ columns }: FileOptions, value: string): FileOptions["columns"] {
  const [, role, column] = /^([^=]+)=(.*)$/s.exec(value) ?? refuse("--column", "like position=km", value);
  return { ...columns, [role]: /^\d+$/.test(column) ? Number(column) : column || null };
}

function addSkippedRows({ skipRows = [] }: FileOptions, value: string): FileOptions["skipRows"] {
  if (!/^(bad|[1-9]\d*(, ?[1-9]\d*)*)$/.test(value)) refuse("--skip-rows", "like 2,40, or the word bad", value);
  return value === "bad" || skipRows === "bad" ? "bad" : [...skipRows, ...value.split(",").map(Number)];
}

/** Takes in one use of an option's flag. The reader checks what needs no parsing here. */
export function setFileOption(options: FileOptions, option: keyof FileOptions, value: string): void {
  if (option === "columns") options.columns = addColumn(options, value);
  else if (option === "skipRows") options.skipRows = addSkippedRows(options, value);
  // A shell passes \t on as two characters.
  else if (option === "delimiter") options.delimiter = value === "\\t" ? "\t" : (DELIMITERS.get(value) ?? value);
  else Object.assign(options, { [option]: value });
}

/** The values that an option's flag takes to set it, one for each use of the flag. */
function valuesOf(options: FileOptions, option: keyof FileOptions): string[] {
  const value = options[option];
  if (value === undefined) return [];
  if (option === "columns") return Object.entries(value).map(([role, column]) => `${role}=${column ?? ""}`);
  const named = option === "delimiter" && [...DELIMITERS].find(([, character]) => character === value);
  return [named ? named[0] : String(value)];
}

/** The arguments that set some options. With a `path`, those that can be are set for that file alone. */
export function toArguments(options: FileOptions & NetworkOptions, path?: string): string[] {
  // Apart, a value that starts with a dash would be taken for another flag.
  const use = (flag: string, value: string): string[] =>
    value.startsWith("-") ? [`--${flag}=${value}`] : [`--${flag}`, value];
  const prefix = path === undefined ? "" : `${path}:`;
  return [
    ...Object.entries(FILE_FLAGS).flatMap(([option, flag]) =>
      valuesOf(options, option as keyof FileOptions).flatMap((value) => use(flag, prefix + value)),
    ),
    ...NETWORK_FLAGS.flatMap((flag) => (options[flag] === undefined ? [] : use(flag, options[flag]))),
  ];
}
