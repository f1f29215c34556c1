// Legs that start on other legs. A fork always names an earlier leg, so one pass in order sees parents first.
import { oncePerLegs } from "./once.js";
import type { Spider } from "./spider.js";

type Legs = Pick<Spider, "legs">;

export const hasFork = ({ legs }: Legs): boolean => legs.some((leg) => leg.from !== undefined);

/** How far from the centre each leg starts. A point's depth is this plus its position. Shared: do not change it. */
export const forkDepths = oncePerLegs(({ legs }: Legs): Float64Array => {
  const depths = new Float64Array(legs.length);
  legs.forEach(({ from }, leg) => {
    if (from) depths[leg] = depths[from.leg] + from.x;
  });
  return depths;
});
