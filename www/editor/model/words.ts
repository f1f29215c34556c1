// Numbers and places as they appear in sentences.
import { hasFork } from "./forks.js";
import type { Question } from "./question.js";
import { legName, type Kind, type Spider } from "./spider.js";
import type { Place, Problem } from "./types.js";

const DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });

/** Twelve digits hide the noise in sums such as 0.1 + 0.2. Whole numbers keep every digit. */
export function number(value: number | bigint): string {
  if (typeof value === "bigint" || (value >= 1e12 && Number.isSafeInteger(value))) return value.toLocaleString("en-US");
  return value > 0 && value < 1e-6 ? Number(value.toPrecision(12)).toExponential() : DIGITS.format(value);
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${number(count)} ${count === 1 ? one : many}`;

export const where = (spider: Spider, { leg, x }: Place): string => `at ${number(x)} on ${legName(spider, leg)}`;

/** The label of the points of this kind at a place, if they all have the same one. */
export function labelAt(spider: Spider, kind: Kind, place: Place): string | undefined {
  const { x, labels } = spider.legs[place.leg][kind];
  if (!labels) return undefined;
  const label = labels[x.indexOf(place.x)];
  const shared = x.every((position, index) => position !== place.x || labels[index] === label);
  return shared && label?.trim() ? shortened(label) : undefined;
}

/** A point in a sentence: "Depot (at 6 on A)", or with no label "the user at 6 on A". */
export function named(spider: Spider, kind: Kind, place: Place): string {
  const label = labelAt(spider, kind, place);
  if (!label) return `the ${NOUN[kind]} ${where(spider, place)}`;
  // In a network, legs and positions are only a way of writing it down.
  return hasFork(spider) ? label : `${label} (${where(spider, place)})`;
}

/** Text with no letter is more likely a serial number. It tells a reader little, and could pass for a distance. */
export const isName = (label: string): boolean => /\p{L}/u.test(label);

export const shortened = (label: string): string => (label.length > 60 ? `${label.slice(0, 59)}…` : label);

export function listed(items: string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${number(items.length - most + 1)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

export const NOUN: Record<Kind, string> = { users: "user", facilities: "facility" };

/** What one cluster costs. */
export const COST: Record<Problem, string> = { clustering: "width", gathering: "trip" };

/** What the problem minimises. */
export const MEASURE: Record<Problem, string> = { clustering: "widest cluster", gathering: "longest trip" };

export const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** "Clustering, r = 3" */
export const describeQuestion = ({ problem, r }: Question): string => `${capital(problem)}, r = ${number(r)}`;

/** "Depot: 40 users at 6" */
export function describePoint(kind: Kind, { x, count, label }: { x: number; count: number; label?: string }): string {
  return `${label ? `${shortened(label)}: ` : ""}${count > 1 ? counted(count, "user") : NOUN[kind]} at ${number(x)}`;
}

/** "the cut network (3 loops cut)" */
export const cutNetwork = (loopsCut: number): string => `the cut network (${counted(loopsCut, "loop")} cut)`;
