// The cluster arrays: flat for the wasm, one for each leg in public, and which point each entry is.
import { Fault } from "./fault.js";
import { firstClusters, toShares } from "./shares.js";
import { firstEntry, MAX_LISTED_USERS, total, totalOf } from "./spider.js";
import type { Kind, PointRef, Points, Spider } from "./spider.js";
import type { Grouping, LegGrouping, Place, Shares, StackGrouping } from "./types.js";

/** Views into the flat arrays, which stay shared. */
export function splitByLeg(spider: Spider, users: Int32Array, facilities: Int32Array): LegGrouping[] {
  let user = 0;
  let facility = 0;
  return spider.legs.map((leg) => ({
    userCluster: users.subarray(user, (user += total(leg.users))),
    facilityCluster: facilities.subarray(facility, (facility += leg.facilities.x.length)),
  }));
}

/** Whether the rows take the stacks in order, and hold each one's users exactly. */
function fits({ x, counts }: Points, { stack, cluster, count }: Shares): boolean {
  let row = 0;
  for (let index = 0; index < x.length; index++) {
    let left = counts?.[index] ?? 1;
    while (stack?.[row] === index && Number.isInteger(count?.[row]) && count[row] > 0) left -= count[row++];
    if (left !== 0) return false;
  }
  return [stack, cluster, count].every((column) => column?.length === row);
}

/**
 * Checks a grouping from outside against the spider, and returns the one to use. A program may have changed a
 * result's `userCluster` and left its `shares`, so the first counts wherever it can be read.
 */
export function checkGrouping(spider: Spider, grouping: Grouping | StackGrouping): Grouping {
  if (grouping?.legs?.length !== spider.legs.length)
    throw new Fault("bad-grouping", "The grouping needs one entry in legs for each leg.");
  const listable = totalOf(spider, "users") <= MAX_LISTED_USERS;
  const legs = spider.legs.map(({ users, facilities }, leg) => {
    const unfit = (need: string): Fault =>
      new Fault("bad-grouping", `The grouping's legs[${leg}] needs ${need}.`, { leg });
    const given: Partial<LegGrouping> = grouping.legs[leg] ?? {};
    const { shares, facilityCluster } = given;
    const userCluster = shares && users.counts && !listable ? undefined : given.userCluster;
    if (facilityCluster?.length !== total(facilities) || (userCluster ? userCluster.length !== total(users) : !shares))
      throw unfit("one cluster number for each user and each facility");
    if (!userCluster && !fits(users, shares!))
      throw unfit("shares that take its stacks in order, and add up to each count");
    if (!users.counts) return { userCluster: userCluster ?? shares!.cluster, facilityCluster };
    return { shares: userCluster ? toShares(users.counts, userCluster) : shares, facilityCluster } as LegGrouping;
  });
  return { legs };
}

export function joined<List extends Int32Array | Uint32Array>(Type: new (length: number) => List, parts: List[]): List {
  const whole = new Type(parts.reduce((length, part) => length + part.length, 0));
  let start = 0;
  for (const part of parts) {
    whole.set(part, start);
    start += part.length;
  }
  return whole;
}

/** With "userCluster" it has an entry for each user, so it is for small spiders. */
export function joinLegs({ legs }: Grouping, key: "userCluster" | "facilityCluster"): Int32Array {
  return joined<Int32Array>(
    Int32Array,
    legs.map((leg) => leg[key]),
  );
}

/** Every user's place, or every facility's, in the order of the cluster arrays. */
export function placesOf(spider: Spider, kind: Kind): Place[] {
  return spider.legs.flatMap(({ [kind]: { x, counts } }, leg) =>
    [...x].flatMap((x, index) => new Array<Place>(counts?.[index] ?? 1).fill({ leg, x })),
  );
}

/** A point's places in the cluster arrays, with the legs end to end: one, or all of a stack's. For small spiders. */
export function entriesOf({ legs }: Spider, { leg, kind, index }: PointRef): number[] {
  const points = legs[leg][kind];
  const first = legs.slice(0, leg).reduce((sum, before) => sum + total(before[kind]), firstEntry(points, index));
  return Array.from({ length: points.counts?.[index] ?? 1 }, (_, nth) => first + nth);
}

/** A point's cluster, or -1. For a stack, that of its first user. */
export function clusterAt(spider: Spider, grouping: Grouping, { leg, kind, index }: PointRef): number {
  const own = grouping.legs[leg];
  return (kind === "users" ? firstClusters(spider.legs[leg].users, own) : own.facilityCluster)[index];
}
