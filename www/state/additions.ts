// Edits for buttons and keys, which choose a place so that the reader need not aim.
import type { Kind, Spider } from "../core/spider.js";
import { extent, legLength, roundStep, roundTo } from "../scene/layout.js";
import { addLeg, addPoint, freeAngle, removeLeg, removePoint } from "./edits.js";
import type { Edit, Selection } from "./store.js";

export function newLeg(spider: Spider): Edit {
  return addLeg(spider, freeAngle(spider), extent(spider));
}

/** Adds a point in the middle of the leg's widest empty stretch. */
export function newPoint(spider: Spider, leg: number, kind: Kind): Edit {
  const stops = Float64Array.from([0, legLength(spider, leg), ...spider.legs[leg][kind].x]).sort();
  let widest = 1;
  for (let end = 2; end < stops.length; end++)
    if (stops[end] - stops[end - 1] > stops[widest] - stops[widest - 1]) widest = end;
  const gap = stops[widest] - stops[widest - 1];
  const x = gap > 0 ? roundTo(stops[widest] - gap / 2, roundStep(gap / 10)) : 0;
  return addPoint(spider, leg, kind, { x, count: 1 });
}

export function removeSelection(spider: Spider, selection: NonNullable<Selection>): Edit {
  return selection.kind ? removePoint(spider, selection) : removeLeg(spider, selection.leg);
}
