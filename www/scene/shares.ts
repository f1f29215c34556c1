import type { Points } from "../core/spider.js";

/** How many of a stack's users one cluster has. */
export type Share = [cluster: number, count: number];

/** A dot has room for no more slices than this. */
const MAX_SHARES = 8;

const cache = new WeakMap<Int32Array, Share[][]>();

/** The clusters at each point of a leg. Stacks are read once for each answer, not for each frame. */
export function sharesOf({ x, counts }: Points, userCluster?: Int32Array): (index: number) => Share[] {
  if (!userCluster || !counts) return (index) => [[userCluster?.[index] ?? -1, 1]];
  if (!cache.has(userCluster)) {
    let entry = 0;
    const shares = Array.from(x, (_, index) => {
      const found: Share[] = [];
      for (const end = entry + counts[index]; entry < end; entry++) {
        const cluster = userCluster[entry];
        let at = found.length - 1;
        while (at >= 0 && found[at][0] !== cluster) at--;
        if (at >= 0) found[at][1]++;
        else if (found.length < MAX_SHARES) found.push([cluster, 1]);
      }
      return found;
    });
    cache.set(userCluster, shares);
  }
  return (index) => cache.get(userCluster)![index];
}
