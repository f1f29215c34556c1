// Edits for buttons and keys, which choose a place so that the reader need not aim.
import { legName, type Kind, type Spider } from "../model/spider.js";
import { listed, where } from "../model/words.js";
import { extent, legLength, roundStep, roundTo } from "../scene/layout/lengths.js";
import type { App } from "./app.js";
import { addLeg, addPoint, freeAngle, pointAt, removeLeg, removePoint } from "./edits.js";
import type { Edit, Selection } from "./store.js";

export function newLeg(spider: Spider): Edit {
  return addLeg(spider, freeAngle(spider), extent(spider));
}

/** A round position in the middle of the leg's widest stretch that has none of `taken`. */
function widestGap(spider: Spider, leg: number, taken: Iterable<number>): number {
  const stops = Float64Array.from([0, legLength(spider, leg), ...taken]).sort();
  let widest = 1;
  for (let end = 2; end < stops.length; end++)
    if (stops[end] - stops[end - 1] > stops[widest] - stops[widest - 1]) widest = end;
  const gap = stops[widest] - stops[widest - 1];
  return gap > 0 ? roundTo(stops[widest] - gap / 2, roundStep(gap / 10)) : 0;
}

export function newPoint(spider: Spider, leg: number, kind: Kind): Edit {
  return addPoint(spider, leg, kind, { x: widestGap(spider, leg, spider.legs[leg][kind].x), count: 1 });
}

/** A branch at the selected point, or else in the middle of the selected leg's widest stretch without a fork. */
export function newBranch(spider: Spider, selection: Selection): Edit {
  const leg = selection?.leg ?? 0;
  const forks = spider.legs.flatMap(({ from }) => (from?.leg === leg ? from.x : []));
  const x = selection?.kind ? pointAt(spider, selection).x : widestGap(spider, leg, forks);
  const length = Math.max(legLength(spider, leg) / 2, extent(spider) / 8);
  return addLeg(spider, undefined, Number(length.toPrecision(2)), { leg, x });
}

/** "its branches C and D now start at 4 on A", with `when` for "now"; nothing if the leg has no branches. */
export function fateOfBranches(spider: Spider, leg: number, when: "now" | "will"): string | undefined {
  const names = spider.legs.flatMap(({ from }, branch) => (from?.leg === leg ? legName(spider, branch) : []));
  if (names.length === 0) return undefined;
  const { from } = spider.legs[leg];
  const [noun, verb] = names.length > 1 ? ["branches", "start"] : ["branch", when === "now" ? "starts" : "start"];
  return `its ${noun} ${listed(names)} ${when} ${verb} ${from ? where(spider, from) : "at the centre"}`;
}

export function deleteSelection(app: App): void {
  const { spider, selection } = app.store;
  if (!selection) return;
  app.store.edit(selection.kind ? removePoint(spider, selection) : removeLeg(spider, selection.leg));
  const fate = !selection.kind && fateOfBranches(spider, selection.leg, "now");
  if (fate) app.notify(`Leg ${legName(spider, selection.leg)} is deleted, and ${fate}.`);
}
