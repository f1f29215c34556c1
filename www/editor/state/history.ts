const MAX_UNDO = 200;

/** Undo and redo over states that are never changed in place. */
export class History<State> {
  /** Setting it leaves nothing to undo. */
  now: State;
  #past: State[] = [];
  #future: State[] = [];
  #gesture?: object;

  constructor(first: State) {
    this.now = first;
  }

  /** What undo can reach, oldest first, and then `now`. */
  get states(): State[] {
    return [...this.#past, this.now];
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** States in a row with the same `gesture` are undone together. */
  push(next: State, gesture?: object): void {
    if (!gesture || gesture !== this.#gesture) this.#past = [...this.#past.slice(1 - MAX_UNDO), this.now];
    this.now = next;
    this.#future = [];
    this.#gesture = gesture;
  }

  /** Returns whether there was anything to undo. */
  undo(): boolean {
    return this.#move(this.#past, this.#future);
  }

  redo(): boolean {
    return this.#move(this.#future, this.#past);
  }

  /** Undoes `gesture` if it is still going on, and leaves nothing to redo. */
  abandon(gesture: object): boolean {
    return gesture === this.#gesture && this.#move(this.#past, []);
  }

  #move(from: State[], to: State[]): boolean {
    if (from.length === 0) return false;
    to.push(this.now);
    this.now = from.pop()!;
    this.#gesture = undefined;
    return true;
  }
}
