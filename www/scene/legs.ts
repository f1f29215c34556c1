// The legs themselves: lines, ticks, names and handles.
import { legName } from "../core/spider.js";
import { number } from "../core/words.js";
import { bandRadius, type Context } from "./context.js";
import { roundTo, type Ray } from "./layout.js";
import { tint, type Shape } from "./shapes.js";

const MAX_DRAWN = 240;
const MAX_NAMED = 60;

/** The distances at which `ray` has a tick in view. */
function ticksOn(ray: Ray, step: number): number[] {
  const gap = step * ray.camera.scale;
  const first = Math.max(1, Math.ceil(ray.from / gap));
  return Array.from({ length: Math.max(0, Math.floor(ray.to / gap) - first + 1) }, (_, index) =>
    roundTo((first + index) * step, step),
  );
}

const longestRay = ({ layout }: Context): Ray | undefined =>
  layout.visible.reduce<Ray | undefined>(
    (best, ray) => (best && best.to - best.from >= ray.to - ray.from ? best : ray),
    undefined,
  );

export function drawRings(context: Context): Shape[] {
  const { layout, palette } = context;
  const ray = longestRay(context);
  const { x, y, scale } = layout.camera;
  const radii = (ray ? ticksOn(ray, layout.tick) : []).map((tick) => tick * scale).filter((radius) => radius < 3000);
  const stroke = tint(palette, palette.text, 0.06);
  return layout.visible.length > 2 && layout.visible.length < 16
    ? radii.map((radius) => ({ type: "circle", x, y, radius, stroke, width: 1 }))
    : [];
}

export function drawLegs({ picture, layout, palette }: Context, ticks: boolean): Shape[] {
  const { visible, cloud, viewport } = layout;
  const width = visible.length > 16 ? 1 : 1.5 * viewport.magnify;
  const directions = new Set<number>();
  return visible.flatMap((ray): Shape[] => {
    const direction = Math.round((Math.atan2(ray.dy, ray.dx) * MAX_DRAWN) / (2 * Math.PI));
    if (visible.length > MAX_DRAWN && directions.has(direction)) return [];
    directions.add(direction);
    const lines = [[...ray.at(ray.from), ...ray.at(ray.to)]];
    for (const tick of ticks && visible.length <= 16 ? ticksOn(ray, layout.tick) : []) {
      lines.push([-3, 3].flatMap((aside) => ray.at(tick * layout.camera.scale, aside * viewport.magnify)));
    }
    const faded = picture.fadedLegs?.includes(ray.leg);
    return [
      {
        type: "path",
        lines,
        stroke: tint(palette, palette.text, faded || cloud ? 0.2 : 0.42),
        width,
        ...(faded && { dash: 4 }),
      },
    ];
  });
}

/** The centre, which sprouts legs, and the tips, which turn and stretch them. */
export function drawHandles({ layout, palette }: Context, editable: boolean): Shape[] {
  const { x, y } = layout.camera;
  const stroke = tint(palette, palette.text, 0.55);
  if (!editable || layout.cloud) return [{ type: "circle", x, y, radius: 3, fill: stroke }];
  const handle = ([x, y]: number[], radius: number): Shape => ({
    type: "circle",
    x,
    y,
    radius,
    fill: palette.background,
    stroke,
    width: 1.5,
  });
  const tips = layout.visible
    .filter((ray) => ray.to === ray.tip)
    .map((ray) => handle(ray.at(ray.tip), Math.min(4, layout.dot)));
  return [
    ...tips,
    handle([x, y], 8),
    {
      type: "path",
      lines: [
        [x - 3.5, y, x + 3.5, y],
        [x, y - 3.5, x, y + 3.5],
      ],
      stroke,
      width: 1.5,
    },
  ];
}

export function labelLegs({ picture, layout, labels, palette }: Context): void {
  const named = layout.visible.length > MAX_NAMED ? [] : layout.visible.filter((ray) => ray.to === ray.tip);
  for (const ray of named) {
    const fill = tint(palette, palette.text, picture.fadedLegs?.includes(ray.leg) ? 0.5 : 0.9);
    labels.beyond(ray, 9, {
      text: legName(picture.spider, ray.leg),
      size: named.length > 16 ? 11 : 14,
      bold: true,
      fill,
    });
  }
}

export function labelTicks(context: Context): void {
  const { layout, labels, palette } = context;
  const rays = layout.visible.length <= 2 ? layout.visible : [longestRay(context)!];
  const fill = tint(palette, palette.text, 0.62);
  for (const ray of rays) {
    for (const tick of ticksOn(ray, layout.tick)) {
      labels.beside(
        ray,
        [tick * layout.camera.scale],
        bandRadius(layout.dot) + 2,
        { text: number(tick), size: 10.5, fill },
        1,
      );
    }
  }
}
