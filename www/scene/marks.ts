// Annotations: measured distances, rings, notes, reaches and the sweep's front.
import type { Place } from "../core/types.js";
import { bandRadius, type Context } from "./context.js";
import type { Mark } from "./picture.js";
import { tint, type Shape } from "./shapes.js";

/** The part of a leg between two distances that is in view. */
function stretch({ layout }: Context, leg: number, a: number, b: number): number[][] {
  const ray = layout.rays[leg];
  const from = Math.min(a, b) * layout.camera.scale;
  const to = Math.max(a, b) * layout.camera.scale;
  return to >= ray.from && from <= ray.to ? [[...ray.at(ray.clamp(from)), ...ray.at(ray.clamp(to) + 0.01)]] : [];
}

export function ring({ layout }: Context, { leg, x: position }: Place, stroke: string, extra = 0): Shape[] {
  const ray = layout.rays[leg];
  const [x, y] = ray.place(position);
  const radius = bandRadius(Math.min(layout.dot, ray.isDense("users") ? 3 : Infinity)) + extra;
  return ray.shows(position) ? [{ type: "circle", x, y, radius, stroke, width: 2 * layout.viewport.magnify }] : [];
}

type Shade = Extract<Mark, { type: "shade" }>;

const WARNING = "#d33c49";

const toneOf = ({ palette }: Context, { tone = "accent" }: Shade): string =>
  ({ accent: palette.accent, plain: tint(palette, palette.text, 0.75), warning: WARNING })[tone];

const shadeRadius = ({ layout }: Context, { wide }: Shade): number =>
  bandRadius(layout.dot) + (wide ? 11 : 5) * layout.viewport.magnify;

/** Square and dashed, so that it is not taken for a band. Fills go over outlines, which joins boxes that meet. */
function drawShade(context: Context, mark: Shade): Shape[] {
  const { layout, palette } = context;
  const half = shadeRadius(context, mark);
  const lines = mark.spans.flatMap(({ leg, from, to }) => {
    const ray = layout.rays[leg];
    if (stretch(context, leg, from, to).length === 0) return [];
    const near = ray.clamp(from * layout.camera.scale) - half + 4;
    const far = ray.clamp(to * layout.camera.scale) + half - 4;
    return [[...ray.at(near, half), ...ray.at(far, half), ...ray.at(far, -half), ...ray.at(near, -half)]];
  });
  const tone = toneOf(context, mark);
  const fill = tint(palette, tone, 0.13);
  return [
    { type: "path", lines, fill, stroke: tone, width: 3, dash: 6 },
    { type: "path", lines, fill },
  ];
}

function labelShade(context: Context, mark: Shade): void {
  const { layout, palette, labels } = context;
  const span = mark.spans.find(({ leg, from, to }) => stretch(context, leg, from, to).length > 0);
  if (!span || !mark.text) return;
  const ray = layout.rays[span.leg];
  const [from, to] = [span.from, span.to].map((x) => ray.clamp(x * layout.camera.scale));
  const plate = toneOf(context, mark);
  labels.beside(
    ray,
    [0.5, 0.9, 0.1].map((share) => from + share * (to - from)),
    shadeRadius(context, mark) + 4,
    { text: mark.text, size: 12, bold: true, fill: palette.background, plate, essential: true },
  );
}

/** What goes beneath the bands. */
export function drawUnder(context: Context, mark: Mark): Shape[] {
  const { layout, palette } = context;
  if (mark.type === "shade") return drawShade(context, mark);
  if (mark.type === "front") {
    const { x, y, scale } = layout.camera;
    const paint = {
      fill: tint(palette, palette.accent, 0.06),
      stroke: tint(palette, palette.accent, 0.7),
      width: 1.5,
      dash: 5,
    };
    return mark.radius * scale < 1e4 ? [{ type: "circle", x, y, radius: mark.radius * scale, ...paint }] : [];
  }
  if (mark.type === "glow") {
    const lines = mark.legs.flatMap((leg) => stretch(context, leg, 0, Infinity));
    return [
      { type: "path", lines, stroke: tint(palette, palette.accent, 0.3), width: 2 * bandRadius(layout.dot) + 10 },
    ];
  }
  if (mark.type !== "reach") return [];
  const { from, radius } = mark;
  const lines = layout.visible.flatMap(({ leg }) => {
    if (leg === from.leg) return stretch(context, leg, Math.max(0, from.x - radius), from.x + radius);
    return radius >= from.x ? stretch(context, leg, 0, radius - from.x) : [];
  });
  // Narrow, so that its round ends do not seem to reach users just beyond it.
  return [{ type: "path", lines, stroke: tint(palette, palette.accent, 0.4), width: layout.dot + 3 }];
}

/** What goes above the bands and beneath the points. Labels are placed as it goes. */
export function drawOver(context: Context, mark: Mark): Shape[] {
  const { layout, palette, labels } = context;
  const { scale } = layout.camera;
  const gap = bandRadius(layout.dot) + 4;
  if (mark.type === "note") {
    const ray = layout.rays[mark.at.leg];
    const style = mark.ring
      ? { fill: palette.background, plate: palette.text, essential: true }
      : { fill: palette.accent, essential: mark.essential };
    if (mark.text && ray.shows(mark.at.x))
      labels.beside(ray, [mark.at.x * scale], gap, { text: mark.text, size: 12.5, bold: true, ...style });
    return mark.ring ? ring(context, mark.at, palette.text) : [];
  }
  if (mark.type === "shade") labelShade(context, mark);
  if (mark.type !== "measure") return [];
  const [near, far] = mark.from.x <= mark.to.x ? [mark.from, mark.to] : [mark.to, mark.from];
  const start = near.leg === far.leg ? near.x : 0;
  const lines = [
    ...stretch(context, far.leg, start, far.x),
    ...(near.leg === far.leg ? [] : stretch(context, near.leg, 0, near.x)),
  ];
  const ray = layout.rays[far.leg];
  const from = ray.clamp(start * scale);
  const to = ray.clamp(far.x * scale);
  if (stretch(context, far.leg, start, far.x).length > 0) {
    const label = {
      text: mark.text,
      size: 13,
      bold: true,
      fill: palette.background,
      plate: palette.text,
      essential: true,
    };
    labels.beside(
      ray,
      [0.5, 0.7, 0.9].map((share) => from + share * (to - from)),
      gap + (mark.from.leg === mark.to.leg ? 0 : 2),
      label,
      1,
    );
  }
  const line: Shape = { type: "path", lines, stroke: palette.text, width: Math.max(1.25, layout.dot / 3) };
  return [line, ...ring(context, near, palette.text), ...ring(context, far, palette.text)];
}
