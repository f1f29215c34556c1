// The spider-gather command. docs/reference/command.md describes it.
import { readFileSync } from "node:fs";
import { Fault, toFault, toMessage, type Message } from "../editor/model/fault.js";
import type { Spider } from "../editor/model/spider.js";
import { local } from "../editor/solver/local.js";
import { solveSpider } from "../editor/solver/operations.js";
import { whyNotReopened } from "../export/data/reopening.js";
import { attemptReading } from "../import/reader/read.js";
import { withAdvice } from "./advice.js";
import { parseArguments, STANDARD, type InputFile, type Output, type Invocation } from "./arguments.js";
import { checkFits, inFormat, inWords } from "./formats.js";
import { HELP } from "./help.js";
import { nameOf, readBytes } from "./read-file.js";
import { printable } from "./terminal.js";
import { print, toDestination, wouldReplace, writeAll, type Destination } from "./write-files.js";

const EXIT = { optimal: 0, failed: 1, badInput: 2, infeasible: 3, stopped: 4 };

const tell = (...lines: string[]): void => console.error(`spider-gather: ${lines.map(printable).join("\n")}`);

const report = (message: Message, inputs: InputFile[] = []): void => tell(...withAdvice(message, inputs));

function checkDistinct(destinations: (Output & Destination)[], inputs: InputFile[]): void {
  destinations.forEach((destination, index) => {
    const { path, file, format } = destination;
    if (inputs.some((input) => wouldReplace(destination, input.path)))
      throw new Fault("replaces-input", `The output would replace the input ${path}.`, { path });
    const twin =
      file && destinations.slice(0, index).find((earlier) => earlier.file === file && earlier.format !== format);
    if (twin) throw new Fault("named-twice", `The outputs ${twin.path} and ${path} are one file.`, { path });
  });
}

async function read({ inputs, shared, overrides }: Invocation): Promise<Spider> {
  if (inputs.length === 1 && inputs[0].path === STANDARD && process.stdin.isTTY)
    throw new Fault("no-input", "Name a file, or pipe one in. See --help.");
  const sources = [];
  for (const { path, options } of inputs)
    sources.push({ ...options, name: nameOf(path), source: await readBytes(path) });
  const { spider, refusal, summary, notices } = await attemptReading(sources, { ...shared, ...overrides });
  if (spider && summary) tell(summary);
  for (const notice of notices) report(notice, inputs);
  if (!spider) throw toFault(refusal!);
  return { ...spider, ...overrides };
}

/** Solves and writes. Returns the exit code. */
async function answer(spider: Spider, outputs: (Output & Destination)[], request: Invocation): Promise<number> {
  for (const { format } of outputs) await checkFits(format, spider);
  const result = await local.run((wasm) => solveSpider(wasm, spider, { timeLimitMs: request.timeLimitMs }));
  const written = [];
  for (const output of outputs)
    written.push({ ...output, text: await inFormat(output.format, spider, result, request.figure) });
  writeAll(written);
  for (const { path, format, text } of written) {
    if (format !== "json" && format !== "csv") continue;
    const name = path === STANDARD ? "The output" : path;
    const notice = whyNotReopened(name, Buffer.byteLength(text), format === "csv" ? result : undefined);
    if (notice) report(notice);
  }
  const isSaid = outputs.some(({ path, format }) => path === STANDARD && format === "text");
  if (result.status !== "optimal" && !isSaid) tell(inWords(spider, result));
  return EXIT[result.status];
}

function version(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}

async function run(): Promise<number> {
  let inputs: InputFile[] = [];
  let spider: Spider | undefined;
  try {
    const request = parseArguments(process.argv.slice(2));
    if (typeof request === "string") {
      print(request === "help" ? HELP : `${version()}\n`);
      return 0;
    }
    inputs = request.inputs;
    const outputs = request.outputs.map((output) => ({ ...output, ...toDestination(output.path) }));
    checkDistinct(outputs, inputs);
    spider = await read(request);
    return await answer(spider, outputs, request);
  } catch (error) {
    const message = toMessage(error);
    // Node's own messages about flags run over several lines.
    if (message.code.startsWith("ERR_PARSE_ARGS")) tell(message.text.replaceAll("\n", " "));
    else report(message, inputs);
    return spider || message.code === "cannot-write" ? EXIT.failed : EXIT.badInput;
  }
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop listening when it has seen enough.
  if (error.code === "EPIPE") return;
  tell(`Cannot write to standard output: ${error.message}`);
  process.exit(EXIT.failed);
});

process.exitCode = await run();
