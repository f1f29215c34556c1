// The record inside share links and autosaves: a spider and the view of it.
import { toInstance, type Spider } from "../model/spider.js";
import { isRecord, refuse, toSpider } from "../model/validate.js";
import { DEFAULT_VIEW, validSettings, type View } from "./view.js";
import { parseJson } from "../model/json.js";

export interface Saved {
  spider: Spider;
  view: View;
  /** An untouched example or the like, which need not be kept once it is replaced. */
  stock?: boolean;
}

export function writeSaved({ spider, view, stock }: Saved): string {
  return JSON.stringify({ version: 1, instance: toInstance(spider), view, stock: stock || undefined });
}

export const readSaved = (text: string): Saved => toSaved(parseJson(text));

export function toSaved(record: unknown): Saved {
  if (!isRecord(record)) refuse("The record", "an object", record);
  if (record.version !== 1) refuse("Its version", "1, the only one this release reads", record.version);
  const view = { ...DEFAULT_VIEW, ...validSettings(record.view) };
  return { spider: toSpider(record.instance), view, stock: record.stock === true };
}
