// Draws routes as soft bands, each with its cluster's number.
import type { Context } from "./context.js";
import { spreadOver } from "./labels.js";
import type { Joint, Layout, Ray } from "../layout/layout.js";
import type { RouteStretch, Route, Stretch } from "./routes.js";
import type { XY } from "../layout/segments.js";
import type { Shape } from "../shapes.js";

/** Up to this many clusters in view, each has a badge. */
const MAX_ALWAYS_BADGED = 40;
/** Up to this many, those with room do. Zooming in shows more. */
const MAX_BADGES = 150;

/** A link on screen. It still lacks its meeting points at joints. */
interface Course {
  leg: number;
  points: XY[];
  joints: (Joint | undefined)[];
  lane: number;
}

interface Band {
  stops: { ray: Ray; stop: Stretch }[];
  courses: Course[];
}

const inView = (ray: Ray, { from, to }: Stretch): boolean => to >= ray.from && from <= ray.to;

const laneWidth = ({ dot }: Layout): number => dot + 2;

const laneAside = (layout: Layout, lane: number): number =>
  Math.sign(lane) * (layout.band + (Math.abs(lane) - 0.5) * (laneWidth(layout) + 2) + 1);

/** Rounds each corner with a short quadratic curve. */
function rounded(points: XY[], radius: number): number[] {
  const toward = ([x, y]: XY, [toX, toY]: XY): XY => {
    const share = Math.min(0.5, radius / (Math.hypot(toX - x, toY - y) || 1));
    return [x + (toX - x) * share, y + (toY - y) * share];
  };
  return points.flatMap((corner, index) => {
    if (index === 0 || index === points.length - 1) return corner;
    const start = toward(corner, points[index - 1]);
    const end = toward(corner, points[index + 1]);
    return [0, 0.2, 0.4, 0.6, 0.8, 1].flatMap((t) =>
      [0, 1].map((i) => (1 - t) ** 2 * start[i] + 2 * t * (1 - t) * corner[i] + t * t * end[i]),
    );
  });
}

function courseOf(layout: Layout, ray: Ray, link: RouteStretch): Course {
  const aside = laneAside(layout, link.lane);
  const ends = [link.from, link.to].map((along) => ray.clamp(along));
  const joints = [link.from, link.to].map((along, end) => (along === ends[end] ? link.joints[end] : undefined));
  const onRing = layout.ring > 0 && joints[0] === layout.centre;
  // It is in its lane only between its ramps, and leaves room at a joint to turn.
  const ramps = joints.map((joint, end) =>
    joint && !(onRing && end === 0) ? layout.band + Math.abs(aside) : Math.abs(aside) * 1.2,
  );
  const squeeze = Math.min(1, (ends[1] - ends[0]) / (ramps[0] + ramps[1] || 1));
  const points = [ray.at(ends[0] + ramps[0] * squeeze, aside), ray.at(ends[1] - ramps[1] * squeeze, aside)];
  if (onRing) points.unshift(ray.at(-0.3 * layout.ring, aside * 0.55));
  if (!joints[0]) points.unshift(ray.at(ends[0]));
  if (!joints[1]) points.push(ray.at(ends[1]));
  return { leg: ray.leg, points, joints, lane: link.lane };
}

/** For each joint, the loose ends of each cluster's links there. */
function looseEnds(bands: Map<number, Band>): Map<Joint, Map<number, XY[]>> {
  const ends = new Map<Joint, Map<number, XY[]>>();
  bands.forEach(({ courses }, cluster) => {
    for (const { points, joints } of courses) {
      joints.forEach((joint, end) => {
        if (!joint) return;
        const here = ends.get(joint) ?? new Map<number, XY[]>();
        ends.set(joint, here.set(cluster, [...(here.get(cluster) ?? []), end === 0 ? points[0] : points.at(-1)!]));
      });
    }
  });
  return ends;
}

