// A minimum of maxima, written out with its numbers in it. Both of the paper's recurrences have this form.
import { number } from "../../editor/model/words.js";
import type { Working } from "../diagrams/diagram.js";

const MAX_TERMS = 5;

export interface Term {
  /** The choice that it stands for. */
  name: string;
  /** It is the largest of these, each given as a symbol and a number. */
  parts: [symbol: string, value: number][];
  value: number;
}

const largest = (items: string[]): string => (items.length > 1 ? `max(${items.join(", ")})` : items[0]);

/** `terms` are the least ones of `count` in all. */
export function recurrence(symbol: string, value: number, terms: Term[], count = terms.length): Working {
  const shown = terms.slice(0, MAX_TERMS);
  const values = [...shown.map((term) => number(term.value)), ...(count > shown.length ? ["…"] : [])];
  const row = ({ name, parts, value }: Term): string[] => {
    const numbers = parts.length > 1 ? `= ${largest(parts.map(([, part]) => number(part)))} ` : "";
    return [name, largest(parts.map(([part]) => part)), `${numbers}= ${number(value)}`];
  };
  return {
    heading: `${symbol} = ${count > 1 ? `min(${values.join(", ")}) = ` : ""}${number(value)}`,
    rows: shown.map(row),
  };
}
