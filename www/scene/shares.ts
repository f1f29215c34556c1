import type { Points } from "../core/spider.js";

/** How many of a stack's users one cluster has. */
export type Share = [cluster: number, count: number];

/** A dot has room for no more slices than this. */
const MAX_SHARES = 8;

/** Visits each run of users that share a point and a cluster: the point's index, the first entry, and how many. */
export function forEachRun(
  { x, counts }: Points,
  userCluster: Int32Array,
  visit: (cluster: number, index: number, entry: number, count: number) => void,
): void {
  for (let index = 0, entry = 0; index < x.length; index++) {
    for (const end = entry + (counts ? counts[index] : 1); entry < end;) {
      const first = entry;
      const cluster = userCluster[entry++];
      while (entry < end && userCluster[entry] === cluster) entry++;
      visit(cluster, index, first, entry - first);
    }
  }
}

const cache = new WeakMap<Int32Array, Share[][]>();

/** The clusters at each point of a leg. Stacks are read once for each answer, not for each frame. */
export function sharesOf(points: Points, userCluster?: Int32Array): (index: number) => Share[] {
  if (!userCluster || !points.counts) return (index) => [[userCluster?.[index] ?? -1, 1]];
  if (!cache.has(userCluster)) {
    const shares = Array.from(points.x, (): Share[] => []);
    forEachRun(points, userCluster, (cluster, index, _, count) => {
      const known = shares[index].find((share) => share[0] === cluster);
      if (known) known[1] += count;
      else if (shares[index].length < MAX_SHARES) shares[index].push([cluster, count]);
    });
    cache.set(userCluster, shares);
  }
  return (index) => cache.get(userCluster)![index];
}
