// A step of the proof with the reader's numbers in it. It is plain text, so that tests can redo its sums.
import { html } from "lit-html";
import type { Html } from "../editor/controls/html.js";
import { number } from "../editor/model/words.js";

export interface WorkedRow {
  /** The first names the row. Text between two $ is a formula, such as "$4L − a_last + 1$". */
  cells: string[];
  /** Whether the row's test is passed, if it has one. */
  holds?: boolean;
}

export interface WorkedTable {
  title: string;
  /** The titles of the columns, with formulas as in a row. */
  head: string[];
  rows: WorkedRow[];
}

/** Sentences and tables, in order. */
export type Worked = (string | WorkedTable)[];

/** "2 + 1 = 3". A single term stands alone. */
export function addedUp(terms: bigint[]): string {
  const total = number(terms.reduce((a, b) => a + b, 0n));
  return terms.length > 1 ? `${terms.map(number).join(" + ")} = ${total}` : total;
}

function formula(text: string): Html {
  const parts = text.split(/([A-Za-z](?:_[a-z]+)?)/).map((part, index) => {
    const [letter, subscript] = part.split("_");
    return index % 2 === 0 ? part : html`<var>${letter}</var>${subscript && html`<sub>${subscript}</sub>`}`;
  });
  return html`<span class="math">${parts}</span>`;
}

const withFormulas = (text: string): Html =>
  text.split("$").map((part, index) => (index % 2 === 0 ? part : formula(part)));

const verdict = (holds: boolean): Html => html`<b class=${holds ? "good" : "bad"}>${holds ? "✓" : "✗"}</b> `;

function drawRow({ cells: [name, ...cells], holds }: WorkedRow): Html {
  const heading = html`<th scope="row">${holds === undefined ? undefined : verdict(holds)}${withFormulas(name)}</th>`;
  return html`<tr>
    ${name ? heading : html`<td></td>`}${cells.map((cell) => html`<td>${withFormulas(cell)}</td>`)}
  </tr>`;
}

function drawTable({ title, head, rows }: WorkedTable): Html {
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${title}>
    <table>
      <thead>
        <tr>
          ${head.map((text) => html`<th scope="col">${withFormulas(text)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(drawRow)}
      </tbody>
    </table>
  </div>`;
}

export const drawWorked = (worked: Worked): Html =>
  worked.map((part) => (typeof part === "string" ? html`<p>${withFormulas(part)}</p>` : drawTable(part)));
