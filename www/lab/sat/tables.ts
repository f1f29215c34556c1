// The items and budgets of the SAT reduction, with each amount as five base-B digits.
import { html } from "lit-html";
import type { Amount, Item, SatArrears, SatPlan } from "../../hardness/sat.js";
import type { Html } from "../../editor/controls/html.js";
import { numberField } from "../../editor/controls/parts.js";
import { number } from "../../editor/model/words.js";
import { dayRole, literalText, roleText, standing } from "./words.js";
import type { Outcome } from "./work.js";

const DIGITS = [
  ["B⁴", "count"],
  ["B³", "weight"],
  ["B²", "variable"],
  ["B¹", "variable × weight"],
  ["B⁰", "delay"],
];

const digitHeads = (): Html =>
  DIGITS.map(([power, role]) => html`<th scope="col" class="digit">${power}<small>${role}</small></th>`);
const digitCells = ({ digits }: Amount): Html => digits.map((digit) => html`<td class="digit">${number(digit)}</td>`);
const heads = (...titles: string[]): Html => titles.map((title) => html`<th scope="col">${title}</th>`);

export function budgetTable(outcome: Outcome): Html {
  const { reduction, paid, broken } = outcome;
  const rows = reduction.budgets.map((cap, index) => {
    const over = broken.includes(index);
    return html`<tbody class=${over ? "bad" : ""}>
      <tr>
        <th scope="row" rowspan="2">Day ${index + 1}<small>${dayRole(reduction, index + 1)}</small></th>
        <td rowspan="2">${over ? "✗ broken" : "✓ met"}<small>${standing(outcome, index)}</small></td>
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
  const row = (item: Item, index: number): Html => {
    const { literal, copies, early, late, amount } = item;
    const name = literalText(reduction, literal);
    const what = roleText(reduction, item);
    const set = (paid: number): void => onPlan(plan.with(index, Math.min(paid, copies)));
    return html`<tr class=${plan[index] > 0 ? "chosen" : ""}>
      <th scope="row">${name}</th>
      <td>${what}</td>
      <td class="late">${numberField(`Copies paid late: ${name}, ${what}`, plan[index], set)} of ${copies}</td>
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
