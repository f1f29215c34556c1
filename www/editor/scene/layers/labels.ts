// Places text where it fits. Earlier labels win. One with no room by its place stands apart, on a leader line,
// or is left out.
import type { Layout, Ray } from "../layout/layout.js";
import { cross, type Segment, type XY } from "../layout/segments.js";
import { tint, type Colour, type Palette, type Shape } from "../shapes.js";

export interface Label {
  text: string;
  size: number;
  fill: Colour;
  bold?: boolean;
  /** A rounded plate behind the text. */
  plate?: Colour;
  /** It is drawn whole, even if no place is free. */
  essential?: boolean;
  /** How many pixels apart it may stand. By default an essential label goes far, and others stay by their place. */
  roam?: number;
  /** It has a leader line even when it is close, which starts this many pixels from its place. */
  stem?: number;
  /** What it is for, if that outlasts its text. With null it never glides or fades. */
  key?: string | null;
}

/** A strip beside or along a leg, `half` pixels to each side of `aside`. */
interface Strip {
  ray: Ray;
  from: number;
  to: number;
  aside: number;
  half: number;
}

/** A label lies `gap` pixels from `anchor`, in the direction `toward`. */
interface Spot {
  anchor: XY;
  toward: XY;
  gap: number;
  /** It is not right by its place, and so needs a leader line. */
  apart?: boolean;
}

type CentredBox = [x: number, y: number, halfWidth: number, halfHeight: number];

export const MAX_CHARACTERS = 28;
/** The extra distances at which a label may stand, and the slants from straight out, in radians. */
const DISTANCES = [0, 10, 24, 42, 64, 92, 125];
const SLANTS = [0, 0.6, -0.6, 1.15, -1.15];
/** What counts against a place. A label is pushed in if it would run off the edge of the picture. */
const PENALTY = { leaderCrossesLeg: 1, onLeg: 2, pushedIn: 3, onLabel: 4 };

/** Places for a label between two points of a leg, best first. */
export const spreadOver = (from: number, to: number): number[] =>
  (to - from < 12 ? [0.5] : [0.5, 0.75, 0.25, 0.97, 0.03]).map((share) => from + share * (to - from));

