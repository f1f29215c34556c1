import { escapeMarkup } from "../core/escape.js";
import { toInstance, type Spider } from "../core/spider.js";

export function toEmbedCode(spider: Spider, attributes: Record<string, string | number>, scriptUrl: string): string {
  const quoted = (value: string | number): string => `"${escapeMarkup(String(value))}"`;
  // Escaped, no text can end the script element, trip a template engine, or depend on the page's encoding.
  const escaped = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(toInstance(spider)).replace(/"(\\.|[^"\\])*"/g, (text) =>
    text.replace(/[<>&{}\u007f-\uffff]/g, escaped),
  );
  return [
    `<script src=${quoted(scriptUrl)}></script>`,
    `<spider-gather${Object.entries(attributes)
      .map(([name, value]) => ` ${name}=${quoted(value)}`)
      .join("")}>`,
    `  <script type="application/json">${json}</script>`,
    "  <p>This interactive figure needs JavaScript.</p>",
    "</spider-gather>\n",
  ].join("\n");
}
