// Draws routes as soft bands, each with its cluster's number.
import { bandRadius, type Context } from "./context.js";
import type { Ray, XY } from "./layout.js";
import type { Link, Route, Stretch } from "./routes.js";
import type { Shape } from "./shapes.js";

const MAX_BADGES = 60;

interface Band {
  stops: { ray: Ray; stop: Stretch }[];
  links: XY[][];
  /** The links that still lack their meeting point at the centre. */
  spokes: XY[][];
}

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

function linkPoints(ray: Ray, link: Link, radius: number, laneWidth: number): XY[] {
  const aside = link.lane && Math.sign(link.lane) * (radius + (Math.abs(link.lane) - 0.5) * (laneWidth + 2) + 1);
  const from = ray.clamp(link.from);
  const to = ray.clamp(link.to);
  const ramp = Math.min(Math.abs(aside) * 1.2, (to - from) / 2);
  const start = link.fromCentre ? Math.min(from + radius + Math.abs(aside), to - ramp) : from + ramp;
  return [...(link.fromCentre ? [] : [ray.at(from)]), ray.at(start, aside), ray.at(to - ramp, aside), ray.at(to)];
}

export function drawBands(context: Context, routes: Route[]): Shape[] {
  const { layout, picture, inks } = context;
  const radius = bandRadius(layout.dot);
  const laneWidth = layout.dot + 2;
  const bands = new Map<number, Band>();
  const bandOf = (cluster: number): Band =>
    bands.get(cluster) ?? bands.set(cluster, { stops: [], links: [], spokes: [] }).get(cluster)!;
  for (const { ray, stops, links } of routes) {
    const inView = ({ from, to }: Stretch): boolean => to >= ray.from && from <= ray.to;
    for (const stop of stops.filter(inView)) bandOf(stop.cluster).stops.push({ ray, stop });
    for (const link of links.filter(inView)) {
      const atCentre = link.fromCentre && ray.from === 0;
      bandOf(link.cluster)[atCentre ? "spokes" : "links"].push(linkPoints(ray, link, radius, laneWidth));
    }
  }

  const shapes: Shape[] = [];
  const alone = [...bands.values()].filter((band) => band.spokes.length > 0).length === 1;
  const lastIfHighlighted = (cluster: number): number => Number(cluster === picture.highlight);
  for (const [cluster, { stops, links, spokes }] of [...bands].sort(
    ([a], [b]) => lastIfHighlighted(a) - lastIfHighlighted(b),
  )) {
    const mean = (axis: number): number => spokes.reduce((sum, spoke) => sum + spoke[0][axis], 0) / spokes.length;
    const meeting: XY = alone || spokes.length < 2 ? [layout.camera.x, layout.camera.y] : [mean(0), mean(1)];
    const thin = [...links, ...spokes.map((spoke) => [meeting, ...spoke])].map((points) => rounded(points, radius));
    const thick = stops.map(({ ray, stop }) => [...ray.at(ray.clamp(stop.from)), ...ray.at(ray.clamp(stop.to) + 0.01)]);
    const { edge, wash } = inks(cluster);
    for (const [stroke, inset] of [
      [edge, 0],
      [wash, 2.5],
    ] as const) {
      if (thin.length > 0) shapes.push({ type: "path", lines: thin, stroke, width: laneWidth + 1 - inset });
      shapes.push({ type: "path", lines: thick, stroke, width: 2 * radius - inset });
    }
  }
  return shapes;
}

/** Numbers tell clusters apart without their colours. Each goes by the cluster's longest stop. */
export function labelBands({ layout, picture, labels, palette, inks }: Context, routes: Route[]): void {
  const longest = new Map<number, { ray: Ray; from: number; to: number }>();
  for (const { ray, stops } of routes) {
    for (const { cluster, from, to } of stops.filter((stop) => stop.to >= ray.from && stop.from <= ray.to)) {
      const known = longest.get(cluster);
      if (!known || to - from + to / 100 > known.to - known.from + known.to / 100)
        longest.set(cluster, { ray, from, to });
    }
  }
  for (const [cluster, { ray, from, to }] of longest) {
    if (longest.size > MAX_BADGES && cluster !== picture.highlight) continue;
    const alongs = [0.5, 0.85, 0.15].map((share) => ray.clamp(from) + share * (ray.clamp(to) - ray.clamp(from)));
    const text = picture.badge?.(cluster) ?? String(cluster + 1);
    const label = {
      text,
      size: longest.size > 20 ? 10 : 12,
      bold: true,
      fill: palette.background,
      plate: inks(cluster).solid,
    };
    labels.beside(ray, alongs, bandRadius(layout.dot) + 3, { ...label, essential: longest.size <= 12 });
  }
}
