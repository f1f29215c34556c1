// The spider as a JSON file, alone or with its answer.
import { toInstance, type Spider } from "../../editor/model/spider.js";
import type { Result } from "../../editor/model/types.js";

const withPlainLists = (_: string, value: unknown): unknown =>
  ArrayBuffer.isView(value) ? Array.from(value as Int32Array) : value;

/** One leg a line: short enough to read, and easy to compare. With a `result` the file still opens as a spider. */
export function toJson(spider: Spider, result?: Result): string {
  const { legs, ...head } = toInstance(spider);
  const fields = Object.entries(head).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  fields.push(`"legs": [${legs.map((leg) => `\n    ${JSON.stringify(leg)}`).join(",")}\n  ]`);
  if (result) fields.push(`"result": ${JSON.stringify(result, withPlainLists)}`);
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}
