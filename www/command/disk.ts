// Files in and out. An output is either whole or not there.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { checkFileSize } from "../editor/model/file-size.js";
import { STANDARD } from "./arguments.js";

export const nameOf = (path: string): string => (path === STANDARD ? "standard input" : path);

function explained(verb: string, name: string, cause: unknown): Error {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  const system = getSystemErrorMap().get(errno)?.[1];
  return new Error(`Cannot ${verb} ${name}: ${system ? `${system}.` : message}`, { cause });
}

/** A file past the limit is refused by its size, and a pipe as soon as that much has come. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path !== STANDARD) checkFileSize(fs.statSync(path).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === STANDARD ? process.stdin : fs.createReadStream(path)) {
      checkFileSize((size += chunk.length), false);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw explained("read", nameOf(path), cause);
  }
}

const statOf = (path: string): fs.Stats | undefined => (fs.existsSync(path) ? fs.statSync(path) : undefined);

export function isSameFile(output: string, input: string): boolean {
  const written = statOf(output);
  const read = input === STANDARD ? fs.fstatSync(0) : statOf(input);
  return !!written?.isFile() && written.dev === read?.dev && written.ino === read.ino;
}

/** Finds out before a long solve what would otherwise come out after it. */
export function checkWritable(path: string): void {
  try {
    if (statOf(path)?.isDirectory()) throw new Error("it is a folder.");
    fs.accessSync(fs.existsSync(path) ? path : dirname(path), fs.constants.W_OK);
  } catch (cause) {
    throw explained("write", path, cause);
  }
}

function replace(path: string, text: string, mode: number | undefined): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomUUID()}`);
  // With a listener, a signal waits until the draft is renamed or removed.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.kill(process.pid, signal));
  try {
    fs.writeFileSync(draft, text, { flag: "wx", flush: true, mode });
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export function writeWhole(path: string, text: string): void {
  try {
    const existing = statOf(path);
    // A device, a pipe or a stream that the shell has opened must not be replaced, and a link should stay a link.
    if ((existing && !existing.isFile()) || /^\/dev\/(std|fd\/)/.test(path)) fs.appendFileSync(path, text);
    else replace(existing ? fs.realpathSync(path) : path, text, existing?.mode);
  } catch (cause) {
    throw explained("write", path, cause);
  }
}
