// From files to a spider. docs/internals/reading.md describes the way.
import { Fault, toFault, toMessage, type Details, type Message } from "../../editor/model/fault.js";
import type { Spider } from "../../editor/model/spider.js";
import { checkDepths, checkProblem, checkR } from "../../editor/model/validate.js";
import { nextTask } from "../../editor/solver/next-task.js";
import { decode, type Decoded } from "../common/decode.js";
import type { Found, ReadJob, TextFile } from "../common/format.js";
import { listSources, type ReadOptions, type Sources } from "../common/options.js";
import type { Reading } from "../common/reading.js";
import { FORMATS } from "../formats/list.js";
import { readTables, surveyTables } from "../formats/tables.js";

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** How long reading holds the thread before other tasks get a turn. */
const SLICE_MS = 25;

class ReadAttempt implements ReadJob {
  readonly options: ReadOptions;
  readonly reading: Reading = { notices: [], tables: [], hasLoops: false, pieces: [] };
  readonly #watch: Watch;
  #files = 1;
  /** The file that is being worked on, if it is just one. */
  #file?: Pick<TextFile, "name" | "index">;
  /** How much of each file has been read. */
  readonly #shares: number[] = [];
  #pauseAt = performance.now() + SLICE_MS;

  constructor(options: ReadOptions, watch: Watch) {
    this.options = options;
    this.#watch = watch;
  }

  async read(sources: Sources): Promise<Spider> {
    const given = listSources(sources, this.options);
    this.#files = given.length;
    const files: (TextFile & Decoded)[] = [];
    for (const [index, { source, ...file }] of given.entries()) {
      const decoded = await this.within({ ...file, index }, () => decode(source, file.encoding));
      files.push({ ...file, index, ...decoded });
    }
    const formats = files.map((file) => FORMATS.find((format) => format.recognises(file)));
    const tables = formats.some(Boolean) ? [] : surveyTables(files, this);
    for (const file of files) await this.within(file, () => this.#checkFile(file, formats[file.index]?.name));
    const found = await (formats[0]?.read(files[0], this) ?? readTables(tables, this));
    return "r" in found ? found : this.#complete(found);
  }

  notice = (code: string, text: string, data: Details = {}): void => {
    this.reading.notices.push(this.#naming({ code, text, data }));
  };

  async pace(share: number): Promise<void> {
    if (performance.now() < this.#pauseAt) return;
    this.#shares[this.#file?.index ?? 0] = share;
    this.#watch.onProgress?.(this.#shares.reduce((sum, part) => sum + part) / this.#files);
    await nextTask();
    this.#watch.signal?.throwIfAborted();
    this.#pauseAt = performance.now() + SLICE_MS;
  }

  async within<T>(file: Pick<TextFile, "name" | "index">, work: () => T | Promise<T>): Promise<T> {
    this.#file = file;
    try {
      return await work();
    } catch (error) {
      throw toFault(this.#naming(toMessage(error)));
    } finally {
      this.#file = undefined;
    }
  }

  /** With several files, a message about one starts with its name. */
  #naming({ code, text, data }: Message): Message {
    const file = this.#files > 1 && this.#file;
    return file ? { code, text: `${file.name}: ${text}`, data: { ...data, file: file.index } } : { code, text, data };
  }

  #checkFile({ fault, notice }: Decoded, format: string | undefined): void {
    if (format && this.#files > 1)
      throw new Fault("bad-format", `${format} is a whole spider or network. Open it on its own.`);
    if (fault) throw toFault(fault);
    if (notice) this.notice(notice.code, notice.text, notice.data);
  }

  #complete({ legs, loopsCut, listsFacilities, summary }: Found): Spider {
    const { r, problem } = this.options;
    if (r === undefined) throw new Fault("no-r", "The file carries no r.", { option: "r" });
    checkDepths({ legs });
    const spider = {
      problem: checkProblem(problem ?? (listsFacilities ? "gathering" : "clustering")),
      r: checkR(r),
      legs,
    };
    this.reading.summary = summary;
    return loopsCut > 0 ? { ...spider, loopsCut } : spider;
  }
}

/** Bad input is a reading with a refusal. It rejects only if it is aborted. */
export async function attemptReading(sources: Sources, options: ReadOptions, watch: Watch = {}): Promise<Reading> {
  const reader = new ReadAttempt(options, watch);
  const outcome = await reader.read(sources).then(
    (spider) => ({ spider }),
    (error) => ({ refusal: toMessage(error) }),
  );
  watch.signal?.throwIfAborted();
  return { ...reader.reading, ...outcome };
}
