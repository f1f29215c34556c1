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
import { DEFAULT_VIEW } from "../editor/state/view.js";
import type { Format } from "./arguments.js";

const escaped = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One line in which no label can move a terminal's cursor, start a line of its own or reverse the text. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escaped);

export function inWords(spider: Spider, result: Result): string {
  const { caption, detail } = describeResult(spider, result);
  return [caption.join(""), detail].filter(Boolean).join(" ");
}

/** The instance with one more field, so that the file opens again. */
function withResult(spider: Spider, result: Result): string {
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? [...(value as Int32Array)] : value;
  return `${toJson(spider).trimEnd().slice(0, -2)},\n  "result": ${JSON.stringify(result, plain)}\n}\n`;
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

export async function written(format: Format, spider: Spider, result: Result, figure: RenderOptions): Promise<string> {
  if (format === "text") return `${printable(inWords(spider, result))}\n`;
  if (format === "json") return withResult(spider, result);
  if (format === "csv") return toAssignmentCsv(spider, result);
  if (format === "html") return page(spider, result);
  return renderSpider(spider, result, { ...figure, format });
}
