// A tree's legs as segments in the plane, for trying out angles. The longest leg has length 1.
import type { Spider } from "../../model/spider.js";
import { extent, legLength } from "./lengths.js";
import { cross, direction, squaredDistance, type Segment } from "./segments.js";

/** Lying on another leg, or crossing it, outweighs any nearness. */
export const COLLISION = 1e15;
const MAX_LEGS_OF_SMALL_TREE = 60;

const startsAtTip = (own: Segment, of: Segment): boolean => Math.hypot(own[0] - of[2], own[1] - of[3]) < 1e-9;

/** It grows as a squared distance shrinks, until that is about a pixel. */
const closeness = (squared: number): number => 1 / (squared + 1e-5);

/** How near the tip and the middle of one leg come to another. */
function approach(own: Segment, other: Segment): number {
  const fromTip = squaredDistance(own[2], own[3], other);
  const fromMiddle = squaredDistance((own[0] + own[2]) / 2, (own[1] + own[3]) / 2, other);
  // A tip may well be where the other leg starts, or with no length where its own does.
  return fromTip < 1e-18 && !startsAtTip(other, own) && !startsAtTip(own, own)
    ? COLLISION
    : closeness(fromTip) + 0.25 * closeness(fromMiddle);
}

export class Sketch {
  readonly angles: number[] = [];
  readonly segments: Segment[] = [];
  readonly lengths: number[];
  readonly isLarge: boolean;
  /** The time spent so far, counted in rough looks at two legs so that it is the same on every machine. */
  work = 0;
  readonly #spider: Spider;
  /** For each leg, the first leg that starts at the same point. Rounding must not make such legs cross. */
  readonly #starts: number[] = [];

  /** A leg's turn counts from its guide, or else from its parent, or else from east. Its own angle wins over these. */
  constructor(
    spider: Spider,
    readonly turns: number[],
    readonly guides: readonly (number | undefined)[],
  ) {
    this.#spider = spider;
    this.isLarge = spider.legs.length > MAX_LEGS_OF_SMALL_TREE;
    this.lengths = spider.legs.map((_, leg) => legLength(spider, leg) / extent(spider));
    const firstAt = new Map<string, number>();
    spider.legs.forEach(({ from }, leg) => {
      const place = `${from?.leg} ${from?.x}`;
      if (!firstAt.has(place)) firstAt.set(place, from?.x === 0 ? this.#starts[from.leg] : leg);
      this.#starts[leg] = firstAt.get(place)!;
      this.lay(leg);
    });
  }

  /** Places a leg by its turn. Its parent must be in place. */
  lay(leg: number): void {
    const { from, angle } = this.#spider.legs[leg];
    let x = 0;
    let y = 0;
    if (from) {
      const [dx, dy] = direction(this.angles[from.leg]);
      const along = from.x / extent(this.#spider);
      x = this.segments[from.leg][0] + dx * along;
      y = this.segments[from.leg][1] + dy * along;
    }
    this.angles[leg] = angle ?? (this.guides[leg] ?? (from ? this.angles[from.leg] : 0)) + this.turns[leg];
    const [dx, dy] = direction(this.angles[leg]);
    this.segments[leg] = [x, y, x + dx * this.lengths[leg], y + dy * this.lengths[leg]];
  }

  /** Whether two legs meet in the tree: they start at one point, or one starts on the other. */
  meet(a: number, b: number): boolean {
    const { legs } = this.#spider;
    const starts = this.#starts;
    return starts[a] === starts[b] || legs[starts[a]].from?.leg === b || legs[starts[b]].from?.leg === a;
  }

  collide(a: number, b: number): boolean {
    this.work++;
    return cross(this.segments[a], this.segments[b]) && !this.meet(a, b);
  }

  /** How much two legs crowd each other. In a large tree, legs that are well apart get only a rough look. */
  nearness(a: number, b: number): number {
    const one = this.segments[a];
    const other = this.segments[b];
    const betweenTips = (one[2] - other[2]) ** 2 + (one[3] - other[3]) ** 2;
    const isRough = this.isLarge && betweenTips > 2 * (this.lengths[a] + this.lengths[b]) ** 2;
    this.work += isRough ? 1 : 5;
    if (isRough) return 2.5 * closeness(betweenTips);
    return approach(one, other) + approach(other, one) + (this.collide(a, b) ? COLLISION : 0);
  }
}
