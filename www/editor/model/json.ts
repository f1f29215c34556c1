// JSON, with the place of any fault.
import { Fault } from "./fault.js";

/** A table's title may start with a bracket too, but not in these ways. */
export const looksLikeJson = (text: string): boolean => /^\s*(\{|\/[/*]|\[\s*([[\]{"]|-?[\d.]+\s*,))/.test(text);

/** Where the first thing that is no JSON token starts, such as NaN. V8 gives no position for those. */
function firstStrayToken(text: string): number | undefined {
  const token = /[\s{}[\]:,]+|"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*|true|false|null/iy;
  let at = 0;
  while (token.test(text)) at = token.lastIndex;
  return at < text.length ? at : undefined;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as Error;
    const position = /position (\d+)$/.exec(message)?.[1] ?? firstStrayToken(text);
    const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
    const at = position === undefined ? undefined : { line: lines.length, column: lines.at(-1)!.length + 1 };
    const place = at ? ` at line ${at.line}, column ${at.column}` : "";
    throw new Fault("bad-json", `The JSON is malformed${place}: ${message.replace(/\s+/g, " ")}`, at, { cause });
  }
}
