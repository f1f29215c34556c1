// A picture as plain shapes in pixels, y down. Canvas, SVG and TikZ each draw the same list.

/** "#rrggbb" */
export type Colour = string;

interface Paint {
  fill?: Colour;
  stroke?: Colour;
  width?: number;
  dash?: number;
}

/** Each line is flat: x, y, x, y. Filled lines are closed. Ends and corners are round. */
export interface Path extends Paint {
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
export interface Text {
  type: "text";
  x: number;
  y: number;
  text: string;
  size: number;
  fill: Colour;
  bold?: boolean;
}

export type Shape = Path | Circle | Text;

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

  filled(): Path[] {
    return [...this.#lines].map(([fill, lines]) => ({ type: "path", lines, fill }));
  }
}
