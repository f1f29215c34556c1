import { html, type TemplateResult } from "lit-html";
import { totalOf, type Kind } from "../../model/spider.js";
import type { Problem } from "../../model/types.js";
import { setR } from "../../state/edits.js";
import { openBlank } from "../../state/gallery.js";
import type { App } from "../../state/app.js";
import type { Html } from "../../controls/html.js";
import { button, iconButton, numberField, option, slider, toggle } from "../../controls/parts.js";
import { setPresenting } from "./presenting.js";
import type { Control, Shell } from "../../plugin/shell.js";

const NOTCHES = 200;

/** One pull of the slider is one step to undo. */
let sliding: object | undefined;

/** Past 200 users the slider is logarithmic, so that small r stays within reach. */
function rControl(app: App): TemplateResult {
  const { store } = app;
  const { r } = store.spider;
  const most = Math.max(2, totalOf(store.spider, "users"));
  const set = (value: number): void => app.attempt(() => store.edit(setR(store.spider, value)));
  const linear = most <= NOTCHES;
  // A linear term keeps every notch a different r.
  const atNotch = (notch: number): number =>
    linear ? notch + 1 : notch + Math.round((most - NOTCHES) ** (notch / NOTCHES));
  const last = linear ? most - 1 : NOTCHES;
  let notch = 0;
  while (notch < last && atNotch(notch) < r) notch++;
  const slide = (to: number): void => store.edit(setR(store.spider, atNotch(to)), (sliding ??= {}));
  return html`<div class="row r" role="group" aria-label="Least cluster size" .style=${`--digits:${String(r).length}`}>
    <var aria-hidden="true" title="The least number of users in a cluster">r</var>
    ${iconButton("minus", "Decrease r", () => set(store.spider.r - 1), r > 1)} ${numberField("r", r, set)}
    ${iconButton("plus", "Increase r", () => set(store.spider.r + 1))}
    <span class="slide" @change=${() => (sliding = undefined)}
      >${slider("r slider", notch, last, String(r), slide)}</span
    >
  </div>`;
}

function modeList({ modes, store }: Shell): Html {
  if (modes.length === 1) return undefined;
  const group = (heading: string): Html =>
    html`<optgroup label=${heading}>
      ${modes.filter((mode) => mode.group === heading).map(({ name, title }) => option(name, title, store.view.mode))}
    </optgroup>`;
  const headings = new Set(modes.map((mode) => mode.group));
  const onChange = (event: Event): void => store.enter((event.target as HTMLSelectElement).value);
  return html`<select aria-label="Mode" @change=${onChange}>
    ${[...headings].map(group)}
  </select>`;
}

export function toolbar(app: Shell): Html {
  const { store, controls: shown } = app;
  const problem = (name: Problem, label: string): Html =>
    toggle(label, store.spider.problem === name, () => app.switchProblem(name));
  const tool = (kind: Kind, label: string): Html =>
    toggle(html`<span class="glyph ${kind}"></span>${label}`, store.tool === kind, () => {
      store.tool = kind;
      app.refresh();
    });
  const parts: Partial<Record<Control, () => Html>> = {
    modes: () => modeList(app),
    problem: () =>
      html`<div class="switch" role="group" aria-label="Problem">
        ${problem("clustering", "Clustering")}${problem("gathering", "Gathering")}
      </div>`,
    r: () => rControl(app),
    tools: () =>
      app.editable
        ? html`<div class="switch" role="group" aria-label="A click places">
            ${tool("users", "User")}${tool("facilities", "Facility")}
          </div>`
        : undefined,
    history: () => [
      iconButton("undo", "Undo", () => store.undo(), store.canUndo),
      iconButton("redo", "Redo", () => store.redo(), store.canRedo),
    ],
    examples: () =>
      app.readonly
        ? undefined
        : [
            button("New", () => openBlank(store), "quiet"),
            button("Examples", () => app.openSheet("examples"), "quiet examples"),
          ],
    present: () => iconButton("present", "Present", () => setPresenting(app, true)),
    menu: () => iconButton("menu", "Menu", () => app.openSheet("menu")),
  };
  if (![...shown].some((control) => control in parts)) return undefined;
  const group = (...controls: Control[]): Html =>
    controls.map((control) => (shown.has(control) ? parts[control]!() : undefined));
  return html`<div class="toolbar" role="group" aria-label="Controls">
    ${group("modes", "problem", "r", "tools")}
    <div class="row end">${group("history", "examples", "present", "menu")}</div>
  </div>`;
}
