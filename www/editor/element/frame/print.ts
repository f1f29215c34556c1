// The picture for printing: vector art in light colours, whatever the screen shows and whether it shows at all.
import { html } from "lit-html";
import type { Html } from "../../controls/html.js";
import type { Showing } from "../../modes/mode.js";
import type { Picture } from "../../scene/picture.js";
import { toSvgElement } from "../../scene/painters/to-svg.js";
import { snugScene } from "../../scene/still.js";

/** About the text width of A4 or Letter, in CSS pixels. */
const WIDTH = 680;
const TALLEST = 390;

function printedFigure(picture: Picture, title: string, ticks: boolean, width: number): Html {
  const drawing = toSvgElement(snugScene(picture, width, TALLEST, ticks), title || "Spider");
  return html`<figure>${title && html`<figcaption>${title}</figcaption>`}${drawing}</figure>`;
}

export function printedFigures({ picture, beside, subject }: Showing, ticks: boolean): Html {
  if (!beside) return [subject?.onPaper(), printedFigure(picture, "", ticks, WIDTH)];
  return [picture, beside.picture].map((one, index) => printedFigure(one, beside.titles[index], ticks, WIDTH * 0.62));
}
