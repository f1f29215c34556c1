// Users as dots and facilities as squares, on legs with room to tell them apart.
import type { Context } from "./context.js";
import type { Ray } from "../layout/layout.js";
import { square, tint, type Shape } from "../shapes.js";
import { slicesOf, type Slice } from "../slices.js";

const facilityHalf = (dot: number): number => dot * 1.05 + 1.2;

function wedges({ inks }: Context, key: string, x: number, y: number, radius: number, slices: Slice[]): Shape[] {
  const whole = slices.reduce((sum, slice) => sum + slice[1], 0);
  let start = -Math.PI / 2;
  return slices.map(([cluster, count]) => {
    const line = [x, y];
    const sweep = (2 * Math.PI * count) / whole;
    for (let step = 0; step <= 16; step++)
      line.push(x + radius * Math.cos(start + (sweep * step) / 16), y + radius * Math.sin(start + (sweep * step) / 16));
    start += sweep;
    return { type: "path", key, lines: [line], fill: inks(cluster).solid };
  });
}

export function drawFacilities(context: Context, ray: Ray): Shape[] {
  const { picture, palette, layout, inks } = context;
  const shapes: Shape[] = [];
  const key = `point facility ${ray.leg}`;
  // Clustering keeps facilities but ignores them, so they recede.
  const ignored = picture.spider.problem === "clustering";
  const half = facilityHalf(layout.dot) * (ignored ? 0.7 : 1);
  const closed = tint(palette, palette.text, ignored || ray.seen.facilities > 10 ? 0.33 : 0.6);
  const { users, facilities } = picture.spider.legs[ray.leg];
  // Where marks are small, a closed facility would only blur the user who stands on it.
  const covered = new Set(layout.dot < 5 && !layout.isDense(ray, "users") && users.x.length < 4000 ? users.x : []);
  facilities.x.forEach((position, index) => {
    if (!ray.shows(position)) return;
    const cluster = picture.grouping?.legs[ray.leg].facilityCluster[index] ?? -1;
    if (cluster < 0 && covered.has(position)) return;
    const lines = [square(...ray.place(position), half)];
    const width = Math.min(2, layout.dot / 3.5 + 0.3);
    if (cluster >= 0) shapes.push({ type: "path", key, lines, fill: inks(cluster).solid, stroke: palette.text, width });
    else shapes.unshift({ type: "path", key, lines, fill: palette.background, stroke: closed, width: width * 0.75 });
  });
  return shapes;
}

export function drawUsers(context: Context, ray: Ray, largestStack: number): Shape[] {
  const { picture, palette, layout, inks } = context;
  const { users } = picture.spider.legs[ray.leg];
  const slicesAt = slicesOf(users, picture.grouping?.legs[ray.leg]);
  const asideOf = layout.asides(ray.leg);
  const shapes: Shape[] = [];
  users.x.forEach((position, index) => {
    if (!ray.shows(position)) return;
    const [x, y] = ray.at(position * layout.camera.scale, asideOf(index));
    const size = largestStack > 1 ? 0.65 + 0.5 * Math.sqrt((users.counts?.[index] ?? 1) / largestStack) : 1;
    const radius = Math.max(Math.min(layout.dot, 2.4), layout.dot * size);
    const slices = slicesAt(index);
    const rim = layout.dot > 4 && { stroke: palette.background, width: 1.25 };
    shapes.push({ type: "circle", key: `point user ${ray.leg}`, x, y, radius, fill: inks(slices[0][0]).solid, ...rim });
    if (slices.length > 1) shapes.push(...wedges(context, `point slice ${ray.leg}`, x, y, radius - 0.6, slices));
  });
  return shapes;
}
