// Runs the modes with no browser: the real store, solver and plug-in, and no element.
import { register } from "node:module";
import { toSpider } from "../../www/editor/model/validate.ts";
import { EXPLORE } from "../../www/editor/modes/explore.ts";
import { AnswerPictures } from "../../www/editor/scene/answer-picture.ts";
import { LIGHT_PALETTE } from "../../www/editor/scene/still.ts";
import { Live } from "../../www/editor/state/live.ts";
import { Store } from "../../www/editor/state/store.ts";
import { eventually } from "./widget.js";

const NO_STYLES = `export const load = (url, context, next) =>
  url.endsWith(".css") ? { format: "module", source: "export default ''", shortCircuit: true } : next(url, context);`;
register(`data:text/javascript,${encodeURIComponent(NO_STYLES)}`);
const { classroom } = await import("../../www/classroom/plugin.ts");
const { whatIf } = await import("../../www/what-if/plugin.ts");

export const MODES = [EXPLORE, ...whatIf.modes, ...classroom.modes];

/** The words of a template, without its markup or its buttons. */
export function textOf(html) {
  if (Array.isArray(html)) return html.map(textOf).join("");
  if (!html?.strings) return typeof html === "string" || typeof html === "number" ? String(html) : "";
  const markup = html.strings.map((part, index) => part + textOf(html.values[index])).join("");
  return markup.replace(/<button.*?<\/button>|<[^>]*>/gs, "").replace(/\s+/g, " ");
}

/** A mode on an instance, once that is solved. `settled` waits for the mode's own work, and gives what it shows. */
export async function openMode(name, instance, view = {}) {
  const store = new Store({ modes: MODES, workChecks: classroom.workChecks });
  let onRefresh;
  const refresh = () => onRefresh?.();
  const live = new Live({ onUpdate() {}, onSolved() {}, onError() {} });
  const app = { store, live, refresh, palette: LIGHT_PALETTE, answerPictures: new AnswerPictures() };
  Object.assign(app, { host: { getAttribute: () => null }, attempt: (action) => action(), emit() {} });
  store.load(toSpider(instance), { ...view, mode: name });
  live.ask(store.spider);
  await eventually(() => live.resultFor(store.spider).status);
  const mode = MODES.find((entry) => entry.name === name).create(app);
  async function settled() {
    const updated = new Promise((resolve) => (onRefresh = resolve));
    mode.show();
    if (name !== "explore" && name !== "chart") await updated;
    return mode.show();
  }
  return { mode, store, settled };
}
