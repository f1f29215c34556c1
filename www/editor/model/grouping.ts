// The cluster arrays: flat for the wasm, one for each leg in public, and which point each entry is.
import { Fault } from "./fault.js";
import { firstClusters } from "./shares.js";
import { total, type Kind, type Spider } from "./spider.js";
import type { Grouping, LegGrouping, Place } from "./types.js";

/** Views into the flat arrays, which stay shared. */
export function splitByLeg(spider: Spider, users: Int32Array, facilities: Int32Array): LegGrouping[] {
  let user = 0;
  let facility = 0;
  return spider.legs.map((leg) => ({
    userCluster: users.subarray(user, (user += total(leg.users))),
    facilityCluster: facilities.subarray(facility, (facility += leg.facilities.x.length)),
  }));
}

/** Refuses a grouping that has not one cluster number for each point of the spider. */
export function checkGrouping(spider: Spider, grouping: Grouping): void {
  if (grouping?.legs?.length !== spider.legs.length)
    throw new Fault("bad-grouping", "The grouping needs one entry in legs for each leg.");
  spider.legs.forEach(({ users, facilities }, leg) => {
    const { userCluster, facilityCluster } = grouping.legs[leg];
    if (userCluster?.length !== total(users) || facilityCluster?.length !== total(facilities)) {
      throw new Fault(
        "bad-grouping",
        `The grouping's legs[${leg}] needs one cluster number for each user and each facility.`,
        { leg },
      );
    }
  });
}

export function joinLegs({ legs }: Grouping, key: "userCluster" | "facilityCluster"): Int32Array {
  const joined = new Int32Array(legs.reduce((length, leg) => length + leg[key].length, 0));
  let start = 0;
  for (const leg of legs) {
    joined.set(leg[key], start);
    start += leg[key].length;
  }
  return joined;
}

/** Every user's place, or every facility's, in the order of the cluster arrays. */
export function placesOf(spider: Spider, kind: Kind): Place[] {
  return spider.legs.flatMap(({ [kind]: { x, counts } }, leg) =>
    [...x].flatMap((x, index) => new Array<Place>(counts?.[index] ?? 1).fill({ leg, x })),
  );
}

/** A point's cluster, or -1. For a stack, that of its first user. */
export function clusterAt(
  spider: Spider,
  grouping: Grouping,
  { leg, kind, index }: { leg: number; kind: Kind; index: number },
): number {
  const own = grouping.legs[leg];
  return (kind === "users" ? firstClusters(spider.legs[leg].users, own) : own.facilityCluster)[index];
}
