// The stretches of legs that a way, or a reach, covers.
import type { Spider } from "../model/spider.js";
import type { Place } from "../model/types.js";
import type { Span } from "./picture.js";

/** The way from one place to another, in order. A span that leads inward has `from` above `to`. */
export function way({ legs }: Spider, start: Place, end: Place): Span[] {
  const sides: Span[][] = [[], []];
  const places: (Place | undefined)[] = [start, end];
  // A branch comes after its parent, so the later leg cannot be where the two sides meet.
  while (places[0]?.leg !== places[1]?.leg) {
    const side = Number((places[1]?.leg ?? -1) > (places[0]?.leg ?? -1));
    const { leg, x } = places[side]!;
    sides[side].push(side ? { leg, from: 0, to: x } : { leg, from: x, to: 0 });
    places[side] = legs[leg].from;
  }
  const shared = places[0] ? [{ leg: places[0].leg, from: places[0].x, to: places[1]!.x }] : [];
  return [...sides[0], ...shared, ...sides[1].reverse()];
}

/** Everything within `radius` of a place. */
export function within({ legs }: Spider, place: Place, radius: number): Span[] {
  // Where the way from `place` enters each leg, and how much of the radius is left there.
  const entries: { x: number; left: number }[] = [];
  let atCentre = radius;
  for (let at: Place | undefined = place; at; at = legs[at.leg].from) {
    entries[at.leg] = { x: at.x, left: atCentre };
    atCentre -= at.x;
  }
  return legs.flatMap(({ from }, leg) => {
    const atStart = from ? entries[from.leg].left - Math.abs(from.x - entries[from.leg].x) : atCentre;
    const { x, left } = (entries[leg] ??= { x: 0, left: atStart });
    return left >= 0 ? [{ leg, from: Math.max(0, x - left), to: x + left }] : [];
  });
}
