// The spider and the reader's work on it, their undo history, the selection and the view.
import { KINDS, total, type Kind, type Spider, type PointRef } from "../model/spider.js";
import { History } from "./history.js";
import { DEFAULT_VIEW, isCount, splitView, validFields } from "./view.js";
import type { Checks, Settings, View, Work } from "./view.js";

export type Selection = PointRef | { leg: number; kind?: undefined } | null;

export interface Edit {
  spider: Spider;
  /** Left out to keep the selection. */
  selection?: Selection;
}

interface Snapshot {
  spider: Spider;
  selection: Selection;
  work: Work;
  /** Set if this moment is a step of work, so that undo and redo can show the mode it was made in. */
  madeIn?: string;
  /** The product can make this drawing again, so it need not be kept. */
  stock?: boolean;
  /** Changes when one drawing replaces another, so that the picture is fitted afresh. */
  drawing: number;
}

/** "load" replaces the spider on the author's behalf; "edit" is anything the reader did to it; "work" leaves it be. */
export type Cause = "load" | "edit" | "work" | "view";

/** What the store must know of the modes that this script has. */
export interface ModeRules {
  modes: readonly { name: string; hasSteps?: boolean; usesSelection?: boolean }[];
  workChecks: Checks<Work>;
}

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

function withSubject(settings: Settings, subject: string | undefined): Settings {
  const changed = { ...settings, subject };
  if (subject === undefined) delete changed.subject;
  return changed;
}

/** The point that a view selects, if the spider has it. */
function selectedIn({ legs }: Spider, { selected }: Partial<View>): Selection {
  if (!selected) return null;
  const { leg, kind, index } = selected;
  const isValid = isCount(leg) && isCount(index) && KINDS.includes(kind) && index < legs[leg]?.[kind].x.length;
  return isValid ? { leg, kind, index } : null;
}

export class Store {
  /** What a click on a leg places. */
  tool: Kind = "users";
  readonly #rules: ModeRules;
  #settings = DEFAULT_VIEW;
  #history = new History<Snapshot>({ spider: BLANK, selection: null, work: {}, drawing: 0 });
  #drawings = 0;
  /** The step at which each mode was left, in this drawing. */
  readonly #stepsLeftAt = new Map<string, number>();
  readonly #subjectsLeftAt = new Map<string, string | undefined>();
  #authored?: { drawing: number; view: View };
  readonly #listeners = new Set<(cause: Cause) => void>();

  constructor(rules: ModeRules) {
    this.#rules = rules;
  }

