// One go at opening some files: what the person has chosen so far, and what the reader made of it.
import { toMessage } from "../../editor/model/fault.js";
import type { FileOptions, ReadOptions, SourceWithOptions } from "../common/options.js";
import type { Choice, Reading, Remedy } from "../common/reading.js";
import type { ColumnChoices, ColumnRole } from "../common/roles.js";
import { formOf } from "../formats/tables.js";
import { readInBackground } from "./background.js";

/** Something that the reader asked, and the answer that is being tried. */
export interface Asked {
  text: string;
  choices: Choice[];
  file: number;
  chosen: number;
}

/** The refusals whose first choice is tried at once. Cutting a loop or taking a piece loses data, and is never assumed. */
const GUESSED = ["ambiguous", "no-lengths"];

const MOST_QUESTIONS = 10;

export class Opening {
  readonly files: SourceWithOptions[];
  options: Pick<ReadOptions, "r" | "loops" | "piece">;
  /** Each follows from the answers before it. */
  questions: Asked[] = [];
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

  /** Whether a preview would have anything to choose. */
  get hasChoices(): boolean {
    const { tables = [], pieces = [] } = this.reading ?? {};
    return tables.length + pieces.length + this.questions.length > 0;
  }

  /** The files, with the answers added to their options. */
  sources(): SourceWithOptions[] {
    const sources = [...this.files];
    for (const { file, choices, chosen } of this.questions) {
      const { options } = choices[chosen];
      sources[file] = { ...sources[file], ...options, columns: { ...sources[file].columns, ...options.columns } };
    }
    return sources;
  }

  /** Answers any question with its best guess. Rejects with an AbortError if it is cancelled or overtaken. */
  async read(): Promise<Reading> {
    this.cancel();
    const { signal } = (this.#current = new AbortController());
    const onProgress = (share: number | undefined): void => {
      if (signal.aborted) return;
      this.share = share;
      this.#onChange();
    };
    onProgress(0);
    const lengths = this.questions.map(({ choices, chosen }) => choices[chosen].options.lengths).findLast(Boolean);
    const reading = await readInBackground(this.sources(), { ...this.options, lengths }, { signal, onProgress }).catch(
      (error): Reading => {
        signal.throwIfAborted();
        return {
          refusal: toMessage(error),
          notices: [],
          tables: this.reading?.tables ?? [],
          hasLoops: false,
          pieces: [],
        };
      },
    );
    const { code = "", text = "", data } = reading.refusal ?? {};
    const { choices, file = 0 } = (data ?? {}) as Remedy;
    if (choices && GUESSED.includes(code) && this.questions.length < MOST_QUESTIONS) {
      this.questions.push({ text, choices, file, chosen: 0 });
      return this.read();
    }
    this.reading = reading;
    onProgress(undefined);
    return reading;
  }

  cancel(): void {
    this.#current?.abort();
  }

  answer(question: Asked, chosen: number): Promise<Reading> {
    this.questions.length = this.questions.indexOf(question) + 1;
    question.chosen = chosen;
    return this.#readAnew();
  }

  chooseShared(choice: Opening["options"]): Promise<Reading> {
    this.options = { ...this.options, ...choice };
    return this.read();
  }

  choose(file: number, choice: FileOptions): Promise<Reading> {
    this.files[file] = { ...this.files[file], ...choice };
    if (!("encoding" in choice || "delimiter" in choice || "columns" in choice)) return this.read();
    this.questions = [];
    return this.#readAnew();
  }

  /** Gives a column a role, or none. A role that only another form of table has makes the table one of those. */
  assign(file: number, column: number, role: ColumnRole | undefined): Promise<Reading> {
    const { shape, columns } = this.reading!.tables[file];
    const { roles } = formOf(shape);
    const choices: ColumnChoices = {};
    if (!role || roles.includes(role)) {
      Object.assign(choices, this.sources()[file].columns);
      for (const other of roles) if (columns[other] === column) choices[other] = null;
    }
    if (role) choices[role] = column + 1;
    return this.choose(file, { columns: choices });
  }

  /** For a change that may give other nodes, and so other pieces. */
  #readAnew(): Promise<Reading> {
    return this.chooseShared({ piece: undefined });
  }
}
