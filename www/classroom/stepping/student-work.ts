// For the modes in which the student moves, and `view.step` counts the solver's moves after those.
import type { App } from "../../editor/state/app.js";
import type { Work } from "../../editor/state/view.js";

/** In `mode`, steps are counted from the student's last move, so undoing or redoing one starts the count again. */
export function countFromWork({ store }: App, mode: string): void {
  store.subscribe((cause) => {
    if (cause === "work" && store.view.mode === mode && store.view.step > 0) store.setView({ step: 0 });
  });
}

/** Puts these fields of the work, and the step, back as the figure's author had them. It can be undone. */
export function startAgain({ store }: App, fields: (keyof Work)[]): void {
  const { view, authored } = store;
  if (fields.some((field) => view[field] !== authored?.[field]))
    store.work(Object.fromEntries(fields.map((field) => [field, authored?.[field]])));
  store.setView({ step: authored?.mode === view.mode ? authored.step : 0 });
}
