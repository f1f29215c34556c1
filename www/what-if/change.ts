// The change that is tried at each place: one more point, or a point moved there.
import type { Kind, Spider, PointRef } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { addPoint, changePoint } from "../editor/state/edits.js";
import type { Edit } from "../editor/state/store.js";

export interface Change {
  kind: Kind;
  /** The point that moves, with all its users if it is a stack. Without it, one point is added. */
  moved?: PointRef;
}

export function changeAt(spider: Spider, { kind, moved }: Change, { leg, x }: Place): Edit {
  return moved ? changePoint(spider, moved, { x }, leg) : addPoint(spider, leg, kind, { x, count: 1 });
}
