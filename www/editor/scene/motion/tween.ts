// The scenes between two scenes. Each shape turns into the nearest one with its key, so a band that has two
// successors splits, two that share one merge, and a shape with no counterpart grows or fades away.
import {
  boxOf,
  channels,
  sameShape,
  toColour,
  touch,
  type Box,
  type Colour,
  type Scene,
  type Shape,
} from "../shapes.js";

/** A shape at the start and at the end. */
export type ShapePair = readonly [from: Shape, to: Shape];

/** A label that has moved further than this is another label. */
const MAX_LABEL_GLIDE = 70;

const isLabel = ({ key }: Shape): boolean => key!.startsWith("label");
const isPoint = ({ key }: Shape): boolean => key!.startsWith("point");

interface Placed {
  shape: Shape;
  box: Box;
  index: number;
}

/** How unlike two shapes with one key are. Infinity means that one cannot turn into the other. */
function distance({ shape: a, box: one }: Placed, { shape: b, box: other }: Placed): number {
  if (isLabel(a)) {
    const gap = Math.hypot(one[0] + one[2] - other[0] - other[2], one[1] + one[3] - other[1] - other[3]) / 2;
    return gap < MAX_LABEL_GLIDE ? gap : Infinity;
  }
  if (!touch(one, other)) return Infinity;
  const recoloured = a.fill !== b.fill || (a as { stroke?: Colour }).stroke !== (b as { stroke?: Colour }).stroke;
  // A band follows its colour, and a dot its place.
  const forColour = recoloured ? (isPoint(a) ? 0.1 : 40) : 0;
  return one.reduce((sum, edge, side) => sum + Math.abs(edge - other[side]), forColour);
}

/** The scene's shapes that have keys, and a way to find the nearest of them to another. */
function keyed({ shapes }: Scene): { all: Placed[]; nearest(to: Placed): Placed | undefined } {
  const all = shapes.flatMap((shape, index) => (shape.key ? { shape, box: boxOf(shape), index } : []));
  const byKey = new Map<string | undefined, Placed[]>();
  for (const placed of all) if (!byKey.get(placed.shape.key)?.push(placed)) byKey.set(placed.shape.key, [placed]);
  const nearest = (to: Placed): Placed | undefined => {
    let best: Placed | undefined;
    let least = Infinity;
    for (const rival of byKey.get(to.shape.key) ?? []) {
      const gap = rival.shape.type === to.shape.type ? distance(to, rival) : Infinity;
      if (gap < least) best = rival;
      least = Math.min(least, gap);
    }
    return best;
  };
  return { all, nearest };
}

function vanished(shape: Shape): Shape {
  if (shape.type === "circle") return { ...shape, opacity: 0, radius: 0 };
  return shape.type === "path" && !isLabel(shape) ? { ...shape, opacity: 0, width: 0 } : { ...shape, opacity: 0 };
}

/** Pairs in painting order. With `held`, points are where they end from the start, as one may be under the pointer. */
export function pairUp(from: Scene, to: Scene, held = false): ShapePair[] {
  const before = keyed(from);
  const after = keyed(to);
  const slots = to.shapes.map((shape): ShapePair[] => [[shape, shape]]);
  const successors = new Map<Placed, Placed>();
  for (const placed of after.all) {
    const { shape, index } = placed;
    const source = before.nearest(placed);
    if (source) successors.set(source, placed);
    const pinned = held && isPoint(shape) && { ...shape, fill: source?.shape.fill ?? shape.fill! };
    const start = pinned || (source?.shape ?? vanished(shape));
    // Most shapes stay as they are, and then need no mixing at each frame.
    if (!sameShape(start, shape)) slots[index] = [[start, shape]];
  }
  // A shape that goes keeps its depth: just under what it merges into, or else just over what it lay on.
  let depth = 0;
  for (const placed of before.all) {
    const { shape } = placed;
    const successor = successors.get(placed);
    if (successor) depth = successor.index;
    if (successor || (shape.opacity ?? 1) < 0.05 || (held && isPoint(shape))) continue;
    const into = after.nearest(placed);
    if (into) slots[into.index].unshift([shape, { ...into.shape, opacity: 0 }]);
    else slots[depth].push([shape, vanished(shape)]);
  }
  return slots.flat();
}

/** Lines may differ in their number of corners; the shorter repeats some. */
function mixLines(a: number[], b: number[], mix: (a: number, b: number) => number): number[] {
  if (a.length === b.length) return a.map((from, at) => mix(from, b[at]));
  const length = Math.max(a.length, b.length);
  const pick = (line: number[], at: number): number => {
    const corner = Math.round((Math.floor(at / 2) * (line.length - 2)) / (length - 2));
    return line[2 * corner + (at % 2)];
  };
  return Array.from({ length }, (_, at) => mix(pick(a, at), pick(b, at)));
}

function mixShapes(a: Shape, b: Shape, share: number): Shape {
  const mix = (from: number, to: number): number => from * (1 - share) + to * share;
  const start = { opacity: 1, ...a } as Record<string, unknown>;
  const mixed = { opacity: 1, ...b } as Record<string, unknown>;
  for (const name in mixed) {
    const from = start[name];
    const to = mixed[name];
    if (from === to || from === undefined || to === undefined) continue;
    if (typeof to === "number") mixed[name] = mix(from as number, to);
    else if (name === "lines")
      mixed[name] = (to as number[][]).map((line, at) => mixLines((from as number[][])[at] ?? line, line, mix));
    else if (name === "fill" || name === "stroke") {
      const old = channels(from as Colour);
      mixed[name] = toColour(channels(to as Colour).map((value, channel) => mix(old[channel], value)));
    }
  }
  return mixed as unknown as Shape;
}

/** The shapes `share` of the way from the first of each pair to the second. */
export function between(pairs: ShapePair[], share: number): Shape[] {
  return pairs.map(([a, b]) => (a === b ? b : mixShapes(a, b, share))).filter(({ opacity }) => opacity !== 0);
}
