// The things that the paper names each have one colour, in pictures and in words.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";

/** Indices into the palette. u ends the ball part and v the segment part, so each pair shares one. */
export const ROLE_COLOURS = { u: 4, ball: 4, v: 1, segment: 1, S: 2, R: 5, cost: undefined };
export type PaperRole = keyof typeof ROLE_COLOURS;

/** Clusters take the roles' colours last. */
const CLUSTER_COLOURS = [0, 3, 6, 7, 5, 2, 4, 1];

export const clusterColour = (cluster: number): number => CLUSTER_COLOURS[cluster % CLUSTER_COLOURS.length];

/** The fields that give a mark its role. */
export const inRole = (role: PaperRole): { role: PaperRole; colour?: number } => ({ role, colour: ROLE_COLOURS[role] });

/** A leg may be called S, so a letter after "on", "of" or "leg" is left alone. */
const ROLE_WORDS = /(ball part|segment part|Cost|R[⁻⁺]|\{[^{}]*\}|(?<!(?:on|of|leg) |[\p{L}\d-])[uvS](?![\p{L}\d-]))/u;

const roleOf = (word: string): string =>
  word[0] === "{" ? "S" : word[0] === "R" ? "R" : word === "Cost" ? "cost" : word.split(" ")[0];

/** A line never breaks inside "Cost(v, u) = 7" or "2 ≤ 1 + p". */
const unbroken = (text: string): string =>
  text.replace(/ [=≤≥+−] |\(v, u\)/g, (part) => part.replaceAll(" ", "\u00a0"));

export function inRoleColours(text: string): Html {
  const part = (word: string, index: number): Html =>
    index % 2 ? html`<span data-role=${roleOf(word)}>${word}</span>` : word;
  return unbroken(text).split(ROLE_WORDS).map(part);
}
