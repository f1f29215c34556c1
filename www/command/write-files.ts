// Where outputs go. A file is either whole or as it was.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { isatty } from "node:tty";
import { BYTE_ORDER_MARK } from "../export/data/assignment-csv.js";
import { STANDARD } from "./arguments.js";
import { diskFault } from "./disk-fault.js";
import { printableLines } from "./terminal.js";

export interface Destination {
  /** As it was given. */
  path: string;
  /** The file to replace, past any links. A device, a pipe or a stream that the shell has opened has none. */
  file?: string;
}

const statOf = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw diskFault("write", path, cause);
  }
}

export function wouldReplace({ path }: Destination, input: string): boolean {
  const written = path === STANDARD ? undefined : statOf(path);
  const read = input === STANDARD ? fs.fstatSync(0) : fs.existsSync(input) ? fs.statSync(input) : undefined;
  return !!written?.isFile() && written.dev === read?.dev && written.ino === read.ino;
}

/** Unlike realpath, this follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const here = join(folder, basename(path));
  if (!fs.lstatSync(here, { throwIfNoEntry: false })?.isSymbolicLink()) return here;
  const target = fs.readlinkSync(here);
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

const draftBeside = (file: string): string => join(dirname(file), `.${basename(file).slice(0, 50)}.${randomUUID()}`);

/** Finds out before a long solve what would otherwise come out after it. */
export function toDestination(path: string): Destination {
  if (path === STANDARD) return { path };
  // This also refuses a circle of links.
  const existing = writing(path, () => statOf(path));
  if (existing?.isDirectory() || path.endsWith("/")) throw diskFault("write", path, "it is a folder.");
  return writing(path, () => {
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    if ((existing && !existing.isFile()) || /^\/dev\/(std|fd\/)/.test(path)) return { path };
    const file = followLinks(path);
    // Permissions do not tell all, so this tries.
    const draft = draftBeside(file);
    fs.writeFileSync(draft, "", { flag: "wx" });
    fs.rmSync(draft);
    return { path, file };
  });
}

/** A stream is read by a program or a person, and not by a spreadsheet. */
function forStream(text: string, descriptor: number): string {
  const bare = text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  return isatty(descriptor) ? printableLines(bare) : bare;
}

export function print(text: string): void {
  process.stdout.write(forStream(text, process.stdout.fd));
}

function writeStream(path: string, text: string): void {
  // Where standard output is a socket, as under many programs that start others, it cannot be opened by name.
  if (path === STANDARD || path === "/dev/stdout") return print(text);
  const descriptor = fs.openSync(path, "a");
  try {
    fs.writeFileSync(descriptor, forStream(text, descriptor));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The draft takes the mode of the file that it will replace, and its owner and group where that is allowed. */
function writeDraft(draft: string, file: string, text: string): void {
  const existing = statOf(file);
  fs.writeFileSync(draft, text, { flag: "wx", flush: true, mode: existing?.mode });
  if (!existing) return;
  try {
    fs.chownSync(draft, process.getuid?.() === 0 ? existing.uid : -1, existing.gid);
  } catch {
    // The group is one that we are not in.
  }
  // The umask has taken bits from the mode that it was made with.
  fs.chmodSync(draft, existing.mode);
}

/** No file is replaced until all are written. */
export function writeAll(outputs: (Destination & { text: string })[]): void {
  const files = outputs.flatMap(({ path, file, text }) => (file ? { path, file, text, draft: draftBeside(file) } : []));
  // With a listener, a signal waits until the drafts are renamed or removed.
  for (const signal of files.length > 0 ? ["SIGINT", "SIGTERM"] : [])
    process.once(signal, () => process.kill(process.pid, signal));
  try {
    for (const { path, file, text, draft } of files) writing(path, () => writeDraft(draft, file, text));
    for (const { path, file, text } of outputs) if (!file) writing(path, () => writeStream(path, text));
    for (const { path, file, draft } of files) writing(path, () => fs.renameSync(draft, file));
  } finally {
    for (const { draft } of files) fs.rmSync(draft, { force: true });
  }
}
