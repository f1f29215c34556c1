// A figure that stands alone: the scene with its words under it.
import type { Spider } from "../../editor/model/spider.js";
import { describeQuestion } from "../../editor/model/words.js";
import { textWidth } from "../../editor/scene/layers/labels.js";
import type { Colour, Scene, Shape } from "../../editor/scene/shapes.js";
import { LIGHT_PALETTE } from "../../editor/scene/still.js";

const MARGIN = 16;

/** The problem and r, then a sentence. */
export const figureCaption = (spider: Spider, sentence: string): string[] => [
  [spider.name, describeQuestion(spider)].filter(Boolean).join(". "),
  sentence,
];

function wrapped(text: string, size: number, width: number): string[] {
  const lines = [""];
  // A word too long for any line is broken.
  for (const word of text.replace(/\s+/g, " ").match(/\S{1,30} ?/gu) ?? []) {
    if (lines.at(-1) && textWidth([...(lines.at(-1) + word)], size) > width) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** The scene with paragraphs under it, the first in bold. */
export function captioned(scene: Scene, paragraphs: string[], fill: Colour = LIGHT_PALETTE.text): Scene {
  const size = Math.max(12, scene.width / 50);
  const leading = 1.4 * size;
  const lines = paragraphs.flatMap((paragraph, index) =>
    wrapped(paragraph, size, scene.width - 2 * MARGIN).map((text) => ({ text, bold: index === 0 })),
  );
  const { width, height: top, background } = scene;
  const height = Math.ceil(top + lines.length * leading + MARGIN);
  // The picture may run past its frame, as when zoomed in.
  const cover: Shape = { type: "path", lines: [[0, top, width, top, width, height, 0, height]], fill: background };
  const texts = lines.map((line, row): Shape => ({
    type: "text",
    x: width / 2,
    y: top + (row + 0.9) * leading,
    size,
    fill,
    ...line,
  }));
  return { ...scene, height, shapes: [...scene.shapes, cover, ...texts] };
}