/** An estimate, so that the scene is the same with any font and needs no canvas. */
export function textWidth(characters: string[], size: number): number {
  const width = (character: string): number =>
    /[ilj.,:'| ]/.test(character) ? 0.33 : /[MWmw∞]|[^\0-\u24ff]/.test(character) ? 1 : 0.63;
  return size * characters.reduce((sum, character) => sum + width(character), 0);
}

const overlap = (a: CentredBox, b: CentredBox): boolean =>
  Math.abs(a[0] - b[0]) < a[2] + b[2] + 3 && Math.abs(a[1] - b[1]) < a[3] + b[3] + 1;

/** Whether a box reaches into a strip, measured across the leg and then along it. */
function covers(box: CentredBox, { ray, from, to, aside, half }: Strip): boolean {
  const right = box[0] - ray.start[0];
  const down = box[1] - ray.start[1];
  const dx = Math.abs(ray.dx);
  const dy = Math.abs(ray.dy);
  if (Math.abs(down * ray.dx - right * ray.dy - aside) >= dy * box[2] + dx * box[3] + half - 0.5) return false;
  const along = right * ray.dx + down * ray.dy;
  const lengthwise = dx * box[2] + dy * box[3];
  return along > from - lengthwise && along < to + lengthwise;
}

function boxAt(
  { anchor, toward: [dx, dy], gap }: Spot,
  halfWidth: number,
  halfHeight: number,
  pastTip: boolean,
): CentredBox {
  const x = anchor[0] + dx * gap;
  const y = anchor[1] + dy * gap;
  // Long text at a slant hangs from its near corner, so that it stays by its point.
  if (Math.min(Math.abs(dx), Math.abs(dy)) > 0.15 && halfWidth > 2 * halfHeight) {
    const across = pastTip ? Math.min(1, 1.3 * Math.abs(dx)) : 1;
    return [x + Math.sign(dx) * across * halfWidth, y + Math.sign(dy) * halfHeight, halfWidth, halfHeight];
  }
  const push = Math.abs(dx) * halfWidth + Math.abs(dy) * halfHeight;
  return [x + dx * push, y + dy * push, halfWidth, halfHeight];
}

/** Specks along a leader line, which stand for it among the labels. */
function specks({ anchor, toward, gap, apart }: Spot): CentredBox[] {
  const boxes: CentredBox[] = [];
  for (let distance = gap - 4; apart && distance > 12; distance -= 9)
    boxes.push([anchor[0] + toward[0] * distance, anchor[1] + toward[1] * distance, -2, 0]);
  return boxes;
}

export class Labels {
  readonly shapes: Shape[] = [];
  /** These go beneath the points. */
  readonly leaders: Shape[] = [];
  readonly #taken: CentredBox[] = [];
  readonly #strips: Strip[];
  readonly #layout: Layout;
  readonly #palette: Palette;

  constructor(layout: Layout, palette: Palette) {
    this.#layout = layout;
    this.#palette = palette;
    const { cloud, visible, band, ring, camera } = layout;
    this.#strips = cloud ? [] : visible.map((ray) => ({ ray, from: 0, to: ray.tip, aside: 0, half: band }));
    if (ring) this.#taken.push([camera.x, camera.y, 0.8 * ring, 0.8 * ring]);
  }

  keepClear(strip: Strip): void {
    this.#strips.push(strip);
  }

  /** Keeps labels from under the buttons in the stage's bottom right corner, which a narrow one has in a row. */
  keepCornerClear(): void {
    const { width, height } = this.#layout.viewport;
    this.#taken.push(width < 500 ? [width, height, 110, 36] : [width, height, 40, 105]);
  }

  /** Puts a label in the bottom left corner, small enough to fit. */
  inCorner(label: Label): void {
    const { width, height, magnify } = this.#layout.viewport;
    const unitWidth = textWidth([...label.text], 1);
    const size = Math.min(label.size * magnify, (0.65 * width) / unitWidth);
    const box: CentredBox = [size * (1 + unitWidth / 2), height - 1.3 * size, (size * unitWidth) / 2, 0.6 * size];
    this.#taken.push(box);
    this.#draw({ anchor: [0, height], toward: [0, 0], gap: 0 }, box, { ...label, size });
  }

  /** Whether some label has this text already. */
  says(text: string): boolean {
    return this.shapes.some((shape) => shape.type === "text" && shape.text === text);
  }

  /** Puts a label beside a leg, on either side of any of `alongs`. Returns whether it was drawn. */
  beside(ray: Ray, alongs: number[], gap: number, label: Label, firstSide = -1): boolean {
    const roam = (label.roam ?? (label.essential ? Infinity : 0)) * this.#layout.viewport.magnify;
    function* spots(): Generator<Spot> {
      for (const extra of DISTANCES) {
        if (extra > roam) return;
        for (const slant of extra ? SLANTS : [0]) {
          for (const along of slant ? [alongs[0]] : alongs) {
            for (const side of [firstSide, -firstSide]) {
              const out = side * Math.cos(slant);
              const on = Math.sin(slant);
              const toward: XY = [on * ray.dx - out * ray.dy, on * ray.dy + out * ray.dx];
              yield { anchor: ray.at(along), toward, gap: gap + extra, apart: extra > 0 };
            }
          }
        }
      }
    }
    return this.#place(spots(), label);
  }

  /** Puts a label past a leg's tip, or failing that beside the tip. */
  beyond(ray: Ray, gap: number, label: Label): boolean {
    const past: Spot = { anchor: ray.at(ray.tip), toward: [ray.dx, ray.dy], gap };
    if (this.#place([past], { ...label, essential: false }, ray)) return true;
    const alongs = [0, 25, 50, 75].map((back) => ray.tip - back).filter((along) => along > ray.tip / 2);
    return this.beside(ray, alongs, Math.max(gap, this.#layout.band + 1), label);
  }

  #place(spots: Iterable<Spot>, label: Label, ownRay?: Ray): boolean {
    const { width, height, magnify } = this.#layout.viewport;
    const all = [...label.text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, " ")];
    const cut = all.length > MAX_CHARACTERS && !label.plate && !label.essential;
    const characters = cut ? [...all.slice(0, MAX_CHARACTERS - 1), "…"] : all;
    const size = label.size * magnify;
    const halfHeight = size * (label.plate ? 0.8 : 0.6);
    const bare = textWidth(characters, size) / 2;
    const halfWidth = label.plate ? Math.max(bare + size * (characters.length > 2 ? 0.5 : 0.25), halfHeight) : bare;

    // An essential label takes the place with the least penalty, and others only a place with none.
    let best: { spot: Spot; box: CentredBox } | undefined;
    let least = label.essential ? Infinity : 1;
    for (const spot of spots) {
      const box = boxAt(spot, halfWidth, halfHeight, ownRay !== undefined);
      const x = Math.max(halfWidth, Math.min(width - halfWidth, box[0]));
      const y = Math.max(halfHeight, Math.min(height - halfHeight, box[1]));
      const pushed = x !== box[0] || y !== box[1];
      if (pushed && !overlap([...spot.anchor, 0, 0], [width / 2, height / 2, width / 2, height / 2])) continue;
      box[0] = x;
      box[1] = y;
      let penalty = pushed ? PENALTY.pushedIn : 0;
      if (penalty < least && this.#strips.some((strip) => strip.ray !== ownRay && covers(box, strip)))
        penalty += PENALTY.onLeg;
      if (penalty < least && (this.#isTaken(box) || specks(spot).some((speck) => this.#isTaken(speck))))
        penalty += PENALTY.onLabel;
      if (penalty < least && spot.apart && this.#crossesLeg(spot)) penalty += PENALTY.leaderCrossesLeg;
      if (penalty >= least) continue;
      best = { spot, box };
      least = penalty;
      if (penalty === 0) break;
    }
    if (!best) return false;
    this.#taken.push(best.box, ...specks(best.spot));
    this.#draw(best.spot, best.box, { ...label, text: characters.join(""), size });
    return true;
  }

  #isTaken(box: CentredBox): boolean {
    return this.#taken.some((other) => overlap(box, other));
  }

  /** A leader line that crosses another leg seems to point at it. */
  #crossesLeg({ anchor: [x, y], toward: [dx, dy], gap }: Spot): boolean {
    const line: Segment = [x + dx, y + dy, x + dx * gap, y + dy * gap];
    return this.#strips.some(({ ray, aside }) => !aside && cross(line, [...ray.start, ...ray.at(ray.tip)]));
  }

  #draw({ anchor, toward, gap, apart }: Spot, [x, y, halfWidth, halfHeight]: CentredBox, label: Label): void {
    const { text, size, fill, bold, plate, stem } = label;
    const keyed = (part: string) => label.key !== null && { key: `label ${part} ${label.key ?? text}` };
    const reach = halfWidth - halfHeight + 0.01;
    if (apart || stem !== undefined) {
      const from = (distance: number): XY => [anchor[0] + toward[0] * distance, anchor[1] + toward[1] * distance];
      // A plate has round ends, so its line runs on to its spine.
      const end = plate ? [Math.max(x - reach, Math.min(x + reach, from(gap + halfHeight)[0])), y] : from(gap - 1);
      const stroke = plate ?? tint(this.#palette, this.#palette.text, 0.55);
      const lines = [[...from(stem ?? 0), ...end]];
      this.leaders.push({ type: "path", ...keyed("leader"), lines, stroke, width: plate ? 1.25 : 1 });
    }
    if (plate) {
      const lines = [[x - reach, y, x + reach, y]];
      this.shapes.push({ type: "path", ...keyed("plate"), lines, stroke: plate, width: 2 * halfHeight });
    }
    this.shapes.push({ type: "text", ...keyed("text"), x, y, text, size, fill, bold });
  }
}
