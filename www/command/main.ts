// The spider-gather command. docs/reference/command.md describes it.
import { readFileSync } from "node:fs";
import { local } from "../editor/solver/local.js";
import { solveSpider } from "../editor/solver/operations.js";
import type { Spider } from "../editor/model/spider.js";
import { attemptReading } from "../import/read.js";
import { HELP, parseArguments, STANDARD, withFlags, type Task } from "./arguments.js";
import { checkWritable, isSameFile, nameOf, readBytes, writeWhole } from "./disk.js";
import { inWords, printable, written } from "./outputs.js";

const EXIT = { optimal: 0, failed: 1, badInput: 2, infeasible: 3, stopped: 4 };

class BadInput extends Error {}

async function blamingInput<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new BadInput((cause as Error).message, { cause });
  }
}

const tell = (text: string): void => console.error(`spider-gather: ${printable(text)}`);

async function read({ inputs, reading, overrides, output }: Task): Promise<Spider> {
  if (output !== STANDARD && inputs.some(({ path }) => isSameFile(output, path)))
    throw new Error(`The output would replace the input ${output}.`);
  if (inputs.length === 1 && inputs[0].path === STANDARD && process.stdin.isTTY)
    throw new Error("Name a file, or pipe one in. See --help.");
  const sources = [];
  for (const { path, ...options } of inputs)
    sources.push({ ...options, name: nameOf(path), source: await readBytes(path) });
  const { spider, refusal, notices, tables } = await attemptReading(sources, { ...reading, ...overrides });
  for (const notice of notices) tell(withFlags(notice.text));
  if (!spider) {
    const hasBadRows = tables.some(({ badRows }) => badRows.length > 0) && reading.skipRows !== "bad";
    throw new Error(withFlags(refusal!.text) + (hasBadRows ? " --skip-rows leaves rows out." : ""));
  }
  return { ...spider, ...overrides };
}

function print(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.split(/\r?\n/).map(printable).join("\n") : text);
}

function version(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}

async function run(): Promise<number> {
  const task = await blamingInput(() => parseArguments(process.argv.slice(2)));
  if (typeof task === "string") {
    print(task === "help" ? HELP : `${version()}\n`);
    return 0;
  }
  const { output, format, figure, timeLimitMs } = task;
  if (output !== STANDARD) checkWritable(output);
  const spider = await blamingInput(() => read(task));
  const result = await local.run((wasm) => solveSpider(wasm, spider, { timeLimitMs }));
  const text = await written(format, spider, result, figure);
  if (output === STANDARD) print(text);
  else writeWhole(output, text);
  const isSaid = output === STANDARD && format === "text";
  if (result.status !== "optimal" && !isSaid) tell(inWords(spider, result));
  return EXIT[result.status];
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop listening when it has seen enough.
  if (error.code === "EPIPE") return;
  tell(`Cannot write to standard output: ${error.message}`);
  process.exit(EXIT.failed);
});

process.exitCode = await run().catch((error: Error) => {
  tell(error instanceof BadInput ? error.message.replaceAll("\n", " ") : error.message);
  return error instanceof BadInput ? EXIT.badInput : EXIT.failed;
});
