// Legs that start on other legs. A fork always names an earlier leg, so one pass in order sees parents first.
import type { Spider, SpiderLeg } from "./spider.js";

type Legs = Pick<Spider, "legs">;

export const hasFork = ({ legs }: Legs): boolean => legs.some((leg) => leg.from !== undefined);

const known = new WeakMap<readonly SpiderLeg[], Float64Array>();

/** How far from the centre each leg starts. A point's depth is this plus its position. Shared: do not change it. */
export function forkDepths({ legs }: Legs): Float64Array {
  const cached = known.get(legs);
  if (cached) return cached;
  const depths = new Float64Array(legs.length);
  legs.forEach(({ from }, leg) => {
    if (from) depths[leg] = depths[from.leg] + from.x;
  });
  known.set(legs, depths);
  return depths;
}
