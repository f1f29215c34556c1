// An experiment's undo history, kept across reloads and Back, and shared by the tabs that show this page.
// docs/reference/storage.md gives the keys.
import { pageAddress } from "../classroom/page-address.js";
import { History } from "../editor/state/history.js";

const MAX_STORED_STATES = 50;

export interface WorkRules<Work> {
  name: string;
  start: Work;
  /** Throws a Fault if this is not work that the experiment can show. */
  check(work: Work): void;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export class StoredHistory<Work> {
  /** The browser would not store the latest work. */
  refused = false;
  /** What was stored, if it could not be read. */
  damaged?: string;
  /** The last change met newer work from another tab, which now lies on top of it. */
  overtaken = false;
  readonly #rules: WorkRules<Work>;
  readonly #key: string;
  /** One key for the whole site, which releases up to a65b15e wrote. It is only ever read. */
  readonly #oldKey: string;
  #history: History<Work>;
  /** What was under the key when this tab last read or wrote it. */
  #seen: string | null;

  constructor(rules: WorkRules<Work>, onChangeElsewhere: () => void) {
    this.#rules = rules;
    this.#oldKey = `spider-gather:lab:${rules.name}`;
    this.#key = `${this.#oldKey}:${pageAddress(document)}`;
    this.#history = new History(rules.start);
    this.#seen = this.#read(this.#key);
    const unstored: string | undefined = history.state?.[this.#key] ?? history.state?.[this.#oldKey];
    this.#restore(unstored ?? this.#seen ?? this.#read(this.#oldKey));
    if (unstored) {
      this.refused = true;
      // Whatever is stored was not shown.
      this.#seen = history.state[`${this.#key}:seen`] ?? null;
    }

    const follow = (): void => {
      const text = this.#read(this.#key);
      if (this.refused || text === this.#seen) return;
      this.#seen = text;
      this.#restore(text);
      onChangeElsewhere();
    };
    addEventListener("storage", follow);
    // A page that Back revives has missed those events.
    addEventListener("pageshow", follow);
  }

  get now(): Work {
    return this.#history.now;
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  /** Changes in a row with the same `gesture`, such as keystrokes, are undone together. */
  push(work: Work, gesture?: object): void {
    if (same(work, this.now)) return;
    this.#history.push(work, gesture);
    this.#save();
  }

  undo(): void {
    if (this.#history.undo()) this.#save();
  }

  redo(): void {
    if (this.#history.redo()) this.#save();
  }

  #read(key: string): string | null {
    try {
      return localStorage.getItem(key);
    } catch {
      this.refused = true;
      return null;
    }
  }

  /** The states in `text`, oldest first. If it cannot be read there are none. */
  #parse(text: string): Work[] {
    try {
      const states: Work[] = JSON.parse(text);
      this.#rules.check(states[0]);
      states.forEach((state) => this.#rules.check(state));
      return states;
    } catch {
      this.damaged = text;
      return [];
    }
  }

  #restore(text: string | null): void {
    const [first, ...later] = text === null ? [] : this.#parse(text);
    if (!first) return;
    this.#history = new History<Work>(first);
    for (const state of later) this.#history.push(state);
  }

  #save(): void {
    const stored = this.#read(this.#key);
    const unseen = stored === null || stored === this.#seen ? undefined : this.#parse(stored).at(-1);
    this.overtaken = unseen !== undefined && !same(unseen, this.now);
    if (this.overtaken) this.#history.push(unseen!);
    this.#seen = stored;

    const text = JSON.stringify(this.#history.states.slice(-MAX_STORED_STATES));
    try {
      if (stored === this.damaged) localStorage.setItem(`${this.#oldKey}:damaged:${Date.now()}`, stored);
      localStorage.setItem(this.#key, text);
      this.#seen = text;
      this.refused = false;
    } catch {
      this.refused = true;
    }
    this.#keepInTab(this.refused ? text : undefined);
  }

  /** The tab's own history entry carries refused work through a reload and Back. */
  #keepInTab(text?: string): void {
    if (!text && !history.state?.[this.#key] && !history.state?.[this.#oldKey]) return;
    const kept = { [this.#key]: text, [`${this.#key}:seen`]: text && this.#seen, [this.#oldKey]: undefined };
    try {
      history.replaceState({ ...history.state, ...kept }, "");
    } catch {
      // Safari limits how often this may be called. The next edit tries again.
    }
  }
}
