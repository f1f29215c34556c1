// The slices of a stack's dot. They are worked out once for each answer, not for each frame.
import { forEachShare, sharesOn } from "../model/shares.js";
import type { Points } from "../model/spider.js";
import type { LegGrouping, Shares } from "../model/types.js";

/** How many of a stack's users one cluster has. */
export type Share = [cluster: number, count: number];

/** A dot has room for no more slices than this. */
const MAX_SLICES = 8;

const cache = new WeakMap<Shares, Share[][]>();

/** The first few clusters at each point of a leg. */
export function sharesOf(users: Points, leg?: LegGrouping): (index: number) => Share[] {
  const shares = leg && sharesOn(users, leg);
  if (!shares) return (index) => [[leg?.userCluster[index] ?? -1, 1]];
  if (!cache.has(shares)) {
    const slices = Array.from(users.x, (): Share[] => []);
    forEachShare(users, leg, (cluster, index, count) => {
      const known = slices[index].find((slice) => slice[0] === cluster);
      if (known) known[1] += count;
      else if (slices[index].length < MAX_SLICES) slices[index].push([cluster, count]);
    });
    cache.set(shares, slices);
  }
  return (index) => cache.get(shares)![index];
}
