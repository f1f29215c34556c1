// One go at opening some files: what the person has chosen so far, and what the reader made of it.
import { toMessage } from "../../editor/model/fault.js";
import { rolesOf, type ColumnChoices, type Role } from "../table/columns.js";
import type { FileOptions, ReadOptions, SourceWithOptions } from "../common/options.js";
import type { Reading } from "../common/reading.js";
import { readInBackground } from "./background.js";

export class Opening {
  readonly files: SourceWithOptions[];
  options: Pick<ReadOptions, "r" | "problem" | "loops">;
  /** The last one to finish. It is out of date while `share` is set. */
  reading?: Reading;
  /** How far the read in hand has come. */
  share?: number;
  readonly #onChange: () => void;
  #current?: AbortController;

  constructor(files: SourceWithOptions[], r: number, onChange: () => void) {
    this.files = files;
    this.options = { r };
    this.#onChange = onChange;
  }

  /** Rejects with an AbortError if it is cancelled or overtaken. */
  async read(): Promise<Reading> {
    this.cancel();
    const { signal } = (this.#current = new AbortController());
    const onProgress = (share: number | undefined): void => {
      if (signal.aborted) return;
      this.share = share;
      this.#onChange();
    };
    onProgress(0);
    this.reading = await readInBackground(this.files, this.options, { signal, onProgress }).catch((error: Error) => {
      signal.throwIfAborted();
      return {
        refusal: toMessage(error),
        notices: [],
        tables: this.reading?.tables ?? [],
        hasLoops: false,
        pieces: [],
      };
    });
    onProgress(undefined);
    return this.reading;
  }

  cancel(): void {
    this.#current?.abort();
  }

  choose(file: number, choice: FileOptions): Promise<Reading> {
    this.files[file] = { ...this.files[file], ...choice };
    return this.read();
  }

  /** Gives a column a role, or none. A role that only another shape of table has makes the table one of those. */
  assign(file: number, column: number, role: Role | undefined): Promise<Reading> {
    const { shape, columns } = this.reading!.tables[file];
    const choices: ColumnChoices = {};
    if (!role || rolesOf(shape).includes(role)) {
      Object.assign(choices, this.files[file].columns);
      for (const other of rolesOf(shape)) if (columns[other] === column) choices[other] = null;
    }
    if (role) choices[role] = column + 1;
    return this.choose(file, { columns: choices });
  }
}
