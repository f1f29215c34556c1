// Every change to a spider, as a pure function. Each throws, changing nothing, if its result is invalid.
import { Fault } from "../model/fault.js";
import { hasFork } from "../model/forks.js";
import { legName, letters, NO_POINTS, stackCount, totalOf, type PointRef } from "../model/spider.js";
import type { Kind, Points, Spider, SpiderLeg } from "../model/spider.js";
import type { Place } from "../model/types.js";
import { checkAngle, checkDepths, checkLimit, checkPosition, checkR, checkWhole } from "../model/validate.js";
import { anglesOf, normalAngle } from "../scene/layout/angles.js";
import type { Edit } from "./store.js";

export interface Point {
  x: number;
  count: number;
  label?: string;
  id?: string;
}

export function pointAt(spider: Spider, { leg, kind, index }: PointRef): Point {
  const { x, counts, labels, ids } = spider.legs[leg][kind];
  return { x: x[index], count: counts?.[index] ?? 1, label: labels?.[index], id: ids?.[index] };
}

function withLeg(spider: Spider, leg: number, changes: Partial<SpiderLeg>): Spider {
  let { legs } = spider;
  // With forks, chosen angles depend on the lengths. They are written down, so that no edit swings the other legs.
  if (hasFork(spider) || changes.from)
    legs = legs.map((own, index) => (own.angle === undefined ? { ...own, angle: anglesOf(spider)[index] } : own));
  const changed = { ...spider, legs: legs.with(leg, { ...legs[leg], ...changes }) };
  checkDepths(changed);
  return changed;
}

/** Removes `removed` points at `index`, and puts `point` there if one is given. */
function spliced(points: Points, index: number, removed: number, point?: Point): Points {
  const added = point ? 1 : 0;
  const length = points.x.length - removed + added;
  const copy = <Column extends Float64Array | Uint32Array>(from: Column | undefined, to: Column, value = 0): Column => {
    if (from) to.set(from.subarray(0, index));
    if (from) to.set(from.subarray(index + removed), index + added);
    if (point) to[index] = value;
    return to;
  };
  const stacked = points.counts || (point && point.count > 1);
  const texts = (from: Points["labels"], text?: string): Points["labels"] =>
    from || text !== undefined
      ? Array.from(points.x, (_, at) => from?.[at]).toSpliced(index, removed, ...(point ? [text] : []))
      : undefined;
  return {
    x: copy(points.x, new Float64Array(length), point?.x),
    counts: stacked ? copy(points.counts, new Uint32Array(length).fill(1), point?.count) : undefined,
    labels: texts(points.labels, point?.label),
    ids: texts(points.ids, point?.id),
  };
}

function checked(point: Point): Point {
  return { ...point, x: checkPosition(point.x, "The position"), count: checkWhole(point.count, "The count") };
}

export function addPoint(spider: Spider, leg: number, kind: Kind, point: Point): Edit & { selection: PointRef } {
  checkLimit(totalOf(spider, kind) + checked(point).count, kind, "This point");
  if (kind === "users") checkLimit(stackCount(spider) + 1, "stacks", "This point");
  const points = spider.legs[leg][kind];
  const index = points.x.length;
  return {
    spider: withLeg(spider, leg, { [kind]: spliced(points, index, 0, checked(point)) }),
    selection: { leg, kind, index },
  };
}

export function removePoint(spider: Spider, { leg, kind, index }: PointRef): Edit {
  return { spider: withLeg(spider, leg, { [kind]: spliced(spider.legs[leg][kind], index, 1) }), selection: { leg } };
}

export function changePoint(
  spider: Spider,
  at: PointRef,
  changes: Partial<Point>,
  toLeg = at.leg,
): Edit & { selection: PointRef } {
  const before = pointAt(spider, at);
  const point = checked({ ...before, ...changes });
  if (toLeg !== at.leg) return addPoint(removePoint(spider, at).spider, toLeg, at.kind, point);
  if (point.x === before.x && point.count === before.count && point.label === before.label)
    return { spider, selection: at };
  if (point.count > before.count)
    checkLimit(totalOf(spider, at.kind) + point.count - before.count, at.kind, "This count");
  return {
    spider: withLeg(spider, at.leg, { [at.kind]: spliced(spider.legs[at.leg][at.kind], at.index, 1, point) }),
    selection: at,
  };
}

/** Default names and angles depend on the number of legs, so they are written down before it changes. */
function pinnedLegs(spider: Spider): SpiderLeg[] {
  return spider.legs.map((leg, index) => ({ ...leg, name: legName(spider, index), angle: anglesOf(spider)[index] }));
}

