// The painter for SVG files and for print.
import { escapeMarkup } from "../../model/escape.js";
import { FONT, type Scene, type Shape } from "../shapes.js";

const SVG = "http://www.w3.org/2000/svg";

interface Tag {
  name: string;
  attributes: Record<string, string | number | undefined>;
  text?: string;
}

const short = (value: number): number => Math.round(value * 100) / 100;

function shapeTag(shape: Shape): Tag {
  if (shape.type === "text") {
    const { x, y, size, bold, fill, text } = shape;
    const font = { "font-size": short(size), "font-weight": bold ? 600 : undefined };
    return { name: "text", attributes: { x: short(x), y: short(y + 0.36 * size), ...font, fill }, text };
  }
  const paint = {
    fill: shape.fill ?? "none",
    stroke: shape.stroke,
    "stroke-width": shape.stroke && short(shape.width ?? 1),
    "stroke-dasharray": shape.dash,
  };
  if (shape.type === "circle")
    return { name: "circle", attributes: { cx: short(shape.x), cy: short(shape.y), r: short(shape.radius), ...paint } };
  const d = shape.lines.map((line) => `M${line.map(short).join(" ")}${shape.fill ? "Z" : ""}`).join("");
  return { name: "path", attributes: { d, ...paint } };
}

function tags({ width, height, background, shapes }: Scene, title: string): { root: Tag; children: Tag[] } {
  const defaults = {
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    "text-anchor": "middle",
    "font-family": FONT,
  };
  return {
    root: { name: "svg", attributes: { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", ...defaults } },
    children: [
      { name: "title", attributes: {}, text: title },
      { name: "rect", attributes: { width, height, fill: background } },
      ...shapes.filter((shape) => shape.type !== "path" || shape.lines.length > 0).map(shapeTag),
    ],
  };
}

const attributesOf = (tag: Tag): [string, string][] =>
  Object.entries(tag.attributes).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));

/** The text of an SVG file. */
export function toSvg(scene: Scene, title: string): string {
  const { root, children } = tags(scene, title);
  const start = (tag: Tag): string =>
    `<${tag.name}${attributesOf(tag)
      .map(([name, value]) => ` ${name}="${escapeMarkup(value)}"`)
      .join("")}`;
  const whole = (tag: Tag): string =>
    tag.text === undefined ? `${start(tag)}/>` : `${start(tag)}>${escapeMarkup(tag.text)}</${tag.name}>`;
  return [`${start(root)} xmlns="${SVG}">`, ...children.map(whole), "</svg>\n"].join("\n");
}

/** The same as an element. No markup is parsed, so a host's Trusted Types have nothing to refuse. */
export function toSvgElement(scene: Scene, title: string): SVGElement {
  const { root, children } = tags(scene, title);
  const create = (tag: Tag): SVGElement => {
    const element = document.createElementNS(SVG, tag.name) as SVGElement;
    for (const [name, value] of attributesOf(tag)) element.setAttribute(name, value);
    if (tag.text) element.textContent = tag.text;
    return element;
  };
  const svg = create(root);
  for (const child of children) svg.append(create(child));
  return svg;
}
