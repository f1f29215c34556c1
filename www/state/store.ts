// The spider, its undo history, and the selection.
import type { Kind, Spider } from "../core/spider.js";
import { DEFAULT_VIEW, type View } from "./view.js";

export interface PointRef {
  leg: number;
  kind: Kind;
  index: number;
}

export type Selection = PointRef | { leg: number; kind?: undefined } | null;

export interface Edit {
  spider: Spider;
  /** Left out to keep the selection. */
  selection?: Selection;
}

interface Moment {
  spider: Spider;
  selection: Selection;
  /** Changes when one drawing replaces another, so that the picture is fitted afresh. */
  drawing: number;
}

/** "load" replaces the spider on the author's behalf; "edit" is anything the reader did to it. */
export type Cause = "load" | "edit" | "view";

const MAX_UNDO = 200;

export const BLANK: Spider = { problem: "clustering", r: 2, legs: [] };

export class Store {
  view: View = DEFAULT_VIEW;
  /** What a click on a leg places. */
  tool: Kind = "users";
  #now: Moment = { spider: BLANK, selection: null, drawing: 0 };
  #past: Moment[] = [];
  #future: Moment[] = [];
  #gesture?: object;
  #drawings = 0;
  readonly #listeners = new Set<(cause: Cause) => void>();

  get spider(): Spider {
    return this.#now.spider;
  }
  get selection(): Selection {
    return this.#now.selection;
  }
  get drawing(): number {
    return this.#now.drawing;
  }
  get canUndo(): boolean {
    return this.#past.length > 0;
  }
  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  subscribe(listener: (cause: Cause) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Starts afresh, with nothing to undo. */
  load(spider: Spider): void {
    this.#past = [];
    this.#future = [];
    this.#gesture = undefined;
    this.#now = { spider, selection: null, drawing: ++this.#drawings };
    this.#emit("load");
  }

  /** Opens another drawing, in a way that can be undone. */
  open(spider: Spider): void {
    this.view = { ...this.view, step: 0, threshold: null, groups: [] };
    this.#advance({ spider, selection: null, drawing: ++this.#drawings });
  }

  /** Edits in a row with the same `gesture` are undone together. */
  edit({ spider, selection = this.selection }: Edit, gesture?: object): void {
    if (spider !== this.spider) this.#advance({ ...this.#now, spider, selection }, gesture);
  }

  /** Takes back a gesture that is still going on, leaving nothing to redo. */
  abandon(gesture: object): void {
    if (gesture === this.#gesture) this.#travel(this.#past, []);
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  select(selection: Selection): void {
    this.#now = { ...this.#now, selection };
    this.#emit("view");
  }

  setView(changes: Partial<View>): void {
    this.view = { ...this.view, ...changes };
    this.#emit("view");
  }

  #advance(next: Moment, gesture?: object): void {
    if (!gesture || gesture !== this.#gesture) this.#past = [...this.#past.slice(1 - MAX_UNDO), this.#now];
    this.#now = next;
    this.#future = [];
    this.#gesture = gesture;
    this.#emit("edit");
  }

  #travel(from: Moment[], to: Moment[]): void {
    if (from.length === 0) return;
    to.push(this.#now);
    this.#now = from.pop()!;
    this.#gesture = undefined;
    this.#emit("edit");
  }

  #emit(cause: Cause): void {
    for (const listener of this.#listeners) listener(cause);
  }
}
