// Finds what differs between two scenes. A drag in a crowd changes one leg, and without a GPU
// repainting the other legs would take most of a frame.
import { boxOf, linesOf, touch, type Box, type Scene, type Shape } from "../shapes.js";
import { once } from "../../model/once.js";

/** Below this many shapes, painting everything is quick enough. */
const MIN_SHAPES_TO_COMPARE = 300;

/** Two running hashes. In a typed array they are never boxed. */
const HASH = new Int32Array(2);

/** Mixes in a number, to 1/256 of a pixel. The factors are the usual odd constants of multiplicative hashing. */
function mix(value: number): void {
  HASH[0] = Math.imul(HASH[0] ^ (value * 256), 0x9e3779b1) + (HASH[1] >>> 13);
  HASH[1] = Math.imul(HASH[1] + ((value * 256) | 0), 0x85ebca6b) ^ (HASH[0] >>> 11);
}

interface Summary {
  shape: Shape;
  box: Box;
  /** 52 bits that stand for the shape's look and place. */
  hash: number;
}

function summarise(shape: Shape): Summary {
  HASH.fill(1);
  const look =
    shape.type === "text" ? `${shape.fill}${shape.bold}${shape.text}` : `${shape.fill}${shape.stroke}${shape.dash}`;
  for (let at = 0; at < look.length; at++) mix(look.charCodeAt(at));
  const box = boxOf(shape);
  box.forEach(mix);
  mix(shape.opacity ?? 1);
  if (shape.type !== "text") mix(shape.width ?? 0);
  for (const line of linesOf(shape)) line.forEach(mix);
  return { shape, box, hash: (HASH[0] >>> 0) * 2 ** 20 + (HASH[1] >>> 12) };
}

const summariseOnce = once(summarise);

/** Ribbons last from frame to frame. Shapes with keys do not, and remembering them would only cost time. */
const summaryOf = (shape: Shape): Summary => (shape.key ? summarise(shape) : summariseOnce(shape));

/** Grows `box` to hold the shapes that are in `these` and not in `others`. */
function holdMissing(box: Box, these: Map<number, Box>, others: Map<number, Box>): void {
  these.forEach((own, hash) => {
    if (others.has(hash)) return;
    box[0] = Math.min(box[0], own[0]);
    box[1] = Math.min(box[1], own[1]);
    box[2] = Math.max(box[2], own[2]);
    box[3] = Math.max(box[3], own[3]);
  });
}

export class Damage {
  /** The size, background and density of the last scene, if it was worth comparing. */
  #canvas?: string;
  /** The box of each of its shapes, by hash. */
  #painted = new Map<number, Box>();
  /** In motion, a shape that stays as it is mostly keeps its place in the list too. */
  #summaries: Summary[] = [];

  /** The part of the canvas to repaint, and the shapes that touch it. No box means all of it. */
  next({ width, height, background, shapes }: Scene, density: number): { box?: Box; shapes: Shape[] } {
    const canvas = shapes.length < MIN_SHAPES_TO_COMPARE ? undefined : [width, height, background, density].join();
    const isComparable = canvas !== undefined && canvas === this.#canvas;
    const last = this.#summaries;
    const summaries = canvas
      ? shapes.map((shape, at) => (last[at]?.shape === shape ? last[at] : summaryOf(shape)))
      : [];
    this.#summaries = summaries;
    const before = this.#painted;
    this.#canvas = canvas;
    this.#painted = new Map();
    for (const { hash, box } of summaries) this.#painted.set(hash, box);
    if (!isComparable) return { shapes };

    const box: Box = [width, height, 0, 0];
    holdMissing(box, before, this.#painted);
    holdMissing(box, this.#painted, before);
    return { box, shapes: shapes.filter((_, index) => touch(summaries[index].box, box)) };
  }
}
