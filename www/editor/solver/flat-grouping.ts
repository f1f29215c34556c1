// A grouping as the wasm gives and takes it: Rust's `Shares`, with the legs laid end to end.
import { joined, joinLegs } from "../model/grouping.js";
import { sharesOn } from "../model/shares.js";
import type { Spider } from "../model/spider.js";
import type { Grouping, LegGrouping } from "../model/types.js";

export interface FlatGrouping {
  clusters: Int32Array;
  /** Empty if every count is 1. */
  counts: Uint32Array;
  facilities: Int32Array;
}

/** The stack of each row of `rows`, as far as the stacks with these `counts` go. */
function stacksOfRows(counts: Uint32Array, rows: Uint32Array): Uint32Array {
  const stacks: number[] = [];
  counts.forEach((count, stack) => {
    for (let left = count; left > 0; stacks.push(stack)) left -= rows[stacks.length];
  });
  return new Uint32Array(stacks);
}

/** Views into the flat arrays, which stay shared. A leg with stacks gets `shares`, and no `userCluster` yet. */
export function unflatten(spider: Spider, { clusters, counts, facilities }: FlatGrouping): LegGrouping[] {
  let row = 0;
  let facility = 0;
  // Views are slow to make, and thousands of legs may have no facility.
  const none = new Int32Array(0);
  return spider.legs.map((leg) => {
    const { length } = leg.facilities.x;
    const facilityCluster = length > 0 ? facilities.subarray(facility, (facility += length)) : none;
    const first = row;
    if (!leg.users.counts?.some((count) => count > 1))
      return { userCluster: clusters.subarray(first, (row += leg.users.x.length)), facilityCluster };
    const stack = stacksOfRows(leg.users.counts, counts.subarray(first));
    row += stack.length;
    const shares = { stack, cluster: clusters.subarray(first, row), count: counts.subarray(first, row) };
    return { shares, facilityCluster } as LegGrouping;
  });
}

export function flatten(spider: Spider, grouping: Grouping): FlatGrouping {
  const shares = spider.legs.map(({ users }, leg) => sharesOn(users, grouping.legs[leg]));
  const clusters = shares.map((table, leg) => table?.cluster ?? grouping.legs[leg].userCluster);
  const countsOn = (leg: number): Uint32Array => shares[leg]?.count ?? new Uint32Array(clusters[leg].length).fill(1);
  return {
    clusters: joined(Int32Array, clusters),
    counts: joined(Uint32Array, shares.some(Boolean) ? shares.map((_, leg) => countsOn(leg)) : []),
    facilities: joinLegs(grouping, "facilityCluster"),
  };
}
