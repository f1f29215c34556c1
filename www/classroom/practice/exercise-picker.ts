// Picks a seeded exercise for "Try it yourself".
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button, labelled, numberField, select } from "../../editor/controls/parts.js";
import type { App } from "../../editor/state/app.js";
import { openExercise, parseExercise, type ExerciseChoice } from "../exercises.js";

const LEVELS: [number, string][] = [
  [1, "1: warm-up"],
  [2, "2: greedy fails"],
  [3, "3: greedy fails badly"],
];

export const chosenExercise = ({ store }: App): ExerciseChoice =>
  parseExercise(store.view.exercise) ?? { level: 1, seed: 1 };

export function startExercise(app: App, changes?: Partial<ExerciseChoice>): void {
  app.attempt(() => openExercise(app.store, { ...chosenExercise(app), ...changes }));
}

export function exercisePicker(app: App): Html {
  if (app.readonly) return undefined;
  const { level, seed } = chosenExercise(app);
  const running = app.store.view.exercise !== undefined;
  const levelField = select("Level", LEVELS, level, (level) => startExercise(app, { level }));
  const seedField = numberField("Seed", seed, (seed) => startExercise(app, { seed }));
  const start = (): void => startExercise(app, { seed: seed + Number(running) });
  return html`<section>
    <h2>Exercises</h2>
    <div class="fields">${labelled("Level", levelField)}${labelled("Seed", seedField)}</div>
    <div class="row adders">${button(running ? "Next exercise" : "Start this exercise", start)}</div>
    <p class="muted">
      The greedy rule puts the outermost user with its nearest neighbours, and repeats. From level 2 it misses the
      optimum.
    </p>
  </section>`;
}