/** The middle of the widest gap between the legs at the centre. */
export function freeAngle(spider: Spider): number {
  const angles = anglesOf(spider)
    .filter((_, leg) => !spider.legs[leg].from)
    .map(normalAngle)
    .sort((a, b) => a - b);
  const gaps = angles.map((angle, index) => (angles[index + 1] ?? angles[0] + 360) - angle);
  const widest = gaps.indexOf(Math.max(...gaps));
  return angles.length === 0 ? 0 : normalAngle(Math.round(angles[widest] + gaps[widest] / 2));
}

/** Adds a leg at the centre, or with `from` a branch. A branch with no angle takes the one with most room. */
export function addLeg(spider: Spider, angle: number | undefined, length: number, from?: Place): Edit {
  const leg = spider.legs.length;
  checkLimit(leg + 1, "legs", "This leg");
  const legs = pinnedLegs(spider);
  const taken = new Set(legs.map((leg) => leg.name));
  let free = 0;
  while (taken.has(letters(free))) free++;
  legs.push({
    name: letters(free),
    ...(from && { from: checkedFork(from, leg) }),
    angle,
    length: checkPosition(length, "The length"),
    users: NO_POINTS,
    facilities: NO_POINTS,
  });
  return { spider: withLeg({ ...spider, legs }, leg, {}), selection: { leg } };
}

/** Its branches stay, with their points, and start where it started. */
export function removeLeg(spider: Spider, leg: number): Edit {
  const legs = pinnedLegs(spider).map((other): SpiderLeg => {
    const { from } = other;
    if (!from || from.leg < leg) return other;
    return { ...other, from: from.leg === leg ? spider.legs[leg].from : { leg: from.leg - 1, x: from.x } };
  });
  // Nothing of a cut network is left once its last leg has gone.
  const emptied = legs.length === 1 && { loopsCut: undefined };
  return { spider: { ...spider, ...emptied, legs: legs.toSpliced(leg, 1) }, selection: null };
}

/** A leg that turns takes its branches round with it. */
export function changeLeg(spider: Spider, leg: number, changes: Pick<SpiderLeg, "name" | "angle" | "length">): Edit {
  if (changes.angle !== undefined) checkAngle(changes.angle, "The angle");
  if (changes.length !== undefined) checkPosition(changes.length, "The length");
  const changed = withLeg(spider, leg, changes);
  const turn = changes.angle === undefined ? 0 : changes.angle - anglesOf(spider)[leg];
  const carried = new Set([leg]);
  const legs = changed.legs.map((other, index) => {
    if (turn === 0 || !other.from || !carried.has(other.from.leg)) return other;
    carried.add(index);
    return { ...other, angle: Number(normalAngle(other.angle! + turn).toFixed(6)) };
  });
  return { spider: { ...changed, legs }, selection: { leg } };
}

function checkedFork({ leg, x }: Place, branch: number): Place {
  if (!(leg >= 0 && leg < branch))
    throw new Fault("bad-fork", "A branch must start on an earlier leg.", { leg, branch });
  return { leg, x: checkPosition(x, "The fork's position") };
}

/** Makes a leg start at `from`, or with no place at the centre. Its points and branches go with it. */
export function moveFork(spider: Spider, leg: number, from: Place | undefined): Edit {
  const old = spider.legs[leg].from;
  const same = old?.leg === from?.leg && old?.x === from?.x;
  return { spider: same ? spider : withLeg(spider, leg, { from: from && checkedFork(from, leg) }), selection: { leg } };
}

export function setR(spider: Spider, r: number): Edit {
  return { spider: checkR(r) === spider.r ? spider : { ...spider, r } };
}

/** Keeps the facilities there are, adds one with the user's id wherever a user stands without one, and switches to gathering. */
export function facilityAtEveryUser(spider: Spider): Edit {
  const legs = spider.legs.map((leg) => {
    const { users, facilities } = leg;
    const missing = new Map<number, string | undefined>();
    users.x.forEach((x, index) => missing.set(x, missing.get(x) ?? users.ids?.[index]));
    facilities.x.forEach((x) => missing.delete(x));
    const x = Float64Array.from([...facilities.x, ...missing.keys()]);
    const ids = users.ids
      ? [...Array.from(facilities.x, (_, at) => facilities.ids?.[at]), ...missing.values()]
      : facilities.ids;
    return { ...leg, facilities: { ...facilities, x, ids } };
  });
  const next: Spider = { ...spider, problem: "gathering", legs };
  checkLimit(totalOf(next, "facilities"), "facilities", "A facility at every user");
  return { spider: next };
}
