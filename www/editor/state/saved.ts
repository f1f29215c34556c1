// The record inside share links and autosaves: a spider and the view of it.
import type { Message } from "../model/fault.js";
import { toInstance, type Spider } from "../model/spider.js";
import { isRecord, refuse, toSpider } from "../model/validate.js";
import { DEFAULT_VIEW, SETTING_CHECKS, splitView, validFields, type Settings, type View } from "./view.js";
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

export const readSaved = (text: string, onNotice?: (notice: Message) => void): Saved =>
  toSaved(parseJson(text), onNotice);

/** The work and the selection in its view are not checked yet: the store does that, with the plug-ins' help. */
export function toSaved(record: unknown, onNotice?: (notice: Message) => void): Saved {
  if (!isRecord(record)) refuse("The record", "an object", record);
  if (record.version !== 1) refuse("Its version", "1, the only one this release reads", record.version);
  const { settings, work, selection } = splitView(isRecord(record.view) ? record.view : {});
  const view = { ...DEFAULT_VIEW, ...validFields<Settings>(settings, SETTING_CHECKS), ...work, ...selection };
  return { spider: toSpider(record.instance, onNotice), view, stock: record.stock === true };
}
