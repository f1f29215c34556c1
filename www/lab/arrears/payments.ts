// The r users that each payment cluster needs: from its long leg, from short legs, or missing.
import { html, svg } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import type { Payment } from "../../hardness/arrears.js";
import { number } from "../../editor/model/words.js";
import { inked } from "../colours.js";

const PARTS = ["own", "taken", "missing"] as const;
const MAX_SEPARATE_USERS = 20;
/** In pixels. */
const PITCH = 22;
const BAR_WIDTH = 220;
const THINNEST_PART = 8;

function dots(payment: Payment): Html {
  const kinds = PARTS.flatMap((kind) => new Array<string>(Number(payment[kind])).fill(kind));
  return kinds.map((kind, index) => svg`<circle class=${kind} cx=${(index + 0.5) * PITCH} cy=${PITCH / 2} r="8" />`);
}

/** For too many users to count. A part is never too thin to see. */
function bar(payment: Payment, r: number, width: number): Html {
  const kinds = PARTS.filter((kind) => payment[kind] > 0);
  let right = 0;
  return kinds.map((kind) => {
    const part = THINNEST_PART + ((width - THINNEST_PART * kinds.length) * Number(payment[kind])) / r;
    right += part;
    return svg`<rect class=${kind} x=${right - part + 1} y="3" width=${part - 2} height="16" rx="3" />`;
  });
}

export function paymentTable(payments: Payment[], r: number): Html {
  const width = r > MAX_SEPARATE_USERS ? BAR_WIDTH : r * PITCH;
  const row = (payment: Payment, duty: number): Html =>
    html`<tr .style=${inked(duty)}>
      <th scope="row">Payment ${duty + 1}</th>
      <td>
        <svg viewBox="0 0 ${width} ${PITCH}" width=${width} aria-hidden="true">
          ${r > MAX_SEPARATE_USERS ? bar(payment, r, width) : dots(payment)}
        </svg>
      </td>
      <td>${number(payment.own)}</td>
      <td>${number(payment.taken)}</td>
      <td class=${payment.missing > 0 ? "bad" : "good"}>
        ${payment.missing > 0 ? `✗ ${number(payment.missing)} short` : "✓ full"}
      </td>
    </tr>`;
  const key = (kind: string): Html =>
    html`<svg class="key" viewBox="0 0 22 22" aria-hidden="true"><circle class=${kind} cx="11" cy="11" r="8" /></svg>`;
  return html`<table class="payments" aria-label="Payment clusters">
    <tr>
      <th scope="col">Cluster</th>
      <th scope="col">Needs r = ${number(r)}</th>
      <th scope="col">${key("own")} long leg</th>
      <th scope="col">${key("taken")} short legs</th>
      <td></td>
    </tr>
    ${payments.map(row)}
  </table>`;
}
