// Between the wasm's flat cluster arrays and the public arrays for each leg.
import { total, type Spider } from "./spider.js";
import type { Grouping, LegGrouping } from "./types.js";

/** Views into the flat arrays, which stay shared. */
export function splitByLeg(spider: Spider, users: Int32Array, facilities: Int32Array): LegGrouping[] {
  let [user, facility] = [0, 0];
  return spider.legs.map((leg) => ({
    userCluster: users.subarray(user, (user += total(leg.users))),
    facilityCluster: facilities.subarray(facility, (facility += leg.facilities.x.length)),
  }));
}

export function joinLegs({ legs }: Grouping, key: keyof LegGrouping): Int32Array {
  const joined = new Int32Array(legs.reduce((length, leg) => length + leg[key].length, 0));
  let start = 0;
  for (const leg of legs) {
    joined.set(leg[key], start);
    start += leg[key].length;
  }
  return joined;
}
