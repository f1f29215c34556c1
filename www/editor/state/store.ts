// The spider and the reader's work on it, their undo history, the selection and the view.
import { total, type Kind, type Spider } from "../model/spider.js";
import {
  DEFAULT_VIEW,
  entering,
  NO_WORK,
  splitView,
  type ModeName,
  type Settings,
  type View,
  type Work,
} from "./view.js";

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
  work: Work;
  /** Set if this moment is a step of work, so that undo and redo can show the mode it was made in. */
  madeIn?: ModeName;
  /** The product can make this drawing again, so it need not be kept. */
  stock?: boolean;
  /** Changes when one drawing replaces another, so that the picture is fitted afresh. */
  drawing: number;
}

/** "load" replaces the spider on the author's behalf; "edit" is anything the reader did to it; "work" leaves it be. */
export type Cause = "load" | "edit" | "work" | "view";

const MAX_UNDO = 200;

export const BLANK: Spider = { problem: "clustering", r: 2, legs: [] };

/** Work names points by their place in the lists, and in gathering a group is a facility. */
function keepsWork(before: Spider, after: Spider): boolean {
  const sameCounts = ({ users, facilities }: Spider["legs"][number], leg: number): boolean => {
    const old = before.legs[leg];
    const sameUsers = users === old.users || total(users) === total(old.users);
    return sameUsers && facilities.x.length === old.facilities.x.length;
  };
  return before.problem === after.problem && before.legs.length === after.legs.length && after.legs.every(sameCounts);
}

export class Store {
  /** What a click on a leg places. */
  tool: Kind = "users";
  #settings = splitView(DEFAULT_VIEW).settings as Settings;
  #now: Moment = { spider: BLANK, selection: null, work: NO_WORK, drawing: 0 };
  #past: Moment[] = [];
  #future: Moment[] = [];
  #gesture?: object;
  #drawings = 0;
  readonly #listeners = new Set<(cause: Cause) => void>();

  get spider(): Spider {
    return this.#now.spider;
  }
  get view(): View {
    return { ...this.#settings, ...this.#now.work };
  }
  get selection(): Selection {
    return this.#now.selection;
  }
  get drawing(): number {
    return this.#now.drawing;
  }
  get stock(): boolean {
    return this.#now.stock ?? false;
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
  load(spider: Spider, view: Partial<View> = {}, stock = false): void {
    this.#past = [];
    this.#future = [];
    this.#gesture = undefined;
    this.#now = { ...this.#newDrawing(spider, view), stock };
    this.#emit("load");
  }

  /** Opens another drawing, in a way that can be undone. A `stock` one is an example, exercise or the like. */
  open(spider: Spider, view: Partial<View> = {}, stock = false): void {
    this.#advance({ ...this.#newDrawing(spider, { step: 0, threshold: null, ...view }), stock });
  }

  /** Edits in a row with the same `gesture` are undone together. */
  edit({ spider, selection = this.selection }: Edit, gesture?: object): void {
    if (spider === this.spider) return;
    // An edited spider is no longer the seeded exercise.
    const work = keepsWork(this.spider, spider) ? { ...this.#now.work, exercise: undefined } : NO_WORK;
    this.#advance({ spider, selection, work, drawing: this.drawing }, gesture);
  }

  /** A step of work in the current mode, which can be undone as an edit can. */
  work(changes: Partial<Work>, gesture?: object): void {
    const work = { ...this.#now.work, ...changes };
    this.#advance({ ...this.#now, work, madeIn: this.#settings.mode, stock: false }, gesture);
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

  /** Changes settings, or work, and leaves nothing to undo. */
  setView(changes: Partial<View>): void {
    const { settings, work } = splitView(changes);
    this.#settings = { ...this.#settings, ...settings };
    this.#now = { ...this.#now, work: { ...this.#now.work, ...work } };
    this.#emit("view");
  }

  #newDrawing(spider: Spider, view: Partial<View>): Moment {
    const { settings, work } = splitView(view);
    this.#settings = { ...this.#settings, ...settings };
    return { spider, selection: null, work: { ...NO_WORK, ...work }, drawing: ++this.#drawings };
  }

  #advance(next: Moment, gesture?: object): void {
    if (!gesture || gesture !== this.#gesture) this.#past = [...this.#past.slice(1 - MAX_UNDO), this.#now];
    this.#now = next;
    this.#future = [];
    this.#gesture = gesture;
    this.#emit(next.madeIn ? "work" : "edit");
  }

  #travel(from: Moment[], to: Moment[]): void {
    if (from.length === 0) return;
    const left = this.#now;
    to.push(left);
    this.#now = from.pop()!;
    this.#gesture = undefined;
    const { madeIn } = from === this.#past ? left : this.#now;
    if (madeIn) this.#settings = { ...this.#settings, ...entering(this.view, madeIn) };
    this.#emit(madeIn ? "work" : "edit");
  }

  #emit(cause: Cause): void {
    for (const listener of this.#listeners) listener(cause);
  }
}
