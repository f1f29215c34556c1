// Tries against n or d for the three methods, on a logarithmic scale.
import { html, svg } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import type { Effort } from "../teaching-types.js";
import { number } from "../../editor/model/words.js";
import { large } from "../shared/paths.js";

export const METHODS = [
  ["enumerate", "Algorithm 1"],
  ["dp", "Algorithm 2"],
  ["closing", "Closing events"],
] as const;

const BOX = { left: 34, right: 286, top: 8, bottom: 112 };

/** `here` is the value of `along` to mark. */
export function plot(efforts: Effort[], along: "users" | "legs", here: number): Html {
  const letter = along === "users" ? "n" : "d";
  const first = efforts[0][along];
  const last = efforts.at(-1)![along];
  const most = Math.max(10, ...efforts.flatMap((effort) => METHODS.map(([method]) => effort[method])));
  const stride = Math.ceil(Math.log10(most) / 4);
  const lines = Math.ceil(Math.log10(most) / stride);
  const x = (value: number): number => BOX.left + ((BOX.right - BOX.left) * (value - first)) / (last - first || 1);
  const y = (tries: number): number =>
    BOX.bottom - ((BOX.bottom - BOX.top) * Math.log10(Math.max(1, tries))) / (lines * stride);
  const gridLine = (line: number): unknown => {
    const height = y(10 ** (line * stride));
    return svg`<path class="grid" d="M${BOX.left} ${height}H${BOX.right}" />
      <text x="2" y=${height + 4}>${line ? "10" : "1"}<tspan dy="-5" font-size="9">${line * stride || ""}</tspan></text>`;
  };
  const tick = (effort: Effort, index: number): unknown =>
    along === "legs" || index % 2 === 0
      ? svg`<text x=${x(effort[along])} y="128" text-anchor="middle">${number(effort[along])}</text>`
      : undefined;
  const marked = efforts.filter((effort) => effort[along] === here);
  const curve = ([method]: (typeof METHODS)[number]): unknown =>
    svg`<polyline class=${method} points=${efforts.map((effort) => `${x(effort[along])},${y(effort[method])}`).join(" ")} />
      ${marked.map((effort) => svg`<circle class=${method} cx=${x(here)} cy=${y(effort[method])} r="3.5" />`)}`;
  const ends = METHODS.map(
    ([method, name]) => `${name}, ${large(efforts[0][method])} to ${large(efforts.at(-1)![method])}`,
  );
  return html`<svg
    class="plot"
    viewBox="0 0 300 132"
    role="img"
    aria-label="Tries as ${letter} grows from ${first} to ${last}: ${ends.join("; ")}"
  >
    ${[...Array(lines + 1).keys()].map(gridLine)} ${efforts.map(tick)} ${METHODS.map(curve)}
  </svg>`;
}
