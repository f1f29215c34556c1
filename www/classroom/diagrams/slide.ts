// One step of a mode, as it goes on a slide.
import type { Picture } from "../../editor/scene/picture.js";
import type { Scene, Shape } from "../../editor/scene/shapes.js";
import { LIGHT_PALETTE, stillScene } from "../../editor/scene/still.js";
import { drawn, type Subject } from "./diagram.js";

export interface Slide {
  title: string;
  sentence: string;
  picture: Picture;
  subject?: Subject;
}

/** The same for every slide, so that the spider holds still as they turn. */
const SPIDER_ALONE = { width: 780, height: 400, magnify: 1.1 };
const SPIDER_BESIDE = { width: 380, height: 340, magnify: 1 };
const SPIDER_BELOW = { width: 380, height: 250, magnify: 1 };
/** A diagram's width, height and size of text. */
const DIAGRAM = [560, 340, 18] as const;
const WIDE_DIAGRAM = [940, 300, 19] as const;

function moved(shape: Shape, right: number): Shape {
  if (shape.type !== "path") return { ...shape, x: shape.x + right };
  return { ...shape, lines: shape.lines.map((line) => line.map((value, at) => (at % 2 ? value : value + right))) };
}

/** The subject, if there is one, is the main picture. The spider stands beside it, or is an inset beside the words. */
export function slideScenes({ picture, subject }: Slide): { main: Scene; inset?: Scene } {
  if (!subject) return { main: stillScene(picture, SPIDER_ALONE) };
  const { diagram } = subject;
  if (diagram.isWide)
    return { main: drawn(diagram, ...WIDE_DIAGRAM, LIGHT_PALETTE), inset: stillScene(picture, SPIDER_BELOW) };
  const spider = stillScene(picture, SPIDER_BESIDE);
  const { width, background, shapes, ...board } = drawn(diagram, ...DIAGRAM, LIGHT_PALETTE);
  const height = Math.max(board.height, spider.height);
  // The sweep's circle may reach past the spider's frame.
  const cover: Shape = { type: "path", lines: [[0, 0, width, 0, width, height, 0, height]], fill: background };
  const beside = spider.shapes.map((shape) => moved(shape, width));
  return { main: { width: width + spider.width, height, background, shapes: [...beside, cover, ...shapes] } };
}
