// Places text where it fits. Earlier labels win, and one that fits nowhere is left out.
import type { Ray, Viewport, XY } from "./layout.js";
import type { Colour, Shape } from "./shapes.js";

export interface Label {
  text: string;
  size: number;
  fill: Colour;
  bold?: boolean;
  /** A rounded plate behind the text. */
  plate?: Colour;
  /** Draw it in its first place if no place is free. */
  essential?: boolean;
}

type Box = [x: number, y: number, halfWidth: number, halfHeight: number];

const MAX_CHARACTERS = 28;

/** An estimate, so that the scene is the same with any font and needs no canvas. */
function textWidth(characters: string[], size: number): number {
  const width = (character: string): number =>
    /[ilj.,:'| ]/.test(character) ? 0.33 : /[MWmw∞]|[^\0-\u24ff]/.test(character) ? 1 : 0.63;
  return size * characters.reduce((sum, character) => sum + width(character), 0);
}

export class Labels {
  readonly shapes: Shape[] = [];
  readonly #taken: Box[] = [];
  readonly #viewport: Viewport;
  readonly #rays: Ray[];
  readonly #clearance: number;

  /** Labels keep `clearance` pixels away from each of `rays`. */
  constructor(viewport: Viewport, rays: Ray[], clearance: number) {
    this.#viewport = viewport;
    this.#rays = rays;
    this.#clearance = clearance;
  }

  /** Puts a label beside a leg, on either side of any of `alongs`. Returns whether it was drawn. */
  beside(ray: Ray, alongs: number[], gap: number, label: Label, firstSide = -1): boolean {
    const spots = alongs.flatMap((along) =>
      [firstSide, -firstSide].map((side): [XY, XY] => [ray.at(along, side * gap), [-side * ray.dy, side * ray.dx]]),
    );
    return this.#place(spots, label);
  }

  /** Puts a label past a leg's tip, or failing that beside the tip. */
  beyond(ray: Ray, gap: number, label: Label): boolean {
    if (this.#place([[ray.at(ray.tip + gap), [ray.dx, ray.dy]]], { ...label, essential: false }, ray)) return true;
    return this.beside(
      ray,
      [0, 25, 50, 75].map((back) => ray.tip - back),
      Math.max(gap, this.#clearance + 1),
      label,
    );
  }

  /** Each spot is a point and the direction in which the label lies from it. */
  #place(spots: [XY, XY][], label: Label, ownRay?: Ray): boolean {
    const { width, height, magnify } = this.#viewport;
    const all = [...label.text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, " ")];
    const characters = all.length > MAX_CHARACTERS && !label.plate ? [...all.slice(0, MAX_CHARACTERS - 1), "…"] : all;
    const size = label.size * magnify;
    const halfHeight = size * (label.plate ? 0.8 : 0.6);
    const halfWidth = Math.max(
      textWidth(characters, size) / 2 + (label.plate ? size * 0.5 : 0),
      label.plate ? halfHeight : 0,
    );
    const boxes = spots.map(([[x, y], [dx, dy]]): Box => {
      const push = Math.abs(dx) * halfWidth + Math.abs(dy) * halfHeight;
      // Long text beside a slanted leg hangs from its near corner, so that it stays by its point.
      if (!ownRay && Math.min(Math.abs(dx), Math.abs(dy)) > 0.15 && halfWidth > 2 * halfHeight) {
        return [x + Math.sign(dx) * halfWidth, y + Math.sign(dy) * halfHeight, halfWidth, halfHeight];
      }
      return [x + dx * push, y + dy * push, halfWidth, halfHeight];
    });
    const onScreen = ([x, y]: Box): boolean =>
      x >= halfWidth && x <= width - halfWidth && y >= halfHeight && y <= height - halfHeight;
    const free = boxes.find((box) => onScreen(box) && this.#isFree(box, ownRay));
    const box = free ?? (label.essential ? (boxes.find(onScreen) ?? boxes[0]) : undefined);
    if (!box) return false;
    this.#taken.push(box);
    const [x, y] = box;
    if (label.plate) {
      const reach = halfWidth - halfHeight + 0.01;
      this.shapes.push({
        type: "path",
        lines: [[x - reach, y, x + reach, y]],
        stroke: label.plate,
        width: 2 * halfHeight,
      });
    }
    this.shapes.push({ type: "text", x, y, text: characters.join(""), size, fill: label.fill, bold: label.bold });
    return true;
  }

  #isFree([x, y, halfWidth, halfHeight]: Box, ownRay?: Ray): boolean {
    const overlaps = (other: Box): boolean =>
      Math.abs(other[0] - x) < other[2] + halfWidth + 3 && Math.abs(other[1] - y) < other[3] + halfHeight + 1;
    const crosses = (ray: Ray): boolean => {
      const [along, aside] = ray.locate(x, y);
      const dx = Math.abs(ray.dx);
      const dy = Math.abs(ray.dy);
      const lengthwise = dx * halfWidth + dy * halfHeight;
      return (
        Math.abs(aside) < dy * halfWidth + dx * halfHeight + this.#clearance - 0.5 &&
        along > -lengthwise &&
        along < ray.tip + lengthwise
      );
    };
    return !this.#taken.some(overlaps) && !this.#rays.some((ray) => ray !== ownRay && crosses(ray));
  }
}
