// What the editor does, and says, where no plug-in answers.
import { Fault, type Message } from "../../model/fault.js";
import { checkFileSize } from "../../model/file-size.js";
import { parseJson } from "../../model/json.js";
import type { Question } from "../../model/question.js";
import { isRecord, toSpider } from "../../model/validate.js";
import type { Drawing, Reader } from "../../plugin/plugin.js";
import type { Shell } from "../../plugin/shell.js";

const FULL_SCRIPT = "spider-gather.js";

/** `feature` ends the sentence "This script has no …". */
export function lacking(feature: string): Fault {
  const advice = `Use ${FULL_SCRIPT}, or import "spider-gather/element".`;
  return new Fault("not-in-light", `The light script has no ${feature}. ${advice}`, { feature, script: FULL_SCRIPT });
}

export function jsonDrawing(parsed: unknown, defaults: Partial<Question>): Drawing {
  const notices: Message[] = [];
  const spider = toSpider(isRecord(parsed) ? { ...defaults, ...parsed } : parsed, (notice) => notices.push(notice));
  return { spider, notices };
}

async function read(source: Blob | string, defaults: Partial<Question>): Promise<Drawing> {
  checkFileSize(typeof source === "string" ? source.length : source.size);
  const text = (typeof source === "string" ? source : await source.text()).trim();
  if (text === "") throw new Fault("no-rows", "The file is empty.");
  const parsed = text.startsWith("{") ? parseJson(text) : undefined;
  if (!isRecord(parsed) || isNetworkJson(parsed)) throw lacking("reader for tables or networks");
  return jsonDrawing(parsed, defaults);
}

/** GeoJSON, or nodes and links. */
const isNetworkJson = (parsed: object): boolean => !("legs" in parsed) && ("type" in parsed || "nodes" in parsed);

export function jsonReader(app: Shell): Reader {
  async function open(sources: (File | string)[]): Promise<void> {
    if (sources.length > 1) throw lacking("reader for several files at once");
    const { spider, notices = [] } = await read(sources[0], { r: app.store.spider.r });
    app.store.open(spider);
    app.notices.tell(notices);
  }
  return { read, open: (sources) => app.attempt(() => open(sources)) };
}
