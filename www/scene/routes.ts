// Lays out bands like lines on a metro map. A cluster has a stop around each run of its users and at its
// facility. Links join its stops to each other and to the centre, in a side lane where others are in the way.
import type { Grouping } from "../core/types.js";
import type { Context } from "./context.js";
import type { Ray } from "./layout.js";
import { sharesOf } from "./shares.js";

/** A stretch of one leg, in pixels from the centre. */
export interface Stretch {
  cluster: number;
  from: number;
  to: number;
}

export interface Link extends Stretch {
  fromCentre: boolean;
  /** 0 is the leg itself; others are beside it, by sign. */
  lane: number;
}

export interface Route {
  ray: Ray;
  stops: Stretch[];
  links: Link[];
}

const MAX_LANES = 4;
/** On a leg with more points than this, only those in view are routed. */
const ROUTED_WHOLE = 400;

function stopsOn({ picture, layout }: Context, grouping: Grouping, ray: Ray): Stretch[] {
  const { users, facilities } = picture.spider.legs[ray.leg];
  const { userCluster, facilityCluster } = grouping.legs[ray.leg];
  const routed = (x: number): boolean => users.x.length + facilities.x.length <= ROUTED_WHOLE || ray.shows(x);
  const stop = (cluster: number, x: number): Stretch => ({
    cluster,
    from: x * layout.camera.scale,
    to: x * layout.camera.scale,
  });
  const shares = sharesOf(users, userCluster);
  const points: Stretch[] = [];
  users.x.forEach((x, index) => routed(x) && points.push(...shares(index).map(([cluster]) => stop(cluster, x))));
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
  facilities.x.forEach((x, index) => {
    const site = facilityCluster[index] >= 0 && routed(x) && stop(facilityCluster[index], x);
    if (site && !stops.some((run) => run.cluster === site.cluster && run.from <= site.from && site.to <= run.to))
      stops.push(site);
  });
  return stops.sort((a, b) => a.from - b.from);
}

function linksOn(ray: Ray, stops: Stretch[], legsOf: Map<number, Ray[]>): Link[] {
  const links: Link[] = [];
  const reached = new Map<number, number>();
  for (const { cluster, from, to } of stops) {
    const start = reached.get(cluster);
    if (start !== undefined || legsOf.get(cluster)!.length > 1) {
      links.push({ cluster, from: start ?? 0, to: from, fromCentre: start === undefined, lane: NaN });
    }
    reached.set(cluster, to);
  }
  links.sort((a, b) => a.to - a.from - (b.to - b.from));
  for (const link of links) {
    const blocks = (other: Stretch): boolean =>
      other.cluster !== link.cluster && other.from < link.to && other.to > link.from;
    const isFree = (lane: number): boolean => !links.some((other) => other.lane === lane && blocks(other));
    // The side that faces the cluster's other legs, so that bands cross as little as they can.
    const side =
      legsOf.get(link.cluster)!.reduce((sum, other) => sum + ray.dx * other.dy - ray.dy * other.dx, 0) < 0 ? -1 : 1;
    let lane = 0;
    if (stops.some(blocks) || !isFree(0)) {
      lane = side;
      while (!isFree(lane) && Math.abs(lane) < MAX_LANES) lane += side;
    }
    link.lane = lane;
  }
  return links;
}

export function routes(context: Context): Route[] {
  const { grouping } = context.picture;
  if (!grouping || context.layout.cloud) return [];
  const legsOf = new Map<number, Ray[]>();
  const note = (cluster: number, ray: Ray): void => {
    const rays = legsOf.get(cluster);
    if (!rays) legsOf.set(cluster, [ray]);
    else if (rays.at(-1) !== ray) rays.push(ray);
  };
  const { rays } = context.layout;
  const stops = rays.map((ray) => (ray.isDense("users") ? undefined : stopsOn(context, grouping, ray)));
  rays.forEach((ray, leg) => stops[leg]?.forEach(({ cluster }) => note(cluster, ray)));
  for (const ray of legsOf.size > 0 ? rays.filter((ray) => !stops[ray.leg]) : []) {
    const { userCluster, facilityCluster } = grouping.legs[ray.leg];
    for (const clusters of [userCluster, facilityCluster])
      clusters.forEach((cluster) => legsOf.has(cluster) && note(cluster, ray));
  }
  return context.layout.visible.flatMap((ray) => {
    const own = stops[ray.leg];
    return own ? [{ ray, stops: own, links: linksOn(ray, own, legsOf) }] : [];
  });
}
