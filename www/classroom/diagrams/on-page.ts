// A subject in the page: its diagram as SVG with a button over each target, and its working as text.
import { html, noChange, render } from "lit-html";
import { directive, Directive, type ElementPart } from "lit-html/directive.js";
import type { Html } from "../../editor/controls/html.js";
import type { Showing } from "../../editor/modes/mode.js";
import { toSvgElement } from "../../editor/scene/painters/to-svg.js";
import type { Palette } from "../../editor/scene/shapes.js";
import { LIGHT_PALETTE } from "../../editor/scene/still.js";
import { inRoleColours } from "./roles.js";
import { drawn, type Diagram, type Subject, type Target, type Working } from "./diagram.js";

/** On paper: the width, height and size of text, in CSS pixels. */
const PRINTED = [680, 270, 13] as const;

/** A table has too many cells to tab through, so only what has a tone is a stop. */
function targetButton({ box: [left, top, right, bottom], label, tone, choose, point }: Target): Html {
  const enter = (): void => point?.(true);
  const leave = (): void => point?.(false);
  return html`<button
    class=${tone ?? ""}
    aria-label=${label}
    tabindex=${tone ? 0 : -1}
    .style=${`left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`}
    @click=${choose ?? enter}
    @pointermove=${enter}
    @pointerleave=${leave}
    @focus=${enter}
    @blur=${leave}
  ></button>`;
}

/** Keeps an element filled with a diagram, at whatever size and size of text the styles give it. */
const filledWith = directive(
  class extends Directive {
    #paint?: () => void;
    #room?: [width: number, height: number, size: number];

    /** Only its signature counts: it gives the directive its arguments. */
    render: (diagram: Diagram, palette: Palette) => unknown = () => noChange;

    override update({ element }: ElementPart, [diagram, palette]: [Diagram, Palette]): unknown {
      const onResize = ([{ contentRect }]: ResizeObserverEntry[]): void => {
        const size = parseFloat(getComputedStyle(element).fontSize);
        this.#room = [Math.floor(contentRect.width), Math.floor(contentRect.height), size];
        this.#paint!();
      };
      if (!this.#paint) new ResizeObserver(onResize).observe(element);
      this.#paint = () => {
        if (!this.#room?.[0]) return;
        const board = drawn(diagram, ...this.#room, palette);
        render([toSvgElement(board, diagram.title), board.targets.map(targetButton)], element as HTMLElement);
      };
      this.#paint();
      return noChange;
    }
  },
);

export function workingText({ heading, rows }: Working): Html {
  const row = (cells: string[]): Html =>
    html`<p>${cells.map((cell) => html`<span>${inRoleColours(`${cell} `)}</span>`)}</p>`;
  return html`<b>${inRoleColours(heading)}</b>
    <div>${rows.map(row)}</div>`;
}

export function subjectOnPage({ diagram, working }: Subject, palette: Palette): Showing["subject"] {
  const text =
    working && html`<div class="working" role="group" aria-label="Working" tabindex="0">${workingText(working)}</div>`;
  return {
    onScreen: [
      html`<div
        class="diagram ${diagram.isWide ? "wide" : ""}"
        role="group"
        aria-label="Diagram"
        tabindex="0"
        ${filledWith(diagram, palette)}
      ></div>`,
      text,
    ],
    onPaper: () => [
      html`<figure class="whole">${toSvgElement(drawn(diagram, ...PRINTED, LIGHT_PALETTE), diagram.title)}</figure>`,
      text,
    ],
  };
}
