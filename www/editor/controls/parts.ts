// Small controls that several panels use.
import { html, svg, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Html } from "./html.js";

const ICONS = {
  undo: "M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H8",
  redo: "m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h4",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M3 7V3h4m6 0h4v4m0 6v4h-4m-6 0H3v-4",
  close: "m5 5 10 10M15 5 5 15",
  menu: "M3 5h14M3 10h14M3 15h14",
  present: "M2.5 3.5h15v10h-15zM10 13.5V17m-3.5 0h7",
  back: "m12.5 4-6 6 6 6",
  forward: "m7.5 4 6 6-6 6",
  play: "M6 3.5v13l10-6.5z",
  pause: "M7 4v12m6-12v12",
  trash: "M3.5 5.5h13M8 5.5V3h4v2.5m-7 0 1 11.5h8l1-11.5",
};

export const icon = (name: keyof typeof ICONS): TemplateResult =>
  html`<svg viewBox="0 0 20 20" aria-hidden="true">${svg`<path d=${ICONS[name]} />`}</svg>`;

/** An unavailable button stays focusable, so that pressing it to its end does not drop the keyboard. */
export function iconButton(
  name: keyof typeof ICONS,
  label: string,
  action: () => void,
  enabled = true,
): TemplateResult {
  return html`<button
    class="icon"
    title=${label}
    aria-label=${label}
    aria-disabled=${!enabled}
    @click=${() => enabled && action()}
  >
    ${icon(name)}
  </button>`;
}

export function button(label: Html, action: () => void, kind = ""): TemplateResult {
  return html`<button class=${kind} @click=${action}>${label}</button>`;
}

export function toggle(label: Html, pressed: boolean, action: () => void): TemplateResult {
  return html`<button aria-pressed=${pressed} @click=${action}>${label}</button>`;
}

export function option<Value>(value: Value, text: string, chosen: Value): TemplateResult {
  return html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`;
}

export function select<Value extends string | number>(
  label: string,
  options: [Value, string][],
  chosen: Value,
  onChoose: (value: Value) => void,
): TemplateResult {
  const onChange = (event: Event): void => onChoose(options[(event.target as HTMLSelectElement).selectedIndex][0]);
  return html`<select aria-label=${label} @change=${onChange}>
    ${options.map(([value, text]) => option(value, text, chosen))}
  </select>`;
}

export function slider(
  label: string,
  value: number,
  last: number,
  text: string,
  onSlide: (value: number) => void,
): TemplateResult {
  const onInput = (event: Event): void => onSlide((event.target as HTMLInputElement).valueAsNumber);
  return html`<input
    type="range"
    aria-label=${label}
    aria-valuetext=${text}
    min="0"
    max=${last}
    .value=${live(String(value))}
    @input=${onInput}
  />`;
}

/** A field that commits on Enter or on leaving it. If `commit` refuses, the old value comes back. */
export function textField(
  label: string,
  value: string,
  commit: (text: string) => void,
  locked = false,
  type = "text",
): TemplateResult {
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const typed = input.value;
    input.value = value;
    commit(typed);
  };
  return html`<input
    type=${type}
    step="any"
    aria-label=${label}
    autocomplete="off"
    ?readonly=${locked}
    .value=${value}
    @change=${onChange}
  />`;
}

export function numberField(
  label: string,
  value: number,
  commit: (value: number) => void,
  locked = false,
): TemplateResult {
  return textField(label, String(value), (text) => commit(text === "" ? NaN : Number(text)), locked, "number");
}

export const labelled = (text: string, control: Html): TemplateResult =>
  html`<label class="field"><span>${text}</span>${control}</label>`;

/** A cluster's number on its colour. */
export const swatch = (text: string | number, colour: string): TemplateResult =>
  html`<span class="swatch" .style=${`background:${colour}`}>${text}</span>`;
