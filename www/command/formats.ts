// The answer in each format.
import { readFileSync } from "node:fs";
import { escapeMarkup } from "../editor/model/escape.js";
import { describeResult } from "../editor/model/sentences.js";
import type { Spider } from "../editor/model/spider.js";
import type { Result } from "../editor/model/types.js";
import { toEmbedCode } from "../export/figures/embed-code.js";
import { figureCaption } from "../export/figures/caption.js";
import { renderSpider, type RenderOptions } from "../export/figures/render.js";
import { toAssignmentCsv } from "../export/data/assignment-csv.js";
import { toJson } from "../export/data/json.js";
import { AnswerPictures } from "../editor/scene/answer-picture.js";
import { encodeSaved } from "../editor/state/link.js";
import { DEFAULT_VIEW } from "../editor/state/view.js";
import type { OutputFormat } from "./arguments.js";
import { printable } from "./terminal.js";

export function inWords(spider: Spider, result: Result): string {
  const { caption, detail } = describeResult(spider, result);
  return [caption.join(""), detail].filter(Boolean).join(" ");
}

async function page(spider: Spider, result: Result): Promise<string> {
  const [title, answer] = figureCaption(spider, inWords(spider, result));
  const fallback = { picture: new AnswerPictures().of(spider, result), description: answer };
  // As an address, the script needs no escaping and keeps the very text that its worker is made from.
  const script = readFileSync(new URL("spider-gather.js", import.meta.url)).toString("base64");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeMarkup(title)}</title>
<link rel="icon" href="data:,">
<main>${await toEmbedCode({ spider, view: DEFAULT_VIEW }, { fallback })}</main>
<script src="data:text/javascript;base64,${script}"></script>
</html>
`;
}

/** Refuses, before the solve, a spider that a format cannot hold. */
export async function checkFits(format: OutputFormat, spider: Spider): Promise<void> {
  if (format === "html") await encodeSaved({ spider, view: DEFAULT_VIEW });
}

export async function inFormat(
  format: OutputFormat,
  spider: Spider,
  result: Result,
  figure: RenderOptions,
): Promise<string> {
  if (format === "text") return `${printable(inWords(spider, result))}\n`;
  if (format === "json") return toJson(spider, result);
  if (format === "csv") return toAssignmentCsv(spider, result);
  if (format === "html") return page(spider, result);
  return renderSpider(spider, result, { ...figure, format });
}
