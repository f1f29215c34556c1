// Cuts a scene down to what lies near its frame, for formats that cannot hold large numbers.
import { boxOf, touch, type Circle, type Scene, type Shape } from "../../editor/scene/shapes.js";

/** Wider than any stroke, so that what runs along the cut stays out of sight. */
const MARGIN = 200;
const CIRCLE_SIDES = 720;

/** Keeps the part of a line for which `beyond` is 0 or less. `beyond` measures how far past an edge a corner is. */
function cut(line: number[], isClosed: boolean, beyond: (x: number, y: number) => number): number[] {
  const kept: number[] = [];
  for (let at = 0; at < line.length; at += 2) {
    const next = (at + 2) % line.length;
    const [x, y, nextX, nextY] = [line[at], line[at + 1], line[next], line[next + 1]];
    const [here, there] = [beyond(x, y), beyond(nextX, nextY)];
    if (here <= 0) kept.push(x, y);
    const crossesEdge = here <= 0 !== there <= 0 && (isClosed || next > 0);
    const share = here / (here - there);
    if (crossesEdge) kept.push(x + (nextX - x) * share, y + (nextY - y) * share);
  }
  return kept;
}

function polygon({ x, y, radius }: Circle): number[] {
  const angles = Array.from({ length: CIRCLE_SIDES + 1 }, (_, side) => (2 * Math.PI * side) / CIRCLE_SIDES);
  return angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
}

export function cropped(scene: Scene): Scene {
  const { width, height } = scene;
  const edges: ((x: number, y: number) => number)[] = [
    (x) => x - width - MARGIN,
    (x) => -x - MARGIN,
    (_, y) => y - height - MARGIN,
    (_, y) => -y - MARGIN,
  ];
  const crop = (shape: Shape): Shape[] => {
    if (!touch(boxOf(shape), [0, 0, width, height])) return [];
    if (shape.type === "text" || (shape.type === "circle" && shape.radius < width + height)) return [shape];
    const lines = (shape.type === "path" ? shape.lines : [polygon(shape)])
      .map((line) => edges.reduce((rest, edge) => cut(rest, shape.fill !== undefined, edge), line))
      .filter((line) => line.length > 2);
    return [{ ...shape, type: "path", lines }];
  };
  return { ...scene, shapes: scene.shapes.flatMap(crop) };
}
