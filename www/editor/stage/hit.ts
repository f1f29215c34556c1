// What lies under the pointer.
import { KINDS, type PointRef } from "../model/spider.js";
import type { Place } from "../model/types.js";
import type { Layout, Ray } from "../scene/layout/layout.js";
import { roundStep, roundTo } from "../scene/layout/lengths.js";
import type { XY } from "../scene/layout/segments.js";

export type Hit =
  | { type: "point"; point: PointRef }
  | { type: "tip"; leg: number }
  /** Where the branch `leg` starts. */
  | { type: "fork"; leg: number }
  | { type: "leg"; leg: number; along: number }
  | { type: "centre" };

/** How many pixels beside a leg one can still point at it. */
const POINTING_REACH = 66;

/** How far `at` is from the leg, taken as running `past` pixels beyond its tip. */
function distanceTo(ray: Ray, at: XY, past = 0): number {
  const [along, aside] = ray.locate(...at);
  return Math.hypot(aside, Math.min(0, along), Math.max(0, along - ray.tip - past));
}

/** The leg a dragged point belongs on. It leaves its own only for one that is clearly nearer. */
export function nearestRay(layout: Layout, at: XY, own: number): Ray {
  // On a spider every leg runs on for ever. With forks, legs that did would cross each other.
  const distance = (ray: Ray): number =>
    ray.leg === own ? distanceTo(ray, at, Infinity) - 6 : distanceTo(ray, at, layout.forked ? 0 : Infinity);
  return layout.rays.reduce((best, ray) => (distance(ray) < distance(best) ? ray : best));
}

/** A position on a leg, rounded to the snapping grid or else to about a pixel. */
export function positionAt(layout: Layout, along: number, snap: boolean): number {
  const { scale } = layout.camera;
  const step = snap ? roundStep(layout.tick / 5.5) : 10 ** Math.floor(Math.log10(1 / scale));
  return Math.min(1e15, roundTo(Math.max(0, along) / scale, step));
}

const slopOf = (layout: Layout, touch: boolean): number => (touch ? 18 : 11) * layout.viewport.magnify;

/** The place on a leg that `at` is on or beside. If one of `magnets` is close to that, it is the first such. */
export function placeAt(
  layout: Layout,
  at: XY,
  touch: boolean,
  snap: boolean,
  magnets: (Place | undefined)[],
): Place | undefined {
  const reach = POINTING_REACH * layout.viewport.magnify;
  const near = layout.visible.filter((ray) => distanceTo(ray, at) <= reach);
  const [ray] = near.sort((a, b) => distanceTo(a, at) - distanceTo(b, at));
  if (!ray) return undefined;
  const [along, aside] = ray.locate(...at);
  if (along > ray.tip + slopOf(layout, touch)) return undefined;
  const [x, y] = ray.at(ray.clamp(along));
  // Far from the leg, as on a label, nobody aims with care.
  const pull = Math.max(0.7 * slopOf(layout, touch), Math.abs(aside) - 2 * layout.band);
  const isClose = (magnet?: Place): boolean => {
    const [magnetX, magnetY] = (magnet && layout.rays[magnet.leg]?.place(magnet.x)) ?? [Infinity, Infinity];
    return Math.hypot(magnetX - x, magnetY - y) <= pull;
  };
  return magnets.find(isClose) ?? { leg: ray.leg, x: positionAt(layout, ray.clamp(along), snap) };
}

/** Where a fork goes on `leg`. It is drawn to a point close by, since networks fork at their stations. */
export function forkPositionAt(layout: Layout, leg: number, along: number, snap: boolean): number {
  let best = positionAt(layout, along, snap);
  let least = layout.dot;
  for (const kind of KINDS) {
    for (const x of layout.spider.legs[leg][kind].x) {
      const gap = Math.abs(x * layout.camera.scale - along);
      if (gap < least) best = x;
      least = Math.min(least, gap);
    }
  }
  return best;
}

/** The fork of the `chosen` leg lies over everything else. */
export function hitTest(layout: Layout, at: XY, touch: boolean, chosen?: number): Hit | undefined {
  const slop = slopOf(layout, touch);
  const near = layout.visible.filter((ray) => distanceTo(ray, at) <= slop);
  const forksWithin = (reach: number): Ray[] =>
    near.filter((ray) => layout.spider.legs[ray.leg].from && Math.hypot(...ray.locate(...at)) <= reach);
  if (forksWithin(slop).some(({ leg }) => leg === chosen)) return { type: "fork", leg: chosen! };
  let best: Hit | undefined;
  let least = Math.min(slop, layout.dot + (touch ? 11 : 4));
  for (const ray of near) {
    const [along, aside] = ray.locate(...at);
    const asideOf = layout.asides(ray.leg);
    for (const kind of KINDS) {
      const { x } = layout.spider.legs[ray.leg][kind];
      for (let index = 0; index < x.length; index++) {
        const gap = x[index] * layout.camera.scale - along;
        if (gap > slop || gap < -slop) continue;
        // Where a user stands on a facility, the dot picks the user and the rim picks the facility.
        const distance = Math.hypot(gap, aside - (kind === "users" ? asideOf(index) : 0));
        const rank = kind === "users" || distance <= layout.dot ? distance : distance - 0.01;
        if (rank < least) {
          best = { type: "point", point: { leg: ray.leg, kind, index } };
          least = rank;
        }
      }
    }
  }
  const fromCentre = Math.hypot(at[0] - layout.camera.x, at[1] - layout.camera.y);
  if (best && least <= Math.max(fromCentre, 4)) return best;
  if (fromCentre <= slop + 4) return { type: "centre" };
  const fork = forksWithin(slop * 0.7).at(-1);
  if (fork) return { type: "fork", leg: fork.leg };
  const ray = near.sort((a, b) => distanceTo(a, at) - distanceTo(b, at))[0];
  if (!ray) return undefined;
  const [along] = ray.locate(...at);
  return along >= ray.tip - slop * 0.8 ? { type: "tip", leg: ray.leg } : { type: "leg", leg: ray.leg, along };
}
