// Where users outnumber pixels, a leg becomes a ribbon as thick as its crowd, coloured by cluster.
// A drag changes one leg, so the others' bins and shapes are kept from frame to frame.
import { firstClusters } from "../../model/shares.js";
import type { Points } from "../../model/spider.js";
import type { Context } from "./context.js";
import type { Ray } from "../layout/layout.js";
import { roundStep } from "../layout/lengths.js";
import { tint, type Colour, type Shape } from "../shapes.js";

/** Pixels along the leg. */
export const BIN = 4;

interface Bins {
  /** Where the leg lay on screen when it was binned. */
  placing: string;
  weight: Float64Array;
  heaviest: number;
  /** The index of one point in each bin. */
  sample: Int32Array;
  drawn?: { girth: number; colours: (Colour | undefined)[]; shapes: Shape[] };
}

const kept = new WeakMap<Points, Bins>();

/** Calls `visit` with the bin, the index and the count of each point in view. */
function forEachInView(
  { x, counts }: Points,
  ray: Ray,
  visit: (bin: number, index: number, count: number) => void,
): void {
  const stretch = ray.camera.scale / BIN;
  const start = ray.from / BIN;
  const last = (ray.to - ray.from) / BIN;
  for (let index = 0; index < x.length; index++) {
    const bin = Math.floor(x[index] * stretch - start);
    if (bin >= 0 && bin <= last) visit(bin, index, counts ? counts[index] : 1);
  }
}

function binsOf(users: Points, ray: Ray): Bins {
  const placing = [...ray.at(ray.from), ...ray.at(ray.to), ray.camera.scale].join();
  let bins = kept.get(users);
  if (bins?.placing !== placing) {
    const weight = new Float64Array(Math.floor((ray.to - ray.from) / BIN) + 1);
    const sample = new Int32Array(weight.length);
    forEachInView(users, ray, (bin, index, count) => {
      weight[bin] += count;
      sample[bin] = index;
    });
    kept.set(users, (bins = { placing, weight, sample, heaviest: Math.max(...weight) }));
  }
  return bins;
}

/** Each bin's colour; none for an empty one. Clusters narrower than a bin would be confetti, so get `plain`. */
function binColours(
  { picture, inks }: Context,
  ray: Ray,
  { weight, sample }: Bins,
  plain: Colour,
): (Colour | undefined)[] {
  const { highlight, grouping, spider } = picture;
  const { users } = spider.legs[ray.leg];
  const clusters = grouping && firstClusters(users, grouping.legs[ray.leg]);
  const colours = new Array<Colour | undefined>(weight.length);
  let filled = 0;
  let changes = 0;
  let previous = -1;
  for (let bin = 0; bin < weight.length; bin++) {
    if (weight[bin] === 0) continue;
    const cluster = clusters ? clusters[sample[bin]] : -1;
    colours[bin] = inks(cluster).solid;
    filled++;
    if (cluster !== previous) changes++;
    previous = cluster;
  }
  if (changes > 0.9 * filled) colours.forEach((_, bin) => (colours[bin] = plain));
  if (highlight !== undefined && clusters?.includes(highlight)) {
    forEachInView(users, ray, (bin, index) => clusters[index] === highlight && (colours[bin] = inks(highlight).solid));
  }
  return colours;
}

/** One outline for each run of a colour. A bin of weight w is about `girth` * sqrt(w) thick on each side. */
function outlines(ray: Ray, weight: Float64Array, colours: (Colour | undefined)[], girth: number): Shape[] {
  const halves = Array.from({ length: weight.length + 1 }, (_, edge) => {
    const around = weight.subarray(Math.max(0, edge - 3), edge + 3);
    return 1 + girth * Math.sqrt(around.reduce((sum, value) => sum + value, 0) / 6);
  });
  const shapes: Shape[] = [];
  for (let first = 0, end = 1; first < weight.length; first = end++) {
    if (!colours[first]) continue;
    while (colours[end] === colours[first]) end++;
    const outline: number[] = [];
    const along = (edge: number): number => ray.from + edge * BIN - (edge === end ? 0.8 : 0);
    for (let edge = first; edge <= end; edge++) outline.push(...ray.at(along(edge), halves[edge]));
    for (let edge = end; edge >= first; edge--) outline.push(...ray.at(along(edge), -halves[edge]));
    shapes.push({ type: "path", lines: [outline], fill: colours[first] });
  }
  return shapes;
}

export function drawRibbons(context: Context, rays: Ray[]): Shape[] {
  const { layout, palette, picture } = context;
  const all = rays.map((ray) => binsOf(picture.spider.legs[ray.leg].users, ray));
  // Rounded up, so that moving one user does not rescale every ribbon.
  const heaviest = roundStep(Math.max(1, ...all.map((bins) => bins.heaviest)));
  const girth = (Math.min(11, 1 + 180 / layout.visible.length) * layout.viewport.magnify) / Math.sqrt(heaviest);
  const plain = tint(palette, palette.accent, picture.highlight === undefined ? 0.7 : 0.25);
  return rays.flatMap((ray, index) => {
    const bins = all[index];
    const colours = binColours(context, ray, bins, plain);
    const same = bins.drawn?.girth === girth && colours.every((colour, bin) => colour === bins.drawn!.colours[bin]);
    if (!same) bins.drawn = { girth, colours, shapes: outlines(ray, bins.weight, colours, girth) };
    return bins.drawn!.shapes;
  });
}
