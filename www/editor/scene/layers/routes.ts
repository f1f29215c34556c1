// Lays out bands like lines on a metro map. A cluster has a stop around each run of its users and at its facility.
// Links join its stops, through forks and the centre, in a side lane where others are in the way.
import type { Grouping } from "../../model/types.js";
import type { Joint, Layout, Ray } from "../layout/layout.js";
import type { Picture } from "../picture.js";
import { slicesOf } from "../slices.js";

/** A stretch of one leg, in pixels from its start. */
export interface Stretch {
  cluster: number;
  from: number;
  to: number;
}

export interface RouteStretch extends Stretch {
  /** The joint at each end, where it meets the cluster's other links. An end with none is at a stop. */
  joints: [inner?: Joint, outer?: Joint];
  /** 0 is the leg itself; others are beside it, by sign. */
  lane: number;
}

export interface Route {
  ray: Ray;
  stops: Stretch[];
  links: RouteStretch[];
}

interface Setting {
  picture: Picture;
  layout: Layout;
}

/** A stop, or a fork at which the cluster comes in from a branch. */
type Waypoint = Stretch & { joint?: Joint };

const MAX_LANES = 4;
/** On a leg with more points than this, only those in view are routed. */
const ROUTED_WHOLE = 400;

function stopsOn({ picture, layout }: Setting, grouping: Grouping, ray: Ray): Stretch[] {
  const { users, facilities } = picture.spider.legs[ray.leg];
  const { facilityCluster } = grouping.legs[ray.leg];
  const routed = (x: number): boolean => users.x.length + facilities.x.length <= ROUTED_WHOLE || ray.shows(x);
  const stop = (cluster: number, x: number): Stretch => ({
    cluster,
    from: x * layout.camera.scale,
    to: x * layout.camera.scale,
  });
  const slices = slicesOf(users, grouping.legs[ray.leg]);
  const points: Stretch[] = [];
  users.x.forEach((x, index) => routed(x) && points.push(...slices(index).map(([cluster]) => stop(cluster, x))));
  points.sort((a, b) => a.from - b.from);

  // Clusters that share a position each continue their own run, whatever order they come in.
  const stops: Stretch[] = [];
  let position = NaN;
  let previous = new Map<number, Stretch>();
  let current = new Map<number, Stretch>();
  for (const point of points) {
    if (point.from !== position) {
      position = point.from;
      previous = current;
      current = new Map();
    }
    const run = current.get(point.cluster) ?? previous.get(point.cluster);
    if (run) run.to = point.to;
    else if (point.cluster >= 0) stops.push(point);
    current.set(point.cluster, run ?? point);
  }
  const addFacility = (cluster: number, x: number): void => {
    const site = cluster >= 0 && routed(x) && stop(cluster, x);
    if (site && !stops.some((run) => run.cluster === cluster && run.from <= site.from && site.to <= run.to))
      stops.push(site);
  };
  facilities.x.forEach((x, index) => addFacility(facilityCluster[index], x));
  for (const { leg, x, cluster } of picture.sharedFacilities ?? []) if (leg === ray.leg) addFacility(cluster, x);
  return stops.sort((a, b) => a.from - b.from);
}

/** Joins each cluster's waypoints on a leg, and those of the clusters in `leaving` to the leg's start. */
function linksOn(ray: Ray, waypoints: Waypoint[], leaving: Set<number>): RouteStretch[] {
  const links: RouteStretch[] = [];
  const reached = new Map<number, Waypoint>();
  for (const next of waypoints.sort((a, b) => a.from - b.from)) {
    const { cluster } = next;
    const last = reached.get(cluster) ?? (leaving.has(cluster) ? { to: 0, joint: ray.joint } : undefined);
    if (last && next.joint && next.from <= last.to) continue;
    if (last) links.push({ cluster, from: last.to, to: next.from, joints: [last.joint, next.joint], lane: NaN });
    reached.set(cluster, next);
  }
  return links;
}

function chooseLanes({ ray, stops, links }: Route, legsOf: Map<number, Ray[]>): void {
  const sideOf = (other: Ray): number => Math.sign(Math.round(ray.locate(...other.at(other.tip / 2))[1]));
  for (const link of links.sort((a, b) => a.to - a.from - (b.to - b.from))) {
    const blocks = (other: Stretch): boolean =>
      other.cluster !== link.cluster && other.from < link.to && other.to > link.from;
    const isFree = (lane: number): boolean => !links.some((other) => other.lane === lane && blocks(other));
    link.lane = 0;
    if (!stops.some(blocks) && isFree(0)) continue;
    // The side that faces the cluster's other legs, so that bands cross as little as they can.
    const side = legsOf.get(link.cluster)!.reduce((sum, other) => sum + sideOf(other), 0) < 0 ? -1 : 1;
    const lanes = Array.from({ length: MAX_LANES }, (_, index) => side * (index + 1));
    link.lane = [...lanes, ...lanes.map((lane) => -lane)].find(isFree) ?? side * MAX_LANES;
  }
}

/** The legs on which each cluster that has a stop has points. */
function legsOfClusters(grouping: Grouping, rays: Ray[], stops: (Stretch[] | undefined)[]): Map<number, Ray[]> {
  const legsOf = new Map<number, Ray[]>();
  const note = (cluster: number, ray: Ray): void => {
    const found = legsOf.get(cluster);
    if (!found) legsOf.set(cluster, [ray]);
    else if (found.at(-1) !== ray) found.push(ray);
  };
  rays.forEach((ray, leg) => stops[leg]?.forEach(({ cluster }) => note(cluster, ray)));
  for (const ray of legsOf.size > 0 ? rays.filter((ray) => !stops[ray.leg]) : []) {
    const leg = grouping.legs[ray.leg];
    for (const clusters of [leg.shares?.cluster ?? leg.userCluster, leg.facilityCluster]) {
      for (let entry = 0; entry < clusters.length; entry++)
        if (clusters[entry] !== clusters[entry - 1] && legsOf.has(clusters[entry])) note(clusters[entry], ray);
    }
  }
  return legsOf;
}

export function routes(setting: Setting): Route[] {
  const { grouping } = setting.picture;
  const { rays, cloud } = setting.layout;
  if (!grouping || cloud) return [];
  const stops = rays.map((ray) => (setting.layout.isDense(ray, "users") ? undefined : stopsOn(setting, grouping, ray)));
  const legsOf = legsOfClusters(grouping, rays, stops);

  // From the tips inward, count each cluster's legs. It leaves a leg by its start until all have been met.
  const met = rays.map(() => new Map<number, number>());
  legsOf.forEach((own, cluster) => own.length > 1 && own.forEach(({ leg }) => met[leg].set(cluster, 1)));
  const arrivals = rays.map((): Waypoint[] => []);
  const found: Route[] = [];
  for (const ray of rays.toReversed()) {
    const { leg, joint } = ray;
    const leaving = new Set<number>();
    met[leg].forEach((count, cluster) => {
      if (count === legsOf.get(cluster)!.length) return;
      leaving.add(cluster);
      if (!joint.on) return;
      met[joint.on.leg].set(cluster, (met[joint.on.leg].get(cluster) ?? 0) + count);
      arrivals[joint.on.leg].push({ cluster, from: joint.along, to: joint.along, joint });
    });
    const own = stops[leg];
    if (!own || ray.from > ray.to) continue;
    found.push({ ray, stops: own, links: linksOn(ray, [...own, ...arrivals[leg]], leaving) });
    chooseLanes(found.at(-1)!, legsOf);
  }
  return found.reverse();
}
