/** Holds the outcome of the latest piece of work. A failure is reported, and keeps the value there was. */
export class Turns<T> {
  value?: T;
  error?: string;
  readonly #onUpdate: () => void;
  #latest = 0;

  constructor(onUpdate: () => void) {
    this.#onUpdate = onUpdate;
  }

  take(work: () => Promise<T>): void {
    const turn = ++this.#latest;
    const settle = (value: T | undefined, error?: string): void => {
      if (turn !== this.#latest) return;
      this.value = value;
      this.error = error;
      this.#onUpdate();
    };
    work().then(settle, (error: Error) => settle(this.value, error.message));
  }
}
