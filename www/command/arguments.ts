// The command line, checked before anything is read.
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { Fault } from "../editor/model/fault.js";
import type { Question } from "../editor/model/question.js";
import { checkProblem, checkR, refuse } from "../editor/model/validate.js";
import { checkRenderOptions, type RenderOptions } from "../export/figures/render.js";
import type { FileOptions, NetworkOptions } from "../import/common/options.js";
import { FILE_FLAGS, setFileOption } from "./reader-flags.js";

/** As a path: standard input, or standard output. */
export const STANDARD = "-";

export type OutputFormat = "text" | "json" | "csv" | "svg" | "tikz" | "html";

/** By extension, or by the name given to --format. */
const OUTPUT_FORMATS = new Map<string, OutputFormat>([
  ...(["text", "json", "csv", "svg", "tikz", "html"] as const).map((format) => [format, format] as const),
  ["txt", "text"],
  ["tex", "tikz"],
  ["htm", "html"],
]);

export interface InputFile {
  path: string;
  /** For this file alone. */
  options: FileOptions;
}

export interface Output {
  path: string;
  format: OutputFormat;
}

export interface Invocation {
  inputs: InputFile[];
  shared: FileOptions & NetworkOptions;
  /** These win over what a JSON file says. */
  overrides: Partial<Question>;
  timeLimitMs?: number;
  outputs: Output[];
  figure: RenderOptions;
}

const once = { type: "string" } as const;
const repeatable = { type: "string", multiple: true } as const;

const FLAGS = {
  r: { ...once, short: "r" },
  problem: once,
  "time-limit": once,
  column: repeatable,
  delimiter: repeatable,
  encoding: repeatable,
  decimal: repeatable,
  comments: repeatable,
  "skip-rows": repeatable,
  loops: once,
  piece: once,
  lengths: once,
  output: { ...repeatable, short: "o" },
  format: once,
  caption: { type: "boolean" },
  width: once,
  height: once,
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function toNumber(value: string | undefined, place: string, wanted: string): number | undefined {
  if (value === undefined) return undefined;
  return /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(value) ? Number(value) : refuse(place, wanted, value);
}

/** --format wins for a lone output. Among several, it is for those whose extension names no format. */
function toOutputs(paths: string[], named: string | undefined): Output[] {
  const formatOf = (name: string, place: string): OutputFormat =>
    OUTPUT_FORMATS.get(name) ?? refuse(place, "json, csv, svg, tex, tikz, html or txt", name || undefined);
  const chosen = named === undefined ? undefined : formatOf(named, "--format");
  return paths.map((path) => {
    const extension = path === STANDARD ? "" : extname(path).slice(1).toLowerCase();
    if (chosen && (paths.length === 1 || !OUTPUT_FORMATS.has(extension))) return { path, format: chosen };
    return {
      path,
      format: path === STANDARD ? "text" : formatOf(extension, "Without --format, the output's extension"),
    };
  });
}

export function parseArguments(args: string[]): Invocation | "help" | "version" {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) return "help";
  if (values.version) return "version";
  const { problem, loops, piece, lengths, caption, output = [STANDARD] } = values;

  if (new Set(positionals).size < positionals.length) throw new Fault("named-twice", "A file is named twice.");
  const inputs = (positionals.length > 0 ? positionals : [STANDARD]).map((path): InputFile => ({ path, options: {} }));
  const shared = { loops, piece, lengths } as Invocation["shared"];
  for (const option of Object.keys(FILE_FLAGS) as (keyof FileOptions)[]) {
    for (const value of values[FILE_FLAGS[option]] ?? []) {
      const own = inputs.find(({ path }) => value.startsWith(`${path}:`));
      setFileOption(own?.options ?? shared, option, own ? value.slice(own.path.length + 1) : value);
    }
  }

  const r = toNumber(values.r, "r", "a whole number, 1 or more");
  const seconds = toNumber(values["time-limit"], "--time-limit", "a number of seconds");
  const width = toNumber(values.width, "width", "a number of pixels");
  const height = toNumber(values.height, "height", "a number of pixels");
  const figure = { caption, width, height };
  checkRenderOptions(figure);
  return {
    inputs,
    shared,
    overrides: {
      ...(r !== undefined && { r: checkR(r) }),
      ...(problem !== undefined && { problem: checkProblem(problem) }),
    },
    timeLimitMs: seconds && 1000 * seconds,
    outputs: toOutputs([...new Set(output)], values.format),
    figure,
  };
}
