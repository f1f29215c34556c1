// What dragging each thing does to the spider.
import type { Spider } from "../model/spider.js";
import { normalAngle } from "../scene/layout/angles.js";
import type { Layout } from "../scene/layout/layout.js";
import type { XY } from "../scene/layout/segments.js";
import { addLeg, changeLeg, changePoint, moveFork } from "../state/edits.js";
import type { Edit } from "../state/store.js";
import { forkPositionAt, nearestRay, positionAt, type Hit } from "./hit.js";

/** A leg is at least this many pixels long when it is drawn, and a branch is pulled this far aside to start. */
const LEAST_PULL = 24;

/** The edit that takes `hit` to `at`, and what is held from then on. Nothing if the pull is too short to tell. */
export function dragTo(
  layout: Layout,
  spider: Spider,
  hit: Hit,
  at: XY,
  snap: boolean,
): { edit: Edit; hit: Hit } | undefined {
  const { rays } = layout;
  if (hit.type === "point") {
    const ray = nearestRay(layout, at, hit.point.leg);
    const edit = changePoint(spider, hit.point, { x: positionAt(layout, ray.locate(...at)[0], snap) }, ray.leg);
    return { edit, hit: { type: "point", point: edit.selection } };
  }
  const placeOn = (leg: number, along: number) => ({ leg, x: forkPositionAt(layout, leg, along, snap) });
  let from = hit.type === "centre" ? undefined : spider.legs[hit.leg].from;
  if (hit.type === "fork")
    return { edit: moveFork(spider, hit.leg, placeOn(from!.leg, rays[from!.leg].locate(...at)[0])), hit };
  if (hit.type === "leg") {
    if (Math.abs(rays[hit.leg].locate(...at)[1]) < LEAST_PULL) return undefined;
    from = placeOn(hit.leg, hit.along);
  }

  const pivot = from ? rays[from.leg].place(from.x) : layout.centre.at;
  const right = at[0] - pivot[0];
  const up = pivot[1] - at[1];
  const pixels = Math.hypot(right, up) - (from ? 0 : layout.ring);
  if (pixels < (from ? LEAST_PULL / 3 : LEAST_PULL)) return undefined;
  const notch = snap ? 15 : 1;
  const angle = normalAngle(Math.round((Math.atan2(up, right) * 180) / Math.PI / notch) * notch);
  const length = positionAt(layout, pixels, snap);
  const edit = hit.type === "tip" ? changeLeg(spider, hit.leg, { angle, length }) : addLeg(spider, angle, length, from);
  return { edit, hit: { type: "tip", leg: edit.selection!.leg } };
}
