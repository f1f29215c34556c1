// Cuts a scene down to what lies near its frame, for formats that cannot hold large numbers.
import { boxOf, touch, type Scene, type Shape } from "../../editor/scene/shapes.js";

/** Wider than any stroke, so that what runs along the cut stays out of sight. */
const MARGIN = 200;
const CIRCLE_SIDES = 720;

/** Keeps the part of a line where `sign` times the coordinate `axis` is at most `limit`. */
function cut(line: number[], closed: boolean, axis: number, sign: number, limit: number): number[] {
  const kept: number[] = [];
  for (let at = 0; at < line.length; at += 2) {
    const next = (at + 2) % line.length;
    const [here, there] = [at, next].map((index) => sign * line[index + axis] - limit);
    if (here <= 0) kept.push(line[at], line[at + 1]);
    if (here <= 0 !== there <= 0 && (closed || next > 0))
      kept.push(...[0, 1].map((i) => line[at + i] + ((line[next + i] - line[at + i]) * here) / (here - there)));
  }
  return kept;
}

export function cropped(scene: Scene): Scene {
  const { width, height } = scene;
  const trimmed = (line: number[], closed: boolean): number[] =>
    [width, height].reduce(
      (rest, size, axis) => cut(cut(rest, closed, axis, 1, size + MARGIN), closed, axis, -1, MARGIN),
      line,
    );
  const crop = (shape: Shape): Shape[] => {
    if (!touch(boxOf(shape), [0, 0, width, height])) return [];
    if (shape.type === "text" || (shape.type === "circle" && shape.radius < width + height)) return [shape];
    const lines = shape.type === "path" ? shape.lines : [[] as number[]];
    for (let side = 0; shape.type === "circle" && side <= CIRCLE_SIDES; side++) {
      const angle = (2 * Math.PI * side) / CIRCLE_SIDES;
      lines[0].push(shape.x + shape.radius * Math.cos(angle), shape.y + shape.radius * Math.sin(angle));
    }
    const kept = lines.map((line) => trimmed(line, shape.fill !== undefined)).filter((line) => line.length > 2);
    return [{ ...shape, type: "path", lines: kept }];
  };
  return { ...scene, shapes: scene.shapes.flatMap(crop) };
}
