// The way on after a message, in terms of the page's own controls.
import type { Message } from "../../editor/model/fault.js";
import type { Remedy } from "../common/reading.js";

const BY_OPTION: Partial<Record<NonNullable<Remedy["option"]>, string>> = {
  columns: "Choose what each column is, above its values.",
  encoding: "Choose its encoding.",
  decimal: "Choose the decimal mark.",
};

const joined = (text: string, advice: string | undefined | false): string => (advice ? `${text} ${advice}` : text);

/** `hasTables`: the preview shows tables, and so their controls. */
export function inPreview({ code, text, data }: Message, hasTables: boolean): string {
  const { option } = data as Remedy;
  if (code === "file-changed") return `${text} Open it again.`;
  return joined(text, hasTables && option && BY_OPTION[option]);
}

export const afterOpening = ({ code, text }: Message): string =>
  joined(text, code === "assumed-encoding" && 'If names look wrong, choose "Reread the last table" in the menu.');

/** A file that a page names has no preview. */
export function forAuthor({ code, text, data }: Message): string {
  if (code === "no-r") return `${text} Give the element an r attribute, such as r="3".`;
  return joined(
    text,
    Boolean(data.choices ?? data.option) && "Open the file in the app to settle this, and use the JSON that it saves.",
  );
}
