// Which clusters the users at each point belong to. Stacks are read once for each answer, not for each frame.
import type { Points } from "../model/spider.js";

/** How many of a stack's users one cluster has. */
export type Share = [cluster: number, count: number];

/** A dot has room for no more slices than this. */
const MAX_SHARES = 8;

const endsCache = new WeakMap<Int32Array, number[]>();

/** Where each run of one cluster ends. */
function runEnds(userCluster: Int32Array): number[] {
  let ends = endsCache.get(userCluster);
  if (ends) return ends;
  endsCache.set(userCluster, (ends = []));
  const { length } = userCluster;
  for (let entry = 0; entry < length; ends.push(entry)) {
    const cluster = userCluster[entry];
    do entry++;
    while (entry < length && userCluster[entry] === cluster);
  }
  return ends;
}

/** Visits each run of users that share a point and a cluster: the point's index, the first entry, and how many. */
export function forEachRun(
  { x, counts }: Points,
  userCluster: Int32Array,
  visit: (cluster: number, index: number, entry: number, count: number) => void,
): void {
  if (!counts) return x.forEach((_, index) => visit(userCluster[index], index, index, 1));
  const ends = runEnds(userCluster);
  for (let index = 0, entry = 0, run = 0; index < x.length; index++) {
    for (const end = entry + counts[index]; entry < end;) {
      const next = Math.min(end, ends[run] ?? end);
      visit(userCluster[entry], index, entry, next - entry);
      if (next === ends[run]) run++;
      entry = next;
    }
  }
}

const sharesCache = new WeakMap<Int32Array, Share[][]>();

/** The clusters at each point of a leg. */
export function sharesOf(points: Points, userCluster?: Int32Array): (index: number) => Share[] {
  if (!userCluster || !points.counts) return (index) => [[userCluster?.[index] ?? -1, 1]];
  if (!sharesCache.has(userCluster)) {
    const shares = Array.from(points.x, (): Share[] => []);
    forEachRun(points, userCluster, (cluster, index, _, count) => {
      const known = shares[index].find((share) => share[0] === cluster);
      if (known) known[1] += count;
      else if (shares[index].length < MAX_SHARES) shares[index].push([cluster, count]);
    });
    sharesCache.set(userCluster, shares);
  }
  return (index) => sharesCache.get(userCluster)![index];
}
