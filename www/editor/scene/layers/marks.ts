// Annotations: measured distances, rings, notes, reaches, shades and the sweep's front.
import type { Place } from "../../model/types.js";
import type { Context } from "./context.js";
import { spreadOver, type Label } from "./labels.js";
import type { Layout } from "../layout/layout.js";
import type { Mark, Span } from "../picture.js";
import { tint, type Colour, type Shape } from "../shapes.js";
import { way, within } from "../ways.js";

type Shade = Extract<Mark, { type: "shade" }>;

const WARNING = "#d33c49";
const CENTRE: Place = { leg: 0, x: 0 };

/** The spans that are in view, in pixels along their legs. */
const inView = ({ rays }: Layout, spans: readonly Span[]) =>
  spans.flatMap((span) => {
    const ray = rays[span.leg];
    const part = ray.inView(span.from, span.to);
    return part ? [{ ray, from: part[0], to: part[1] }] : [];
  });

/** A line along each span. Those that reach the centre's ring run on inside it, and so join. */
function strokes({ layout }: Context, name: string, spans: readonly Span[], stroke: Colour, width: number): Shape[] {
  const parts = inView(layout, spans);
  const atCentre = parts.filter(({ ray, from }) => from === 0 && ray.joint === layout.centre);
  return parts.map((part) => {
    const { ray, from, to } = part;
    const inner = layout.ring && atCentre.length > 1 && atCentre.includes(part) ? layout.centre.at : [];
    const lines = [[...inner, ...ray.at(from), ...ray.at(to + 0.01)]];
    return { type: "path", key: `${name} ${ray.leg}`, lines, stroke, width };
  });
}

export function ring({ layout }: Context, { leg, x: position }: Place, stroke: string, extra = 0): Shape[] {
  const ray = layout.rays[leg];
  const [x, y] = ray.place(position);
  const radius = Math.max(7.5, layout.band) + extra;
  return ray.shows(position) ? [{ type: "circle", x, y, radius, stroke, width: 2 * layout.viewport.magnify }] : [];
}

const colourOf = ({ palette }: Context, { colour }: Mark, usual: Colour): Colour =>
  colour === undefined ? usual : palette.clusters[colour];

function toneOf(context: Context, mark: Shade): Colour {
  const { palette } = context;
  const tones = { accent: palette.accent, plain: tint(palette, palette.text, 0.75), warning: WARNING };
  return colourOf(context, mark, tones[mark.tone ?? "accent"]);
}

const OUTLINES = { accent: { width: 3, dash: 6 }, plain: { width: 2 }, warning: { width: 5 } };

const shadeRadius = ({ layout }: Context, { wide }: Shade): number =>
  layout.band + (wide ? 11 : 5) * layout.viewport.magnify;

/** Square, so that it is not taken for a band. Fills go over outlines, which joins boxes that meet. */
function drawShade(context: Context, mark: Shade): Shape[] {
  const half = shadeRadius(context, mark);
  const tone = toneOf(context, mark);
  const fill = tint(context.palette, tone, 0.13);
  const parts = inView(context.layout, mark.spans);
  const boxes = parts.map(({ ray, from, to }) => {
    const near = from - half + 4;
    const far = to + half - 4;
    const corners = [...ray.at(near, half), ...ray.at(far, half), ...ray.at(far, -half), ...ray.at(near, -half)];
    return { type: "path" as const, key: `shade ${mark.tone} ${mark.wide} ${ray.leg}`, lines: [corners], fill };
  });
  const outline = { stroke: tone, ...(mark.joined ? { width: 4 } : OUTLINES[mark.tone ?? "accent"]) };
  // A neck runs from box to box around the centre.
  const around = parts.toSorted((a, b) => Math.atan2(a.ray.dy, a.ray.dx) - Math.atan2(b.ray.dy, b.ray.dx));
  const lines = [around.flatMap(({ ray, from }) => ray.at(from))];
  const neck = (stroke: Colour, width: number): Shape[] =>
    mark.joined && parts.length > 1 ? [{ type: "path", key: `neck ${stroke}`, lines, stroke, width }] : [];
  const outlines = boxes.map((box) => ({ ...box, ...outline, key: `${box.key} outline` }));
  return [...outlines, ...neck(tone, 2 * half + 4), ...boxes, ...neck(fill, 2 * half)];
}

const wholeLegs = (legs: readonly number[]): Span[] => legs.map((leg) => ({ leg, from: 0, to: Infinity }));

