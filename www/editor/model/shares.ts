// How a leg's stacks are shared among clusters. Read a grouping through these, in time that follows the stacks:
// `userCluster` has an entry for each of up to a billion users.
import { once } from "./once.js";
import type { Points } from "./spider.js";
import type { LegGrouping, Shares } from "./types.js";

/** Each run of one cluster within one stack is a share. */
export function toShares(counts: Uint32Array, userCluster: ArrayLike<number>): Shares {
  const stack: number[] = [];
  const cluster: number[] = [];
  const count: number[] = [];
  for (let index = 0, entry = 0; index < counts.length; index++) {
    for (const end = entry + counts[index]; entry < end;) {
      const first = entry++;
      while (entry < end && userCluster[entry] === userCluster[first]) entry++;
      stack.push(index);
      cluster.push(userCluster[first]);
      count.push(entry - first);
    }
  }
  return { stack: Uint32Array.from(stack), cluster: Int32Array.from(cluster), count: Uint32Array.from(count) };
}

const sharesOfList = once((userCluster: Int32Array, counts: Uint32Array) => toShares(counts, userCluster));

/** A grouping made by hand may have only `userCluster`. Undefined for a leg with one user at each point. */
export function sharesOn({ counts }: Points, leg: LegGrouping): Shares | undefined {
  return counts && (leg.shares ?? sharesOfList(leg.userCluster, counts));
}

/** Visits the shares in the order of the points: `count` users of the point `index` are in `cluster`. */
export function forEachShare(
  users: Points,
  leg: LegGrouping,
  visit: (cluster: number, index: number, count: number) => void,
): void {
  const shares = sharesOn(users, leg);
  if (shares) shares.cluster.forEach((cluster, row) => visit(cluster, shares.stack[row], shares.count[row]));
  else leg.userCluster.forEach((cluster, index) => visit(cluster, index, 1));
}

const firstOfEachStack = once(({ stack, cluster }: Shares, stacks: number) => {
  const first = new Int32Array(stacks);
  for (let row = stack.length - 1; row >= 0; row--) first[stack[row]] = cluster[row];
  return first;
});

/** For each point, the cluster of its first user. */
export function firstClusters(users: Points, leg: LegGrouping): Int32Array {
  const shares = sharesOn(users, leg);
  return shares ? firstOfEachStack(shares, users.x.length) : leg.userCluster;
}
