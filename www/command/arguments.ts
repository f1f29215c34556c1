// The command line, checked before anything is read.
import { extname } from "node:path";
import { parseArgs } from "node:util";
import type { Question } from "../editor/model/question.js";
import { checkProblem, checkR, refuse } from "../editor/model/validate.js";
import { checkRenderOptions, type RenderOptions } from "../export/figures/render.js";
import type { FileOptions, ReadOptions } from "../import/common/options.js";

export const HELP = `Usage: spider-gather [options] [file ...]

Groups the users on a spider, or on any tree, exactly. It reads JSON, tables of
points, or a network's edge list and node table. With no file, or with -, it
reads standard input. With no --output it prints the answer in words.

  spider-gather stops.csv --r 50 --output figure.svg

Solving
  -r, --r N               the least cluster size; a table needs it
  --problem NAME          clustering or gathering; a table's default is
                          gathering if it lists facilities
  --time-limit SECONDS    stop with the best grouping so far

Reading (write FILE: before a value to apply it to that file alone)
  --column ROLE=COLUMN    by title or by number from 1, or empty for none;
                          may be repeated. Roles of points: leg, position, kind,
                          count, label, from_leg, from_position; of edges: from,
                          to, length; of nodes: id, label, count, facility,
                          lat, lon
  --encoding NAME         such as windows-1251, gbk or shift_jis
  --decimal MARK          . or , to settle numbers such as 1,234
  --skip-rows ROWS        such as 2,40; or bad, for all that cannot be read
  --loops cut             drop the longest edge of each loop in a network

Writing
  -o, --output FILE       .json, .csv, .svg, .tex, .tikz, .html or .txt
  --format NAME           json, csv, svg, tikz, html or text, for standard
                          output or any other extension
  --caption               put the problem and the answer under an SVG or TikZ
  --width N, --height N   the size of an SVG or TikZ picture, in pixels

  -h, --help              print this
  -v, --version           print the version

Exit codes: 0 proven optimal, 1 the output or the solver failed, 2 bad input,
3 infeasible, 4 not proven optimal in time. Notices go to standard error.
`;

const FORMATS = ["text", "json", "csv", "svg", "tikz", "html"] as const;
export type Format = (typeof FORMATS)[number];

const EXTENSIONS = new Map([
  ["txt", "text"],
  ["tex", "tikz"],
  ["htm", "html"],
]);

export const STANDARD = "-";

export interface Task {
  inputs: (FileOptions & { path: string })[];
  reading: Omit<ReadOptions, "r" | "problem">;
  /** These win over what a JSON file says. */
  overrides: Partial<Question>;
  timeLimitMs?: number;
  output: string;
  format: Format;
  figure: RenderOptions;
}

const text = { type: "string" } as const;
const texts = { type: "string", multiple: true } as const;

const OPTIONS = {
  r: { ...text, short: "r" },
  problem: text,
  "time-limit": text,
  column: texts,
  encoding: texts,
  decimal: texts,
  "skip-rows": texts,
  loops: text,
  output: { ...text, short: "o" },
  format: text,
  caption: { type: "boolean" },
  width: text,
  height: text,
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** Anything else stays text, for the check that follows to quote. */
const numeric = (value: string): number => (/^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(value) ? +value : (value as never));

/** How each option that may be given for one file changes that file's options. */
const FILE_OPTIONS = {
  column(options: FileOptions, value: string): void {
    const [, role, column] = /^([^=]+)=(.*)$/s.exec(value) ?? refuse("--column", "like position=km", value);
    options.columns = { ...options.columns, [role]: /^\d+$/.test(column) ? Number(column) : column || null };
  },
  encoding: (options: FileOptions, value: string): void => void (options.encoding = value),
  decimal: (options: FileOptions, value: string): void => void (options.decimal = value as FileOptions["decimal"]),
  "skip-rows"(options: FileOptions, value: string): void {
    if (!/^(bad|[1-9]\d*(, ?[1-9]\d*)*)$/.test(value)) refuse("--skip-rows", "like 2,40, or the word bad", value);
    const { skipRows = [] } = options;
    options.skipRows = value === "bad" || skipRows === "bad" ? "bad" : [...skipRows, ...value.split(",").map(Number)];
  },
};

function formatOf(output: string, named: string | undefined): Format {
  const extension = extname(output).slice(1).toLowerCase();
  const wanted = named ?? (output === STANDARD ? "text" : extension);
  const format = FORMATS.find((format) => format === (EXTENSIONS.get(wanted) ?? wanted));
  const place = named === undefined ? "Without --format, the output's extension" : "--format";
  return format ?? refuse(place, "json, csv, svg, tex, tikz, html or txt", wanted || undefined);
}

export function parseArguments(args: string[]): Task | "help" | "version" {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return "help";
  if (values.version) return "version";
  const { r, problem, output = STANDARD, caption, "time-limit": limit } = values;

  const inputs = (positionals.length > 0 ? positionals : [STANDARD]).map((path) => ({ path }));
  if (new Set(positionals).size < positionals.length) throw new Error("A file is named twice.");
  const reading: Task["reading"] = { loops: values.loops as ReadOptions["loops"] };
  for (const name of Object.keys(FILE_OPTIONS) as (keyof typeof FILE_OPTIONS)[]) {
    for (const value of values[name] ?? []) {
      const own = inputs.find(({ path }) => value.startsWith(`${path}:`));
      FILE_OPTIONS[name]((own as FileOptions) ?? reading, own ? value.slice(own.path.length + 1) : value);
    }
  }

  const seconds = limit === undefined ? undefined : numeric(limit);
  if (typeof seconds === "string") refuse("--time-limit", "a number of seconds", seconds);
  const [width, height] = [values.width, values.height].map((size) => (size === undefined ? size : numeric(size)));
  const figure = { caption, width, height };
  checkRenderOptions(figure);
  return {
    inputs,
    reading,
    overrides: {
      ...(r !== undefined && { r: checkR(numeric(r)) }),
      ...(problem !== undefined && { problem: checkProblem(problem) }),
    },
    timeLimitMs: seconds && 1000 * seconds,
    output,
    format: formatOf(output, values.format),
    figure,
  };
}

/** The reader's advice, in the command's terms. */
export const withFlags = (message: string): string =>
  message
    .replace('set the "loops" option to "cut"', "add --loops cut")
    .replace(/set the "(encoding|decimal|column)s?" option/, "use --$1")
    .replace("{ r: 3 }", "--r 3");
