// The slices of a stack's dot. They are worked out once for each answer, not for each frame.
import { once } from "../model/once.js";
import { forEachShare, sharesOn } from "../model/shares.js";
import type { Points } from "../model/spider.js";
import type { LegGrouping, Shares } from "../model/types.js";

/** How many of a stack's users one cluster has. */
export type Slice = [cluster: number, count: number];

/** A dot has room for no more slices than this. */
const MAX_SLICES = 8;

const slicesOfStacks = once((_: Shares, users: Points, leg: LegGrouping): Slice[][] => {
  const slices = Array.from(users.x, (): Slice[] => []);
  forEachShare(users, leg, (cluster, index, count) => {
    const known = slices[index].find((slice) => slice[0] === cluster);
    if (known) known[1] += count;
    else if (slices[index].length < MAX_SLICES) slices[index].push([cluster, count]);
  });
  return slices;
});

/** The first few clusters at each point of a leg. */
export function slicesOf(users: Points, leg?: LegGrouping): (index: number) => Slice[] {
  const shares = leg && sharesOn(users, leg);
  if (!shares) return (index) => [[leg?.userCluster[index] ?? -1, 1]];
  const slices = slicesOfStacks(shares, users, leg);
  return (index) => slices[index];
}
