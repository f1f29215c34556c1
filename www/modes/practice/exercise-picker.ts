// Picks a seeded exercise for "Try it yourself".
import { html } from "lit-html";
import type { Spider } from "../../core/spider.js";
import { checkWhole, toSpider } from "../../core/validate.js";
import type { App, Html } from "../../state/app.js";
import { button, labelled, numberField, select } from "../../controls/parts.js";
import { compute } from "../../worker/client.js";

const LEVELS: [number, string][] = [
  [1, "1: warm-up"],
  [2, "2: greedy fails"],
  [3, "3: greedy fails badly"],
];

export async function exerciseSpider(level: number, seed: number, problem: Spider["problem"]): Promise<Spider> {
  if (checkWhole(seed, "The seed") >= 2 ** 32) throw new Error("The seed must be below 4,294,967,296.");
  const { instance } = await compute("exercise", [level, seed, problem]);
  return toSpider({ ...instance, name: `Exercise ${level}:${seed}` });
}

export class Exercises {
  readonly #app: App;
  #exercise = { level: 1, seed: 1 };

  constructor(app: App) {
    this.#app = app;
  }

  start(changes?: { level?: number; seed?: number }): void {
    const { store } = this.#app;
    const { level, seed } = { ...this.#exercise, ...changes };
    this.#app.attempt(async () => {
      store.open(await exerciseSpider(level, seed, store.spider.problem));
      this.#exercise = { level, seed };
    });
  }

  render(): Html {
    if (this.#app.readonly) return undefined;
    const { level, seed } = this.#exercise;
    const running = this.#app.store.spider.name === `Exercise ${level}:${seed}`;
    return html`<section>
      <h2>Exercises</h2>
      <div class="fields">
        ${labelled(
          "Level",
          select("Level", LEVELS, level, (level) => this.start({ level })),
        )}
        ${labelled(
          "Seed",
          numberField("Seed", seed, (seed) => this.start({ seed })),
        )}
      </div>
      <div class="row adders">
        ${button(running ? "Next exercise" : "Start this exercise", () => this.start({ seed: seed + Number(running) }))}
      </div>
      <p class="muted">
        The greedy rule puts the outermost user with its nearest neighbours, and repeats. From level 2 it misses the
        optimum.
      </p>
    </section>`;
  }
}
