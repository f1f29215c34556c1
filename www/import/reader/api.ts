// Reading for programs, with the way on told in terms of options.
import { Fault, type Message } from "../../editor/model/fault.js";
import { toInstance } from "../../editor/model/spider.js";
import type { Instance } from "../../editor/model/types.js";
import type { ReadOptions, Sources } from "../common/options.js";
import type { Remedy } from "../common/reading.js";
import { attemptReading } from "./read.js";

function advised({ code, text, data }: Message): string {
  const { choices, option } = data as Remedy;
  if (choices) {
    const ways = choices.map(({ label, options }) => `${label}: ${JSON.stringify(options)}.`);
    return `${text} Add ${choices.length > 1 ? "one of these" : "this"} to the options. ${ways.join(" ")}`;
  }
  if (code === "assumed-encoding") return `${text} If names look wrong, set the "encoding" option.`;
  if (option === "r") return `${text} Give it as an option, such as { r: 3 }.`;
  return option ? `${text} Mend the file, or set the "${option}" option.` : text;
}

/** Reads a spider, tables of points or a network. Rejects with the place, the cause, a `code` and `data`. */
export async function readInstance(sources: Sources, options: ReadOptions = {}): Promise<Instance> {
  const { onMessage, onNotice = onMessage ? undefined : console.warn } = options;
  const { spider, refusal, summary, notices } = await attemptReading(sources, options);
  if (refusal) throw new Fault(refusal.code, advised(refusal), refusal.data);
  if (summary) onMessage?.({ code: "understood", text: summary, data: {} });
  for (const notice of notices) {
    onMessage?.(notice);
    onNotice?.(advised(notice));
  }
  return toInstance(spider!);
}
