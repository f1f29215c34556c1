// Where the arrow keys and a clicker take the place that is pointed at.
import type { Spider } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { extent, legLength, roundStep, roundTo } from "../editor/scene/layout/lengths.js";

/** The next round place outward or, with -1, inward. It does not step over `best`. */
export function along(spider: Spider, { leg, x }: Place, by: number, best?: Place): Place {
  const step = roundStep(extent(spider) / 40);
  const next = Math.max(0, Math.min(legLength(spider, leg), roundTo(x + 0.51 * by * step, step)));
  return best?.leg === leg && best.x !== x && (best.x - x) * (next - best.x) >= 0 ? best : { leg, x: next };
}

/** As far out on the next leg or, with -1, on the one before. */
export function across(spider: Spider, from: Place, by: number): Place {
  const leg = (from.leg + by + spider.legs.length) % spider.legs.length;
  return { leg, x: Math.min(from.x, legLength(spider, leg)) };
}

/** Along a leg, and from its end on to the next. */
export function onward(spider: Spider, from: Place, by: number, best?: Place): Place {
  const next = along(spider, from, by, best);
  return by * (next.x - from.x) > 0 ? next : across(spider, { leg: from.leg, x: by > 0 ? 0 : Infinity }, by);
}
