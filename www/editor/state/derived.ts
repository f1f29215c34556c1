/** A value computed in the background from some inputs. The latest inputs win. */
export class Derived<T> {
  readonly #onUpdate: () => void;
  #inputs?: readonly unknown[];
  #controller?: AbortController;
  #state: { value?: T; error?: string } = {};

  constructor(onUpdate: () => void) {
    this.#onUpdate = onUpdate;
  }

  /** The value for exactly these inputs; neither value nor error while it is being computed. */
  get(inputs: readonly unknown[], compute: (signal: AbortSignal) => Promise<T>): { value?: T; error?: string } {
    if (!this.#inputs?.every((input, index) => input === inputs[index])) {
      this.cancel();
      const { signal } = (this.#controller = new AbortController());
      this.#inputs = inputs;
      const settle = (state: { value?: T; error?: string }): void => {
        if (signal.aborted) return;
        this.#state = state;
        this.#onUpdate();
      };
      compute(signal).then(
        (value) => settle({ value }),
        (error: Error) => settle({ error: error.message }),
      );
    }
    return this.#state;
  }

  cancel(): void {
    this.#controller?.abort();
    this.#inputs = undefined;
    this.#state = {};
  }
}
