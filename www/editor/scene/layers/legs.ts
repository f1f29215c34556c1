// The legs themselves: lines, ticks, names and handles.
import { legName } from "../../model/spider.js";
import { cutNetwork, isName, number } from "../../model/words.js";
import type { Context } from "./context.js";
import { MAX_CHARACTERS, spreadOver } from "./labels.js";
import type { Ray } from "../layout/layout.js";
import { legLength, roundTo } from "../layout/lengths.js";
import type { XY } from "../layout/segments.js";
import { tint, type Shape } from "../shapes.js";

const MAX_SEPARATE_LEGS = 240;
const MAX_NAMED_LEGS = 60;
/** More legs than this are drawn thinner, with smaller names and no ticks. */
const FEW_LEGS = 16;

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

/** Circles of equal distance from the centre. With forks there are none. */
export function drawRings(context: Context): Shape[] {
  const { layout, palette } = context;
  if (layout.forked || layout.visible.length <= 2 || layout.visible.length >= FEW_LEGS) return [];
  const { x, y, scale } = layout.camera;
  const radii = ticksOn(longestRay(context)!, layout.tick).map((tick) => layout.ring + tick * scale);
  const stroke = tint(palette, palette.text, 0.06);
  return radii.filter((radius) => radius < 3000).map((radius) => ({ type: "circle", x, y, radius, stroke, width: 1 }));
}

/** A crowded centre, opened up. All of it is one point. */
export function drawCentre({ layout, palette }: Context): Shape[] {
  const { camera, ring: radius } = layout;
  const paint = { fill: tint(palette, palette.text, 0.045), stroke: tint(palette, palette.text, 0.42), width: 1.5 };
  return radius > 0 && radius < 1e4 ? [{ type: "circle", x: camera.x, y: camera.y, radius, ...paint }] : [];
}

export function drawLegs({ picture, layout, palette }: Context, ticks: boolean): Shape[] {
  const { visible, cloud, viewport } = layout;
  const width = visible.length > FEW_LEGS ? 1 : 1.5 * viewport.magnify;
  const looks = new Set<string>();
  const faded = new Set(picture.fadedLegs);
  const drawn = visible.flatMap((ray) => {
    // Of very many legs, those that start and run alike are drawn once.
    if (visible.length > MAX_SEPARATE_LEGS) {
      const heading = (Math.atan2(ray.dy, ray.dx) * MAX_SEPARATE_LEGS) / (2 * Math.PI);
      const look = [heading, ray.start[0] / 2, ray.start[1] / 2].map(Math.round).join();
      if (looks.has(look)) return [];
      looks.add(look);
    }
    // Among threads, the bare ends of hundreds of legs would be a grey fur.
    const to =
      layout.style === "threads" ? ray.clamp(legLength(picture.spider, ray.leg) * layout.camera.scale) : ray.to;
    const lines = [[...ray.at(ray.from), ...ray.at(to)]];
    for (const tick of ticks && visible.length <= FEW_LEGS ? ticksOn(ray, layout.tick) : []) {
      lines.push([-3, 3].flatMap((aside) => ray.at(tick * layout.camera.scale, aside * viewport.magnify)));
    }
    const isFaded = faded.has(ray.leg);
    const stroke = tint(palette, palette.text, isFaded || cloud ? 0.2 : 0.42);
    return { type: "path" as const, lines, stroke, width, ...(isFaded && { dash: 4 }) };
  });
  return drawn.length > 2 * MAX_SEPARATE_LEGS ? [{ ...drawn[0], lines: drawn.flatMap(({ lines }) => lines) }] : drawn;
}

export const diamond = ([x, y]: XY, half: number): number[] => [x - half, y, x, y - half, x + half, y, x, y + half];

/** The centre, which sprouts legs; the tips, which turn and stretch them; and the forks, which slide. */
export function drawHandles({ layout, palette }: Context, editable: boolean): Shape[] {
  const { x, y } = layout.camera;
  const stroke = tint(palette, palette.text, 0.55);
  if (!editable || layout.cloud || layout.style === "threads")
    return layout.ring ? [] : [{ type: "circle", x, y, radius: 3, fill: stroke }];
  const paint = { fill: palette.background, stroke, width: layout.dot < 3 ? 1 : 1.5 };
  const handle = ([x, y]: XY, radius: number): Shape => ({ type: "circle", x, y, radius, ...paint });
  const size = Math.min(4, layout.dot * 0.8);
  const tips = layout.visible.filter((ray) => ray.to === ray.tip).map((ray) => handle(ray.at(ray.tip), size));
  const forks = layout.visible.filter((ray) => ray.joint.on && ray.from === 0 && layout.dot > 4);
  const arm = layout.forked ? size * 0.85 : 3.5;
  const plus = [
    [x - arm, y, x + arm, y],
    [x, y - arm, x, y + arm],
  ];
  return [
    ...tips,
    ...forks.map((ray): Shape => ({ type: "path", lines: [diamond(ray.start, size * 1.4)], ...paint })),
    handle([x, y], arm * 2.3),
    { type: "path", lines: plus, stroke, width: 1.5 },
  ];
}

/** It is part of the picture, so that no figure is exported or printed without it. */
export function labelCutNetwork({ picture, labels, palette }: Context): void {
  const { loopsCut } = picture.spider;
  if (loopsCut)
    labels.inCorner({ text: `For ${cutNetwork(loopsCut)}`, size: 12, fill: tint(palette, palette.text, 0.75) });
}

/** The legs in `mentioned` are named however many there are. */
export function labelLegs({ picture, layout, labels, palette }: Context, mentioned: Set<number>): void {
  const { visible } = layout;
  const isMentioned = (ray: Ray): number => Number(mentioned.has(ray.leg));
  const named = visible.filter((ray) => (ray.to === ray.tip && visible.length <= MAX_NAMED_LEGS) || isMentioned(ray));
  for (const ray of named.sort((a, b) => isMentioned(b) - isMentioned(a))) {
    const label = {
      text: legName(picture.spider, ray.leg),
      size: visible.length > FEW_LEGS ? 11 : 14,
      bold: true,
      fill: tint(palette, palette.text, picture.fadedLegs?.includes(ray.leg) ? 0.5 : 0.9),
    };
    // A line may be named for a stop that is labelled already.
    if (label.text.length > 2 && labels.says(label.text)) continue;
    // Among many legs a serial number is clutter, unless a sentence needs it for a point that has no label.
    const isNeeded = mentioned.has(ray.leg) && !picture.spider.legs[ray.leg].users.labels;
    if (visible.length > FEW_LEGS && !isName(label.text) && !isNeeded) continue;
    const essential = mentioned.has(ray.leg) && label.text.length <= MAX_CHARACTERS;
    if (ray.to === ray.tip && labels.beyond(ray, 9, label)) continue;
    if (essential) labels.beside(ray, spreadOver(ray.from, ray.to), layout.band + 3, { ...label, essential });
  }
}

export function labelTicks(context: Context): void {
  const { layout, labels, palette } = context;
  // Along one leg of a large network, with no ticks, they would pass for the ids of nodes.
  if (layout.forked && layout.visible.length > FEW_LEGS) return;
  const rays = layout.visible.length <= 2 ? layout.visible : [longestRay(context)!];
  const fill = tint(palette, palette.text, 0.62);
  for (const ray of rays) {
    for (const tick of ticksOn(ray, layout.tick)) {
      labels.beside(ray, [tick * layout.camera.scale], layout.band + 2, { text: number(tick), size: 10.5, fill }, 1);
    }
  }
}
