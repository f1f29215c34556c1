// Draws a survey as hills seen from above. A leg swells solid where the optimum would fall, and hatched where it would rise.
import { number } from "../editor/model/words.js";
import type { Layout, Ray } from "../editor/scene/layout/layout.js";
import type { Layer } from "../editor/scene/picture.js";
import { tint, type Palette, type PathShape } from "../editor/scene/shapes.js";
import { gapsOf, isProven, noiseOf, sampleWith, type Sample } from "./places.js";
import type { Survey } from "./tasks.js";

/** The tallest hill of the lesser kind gets at least this share of the height, or it could not be seen. */
const LEAST_SHARE = 0.5;
const HATCH_PIXELS = 5;

/** The corners of one side of a hill's outline, in pixels. */
type Hill = { along: number; height: number }[];

const heightAt = ([from, to]: Hill, along: number): number =>
  from.height + ((to.height - from.height) * (along - from.along)) / (to.along - from.along);

/** The parts in view on which `heightOf` is above 0. */
function hillsOn(ray: Ray, samples: Sample[], heightOf: (value: number) => number): Hill[] {
  const hills: Hill[] = [];
  for (const gap of gapsOf(samples).filter((gap) => gap.every(isProven))) {
    const slope = gap.map(({ x, value }) => ({ along: x * ray.camera.scale, height: heightOf(value) }));
    const [inner, outer] = slope;
    const crossing = inner.along + ((outer.along - inner.along) * inner.height) / (inner.height - outer.height);
    const ends = slope.map(({ along, height }) => ray.clamp(height < 0 ? crossing : along));
    if (Math.max(inner.height, outer.height) <= 0 || ends[0] >= ends[1]) continue;
    const [start, end] = ends.map((along) => ({ along, height: heightAt(slope, along) }));
    if (hills.at(-1)?.at(-1)!.along === start.along) hills.at(-1)!.push(end);
    else hills.push([start, end]);
  }
  return hills;
}

const outlineOf = (ray: Ray, hill: Hill, foot: number): number[] => [
  ...hill.flatMap(({ along, height }) => ray.at(along, foot + height)),
  ...hill.toReversed().flatMap(({ along, height }) => ray.at(along, -foot - height)),
];

function hatchesOf(ray: Ray, hill: Hill, foot: number, step: number): number[][] {
  const lines: number[][] = [];
  for (let along = hill[0].along + step / 2; along < hill.at(-1)!.along; along += step) {
    const next = hill.findIndex((corner) => corner.along >= along);
    const half = foot + heightAt(hill.slice(next - 1), along);
    lines.push([...ray.at(along, half), ...ray.at(along, -half)]);
  }
  return lines;
}

/** A dashed line beside each stretch that ends at an unproven solve. */
const doubtsOn = (ray: Ray, samples: Sample[], aside: number): number[][] =>
  gapsOf(samples).flatMap(([from, to]) => {
    const ends = !(isProven(from) && isProven(to)) && ray.inView(from.x, to.x);
    return ends ? [ends.flatMap((along) => ray.at(along, aside))] : [];
  });

/** With no valid grouping `now`, every place is better, and the worst of them gets the lowest hill. */
export function drawHills(layout: Layout, palette: Palette, survey: Survey, now: number | null): Layer {
  const { curve, best, floor, tolerance = 0 } = survey;
  const { spider, rays, visible, viewport, camera } = layout;
  const layer: Layer = { shapes: [], tags: [] };
  const draw = (lines: number[][], paint: Omit<PathShape, "type" | "lines">): unknown =>
    lines.length > 0 && layer.shapes.push({ type: "path", lines, ...paint });
  const foot = layout.band;
  const grey = tint(palette, palette.text, 0.62);
  draw(
    visible.flatMap((ray) => doubtsOn(ray, curve[ray.leg] ?? [], foot + 4)),
    { stroke: grey, width: 2, dash: 4 },
  );
  if (!best) return layer;

  const onLegs = curve.map((samples, leg) => samples.filter(({ x }) => x * camera.scale <= rays[leg].tip));
  const most = onLegs.flat().reduce((most, sample) => Math.max(most, isProven(sample) ? sample.value : 0), best.value);
  const level = now ?? most + Math.max(tolerance, (most - best.value) / 8);
  const noise = noiseOf(spider, level);
  const tallest = Math.max(10 * viewport.magnify, 3.2 * layout.dot);
  const range = Math.max(level - best.value, most - level);

  for (const isWorse of [true, false]) {
    const riseTo = (value: number): number =>
      Math.abs(value - level) <= noise ? 0 : isWorse ? value - level : level - value;
    const rise = riseTo(isWorse ? most : best.value);
    if (rise <= 0) continue;
    const pixels = tallest * Math.max(1 / range, LEAST_SHARE / rise);
    const hills = visible.flatMap((ray) =>
      hillsOn(ray, curve[ray.leg], (value) => riseTo(value) * pixels).map((hill) => ({ ray, hill })),
    );
    const outlines = hills.map(({ ray, hill }) => outlineOf(ray, hill, foot));
    const ink = isWorse ? grey : palette.accent;
    const fill = isWorse ? palette.background : tint(palette, ink, 0.15);
    // Fills go over outlines, which joins hills that meet.
    draw(outlines, { fill, stroke: ink, width: 3 * viewport.magnify });
    draw(outlines, { fill });
    const hatches = isWorse
      ? hills.flatMap(({ ray, hill }) => hatchesOf(ray, hill, foot, HATCH_PIXELS * viewport.magnify))
      : [];
    draw(hatches, { stroke: tint(palette, palette.text, 0.3), width: viewport.magnify });

    const at = isWorse ? sampleWith(spider, onLegs, most) : best;
    const word = isWorse ? "worse" : floor < best.value ? "better" : "best";
    layer.tags.push({ at, gap: foot + rise * pixels + 5, text: `${word}: ${number(at.value)}`, plate: ink });
  }
  return layer;
}
