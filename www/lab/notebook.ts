// One bench's work and its recent past, kept across reloads, Back and other tabs.

const MAX_PAGES = 50;

export interface Binding<Work> {
  name: string;
  start: Work;
  /** Throws if this is not work that the bench can show. */
  check(work: Work): void;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export class Notebook<Work> {
  /** The browser would not store the latest work. */
  refused = false;
  /** What was stored, if it could not be read. */
  damaged?: string;
  readonly #binding: Binding<Work>;
  readonly #key: string;
  /** Oldest first, and never empty. */
  #pages: Work[];
  #run?: string;

  constructor(binding: Binding<Work>, onChangeElsewhere: () => void) {
    this.#binding = binding;
    this.#key = `spider-gather:lab:${binding.name}`;
    this.#pages = [binding.start];
    this.#read();
    const follow = (): void => {
      if (this.refused) return;
      this.#read();
      onChangeElsewhere();
    };
    addEventListener("storage", ({ key }) => key === this.#key && follow());
    // A page that Back revives has missed those events.
    addEventListener("pageshow", ({ persisted }) => persisted && follow());
  }

  get work(): Work {
    return this.#pages.at(-1)!;
  }

  get canUndo(): boolean {
    return this.#pages.length > 1;
  }

  /** Writes that follow each other with the same `run`, such as keystrokes, are undone as one. */
  write(work: Work, run?: string): void {
    if (same(work, this.work)) return;
    if (run !== undefined && run === this.#run) this.#pages.pop();
    this.#run = run;
    this.#pages = [...this.#pages, work].slice(-MAX_PAGES);
    this.#save();
  }

  undo(): void {
    if (!this.canUndo) return;
    this.#run = undefined;
    this.#pages.pop();
    this.#save();
  }

  #read(): void {
    this.#run = undefined;
    let text: string | null = history.state?.[this.#key] ?? null;
    this.refused = text !== null;
    try {
      text ??= localStorage.getItem(this.#key);
    } catch {
      this.refused = true;
    }
    if (text === null) return;
    try {
      const pages: Work[] = JSON.parse(text);
      this.#binding.check(pages[0]);
      pages.forEach((page) => this.#binding.check(page));
      this.#pages = pages;
    } catch {
      this.damaged = text;
    }
  }

  #save(): void {
    const text = JSON.stringify(this.#pages);
    try {
      if (this.damaged !== undefined && localStorage.getItem(this.#key) === this.damaged) {
        localStorage.setItem(`${this.#key}:damaged:${Date.now()}`, this.damaged);
      }
      localStorage.setItem(this.#key, text);
      this.refused = false;
    } catch {
      this.refused = true;
    }
    // The tab's history still carries refused work through a reload and Back.
    if (!this.refused && !history.state?.[this.#key]) return;
    try {
      history.replaceState({ ...history.state, [this.#key]: this.refused ? text : undefined }, "");
    } catch {
      // Safari limits how often this may be called. The next edit tries again.
    }
  }
}
