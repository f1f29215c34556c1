// What the titles say of a table's columns.
import { EVERY_ROLE, type ColumnChoices, type ColumnRole } from "../common/roles.js";
import { RANKS, USUAL_POINT_TITLES } from "./vocabulary.js";

const UNIT_AT_END = /[([](?!.*(prev|next)).*[)\]]$|(?<!^river|^route)[ _](in )?(k?m|mi|miles|(kilo)?met(re|er)s)$/;

/** "Distance (km)" and "distance_km" both become "distance", but a "river km" is no river. */
export function simplified(title: string): string {
  const lower = title.trim().slice(0, 200).normalize("NFKC").toLowerCase();
  return lower.replace(UNIT_AT_END, "").replace(/[^\p{L}\p{N}]/gu, "");
}

/** The simplified titles. Beside a y, an x is a map coordinate. */
export function namesOf(titles: string[]): string[] {
  const names = titles.map(simplified);
  return names.includes("y") ? names.map((name) => (name === "x" ? "mapx" : name)) : names;
}

/** Whether there is a leg and a position by the commonest names. */
export function hasUsualNames(titles: string[]): boolean {
  const names = titles.map(simplified);
  return USUAL_POINT_TITLES.every((pattern) => names.some((name) => pattern.test(name)));
}

export function findTitle(titles: string[], wanted: string): number {
  const folded = (title: string): string => title.trim().normalize().toLowerCase();
  const exact = titles.indexOf(wanted);
  return exact >= 0 ? exact : titles.map(folded).indexOf(folded(wanted));
}

/** The columns with the best claim to a role. */
export function bestNamed(names: string[], role: ColumnRole): number[] {
  const rank = RANKS[role].find(({ pattern }) => names.some((name) => pattern.test(name)));
  return rank ? [...names.keys()].filter((at) => rank.pattern.test(names[at]) || rank.rival?.test(names[at])) : [];
}

/** The roles that some title could stand for, however many could. */
export function rolesNamed(titles: string[], choices: ColumnChoices = {}): Set<ColumnRole> {
  const names = namesOf(titles);
  const isNamed = (role: ColumnRole): boolean => {
    const choice = choices[role];
    return typeof choice === "string" ? findTitle(titles, choice) >= 0 : bestNamed(names, role).length > 0;
  };
  return new Set(EVERY_ROLE.filter(isNamed));
}
