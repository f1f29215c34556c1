// The way on from a refusal or a notice, in the command's own terms.
import type { Message } from "../editor/model/fault.js";
import type { Choice, Remedy } from "../import/common/reading.js";
import type { InputFile } from "./arguments.js";
import { toArguments } from "./reader-flags.js";
import { quoted } from "./terminal.js";

/** `file` is what goes before a value that is for one file alone. */
const ADVICE: Record<NonNullable<Remedy["option"]>, (file: string) => string> = {
  r: () => "Give one, such as --r 3.",
  columns: (file) => `Name the columns with --column ${file}ROLE=COLUMN; --help lists the roles.`,
  encoding: (file) => `To name the encoding, use --encoding ${file}NAME.`,
  decimal: (file) => `To name the decimal mark, use --decimal ${file}. or --decimal ${file},`,
  skipRows: (file) => `To leave rows out, list them with --skip-rows, or add --skip-rows ${file}bad for all.`,
};

/** The message, then any advice. Options that can be pasted stand alone on indented lines. */
export function withAdvice({ text, data }: Message, inputs: InputFile[]): string[] {
  const { choices = [], option, file, rows = [] } = data as Remedy;
  const input = file === undefined ? undefined : inputs[file];
  // A lone file needs no naming, unless it has options of its own, which would win over shared ones.
  const path = input && (inputs.length > 1 || Object.keys(input.options).length > 0) ? input.path : undefined;
  const prefix = path === undefined ? "" : `${quoted(path)}:`;
  const sentences = [text];
  if (option && choices.length === 0) sentences.push(ADVICE[option](prefix));
  if (rows.length > 0 && option !== "skipRows") sentences.push(ADVICE.skipRows(prefix));
  if (choices.length > 0) sentences.push(choices.length > 1 ? "Add one of these:" : "Add this:");
  const offer = ({ label, options }: Choice): string[] => [
    `  ${label}`,
    `    ${toArguments(options, path).map(quoted).join(" ")}`,
  ];
  return [sentences.join(" "), ...choices.flatMap(offer)];
}
