// What every figure is, and the parts that several are made of.
import { html, type TemplateResult } from "lit-html";
import { toggle } from "../../editor/controls/parts.js";
import type { Place, Problem } from "../../editor/model/types.js";
import type { Blackboard } from "../blackboard.js";
import { prose } from "../formula.js";
import { samePlace } from "../spiders.js";
import type { Priced } from "../working.js";

/** All that a reader can change in a figure is one number, its state. */
export interface Figure {
  start: number;
  /** The states that a clicker goes through. */
  stops: number[];
  view(state: number, go: (state: number) => void, presenting: boolean): TemplateResult | Promise<TemplateResult>;
}

export type FigureMaker = (problem: Problem) => Figure | Promise<Figure>;

/** A row of buttons, of which one is down. */
export function picker(label: string, options: string[], chosen: number, go: (index: number) => void): TemplateResult {
  return html`<div class="picker" role="group" aria-label=${label.replaceAll("$", "")}>
    <span>${prose(label)}</span>${options.map((text, index) => toggle(text, index === chosen, () => go(index)))}
  </div>`;
}

export const says = (text: string): TemplateResult => html`<p class="says" aria-live="polite">${prose(text)}</p>`;

/** A table whose first row and first column are headings. */
export function grid([titles, ...rows]: string[][], isChosen?: (row: number) => boolean): TemplateResult {
  const line = ([title, ...cells]: string[], row: number): TemplateResult =>
    html`<tr class=${isChosen?.(row) ? "chosen" : ""}>
      <th scope="row">${prose(title)}</th>
      ${cells.map((cell) => html`<td>${prose(cell)}</td>`)}
    </tr>`;
  return html`<table>
    <tr>
      ${titles.map((title) => html`<th scope="col">${prose(title)}</th>`)}
    </tr>
    ${rows.map(line)}
  </table>`;
}

/** The two places that a cluster's cost is the distance between. */
export function costlyWay({ near, v, trips, meeting, cost }: Priced): [Place, Place] {
  const toV = trips.find(([site]) => samePlace(site, meeting))?.[2];
  if (toV === undefined) return [near, v];
  return [meeting, toV === cost ? v : near];
}

/** A multi-leg cluster with its two parts, u and v. */
export function anatomy({ members, ball, u, v }: Priced): Required<Pick<Blackboard, "bands" | "fills" | "tags">> {
  const [ballPart, segment] = [members.slice(0, ball), members.slice(ball)];
  return {
    bands: [
      { places: [{ leg: v.leg, x: 0 }, ...ballPart], tone: "ball" },
      { places: segment, tone: "segment" },
    ],
    fills: [
      { places: ballPart, tone: "ball" },
      { places: segment, tone: "segment" },
      { places: [u!], tone: "u" },
      { places: [v], tone: "v" },
    ],
    tags: [
      { at: u!, text: "u", tone: "u" },
      { at: v, text: "v", tone: "v" },
    ],
  };
}
