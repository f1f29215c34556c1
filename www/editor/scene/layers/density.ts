// Specks, for facilities that outnumber pixels and for spiders with too many legs to tell apart.
import { firstClusters } from "../../model/shares.js";
import type { Context } from "./context.js";
import type { Ray } from "../layout/layout.js";
import { BIN } from "./ribbons.js";
import { Batches, square, tint, type Shape } from "../shapes.js";

const CELL = 3;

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

/** One speck for each small cell of the screen that holds a point. Open facilities are dark. */
export function drawCloud({ picture, layout, palette, inks }: Context): Shape[] {
  const { camera, viewport } = layout;
  const columns = Math.ceil(viewport.width / CELL);
  const taken = new Uint8Array(columns * Math.ceil(viewport.height / CELL));
  const batches = new Batches();
  // Hundreds of clusters in eight colours would show patterns that are not there.
  const plain =
    (picture.colours?.length ?? 0) > 40 && tint(palette, palette.accent, picture.highlight === undefined ? 0.7 : 0.2);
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
