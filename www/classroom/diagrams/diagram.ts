// A diagram is a table, tree or plot. Like the spider it becomes a scene, and so goes to SVG and to TikZ.
import { textWidth } from "../../editor/scene/layers/labels.js";
import { tint, type Box, type Colour, type Palette, type Scene, type Shape } from "../../editor/scene/shapes.js";

export interface Diagram {
  /** What it shows, for those who cannot see it. */
  title: string;
  /** It needs the whole width, so the spider goes under it and not beside it. */
  isWide?: boolean;
  draw(board: Board): void;
}

/** The recurrence or rule behind a diagram: one line, and rows that line up in columns. */
export interface Working {
  heading: string;
  rows: string[][];
}

/** What a step is about, where that is not the spider. */
export interface Subject {
  diagram: Diagram;
  working?: Working;
}

/** What pointing at a part of a diagram, or choosing it, does. */
export interface Actions {
  choose?(): void;
  point?(over: boolean): void;
}

export interface Target extends Actions {
  box: Box;
  label: string;
  tone?: Tone;
}

/** What is being worked out; what it comes from; what it is compared with or may become; and the rest. */
export type Tone = "current" | "taken" | "open" | "other";

/** What a diagram is drawn on. `size` is that of its text, in pixels. */
export class Board implements Scene {
  readonly shapes: Shape[] = [];
  readonly targets: Target[] = [];
  readonly background: Colour;
  readonly muted: Colour;
  readonly faint: Colour;

  /** A diagram may lower `size` to fit, and set `height` to what it needs. */
  constructor(
    readonly width: number,
    public height: number,
    public size: number,
    readonly palette: Palette,
  ) {
    this.background = palette.background;
    this.muted = tint(palette, palette.text, 0.7);
    this.faint = tint(palette, palette.text, 0.3);
  }

  widthOf(text: string): number {
    return textWidth([...text], this.size);
  }

  /** The text, cut short if it is wider than `width`. */
  fitted(text: string, width: number): string {
    const characters = [...text.replace(/[\s\p{Cc}]+/gu, " ")].slice(0, 80);
    if (textWidth(characters, this.size) <= width + 0.5) return characters.join("");
    while (characters.length > 1 && textWidth(characters, this.size) > width - this.size) characters.pop();
    return `${characters.join("")}…`;
  }

  text(x: number, y: number, text: string, fill = this.palette.text, bold = false): void {
    if (text) this.shapes.push({ type: "text", x, y, text, size: this.size, fill, bold });
  }

  line(points: number[], stroke: Colour, width = 1, dash?: number): void {
    this.shapes.push({ type: "path", lines: [points], stroke, width, dash });
  }

  /** Draws a box in a tone, and returns the colour for text inside it. */
  box([left, top, right, bottom]: Box, tone: Tone): Colour {
    const { palette } = this;
    const { accent, background, text } = palette;
    const paint = {
      current: { fill: accent, stroke: accent },
      taken: { fill: tint(palette, accent, 0.18), stroke: accent, width: 2 },
      open: { fill: tint(palette, accent, 0.05), stroke: accent, width: 1.5, dash: 4 },
      other: { fill: background, stroke: this.faint, width: 1.5 },
    }[tone];
    this.shapes.push({ type: "path", lines: [[left, top, right, top, right, bottom, left, bottom]], ...paint });
    return tone === "current" ? background : tone === "other" ? this.muted : text;
  }
}

export function drawn(diagram: Diagram, width: number, height: number, size: number, palette: Palette): Board {
  const board = new Board(width, height, size, palette);
  diagram.draw(board);
  return board;
}
