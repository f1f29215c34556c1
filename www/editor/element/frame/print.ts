// The picture for printing: vector art in light colours, whatever the screen shows and whether it shows at all.
import { html } from "lit-html";
import type { Html } from "../../controls/html.js";
import { snugScene } from "../../../export/figures/figure.js";
import type { Showing } from "../../modes/mode.js";
import type { Picture } from "../../scene/picture.js";
import { toSvgElement } from "../../scene/painters/to-svg.js";

/** About the text width of A4 or Letter, in CSS pixels. */
const WIDTH = 680;
const TALLEST = 390;

function paperFigure(picture: Picture, title: string, ticks: boolean, width: number): Html {
  const drawing = toSvgElement(snugScene(picture, width, TALLEST, ticks), title || "Spider");
  return html`<figure>${title && html`<figcaption>${title}</figcaption>`}${drawing}</figure>`;
}

export function paperFigures({ picture, beside }: Showing, ticks: boolean): Html {
  if (!beside) return paperFigure(picture, "", ticks, WIDTH);
  return [picture, beside.picture].map((one, index) => paperFigure(one, beside.titles[index], ticks, WIDTH * 0.62));
}
