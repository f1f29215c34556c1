// Finds what differs between two scenes. A drag in a crowd changes one leg, and without a GPU
// repainting the other legs would take most of a frame.
import { boxOf, linesOf, touch, type Box, type Scene, type Shape } from "../shapes.js";

/** Below this many shapes, painting everything is quick enough. */
const BUSY = 300;

/** Two running hashes. In a typed array they are never boxed. */
const HASH = new Int32Array(2);

function mix(value: number): void {
  HASH[0] = Math.imul(HASH[0] ^ (value * 256), 0x9e3779b1) + (HASH[1] >>> 13);
  HASH[1] = Math.imul(HASH[1] + ((value * 256) | 0), 0x85ebca6b) ^ (HASH[0] >>> 11);
}

/** A box around the shape, and a number that stands for its look and place. */
function summarise(shape: Shape): [box: Box, print: number] {
  HASH.fill(1);
  const words =
    shape.type === "text" ? `${shape.fill}${shape.bold}${shape.text}` : `${shape.fill}${shape.stroke}${shape.dash}`;
  for (let at = 0; at < words.length; at++) mix(words.charCodeAt(at));
  const box = boxOf(shape);
  box.forEach(mix);
  mix(shape.opacity ?? 1);
  if (shape.type !== "text") mix(shape.width ?? 0);
  for (const line of linesOf(shape)) line.forEach(mix);
  return [box, (HASH[0] >>> 0) * 2 ** 20 + (HASH[1] >>> 12)];
}

const summarised = new WeakMap<Shape, [box: Box, print: number]>();

/** Ribbons last from frame to frame. Shapes with keys do not, and remembering them would only cost time. */
function summaryOf(shape: Shape): [box: Box, print: number] {
  if (shape.key) return summarise(shape);
  return summarised.get(shape) ?? summarised.set(shape, summarise(shape)).get(shape)!;
}

export class Damage {
  #setting = "";
  #painted = new Map<number, Box>();

  /** The part of the canvas to repaint, and the shapes that touch it. No box means all of it. */
  next(scene: Scene, density: number): { box?: Box; shapes: Shape[] } {
    const setting = scene.shapes.length < BUSY ? "" : [scene.width, scene.height, scene.background, density].join();
    const summaries = setting ? scene.shapes.map(summaryOf) : [];
    const before = this.#painted;
    const comparable = setting !== "" && setting === this.#setting;
    const now = new Map<number, Box>();
    for (const summary of summaries) now.set(summary[1], summary[0]);
    this.#setting = setting;
    this.#painted = now;
    if (!comparable) return { shapes: scene.shapes };

    const box: Box = [scene.width, scene.height, 0, 0];
    for (const [these, others] of [
      [before, now],
      [now, before],
    ]) {
      these.forEach((changed, print) => {
        if (!others.has(print))
          changed.forEach((edge, side) => (box[side] = (side < 2 ? Math.min : Math.max)(box[side], edge)));
      });
    }
    return { box, shapes: scene.shapes.filter((_, index) => touch(summaries[index][0], box)) };
  }
}