  get #now(): Snapshot {
    return this.#history.now;
  }
  get spider(): Spider {
    return this.#now.spider;
  }
  get view(): View {
    const { work, selection } = this.#now;
    const isUsed = this.#rules.modes.some(({ name, usesSelection }) => usesSelection && name === this.#settings.mode);
    return { ...this.#settings, ...work, ...(isUsed && selection?.kind && { selected: selection }) };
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
  /** The view that the page's author gave this drawing, before any of the reader's work; undefined if it is not theirs. */
  get authored(): View | undefined {
    return this.#authored?.drawing === this.drawing ? this.#authored.view : undefined;
  }
  get canUndo(): boolean {
    return this.#history.canUndo;
  }
  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  subscribe(listener: (cause: Cause) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Starts afresh, with nothing to undo. */
  load(spider: Spider, view: Partial<View> = {}, stock = false): void {
    this.#history = new History(this.#newDrawing(spider, view, stock));
    this.#emit("load");
  }

  /** Loads an author's drawing. Work that the reader did on it earlier takes the place of the author's. */
  loadAuthored(spider: Spider, view: Partial<View>, recalled?: Work): void {
    this.load(spider, recalled ? { ...splitView(view).settings, exercise: view.exercise, ...recalled } : view);
    this.#authored = {
      drawing: this.drawing,
      view: { ...this.#settings, ...validFields(view, this.#rules.workChecks) },
    };
  }

  /** Opens another drawing, in a way that can be undone. A `stock` one is an example, exercise or the like. */
  open(spider: Spider, view: Partial<View> = {}, stock = false): void {
    this.#history.push(this.#newDrawing(spider, { step: 0, threshold: null, ...view }, stock));
    this.#emit("edit");
  }

  /** Edits in a row with the same `gesture` are undone together. */
  edit({ spider, selection = this.selection }: Edit, gesture?: object): void {
    if (spider === this.spider) return;
    // An edited spider is no longer the seeded exercise.
    const work = keepsWork(this.spider, spider) ? { ...this.#now.work, exercise: undefined } : {};
    this.#history.push({ spider, selection, work, drawing: this.drawing }, gesture);
    this.#emit("edit");
  }

  /** A step of work in the current mode, which can be undone as an edit can. */
  work(changes: Work, gesture?: object): void {
    const work = { ...this.#now.work, ...changes };
    this.#history.push({ ...this.#now, work, madeIn: this.#settings.mode, stock: false }, gesture);
    this.#emit("work");
  }

  /** Takes back a gesture that is still going on, leaving nothing to redo. */
  abandon(gesture: object): void {
    const undone = this.#now;
    if (this.#history.abandon(gesture)) this.#showChange(undone);
  }

  undo(): void {
    const undone = this.#now;
    if (this.#history.undo()) this.#showChange(undone);
  }

  redo(): void {
    if (this.#history.redo()) this.#showChange(this.#now);
  }

  select(selection: Selection): void {
    this.#history.now = { ...this.#now, selection };
    this.#emit("view");
  }

  /** Changes settings, or work, and leaves nothing to undo. */
  setView(changes: Partial<View>): void {
    const { settings, work } = splitView(changes);
    this.#settings = { ...this.#settings, ...settings };
    this.#history.now = { ...this.#now, work: { ...this.#now.work, ...work } };
    this.#emit("view");
  }

  /** Takes the reader to `mode`, at the step where they left it. */
  enter(mode: string): void {
    this.#settings = this.#entering(mode);
    this.#emit("view");
  }

  hasMode(name: string): boolean {
    return this.#rules.modes.some((mode) => mode.name === name);
  }

  #entering(mode: string): Settings {
    const { mode: left, step } = this.#settings;
    this.#subjectsLeftAt.set(left, this.#settings.subject);
    const hadSteps = this.#rules.modes.some(({ name, hasSteps }) => name === left && hasSteps);
    if (hadSteps) this.#stepsLeftAt.set(left, step);
    // A step that an author set for a mode without steps waits for the first mode that has them.
    const entered = { ...this.#settings, mode, step: this.#stepsLeftAt.get(mode) ?? (hadSteps ? 0 : step) };
    return withSubject(entered, this.#subjectsLeftAt.get(mode));
  }

  /** The view may come from a link, so a mode or work that this script does not know is dropped. */
  #newDrawing(spider: Spider, view: Partial<View>, stock: boolean): Snapshot {
    // A subject belongs to its mode, so a view that names a mode settles the subject too.
    const kept = view.mode === undefined ? this.#settings : withSubject(this.#settings, undefined);
    const settings = { ...kept, ...splitView(view).settings };
    this.#settings = this.hasMode(settings.mode) ? settings : { ...settings, mode: DEFAULT_VIEW.mode };
    this.#stepsLeftAt.clear();
    const work = validFields(view, this.#rules.workChecks);
    return { spider, selection: selectedIn(spider, view), work, stock, drawing: ++this.#drawings };
  }

  /** After undo or redo, a step of work is shown in the mode where it was made. */
  #showChange({ madeIn }: Snapshot): void {
    if (madeIn) this.#settings = this.#entering(madeIn);
    this.#emit(madeIn ? "work" : "edit");
  }

  #emit(cause: Cause): void {
    for (const listener of this.#listeners) listener(cause);
  }
}
