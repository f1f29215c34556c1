// Finds the spider that an element's markup asks for. Data that is there but unreadable is an error.
import type { Message } from "../../model/fault.js";
import { parseJson } from "../../model/json.js";
import type { Question } from "../../model/question.js";
import { isRecord, refuse, toSpider } from "../../model/validate.js";
import type { Drawing, Hooks, Reader } from "../../plugin/plugin.js";
import { GALLERY } from "../../state/gallery.js";
import { fromFragment } from "../../state/link.js";
import { toSaved } from "../../state/saved.js";
import { overrides, SOURCE_ATTRIBUTES } from "./attributes.js";
import { fetchFile } from "./fetch-file.js";
import { inlineData, recoverData } from "./inline-data.js";
import { jsonDrawing, lacking } from "./light.js";

async function readData(data: string, defaults: Partial<Question>): Promise<Drawing> {
  const link = /^(?:[^{]*#)?(v\d+\.\S*)$/.exec(data.trim())?.[1];
  const notices: Message[] = [];
  const onNotice = (notice: Message): void => void notices.push(notice);
  if (link) return { ...(await fromFragment(`#${link}`, onNotice)), notices };
  if (!data.trim().startsWith("{")) refuse("The data attribute", "JSON or a share link", data);
  const parsed = parseJson(data);
  if (!isRecord(parsed) || !parsed.instance) return jsonDrawing(parsed, defaults);
  return { ...toSaved(parsed, onNotice), notices };
}

export function exampleDrawing(name: string): Drawing {
  if (!Object.hasOwn(GALLERY, name)) refuse("The example attribute", `one of ${Object.keys(GALLERY).join(", ")}`, name);
  return { spider: toSpider(GALLERY[name].instance) };
}

/** Undefined if the markup asks for no spider. */
export async function readMarkup(
  host: HTMLElement,
  { reader, loadExercise }: Hooks & { reader: Reader },
): Promise<Drawing | undefined> {
  const [src, data, example, exercise] = SOURCE_ATTRIBUTES.map((name) => host.getAttribute(name));
  const inline = inlineData(host);
  // Waiting a moment lets the code that made this element add its listeners.
  await Promise.resolve();
  const question = overrides(host);
  if (src !== null) return reader.read(await fetchFile(src), question);
  if (data !== null) return readData(data, question);
  if (inline !== undefined) return reader.read(inline, question);
  if (exercise !== null) {
    if (!loadExercise) throw lacking("exercises");
    return loadExercise(exercise, question);
  }
  if (example !== null) return exampleDrawing(example);
  const recovered = await recoverData(host);
  return recovered === undefined ? undefined : reader.read(recovered, question);
}
