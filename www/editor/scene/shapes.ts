// A picture as plain shapes in pixels, y down. Canvas, SVG and TikZ each draw the same list.

/** "#rrggbb" */
export type Colour = string;

interface Part {
  /** Shapes with one key play the same part. In motion they turn into each other; those with none just appear. */
  key?: string;
  /** Below 1 only in motion. */
  opacity?: number;
}

interface Paint extends Part {
  fill?: Colour;
  stroke?: Colour;
  width?: number;
  dash?: number;
}

/** Each line is flat: x, y, x, y. Filled lines are closed. Ends and corners are round. */
export interface PathShape extends Paint {
  type: "path";
  lines: number[][];
}

export interface Circle extends Paint {
  type: "circle";
  x: number;
  y: number;
  radius: number;
}

/** Centred on its point. */
export interface Text extends Part {
  type: "text";
  x: number;
  y: number;
  text: string;
  size: number;
  fill: Colour;
  bold?: boolean;
}

export type Shape = PathShape | Circle | Text;

export interface Scene {
  width: number;
  height: number;
  background: Colour;
  shapes: Shape[];
}

export interface Palette {
  background: Colour;
  text: Colour;
  accent: Colour;
  clusters: Colour[];
}

export type Box = [left: number, top: number, right: number, bottom: number];

/** A box that holds all of a shape's ink. */
export function boxOf(shape: Shape): Box {
  const reach =
    shape.type === "text" ? shape.size : (shape.width ?? 0) / 2 + (shape.type === "circle" ? shape.radius : 0);
  const across = shape.type === "text" ? reach * shape.text.length : reach;
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of linesOf(shape)) {
    for (let at = 0; at < line.length; at += 2) {
      box[0] = Math.min(box[0], line[at] - across - 2);
      box[1] = Math.min(box[1], line[at + 1] - reach - 2);
      box[2] = Math.max(box[2], line[at] + across + 2);
      box[3] = Math.max(box[3], line[at + 1] + reach + 2);
    }
  }
  return box;
}

export const linesOf = (shape: Shape): number[][] => (shape.type === "path" ? shape.lines : [[shape.x, shape.y]]);

const sameLine = (a: number[], b: number[]): boolean =>
  a.length === b.length && a.every((value, at) => value === b[at]);

export function sameShape(a: Shape, b: Shape): boolean {
  const [one, other] = [a, b] as unknown as Record<string, unknown>[];
  for (const name in one) if (name !== "lines" && one[name] !== other[name]) return false;
  for (const name in other) if (name !== "lines" && one[name] !== other[name]) return false;
  if (a.type !== "path" || b.type !== "path") return true;
  return a.lines.length === b.lines.length && a.lines.every((line, at) => sameLine(line, b.lines[at]));
}

export const touch = (a: Box, b: Box): boolean => a[0] <= b[2] && a[2] >= b[0] && a[1] <= b[3] && a[3] >= b[1];

export const FONT = "Inter, system-ui, sans-serif";

export const channels = (colour: Colour): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

export const toColour = (rgb: number[]): Colour =>
  `#${rgb.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;

const tints = new Map<string, Colour>();

/** `share` of the colour on the background. Opaque tints keep crossings crisp and export anywhere. */
export function tint({ background }: Palette, colour: Colour, share: number): Colour {
  const key = background + colour + share;
  if (!tints.has(key)) {
    const under = channels(background);
    tints.set(key, toColour(channels(colour).map((value, index) => value * share + under[index] * (1 - share))));
  }
  return tints.get(key)!;
}

export const square = (x: number, y: number, half: number): number[] => [
  x - half,
  y - half,
  x + half,
  y - half,
  x + half,
  y + half,
  x - half,
  y + half,
];

/** Gathers lines of one colour into one path, which draws far faster than one path each. */
export class Batches {
  readonly #lines = new Map<Colour, number[][]>();

  add(colour: Colour, line: number[]): void {
    if (!this.#lines.get(colour)?.push(line)) this.#lines.set(colour, [line]);
  }

  filled(): PathShape[] {
    return [...this.#lines].map(([fill, lines]) => ({ type: "path", lines, fill }));
  }

  stroked(width: number): PathShape[] {
    return [...this.#lines].map(([stroke, lines]) => ({ type: "path", lines, stroke, width }));
  }
}
