// A table of numbers. Where it does not fit, it shows the rows and columns nearest to those in question.
import type { Box } from "../../editor/scene/shapes.js";
import type { Actions, Board, Diagram, Tone } from "./diagram.js";

export interface GridCell extends Actions {
  text: string;
  tone?: Tone;
  /** Without one, the cell is drawn faintly and cannot be chosen. */
  label?: string;
}

export interface Grid {
  title: string;
  /** What the groups and the columns stand for, and the palette index of the former. */
  groupName: string;
  columnName: string;
  groupColour?: number;
  /** Neighbours with the same `key` stand under one heading, whose lines are `group`. */
  columns: { key: string; group: string[]; title: string }[];
  rows: string[];
  /** The longest text that a cell may hold. */
  widest: string;
  cell(row: number, column: number): GridCell;
  /** What must be in view, the most needed first. */
  focus: { rows: number[]; columns: number[] };
}

/** Shares of the usual size of text to try, before anything is left out. */
const SHRINKS = [1, 0.92, 0.84];
/** In units of the text's size. */
const ROW_HEIGHT = 1.35;
const LINE_HEIGHT = 1.25;

/** As many of the indices below `count` as `fits` allows, in order. Those nearest to `focus` are taken first. */
function nearest(count: number, focus: number[], fits: (indices: number[]) => boolean): number[] {
  const distances = Array.from({ length: count }, (_, index) => Math.min(...focus.map((one) => Math.abs(one - index))));
  const [first, ...others] = new Set([...focus, ...[...distances.keys()].sort((a, b) => distances[a] - distances[b])]);
  let taken = [first];
  for (const index of others) {
    const more = [...taken, index].sort((a, b) => a - b);
    if (!fits(more)) break;
    taken = more;
  }
  return taken;
}

function layOut(board: Board, grid: Grid) {
  const { size } = board;
  const titleWidth = Math.min(0.3 * board.width, Math.max(...grid.rows.map((row) => board.widthOf(row)))) + size / 2;
  const cellWidth = board.widthOf(grid.widest) + 0.45 * size;
  const groupsOf = (columns: number[]) => {
    const keyOf = (column: number): string => grid.columns[column].key;
    return [...new Set(columns.map(keyOf))].map((key) => {
      const members = columns.filter((column) => keyOf(column) === key);
      const lines = grid.columns[members[0]].group.map((line) => board.fitted(line, 9 * size));
      const widths = lines.map((line) => board.widthOf(line) + 0.3 * size);
      return { columns: members, lines, width: Math.max(members.length * cellWidth, ...widths) };
    });
  };
  const widthOf = (columns: number[]): number => groupsOf(columns).reduce((sum, { width }) => sum + width, 0);
  const room = board.width - titleWidth - 2;
  const columns = nearest(grid.columns.length, grid.focus.columns, (columns) => widthOf(columns) <= room);
  const groups = groupsOf(columns);
  const top = (Math.max(...groups.map(({ lines }) => lines.length)) + 1.2) * LINE_HEIGHT * size;
  const isCut = columns.length < grid.columns.length;
  const depth = board.height - top - 2 - (isCut ? ROW_HEIGHT * size : 0);
  const rows = nearest(
    grid.rows.length,
    grid.focus.rows,
    ({ length }) => length <= Math.max(2, depth / (ROW_HEIGHT * size)),
  );
  const rowHeight = size * Math.max(ROW_HEIGHT, Math.min(2.2, depth / rows.length / size));
  const stretch = Math.min(2, room / widthOf(columns));
  const isWhole = !isCut && rows.length === grid.rows.length;
  return { titleWidth, groups, columns, top, rows, rowHeight, stretch, isCut, isWhole };
}

function draw(board: Board, grid: Grid): void {
  const usual = board.size;
  const fitsWhole = (shrink: number): boolean => {
    board.size = usual * shrink;
    return layOut(board, grid).isWhole;
  };
  board.size = usual * (SHRINKS.find(fitsWhole) ?? 1);
  const { titleWidth, groups, columns, top, rows, rowHeight, stretch, isCut } = layOut(board, grid);
  const { size, palette, muted, faint } = board;
  const bottom = top + rows.length * rowHeight;
  const line = LINE_HEIGHT * size;
  const groupColour = palette.clusters[grid.groupColour ?? -1];
  board.height = Math.floor(bottom + 2 + (isCut ? ROW_HEIGHT * size : 0));
  board.text(titleWidth - size, 0.6 * line, grid.groupName, groupColour, true);
  board.text(titleWidth - size, top - 0.6 * line, grid.columnName, muted);
  rows.forEach((row, place) => {
    const isFocus = row === grid.focus.rows[0];
    const title = board.fitted(grid.rows[row], titleWidth - size / 2);
    board.text(titleWidth / 2, top + (place + 0.5) * rowHeight, title, isFocus ? palette.text : muted, isFocus);
  });

  const drawCell = ({ text, tone, label, choose }: GridCell, box: Box): void => {
    const ink = tone ? board.box(box, tone) : label ? palette.text : faint;
    board.text((box[0] + box[2]) / 2, (box[1] + box[3]) / 2, text, ink, tone !== undefined);
    if (label && choose) board.targets.push({ box, label, tone, choose });
  };
  let left = titleWidth;
  for (const group of groups) {
    const width = (group.width * stretch) / group.columns.length;
    const middle = left + (group.width * stretch) / 2;
    board.line([left, 2, left, bottom], faint);
    group.lines.forEach((text, index) => board.text(middle, (index + 0.6) * line, text, groupColour, true));
    for (const column of group.columns) {
      board.text(left + width / 2, top - 0.6 * line, grid.columns[column].title, muted);
      rows.forEach((row, place) => {
        const y = top + place * rowHeight;
        drawCell(grid.cell(row, column), [left + 1.5, y + 1.5, left + width - 1.5, y + rowHeight - 1]);
      });
      left += width;
    }
  }
  board.line([0, top, left, top], muted);
  if (isCut)
    board.text(board.width / 2, bottom + 0.8 * size, `${columns.length} of ${grid.columns.length} columns`, muted);
}

export const gridDiagram = (grid: Grid): Diagram => ({
  title: grid.title,
  isWide: grid.rows.length > 1,
  draw: (board) => draw(board, grid),
});
