// Moves `view.step` by button, key, slider and clock.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { iconButton, select, slider } from "../../editor/controls/parts.js";
import type { App } from "../../editor/state/app.js";

const FRAME_MS = 2400;
/** A step that shows little new is on screen for this share of the usual time. */
const HURRY = 1 / 8;
const SPEEDS = [0.5, 1, 2, 4, 8].map((speed): [number, string] => [speed, `${speed}×`]);

export interface Reel {
  /** The last step; undefined while it is not known. */
  last(): number | undefined;
  hurries?(step: number): boolean;
}

export class Player {
  readonly #app: App;
  readonly #reel: Reel;
  #timer?: ReturnType<typeof setTimeout>;
  #speed = 1;

  constructor(app: App, reel: Reel) {
    this.#app = app;
    this.#reel = reel;
  }

  get step(): number {
    return Math.min(this.#app.store.view.step, this.#reel.last() ?? Infinity);
  }

  advance(by: number): void {
    this.jump(this.step + by);
  }

  key(key: string): boolean {
    const { step } = this;
    const target = { ArrowRight: step + 1, ArrowLeft: step - 1, Home: 0, End: this.#reel.last() ?? step }[key];
    if (target !== undefined) this.jump(target);
    else if (key === " ") this.#playOrPause();
    return target !== undefined || key === " ";
  }

  jump(step: number): void {
    this.pause();
    this.#go(step);
  }

  pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#app.refresh();
  }

  controls(): Html {
    const { step } = this;
    const last = this.#reel.last() ?? 0;
    const playing = this.#timer !== undefined;
    return html`<div class="row">
      ${iconButton("back", "Step back", () => this.advance(-1), step > 0)}
      ${iconButton(playing ? "pause" : "play", playing ? "Pause" : "Play", () => this.#playOrPause())}
      ${iconButton("forward", "Step forward", () => this.advance(1), step < last)}
      ${slider("Step", step, last, `${step + 1} of ${last + 1}`, (to) => this.jump(to))}
      ${select("Speed", SPEEDS, this.#speed, (speed) => (this.#speed = speed))}
    </div>`;
  }

  #go(step: number): void {
    this.#app.store.setView({ step: Math.max(0, Math.min(this.#reel.last() ?? step, step)) });
  }

  #playOrPause(): void {
    if (this.#timer !== undefined) return this.pause();
    const more = (): boolean => this.step < (this.#reel.last() ?? 0);
    const tick = (step: number): void => {
      this.#go(step);
      // Whether to linger is asked only after the short wait, by when the step has been worked out.
      const linger = (): void => wait(1 - HURRY, () => tick(this.step + 1));
      this.#timer = undefined;
      if (more()) wait(HURRY, () => (this.#reel.hurries?.(this.step) ? tick(this.step + 1) : linger()));
    };
    const wait = (share: number, then: () => void): void => {
      this.#timer = setTimeout(then, (share * FRAME_MS) / this.#speed);
    };
    tick(more() ? this.step + 1 : 0);
  }
}

/** In `mode`, steps are counted from the student's last move, so undoing or redoing one starts the count again. */
export function countFromWork({ store }: App, mode: string): void {
  store.subscribe((cause) => {
    if (cause === "work" && store.view.mode === mode && store.view.step > 0) store.setView({ step: 0 });
  });
}