export function drawBands({ layout, picture, inks }: Context, routes: Route[]): Shape[] {
  const bands = new Map<number, Band>();
  const bandOf = (cluster: number): Band =>
    bands.get(cluster) ?? bands.set(cluster, { stops: [], courses: [] }).get(cluster)!;
  for (const { ray, stops, links } of routes) {
    for (const stop of stops) if (inView(ray, stop)) bandOf(stop.cluster).stops.push({ ray, stop });
    for (const link of links) if (inView(ray, link)) bandOf(link.cluster).courses.push(courseOf(layout, ray, link));
  }
  const ends = looseEnds(bands);

  /** Clusters that share a joint each cut the corner, so that they can be told apart. */
  const meeting = (cluster: number, joint?: Joint): XY[] => {
    if (!joint) return [];
    const own = ends.get(joint)!.get(cluster)!;
    const inLane = bandOf(cluster).courses.some(({ joints, lane }) => lane !== 0 && joints.includes(joint));
    const shared = inLane || ends.get(joint)!.size > 1 || (joint === layout.centre && layout.ring > 0);
    const atStop = bandOf(cluster).stops.some(
      ({ ray, stop }) => ray === joint.on && stop.from <= joint.along && joint.along <= stop.to,
    );
    const mean = (axis: number): number => own.reduce((sum, end) => sum + end[axis], 0) / own.length;
    return [shared && own.length > 1 && !atStop ? [mean(0), mean(1)] : joint.at];
  };

  const shapes: Shape[] = [];
  const isLit = (cluster: number): number => Number(cluster === picture.highlight);
  for (const [cluster, { stops, courses }] of [...bands].sort(([a], [b]) => isLit(a) - isLit(b))) {
    const thin = courses.map(({ leg, points, joints }) => ({
      key: `link ${leg}`,
      line: rounded([...meeting(cluster, joints[0]), ...points, ...meeting(cluster, joints[1])], 1.5 * layout.band),
      width: laneWidth(layout) + 1,
    }));
    const thick = stops.map(({ ray, stop }) => ({
      key: `stop ${ray.leg}`,
      line: [...ray.at(ray.clamp(stop.from)), ...ray.at(ray.clamp(stop.to) + 0.01)],
      width: 2 * layout.band,
    }));
    // All of the wash goes over all of the edge, which leaves one outline.
    for (const ink of ["edge", "wash"] as const) {
      const stroke = inks(cluster)[ink];
      for (const { key, line, width } of [...thin, ...thick])
        shapes.push({
          type: "path",
          key: `${key} ${ink}`,
          lines: [line],
          stroke,
          width: width - (ink === "wash" ? 2.5 : 0),
        });
    }
  }
  return shapes;
}

/** Keeps labels off the side lanes. */
export function reserveLanes({ layout, labels }: Context, routes: Route[]): void {
  for (const { ray, links } of routes) {
    for (const { from, to, lane } of links)
      if (lane) labels.keepClear({ ray, from, to, aside: laneAside(layout, lane), half: laneWidth(layout) / 2 + 1 });
  }
}

/** A stop's length. Of two as long, the outer one wins, as it has more room around it. */
const appeal = ({ from, to }: Pick<Stretch, "from" | "to">): number => to - from + to / 100;

/** Numbers tell clusters apart without their colours. Each goes by its cluster's longest stop. */
export function labelBands({ layout, picture, labels, palette, inks }: Context, routes: Route[]): void {
  const longest = new Map<number, { ray: Ray; from: number; to: number }>();
  for (const { ray, stops } of routes) {
    for (const { cluster, from, to } of stops.filter((stop) => inView(ray, stop))) {
      const known = longest.get(cluster);
      if (!known || appeal({ from, to }) > appeal(known)) longest.set(cluster, { ray, from, to });
    }
  }
  // Short stops have the fewest places for a badge, so they choose first.
  for (const [cluster, { ray, from, to }] of [...longest].sort(([, a], [, b]) => a.to - a.from - (b.to - b.from))) {
    const text = picture.badge?.(cluster) ?? String(cluster + 1);
    if (!text || (longest.size > MAX_BADGES && cluster !== picture.highlight)) continue;
    labels.beside(ray, spreadOver(ray.clamp(from), ray.clamp(to)), layout.band + 4, {
      key: "badge",
      text,
      size: longest.size > 60 ? 8.5 : longest.size > 20 ? 10 : 12,
      bold: true,
      fill: palette.background,
      plate: inks(cluster).solid,
      stem: layout.band,
      ...(longest.size <= MAX_ALWAYS_BADGED || cluster === picture.highlight ? { essential: true } : { roam: 10 }),
    });
  }
}
