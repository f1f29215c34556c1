// The items and budgets of the SAT reduction, with each amount as five base-B digits.
import { html } from "lit-html";
import type { Amount, Item, Literal, SatArrears, SatPlan, SatVerdict } from "../core/sat.js";
import type { Html } from "../controls/html.js";
import { numberField } from "../controls/parts.js";
import { number } from "../core/words.js";

const DIGITS = [
  ["B⁴", "counts items"],
  ["B³", "weight"],
  ["B²", "variable"],
  ["B¹", "variable × weight"],
  ["B⁰", "late day’s offset"],
];

export const literalText = ({ formula }: SatArrears, { variable, negated }: Literal): string =>
  (negated ? "¬" : "") + formula.variables[variable];

const digitHeads = (): Html =>
  DIGITS.map(([power, role]) => html`<th scope="col" class="digit">${power}<small>${role}</small></th>`);
const digitCells = ({ digits }: Amount): Html => digits.map((digit) => html`<td class="digit">${number(digit)}</td>`);
const heads = (...titles: string[]): Html => titles.map((title) => html`<th scope="col">${title}</th>`);

function dayRole({ formula: { variables, clauses } }: SatArrears, day: number): string {
  const n = variables.length;
  if (day < n) return `variable ${variables[day - 1]}`;
  if (day === n) return `variable ${variables[n - 1]}; half of all amounts`;
  if (day <= n + 2) return day === n + 1 ? "plain items" : "fillers";
  return `clause ${day - n - 2}${day === n + clauses.length + 2 ? "; the grand total" : ""}`;
}

export function budgetTable(reduction: SatArrears, { paid, broken }: SatVerdict): Html {
  const rows = reduction.budgets.map((cap, index) => {
    const over = broken.includes(index);
    return html`<tbody class=${over ? "bad" : ""}>
      <tr>
        <th scope="row" rowspan="2">Day ${index + 1}<small>${dayRole(reduction, index + 1)}</small></th>
        <td rowspan="2">${over ? "✗ broken" : "✓ met"}</td>
        <td>cap</td>
        ${digitCells(cap)}
        <td class="exact">${number(cap.value)}</td>
      </tr>
      <tr>
        <td>paid</td>
        ${digitCells(paid[index])}
        <td class="exact">${number(paid[index].value)}</td>
      </tr>
    </tbody>`;
  });
  return html`<div class="scroll" tabindex="0" role="group" aria-label="Budgets">
    <table class="amounts">
      <thead>
        <tr>
          ${heads("Budget", "Result", "Of")}${digitHeads()}
          <th scope="col" class="exact">In full</th>
        </tr>
      </thead>
      ${rows}
    </table>
  </div>`;
}

export function itemTable(reduction: SatArrears, plan: SatPlan, onPlan: (plan: SatPlan) => void): Html {
  const row = ({ literal, role, copies, early, late, amount }: Item, index: number): Html => {
    const name = literalText(reduction, literal);
    const what = role === "occurrence" ? `in ${dayRole(reduction, late).split(";")[0]}` : role;
    return html`<tr class=${plan[index] > 0 ? "chosen" : ""}>
      <th scope="row">${name}</th>
      <td>${what}</td>
      <td class="late">
        ${numberField(`Copies paid late: ${name}, ${what}`, plan[index], (copies) => onPlan(plan.with(index, copies)))}
        of ${copies}
      </td>
      <td>${early} or ${late}</td>
      ${digitCells(amount)}
      <td class="exact">${number(amount.value)}</td>
    </tr>`;
  };
  return html`<div class="scroll">
    <table class="amounts" aria-label="Items">
      <thead>
        <tr>
          ${heads("Literal", "Item", "Paid late", "Days")}${digitHeads()}
          <th scope="col" class="exact">Early amount</th>
        </tr>
      </thead>
      <tbody>
        ${reduction.items.map(row)}
      </tbody>
    </table>
  </div>`;
}
