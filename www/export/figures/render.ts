// An instance and its answer as a still figure, with no browser.
import { checkGrouping } from "../../editor/model/grouping.js";
import { describeResult } from "../../editor/model/sentences.js";
import type { Spider } from "../../editor/model/spider.js";
import type { Instance, Result } from "../../editor/model/types.js";
import { refuse, toSpider } from "../../editor/model/validate.js";
import { AnswerPictures } from "../../editor/scene/answer-picture.js";
import { snugScene, stillScene } from "../../editor/scene/still.js";
import { toSvg } from "../../editor/scene/painters/to-svg.js";
import { toTikz } from "./to-tikz.js";
import { captioned, figureCaption } from "./caption.js";

export interface RenderOptions {
  /** The default is "svg". */
  format?: "svg" | "tikz";
  /** Of the picture, in pixels. The default is 720. TikZ scales the whole to an article's text width. */
  width?: number;
  /** Of the picture, without its caption. The default is what the spider needs, up to three quarters of the width. */
  height?: number;
  /** Under the picture: true for the problem, r and the answer in words, or a text to take the answer's place. */
  caption?: boolean | string;
}

export function checkRenderOptions({ format = "svg", width, height, caption = false }: RenderOptions): void {
  if (format !== "svg" && format !== "tikz") refuse("format", '"svg" or "tikz"', format);
  if (typeof caption !== "boolean" && typeof caption !== "string") refuse("caption", "true, false or text", caption);
  for (const [name, size = 720] of Object.entries({ width, height })) {
    if (typeof size !== "number" || !(size >= 100 && size <= 10_000)) refuse(name, "a number from 100 to 10,000", size);
  }
}

export function renderSpider(spider: Spider, result: Result | null | undefined, options: RenderOptions): string {
  const { format, width = 720, height, caption } = options;
  const picture = new AnswerPictures().of(spider, result ?? undefined);
  const bare =
    height === undefined
      ? snugScene(picture, width, Math.round(0.75 * width))
      : stillScene(picture, { width, height, magnify: 1 });
  const answer = result ? describeResult(spider, result).caption.join("") : "";
  const words = figureCaption(spider, typeof caption === "string" ? caption : answer).filter(Boolean);
  const scene = caption ? captioned(bare, words) : bare;
  return format === "tikz" ? toTikz(scene) : toSvg(scene, words.join(" "));
}

/** The text of an SVG or TikZ file. With no `result` it draws the bare spider. */
export function render(instance: Instance, result?: Result | null, options: RenderOptions = {}): string {
  checkRenderOptions(options);
  const spider = toSpider(instance);
  return renderSpider(spider, result && { ...result, ...checkGrouping(spider, result) }, options);
}
