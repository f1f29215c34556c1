// Specks, for facilities that outnumber pixels and for spiders with too many legs to tell apart.
import { firstClusters } from "../../model/shares.js";
import type { Context } from "./context.js";
import type { Ray } from "../layout/layout.js";
import { BIN } from "./ribbons.js";
import { Batches, square, tint, type Shape } from "../shapes.js";

/** Pixels across a cell of the cloud. */
const CELL = 3;
/** Hundreds of clusters in eight colours would show patterns that are not there. */
const MAX_COLOURED_CLUSTERS = 40;

/** A row of small squares beside the leg, dark where some facility is open. */
export function drawFacilityStrip({ picture, layout, palette }: Context, ray: Ray): Shape[] {
  const { x } = picture.spider.legs[ray.leg].facilities;
  const clusters = picture.grouping?.legs[ray.leg].facilityCluster;
  const states = new Uint8Array(Math.floor((ray.to - ray.from) / BIN) + 1);
  for (let index = 0; index < x.length; index++) {
    const bin = Math.floor((x[index] * layout.camera.scale - ray.from) / BIN);
    if (bin >= 0 && bin < states.length) states[bin] |= clusters && clusters[index] >= 0 ? 3 : 1;
  }
  const batches = new Batches();
  const closed = tint(palette, palette.text, 0.25);
  states.forEach(
    (state, bin) =>
      state && batches.add(state > 1 ? palette.text : closed, square(...ray.at(ray.from + (bin + 0.5) * BIN, 14), 1.3)),
  );
  return batches.filled();
}

/** In a network a strip would float among other legs. So its open facilities stand on the leg, and the rest are left out. */
export function drawOpenFacilities({ picture, layout, palette, inks }: Context, ray: Ray): Shape[] {
  const { x } = picture.spider.legs[ray.leg].facilities;
  const shapes: Shape[] = [];
  const taken = new Set<number>();
  picture.grouping?.legs[ray.leg].facilityCluster.forEach((cluster, index) => {
    if (cluster < 0 || !ray.shows(x[index])) return;
    const bin = Math.floor((x[index] * layout.camera.scale) / BIN);
    if (taken.has(bin)) return;
    taken.add(bin);
    const lines = [square(...ray.place(x[index]), layout.dot)];
    shapes.push({ type: "path", lines, fill: inks(cluster).solid, stroke: palette.text, width: 0.8 });
  });
  return shapes;
}

/** One speck for each small cell of the screen that holds a point. Open facilities are dark. */
export function drawCloud({ picture, layout, palette, inks }: Context): Shape[] {
  const { camera, viewport } = layout;
  const columns = Math.ceil(viewport.width / CELL);
  const taken = new Uint8Array(columns * Math.ceil(viewport.height / CELL));
  const batches = new Batches();
  const plain =
    (picture.colours?.length ?? 0) > MAX_COLOURED_CLUSTERS &&
    tint(palette, palette.accent, picture.highlight === undefined ? 0.7 : 0.2);
  const colourOf = (cluster: number): string => (plain && cluster !== picture.highlight ? plain : inks(cluster).solid);
  const plot = (ray: Ray, position: number, colour: string): void => {
    const x = ray.start[0] + position * camera.scale * ray.dx;
    const y = ray.start[1] + position * camera.scale * ray.dy;
    const cell = Math.floor(y / CELL) * columns + Math.floor(x / CELL);
    if (x < 0 || x >= viewport.width || taken[cell] !== 0) return;
    taken[cell] = 1;
    batches.add(colour, square(x, y, 1.2));
  };
  for (const ray of layout.visible) {
    const { users, facilities } = picture.spider.legs[ray.leg];
    const grouping = picture.grouping?.legs[ray.leg];
    facilities.x.forEach((x, index) => grouping && grouping.facilityCluster[index] >= 0 && plot(ray, x, palette.text));
    const clusters = grouping && firstClusters(users, grouping);
    for (let index = 0; index < users.x.length; index++) plot(ray, users.x[index], colourOf(clusters?.[index] ?? -1));
  }
  return batches.filled();
}
