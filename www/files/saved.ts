// The record inside share links and autosaves: a spider and the view of it.
import { toInstance, type Spider } from "../core/spider.js";
import { isRecord, refuse, toSpider } from "../core/validate.js";
import { DEFAULT_VIEW, validSettings, type View } from "../state/view.js";
import { parseJson } from "../reading/read.js";

export interface Saved {
  spider: Spider;
  view: View;
}

export function writeSaved({ spider, view }: Saved): string {
  return JSON.stringify({ version: 1, instance: toInstance(spider), view });
}

export function readSaved(text: string): Saved {
  const record = parseJson(text);
  if (!isRecord(record)) refuse("The record", "an object", record);
  if (record.version !== 1) refuse("Its version", "1, the only one this release reads", record.version);
  return { spider: toSpider(record.instance), view: { ...DEFAULT_VIEW, ...validSettings(record.view) } };
}