function spansOf({ picture }: Context, mark: Mark): readonly Span[] {
  if (mark.type === "measure") return way(picture.spider, mark.from, mark.to);
  if (mark.type === "note") return way(picture.spider, mark.at, mark.at);
  return mark.type === "glow" ? wholeLegs(mark.legs) : mark.type === "shade" ? mark.spans : [];
}

/** A halo beneath each mark that the picture's spotlight names. */
export function drawSpotlight(context: Context): Shape[] {
  const { layout, palette, picture } = context;
  const lit = picture.marks?.filter(({ role }) => role && role === picture.spotlight) ?? [];
  return lit.flatMap((mark) => {
    const halo = tint(palette, colourOf(context, mark, palette.text), 0.45);
    return strokes(context, "spotlight", spansOf(context, mark), halo, 2 * layout.band + 32 * layout.viewport.magnify);
  });
}

/** What goes beneath the bands. */
export function drawUnder(context: Context, mark: Mark): Shape[] {
  const { layout, palette, picture } = context;
  const wash = (share: number): Colour => tint(palette, colourOf(context, mark, palette.accent), share);
  if (mark.type === "shade") return drawShade(context, mark);
  if (mark.type === "glow")
    return strokes(context, "glow", wholeLegs(mark.legs), wash(0.3), mark.thin ? layout.dot + 3 : 2 * layout.band + 10);
  // Narrow, so that its round ends do not seem to reach users just beyond it.
  if (mark.type === "reach")
    return strokes(context, "reach", within(picture.spider, mark.from, mark.radius), wash(0.4), layout.dot + 3);
  if (mark.type !== "front") return [];
  // Once legs fork, what is equally far from the centre no longer lies on a circle.
  if (layout.forked)
    return strokes(context, "front", within(picture.spider, CENTRE, mark.radius), wash(0.15), 2 * layout.band + 6);
  const { x, y, scale } = layout.camera;
  const radius = layout.ring + mark.radius * scale;
  const paint = { fill: wash(0.06), stroke: wash(0.7), width: 1.5, dash: 5 };
  return radius < 1e4 ? [{ type: "circle", key: "front", x, y, radius, ...paint }] : [];
}

/** Puts a plate beside the longest of the spans that is in view. */
function labelSpans(context: Context, spans: readonly Span[], gap: number, label: Omit<Label, "fill">): void {
  const [longest] = inView(context.layout, spans).sort((a, b) => b.to - b.from - (a.to - a.from));
  const style = { bold: true, fill: context.palette.background, essential: true };
  if (longest) context.labels.beside(longest.ray, spreadOver(longest.from, longest.to), gap, { ...label, ...style }, 1);
}

/** The places that a mark rings. A sentence may name them. */
export function ringedBy(mark: Mark): Place[] {
  if (mark.type === "measure") return [mark.from, mark.to];
  return mark.type === "note" && mark.ring ? [mark.at] : [];
}

/** What goes above the bands and beneath the points. Labels are placed as it goes. */
export function drawOver(context: Context, mark: Mark): Shape[] {
  const { layout, palette, labels } = context;
  const gap = layout.band + 4;
  const ink = colourOf(context, mark, palette.text);
  // A measure's ring may lie on the same place, so a coloured note's goes outside it.
  const extra = mark.type === "note" && mark.colour !== undefined ? 2 : 0;
  const rings = ringedBy(mark).flatMap((place) =>
    ring(context, place, ink, extra).map((shape) => ({ ...shape, key: "ring" })),
  );
  if (mark.type === "measure") {
    const spans = spansOf(context, mark);
    labelSpans(context, spans, gap, { key: "measure", text: mark.text, size: 13, plate: ink, stem: 0 });
    return [...strokes(context, "measure", spans, ink, Math.max(1.75, layout.dot / 3)), ...rings];
  }
  if (mark.type === "shade" && mark.text) {
    const stem = shadeRadius(context, mark);
    labelSpans(context, mark.spans, stem + 4, { text: mark.text, size: 12, plate: toneOf(context, mark), stem });
  }
  if (mark.type === "note" && mark.text && layout.rays[mark.at.leg].shows(mark.at.x)) {
    const style = mark.ring
      ? { fill: palette.background, plate: ink, essential: true, stem: layout.band }
      : { fill: palette.accent, essential: mark.essential, roam: mark.essential ? 42 : 24 };
    const box = mark.boxed && { size: 11, fill: palette.text, plate: tint(palette, ink, 0.25), roam: 42 };
    const label = { text: mark.text, size: 12.5, bold: true, ...style, ...box };
    labels.beside(layout.rays[mark.at.leg], [mark.at.x * layout.camera.scale], gap, label, mark.boxed ? 1 : -1);
  }
  return rings;
}
