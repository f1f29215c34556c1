// Where points outnumber pixels: a leg becomes a ribbon as thick as its crowd, and many legs a cloud.
import type { Context } from "./context.js";
import type { Ray } from "./layout.js";
import { Batches, square, tint, type Shape } from "./shapes.js";

const BIN = 4;
const CELL = 3;

interface Bins {
  ray: Ray;
  weight: Float64Array;
  /** The cluster of one user in each bin. */
  cluster: Int32Array;
  /** Whether clusters are too narrow to show. */
  blurred: boolean;
}

function binUsers({ picture, layout }: Context, ray: Ray): Bins {
  const { x, counts } = picture.spider.legs[ray.leg].users;
  const clusters = picture.grouping?.legs[ray.leg].userCluster;
  const length = Math.floor((ray.to - ray.from) / BIN) + 1;
  const [weight, cluster, mixed] = [new Float64Array(length), new Int32Array(length).fill(-1), new Uint8Array(length)];
  const [stretch, start] = [layout.camera.scale / BIN, ray.from / BIN];
  for (let index = 0, entry = 0; index < x.length; index++) {
    const count = counts ? counts[index] : 1;
    const bin = Math.floor(x[index] * stretch - start);
    if (bin >= 0 && bin < length) {
      const own = clusters ? clusters[entry] : -1;
      if (weight[bin] === 0 || own === picture.highlight) cluster[bin] = own;
      else if (own !== cluster[bin]) mixed[bin] = 1;
      weight[bin] += count;
    }
    entry += count;
  }
  const filled = weight.reduce((sum, value) => sum + Number(value > 0), 0);
  return { ray, weight, cluster, blurred: mixed.reduce((sum, value) => sum + value, 0) > 0.85 * filled };
}

export function drawRibbons(context: Context, rays: Ray[]): Shape[] {
  const { layout, palette, picture, inks } = context;
  const all = rays.map((ray) => binUsers(context, ray));
  const heaviest = all.reduce((most, { weight }) => weight.reduce((a, b) => Math.max(a, b), most), 0);
  const thickest = Math.min(10, 2 + 140 / layout.visible.length) * layout.viewport.magnify;
  const plain = tint(palette, palette.accent, picture.highlight === undefined ? 0.7 : 0.25);
  const batches = new Batches();
  for (const { ray, weight, cluster, blurred } of all) {
    const colourOf = (bin: number): string =>
      blurred && cluster[bin] !== picture.highlight ? plain : inks(cluster[bin]).solid;
    // The thickness at a bin's near edge, averaged over the bins around it.
    const half = (edge: number): number => {
      let sum = 0;
      for (let bin = edge - 3; bin < edge + 3; bin++) sum += weight[bin] ?? 0;
      return 1 + (thickest - 1) * Math.sqrt(sum / 6 / heaviest);
    };
    for (let first = 0, end = 1; first < weight.length; first = end++) {
      if (weight[first] === 0) continue;
      while (end < weight.length && weight[end] > 0 && colourOf(end) === colourOf(first)) end++;
      const outline: number[] = [];
      const along = (edge: number): number => ray.from + edge * BIN - (edge === end ? 0.8 : 0);
      for (let edge = first; edge <= end; edge++) outline.push(...ray.at(along(edge), half(edge)));
      for (let edge = end; edge >= first; edge--) outline.push(...ray.at(along(edge), -half(edge)));
      batches.add(colourOf(first), outline);
    }
  }
  return batches.filled();
}

/** A row of small squares beside the leg, dark where some facility is open. */
export function drawFacilityStrip({ picture, layout, palette }: Context, ray: Ray): Shape[] {
  const { x } = picture.spider.legs[ray.leg].facilities;
  const clusters = picture.grouping?.legs[ray.leg].facilityCluster;
  const states = new Uint8Array(Math.floor((ray.to - ray.from) / BIN) + 1);
  for (let index = 0; index < x.length; index++) {
    const bin = Math.floor((x[index] * layout.camera.scale - ray.from) / BIN);
    if (bin >= 0 && bin < states.length) states[bin] |= clusters && clusters[index] >= 0 ? 3 : 1;
  }
  const [batches, closed] = [new Batches(), tint(palette, palette.text, 0.25)];
  states.forEach(
    (state, bin) =>
      state && batches.add(state > 1 ? palette.text : closed, square(...ray.at(ray.from + (bin + 0.5) * BIN, 14), 1.3)),
  );
  return batches.filled();
}

/** One speck for each small cell of the screen that holds a point. Open facilities are dark. */
export function drawCloud({ picture, layout, palette, inks }: Context): Shape[] {
  const { camera, viewport } = layout;
  const columns = Math.ceil(viewport.width / CELL);
  const taken = new Uint8Array(columns * Math.ceil(viewport.height / CELL));
  const batches = new Batches();
  const plot = (ray: Ray, position: number, colour: string): void => {
    const [x, y] = [camera.x + position * camera.scale * ray.dx, camera.y + position * camera.scale * ray.dy];
    const cell = Math.floor(y / CELL) * columns + Math.floor(x / CELL);
    if (x < 0 || x >= viewport.width || taken[cell] !== 0) return;
    taken[cell] = 1;
    batches.add(colour, square(x, y, 1.2));
  };
  for (const ray of layout.visible) {
    const { users, facilities } = picture.spider.legs[ray.leg];
    const grouping = picture.grouping?.legs[ray.leg];
    facilities.x.forEach((x, index) => grouping && grouping.facilityCluster[index] >= 0 && plot(ray, x, palette.text));
    for (let index = 0, entry = 0; index < users.x.length; entry += users.counts?.[index] ?? 1, index++) {
      plot(ray, users.x[index], inks(grouping?.userCluster[entry] ?? -1).solid);
    }
  }
  return batches.filled();
}
