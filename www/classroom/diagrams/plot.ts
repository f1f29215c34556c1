// Counts against a number, on a linear scale from 0.
import { number } from "../../editor/model/words.js";
import { tint, type Box } from "../../editor/scene/shapes.js";
import type { Board, Diagram } from "./diagram.js";

export interface Plot {
  title: string;
  /** The letter on the horizontal axis. */
  along: string;
  /** By rising x. */
  points: [x: number, count: number][];
  /** The x to mark. */
  here: number;
  /** From this x on the plot is shaded, and named so. */
  shaded?: [from: number, name: string];
}

function draw(board: Board, { title, along, points, here, shaded }: Plot, area: Box): void {
  const { size, palette, muted, faint } = board;
  const most = Math.max(1, ...points.map(([, count]) => count));
  const left = area[0] + board.widthOf(number(most)) + size;
  const right = area[2] - 1.2 * size;
  const top = area[1] + 3.2 * size;
  const bottom = area[3] - 2 * size;
  const first = points[0][0];
  const last = points.at(-1)![0];
  const xOf = (x: number): number => left + ((right - left) * (x - first)) / (last - first || 1);
  const yOf = (count: number): number => bottom - ((bottom - top) * count) / most;

  board.text((area[0] + area[2]) / 2, area[1] + size, title, palette.text, true);
  if (shaded) {
    const from = xOf(shaded[0]);
    const lines = [[from, top, right, top, right, bottom, from, bottom]];
    board.shapes.push({ type: "path", lines, fill: tint(palette, palette.text, 0.07) });
    board.text(Math.min((from + right) / 2, right - board.widthOf(shaded[1]) / 2), bottom - size, shaded[1], muted);
  }
  for (const count of [0, most]) {
    board.line([left, yOf(count), right, yOf(count)], count ? faint : muted);
    board.text(left - 0.7 * size - board.widthOf(number(count)) / 2, yOf(count), number(count), muted);
  }
  board.line(
    points.flatMap(([x, count]) => [xOf(x), yOf(count)]),
    palette.accent,
    size / 5,
  );
  const every = Math.ceil((points.length * (board.widthOf(number(last)) + size)) / (right - left));
  board.text(area[0] + size / 2, bottom + 1.2 * size, along, palette.text, true);
  points.forEach(([x, count], index) => {
    const radius = size * (x === here ? 0.45 : 0.22);
    board.shapes.push({
      type: "circle",
      x: xOf(x),
      y: yOf(count),
      radius,
      fill: x === here ? palette.text : palette.accent,
    });
    if (index % every === 0) board.text(xOf(x), bottom + 1.2 * size, number(x), muted);
    if (x !== here) return;
    const half = board.widthOf(number(count)) / 2;
    board.text(
      Math.max(left + half, Math.min(area[2] - half, xOf(x))),
      yOf(count) - 1.1 * size,
      number(count),
      palette.text,
      true,
    );
  });
}

const describe = ({ title, along, points }: Plot): string =>
  `${title}: ${[points[0], points.at(-1)!].map(([x, count]) => `${number(count)} at ${along} = ${x}`).join(", and ")}.`;

/** One above another. */
export function plotsDiagram(plots: Plot[]): Diagram {
  return {
    title: plots.map(describe).join(" "),
    draw(board) {
      const height = board.height / plots.length;
      plots.forEach((plot, index) => draw(board, plot, [0, index * height, board.width, (index + 1) * height]));
    },
  };
}
