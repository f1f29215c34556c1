// The checked, columnar form of an instance that the rest of the code works on. Never changed in place.
import type { Question } from "./question.js";
import type { Facility, Instance, Leg, Place, User } from "./types.js";

export const MAX_LEGS = 20_000;
/** With counts added up. */
export const MAX_USERS = 1_000_000_000;
/** Entries in the legs' lists of users, whatever their counts. */
export const MAX_STACKS = 5_000_000;
export const MAX_FACILITIES = 5_000_000;
/** The most users that a result lists one by one. */
export const MAX_LISTED_USERS = 5_000_000;
export const MAX_POSITION = 1e15;

export type Kind = "users" | "facilities";
export const KINDS: readonly Kind[] = ["users", "facilities"];

export interface Points {
  readonly x: Float64Array;
  /** Absent when every count is 1. */
  readonly counts?: Uint32Array;
  readonly labels?: readonly (string | undefined)[];
  /** Of the nodes in the data that the points came from. Like `labels`, it may be shorter than `x`. */
  readonly ids?: readonly (string | undefined)[];
}

export interface SpiderLeg extends Record<Kind, Points> {
  readonly name?: string;
  /** A place on an earlier leg. Absent for a leg that starts at the centre. */
  readonly from?: Place;
  readonly angle?: number;
  readonly length?: number;
}

export interface Spider extends Question {
  readonly name?: string;
  /** How many edges were dropped to make this tree, if any. An edit brings none back, so it keeps the number. */
  readonly loopsCut?: number;
  readonly legs: readonly SpiderLeg[];
}

export const NO_POINTS: Points = { x: new Float64Array(0) };

/** The number of points, with counts added up. */
export function total({ x, counts }: Points): number {
  return counts ? counts.reduce((sum, count) => sum + count, 0) : x.length;
}

export function totalOf(spider: Pick<Spider, "legs">, kind: Kind): number {
  return spider.legs.reduce((sum, leg) => sum + total(leg[kind]), 0);
}

export function stackCount(spider: Spider): number {
  return spider.legs.reduce((sum, leg) => sum + leg.users.x.length, 0);
}

/** Users and facilities together, with a stack counted once. */
export function pointCount(spider: Spider): number {
  return spider.legs.reduce((sum, leg) => sum + leg.users.x.length + leg.facilities.x.length, 0);
}

/** One stack or one facility. */
export interface PointRef {
  leg: number;
  kind: Kind;
  index: number;
}

/** Where a point's entries start in its leg's cluster array. */
export function firstEntry({ counts }: Points, index: number): number {
  return counts ? counts.subarray(0, index).reduce((sum, count) => sum + count, 0) : index;
}

/** A, B, ... Z, AA, AB, ... */
export function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

export function legName(spider: Spider, leg: number): string {
  return spider.legs[leg].name || letters(leg);
}

/** Legs with no angle are spread evenly. */
export function legAngle(spider: Spider, leg: number): number {
  const count = spider.legs.length;
  return spider.legs[leg].angle ?? ((count > 2 ? 450 : 360) - (360 * leg) / count) % 360;
}

function written({ x, counts, labels, ids }: Points): (User & Facility)[] {
  // A plain loop and literals, since a table may have millions of rows.
  const points = new Array<User & Facility>(x.length);
  for (let index = 0; index < x.length; index++) {
    const count = counts?.[index] ?? 1;
    const label = labels?.[index];
    const id = ids?.[index];
    if (id !== undefined && label !== undefined && count === 1) points[index] = { x: x[index], label, id };
    else if (id !== undefined)
      points[index] = { x: x[index], ...(count > 1 && { count }), ...(label !== undefined && { label }), id };
    else if (label === undefined) points[index] = count > 1 ? { x: x[index], count } : x[index];
    else points[index] = count > 1 ? { x: x[index], count, label } : { x: x[index], label };
  }
  return points;
}

/** The spider in the JSON format: version 2 only with a fork, so that older embeds open all that they can solve. */
export function toInstance({ name, problem, r, loopsCut, legs }: Spider): Instance {
  const writtenLeg = ({ name, from, angle, length, users, facilities }: SpiderLeg): Leg => ({
    ...(name !== undefined && { name }),
    ...(from && { from: { leg: from.leg, x: from.x } }),
    ...(angle !== undefined && { angle }),
    ...(length !== undefined && { length }),
    users: written(users),
    facilities: written(facilities),
  });
  const version = legs.some((leg) => leg.from) ? 2 : 1;
  return {
    version,
    ...(name !== undefined && { name }),
    problem,
    r,
    ...(loopsCut && { loopsCut }),
    legs: legs.map(writtenLeg),
  };
}
