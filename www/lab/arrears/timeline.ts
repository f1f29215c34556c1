// Duties and budgets on a grid of days, under a chart of the running total.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Dated, Ledger } from "../../hardness/arrears.js";
import type { Html } from "../../editor/controls/html.js";
import { iconButton, textField } from "../../editor/controls/parts.js";
import { number } from "../../editor/model/words.js";
import { inked } from "../colours.js";
import type { Focus, ArrearsWork } from "./work.js";

export interface Timeline {
  work: ArrearsWork;
  ledger: Ledger;
  onEdit(changes: Partial<ArrearsWork>): void;
  onFocus(focus?: Focus): void;
}

/** The list with this day's entry set to what was typed, or removed if that is nothing. */
function withEntry(list: readonly Dated[], day: number, typed: string): Dated[] {
  const index = list.findIndex(([date]) => date === day);
  const entry: Dated[] = typed.trim() === "" ? [] : [[day, /^\d+$/.test(typed.trim()) ? Number(typed) : NaN]];
  return index < 0 ? [...list, ...entry] : list.toSpliced(index, 1, ...entry);
}

export function timeline({ work, ledger, onEdit, onFocus }: Timeline): Html {
  const { duties, budgets, plan, days: dayCount } = work;
  const days = Array.from({ length: dayCount }, (_, index) => index + 1);
  const paidBy = (day: number): bigint => ledger.running.findLast(([date]) => date <= day)?.[1] ?? 0n;
  const budgetOn = (day: number): number => budgets.findIndex(([date]) => date === day);
  const top = Math.max(1, Number(paidBy(dayCount)), ...budgets.map(([, cap]) => cap));
  const height = (amount: number | bigint): string => `height:${(100 * Number(amount)) / top}%`;
  const leave = (): void => onFocus(undefined);

  const column = (day: number): Html => {
    const budget = budgetOn(day);
    const over = ledger.broken.includes(budget);
    return html`<td class=${over ? "bad" : ""}>
      <div class="column">
        <span class="paid" .style=${height(paidBy(day))}></span>
        ${budget >= 0 ? html`<span class="cap" .style=${height(budgets[budget][1])}></span>` : undefined}
      </div>
      ${number(paidBy(day))}
      <b class="over">${over ? `${number(ledger.paid[budget] - BigInt(budgets[budget][1]))} over` : ""}</b>
    </td>`;
  };
  const budgetCell = (day: number): Html => {
    const budget = budgetOn(day);
    const point = (): void => onFocus(budget >= 0 ? { budget } : undefined);
    const set = (typed: string): void => onEdit({ budgets: withEntry(budgets, day, typed) });
    return html`<td @pointerenter=${point} @focusin=${point} @pointerleave=${leave} @focusout=${leave}>
      ${textField(`Budget by day ${day}`, String(budgets[budget]?.[1] ?? ""), set)}
    </td>`;
  };
  const dutyRow = (options: readonly Dated[], duty: number): Html => {
    const cell = (day: number): Html => {
      const option = options.findIndex(([date]) => date === day);
      const set = (typed: string): void => {
        const changed = withEntry(options, day, typed);
        const stillChosen = changed.findIndex(([date]) => date === options[plan[duty]][0]);
        onEdit({ duties: duties.with(duty, changed), plan: plan.with(duty, Math.max(0, stillChosen)) });
      };
      const chosen = plan[duty] === option;
      return html`<td class=${chosen ? "chosen" : ""}>
        <div class="option">
          <input
            type="radio"
            name="duty-${duty}"
            aria-label="Pay duty ${duty + 1} on day ${day}"
            ?disabled=${option < 0}
            .checked=${live(chosen)}
            @change=${() => onEdit({ plan: plan.with(duty, option) })}
          />
          ${textField(`Amount of duty ${duty + 1} on day ${day}`, String(options[option]?.[1] ?? ""), set)}
        </div>
      </td>`;
    };
    const point = (): void => onFocus({ duty });
    const remove = (): void => onEdit({ duties: duties.toSpliced(duty, 1), plan: plan.toSpliced(duty, 1) });
    return html`<tr @pointerenter=${point} @focusin=${point} @pointerleave=${leave} @focusout=${leave}>
      <th scope="row"><i class="dot" .style=${inked(duty)}></i>Duty ${duty + 1}</th>
      ${days.map(cell)}
      <td>${iconButton("trash", `Delete duty ${duty + 1}`, remove)}</td>
    </tr>`;
  };

  return html`<div class="scroll">
    <table class="timeline" aria-label="Timeline">
      <tr>
        <td></td>
        ${days.map((day) => html`<th scope="col">Day ${day}</th>`)}
      </tr>
      <tr>
        <th scope="row">Paid so far</th>
        ${days.map(column)}
      </tr>
      <tr class="budgets">
        <th scope="row">Budget</th>
        ${days.map(budgetCell)}
      </tr>
      ${duties.map(dutyRow)}
    </table>
  </div>`;
}
