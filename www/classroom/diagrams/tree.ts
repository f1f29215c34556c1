// A tree that grows from left to right. The last levels are boxes with words, and earlier ones shrink to dots.
import type { Box } from "../../editor/scene/shapes.js";
import type { Actions, Board, Diagram, Tone } from "./diagram.js";

export interface TreeNode extends Actions {
  lines: string[];
  /** Indices into the level before. Where paths merge there are several, and the first is the one that is kept. */
  parents: number[];
  tone: Tone;
}

export interface Level {
  title: string;
  nodes: TreeNode[];
}

/** In units of the text's size. */
const NODE_HEIGHT = 2.5;
const PITCH = 2.85;
const HEADING = 1.7;
const GAP = 1.2;
const WIDEST_NODE = 12.5;

/** From the right of one box to the left of another. */
function curve(from: Box, to: Box): number[] {
  const [start, end] = [from, to].map((box) => (box[1] + box[3]) / 2);
  return [0, 0.15, 0.3, 0.5, 0.7, 0.85, 1].flatMap((t) => [
    from[2] + (to[0] - from[2]) * t,
    start + (end - start) * t * t * (3 - 2 * t),
  ]);
}

/** A box for each node, and the first level whose boxes hold words. */
function layOut(board: Board, levels: Level[]): { boxes: Box[][]; firstWorded: number } {
  const heightFrom = (first: number): number =>
    HEADING + PITCH * Math.max(...levels.slice(first).map(({ nodes }) => nodes.length));
  board.size = Math.max(0.75 * board.size, Math.min(board.size, board.height / heightFrom(-2)));
  const { size } = board;
  const widths = levels.map(({ title, nodes }) => {
    const texts = [title, ...nodes.flatMap(({ lines }) => lines)];
    return Math.min(
      WIDEST_NODE * size,
      0.41 * board.width,
      Math.max(...texts.map((text) => board.widthOf(text))) + 0.9 * size,
    );
  });
  const roomLeftBy = (first: number): number =>
    widths.slice(first).reduce((room, width) => room - width - GAP * size, board.width + GAP * size - 4);
  const hasRoom = (first: number): boolean =>
    roomLeftBy(first) >= first * size && heightFrom(first) * size <= board.height + 1;
  const firstWorded = levels.findIndex((_, first) => first >= levels.length - 2 || hasRoom(first));
  const dotPitch = Math.min(3 * size, roomLeftBy(firstWorded) / (firstWorded || 1));
  board.height = Math.max(board.height, Math.floor(heightFrom(firstWorded) * size));
  const depth = board.height - HEADING * size;

  let right = 2 + Math.max(0, roomLeftBy(firstWorded) - firstWorded * dotPitch) / 2;
  const boxes = levels.map(({ nodes }, level) => {
    const isWorded = level >= firstWorded;
    const width = isWorded ? widths[level] : Math.min(0.6 * size, dotPitch / 2);
    const half = isWorded ? (NODE_HEIGHT * size) / 2 : width / 2;
    const pitch = Math.min(depth / nodes.length, (isWorded ? 1.25 : 0.7) * PITCH * size);
    const left = right;
    right += isWorded ? width + GAP * size : dotPitch;
    return nodes.map((_, index): Box => {
      const y = HEADING * size + depth / 2 + (index - (nodes.length - 1) / 2) * pitch;
      return [left, y - half, left + width, y + half];
    });
  });
  return { boxes, firstWorded };
}

function draw(board: Board, levels: Level[]): void {
  const { boxes, firstWorded } = layOut(board, levels);
  const { size, palette } = board;
  const forEachNode = (visit: (node: TreeNode, box: Box, level: number) => void): void =>
    levels.forEach(({ nodes }, level) => nodes.forEach((node, index) => visit(node, boxes[level][index], level)));
  forEachNode(({ parents, tone }, box, level) =>
    parents.forEach((parent, rank) => {
      const isOnPath = rank === 0 && (tone === "taken" || tone === "current");
      const colour = isOnPath || tone === "open" ? palette.accent : rank > 0 ? board.muted : board.faint;
      board.line(curve(boxes[level - 1][parent], box), colour, isOnPath ? 3 : 1.5, rank > 0 ? 4 : undefined);
    }),
  );
  forEachNode(({ lines, tone, choose, point }, box, level) => {
    const { title } = levels[level];
    const ink = board.box(box, tone);
    if (choose || point) board.targets.push({ box, tone, choose, point, label: `${lines.join(": ")}; ${title}` });
    if (level < firstWorded) return;
    const [left, top, right] = box;
    const write = (text: string, down: number, fill: string, bold?: boolean): void =>
      board.text((left + right) / 2, top + down * size, board.fitted(text, right - left), fill, bold);
    if (box === boxes[level][0]) write(title, -0.85, board.muted);
    write(lines[0], 0.68, ink, true);
    write(lines[1], 1.82, ink);
  });
}

export const treeDiagram = (title: string, levels: Level[]): Diagram => ({
  title,
  draw: (board) => draw(board, levels),
});
