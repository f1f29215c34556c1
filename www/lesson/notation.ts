// How the lesson writes places, states and working. Between dollar signs, text is a formula.
import type { Place } from "../editor/model/types.js";
import { counted, number } from "../editor/model/words.js";
import type { Cell, Offer, Priced, Tail } from "./working.js";

export const legLetter = (leg: number): string => "ABCDE"[leg];
export const clusterLetter = (cluster: number): string => "XYZWV"[cluster];
export const nameOf = ({ leg, x }: Place): string => `${legLetter(leg)}${x}`;
export const amount = (value: number | bigint): string => (value === Infinity ? "∞" : number(value));
export const namesOf = (places: readonly Place[]): string => places.map(nameOf).join(", ");
export const setOf = (legs: readonly number[]): string => `{${legs.map(legLetter).join(", ")}}`;
export const stateOf = ({ legs, ball }: Omit<Cell, "cost">): string => `$S = ${setOf(legs)}$, $j = ${ball}$`;
export const cellOf = (row: number, { legs, ball }: Cell): string => `DP[${row}][${setOf(legs)}][${ball}]`;
export const applied = (operator: "min" | "max", values: readonly number[]): string =>
  `${operator}(${values.map(amount).join(", ")})`;

/** The sum or difference that gives a cluster's width. */
export const widthOf = ({ u, v, near }: Priced): string => `${v.x} ${u ? "+" : "−"} ${near.x}`;

/** How a cluster's cost comes about. */
export function pricing(cluster: Priced): string {
  const { near, v, trips, meeting, cost } = cluster;
  const ends = `Its ends are ${nameOf(near)} and ${nameOf(v)}`;
  if (trips.length === 0) return `${ends}, so it costs $${widthOf(cluster)} = ${cost}$.`;
  const tries = trips.map(([site, ...both]) => `$${applied("max", both)}$ at ${nameOf(site)}`);
  return `${ends}. The longer of their trips is ${tries.join(", ")}. The least is ${cost}, at ${nameOf(meeting)}.`;
}

/** The line recurrence for one user, with the numbers in it. */
export function tailFormula(user: Place, { value, terms }: Tail): string {
  const bids = terms.map(({ first, rest }) => applied("max", [first.cost, rest]));
  const least = bids.length > 1 ? `min(${bids.join(", ")})` : bids[0];
  return [`R⁻(${nameOf(user)})`, ...(least ? [least] : []), amount(value)].join(" = ");
}

export function moveName({ kind, segment }: Offer): string {
  if (kind !== "close") return kind === "drop" ? "stay" : kind;
  return `close with ${counted(segment.length, "user")} of ${legLetter(segment[0].leg)}`;
}

/** What a move pays, by name. */
export function paymentNames({ kind, segment }: Offer, user: Place): string[] {
  if (kind !== "close") return kind === "drop" ? [`R⁻(${nameOf(user)})`] : [];
  const v = nameOf(segment.at(-1)!);
  return [`Cost(${v}, ${nameOf(user)})`, `R⁺(${v})`];
}
