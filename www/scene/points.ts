// Users as dots and facilities as squares, on legs with room to tell them apart.
import { number } from "../core/words.js";
import { bandRadius, type Context } from "./context.js";
import type { Ray } from "./layout.js";
import { square, tint, type Shape } from "./shapes.js";
import { sharesOf, type Share } from "./shares.js";

const MAX_LABEL_TRIES = 300;

const facilityHalf = (dot: number): number => dot * 1.05 + 1.2;

function slices({ inks }: Context, x: number, y: number, radius: number, shares: Share[]): Shape[] {
  const whole = shares.reduce((sum, share) => sum + share[1], 0);
  let start = -Math.PI / 2;
  return shares.map(([cluster, count]) => {
    const line = [x, y];
    const sweep = (2 * Math.PI * count) / whole;
    for (let step = 0; step <= 16; step++)
      line.push(x + radius * Math.cos(start + (sweep * step) / 16), y + radius * Math.sin(start + (sweep * step) / 16));
    start += sweep;
    return { type: "path", lines: [line], fill: inks(cluster).solid };
  });
}

export function drawFacilities(context: Context, ray: Ray): Shape[] {
  const { picture, palette, layout, inks } = context;
  const shapes: Shape[] = [];
  // Clustering keeps facilities but ignores them, so they recede.
  const ignored = picture.spider.problem === "clustering";
  const half = facilityHalf(layout.dot) * (ignored ? 0.7 : 1);
  const closed = tint(palette, palette.text, ignored || ray.seen.facilities > 10 ? 0.33 : 0.6);
  picture.spider.legs[ray.leg].facilities.x.forEach((position, index) => {
    if (!ray.shows(position)) return;
    const cluster = picture.grouping?.legs[ray.leg].facilityCluster[index] ?? -1;
    const lines = [square(...ray.place(position), half)];
    const width = Math.min(2, layout.dot / 3.5 + 0.3);
    if (cluster >= 0) shapes.push({ type: "path", lines, fill: inks(cluster).solid, stroke: palette.text, width });
    else shapes.unshift({ type: "path", lines, fill: palette.background, stroke: closed, width: width * 0.75 });
  });
  return shapes;
}

export function drawUsers(context: Context, ray: Ray, largestStack: number): Shape[] {
  const { picture, palette, layout, inks } = context;
  const { users } = picture.spider.legs[ray.leg];
  const sharesAt = sharesOf(users, picture.grouping?.legs[ray.leg].userCluster);
  const shapes: Shape[] = [];
  users.x.forEach((position, index) => {
    if (!ray.shows(position)) return;
    const [x, y] = ray.place(position);
    const radius =
      layout.dot * (largestStack > 1 ? 0.65 + 0.5 * Math.sqrt((users.counts?.[index] ?? 1) / largestStack) : 1);
    const shares = sharesAt(index);
    const rim = layout.dot > 3 && { stroke: palette.background, width: 1.25 };
    shapes.push({ type: "circle", x, y, radius, fill: inks(shares[0][0]).solid, ...rim });
    if (shares.length > 1) shapes.push(...slices(context, x, y, radius - 0.6, shares));
  });
  return shapes;
}

/** Open facilities are named first, then the largest stacks. */
export function labelPoints({ picture, layout, labels, palette }: Context): void {
  const wanted: { ray: Ray; x: number; text: string; weight: number }[] = [];
  for (const ray of layout.visible) {
    for (const kind of ["facilities", "users"] as const) {
      const { x, counts, labels } = picture.spider.legs[ray.leg][kind];
      if (ray.isDense(kind) || !(counts || labels)) continue;
      x.forEach((position, index) => {
        const count = counts?.[index] ?? 1;
        const text = [count > 1 && `×${number(count)}`, labels?.[index]].filter(Boolean).join(" ");
        const open = kind === "facilities" && (picture.grouping?.legs[ray.leg].facilityCluster[index] ?? -1) >= 0;
        if (text && ray.shows(position))
          wanted.push({ ray, x: position, text, weight: open ? Infinity : kind === "users" ? count : 0 });
      });
    }
  }
  const named = new Set<string>();
  for (const { ray, x, text, weight } of wanted.sort((a, b) => b.weight - a.weight || 0).slice(0, MAX_LABEL_TRIES)) {
    // A crowded picture names only its open facilities; zooming in or pointing shows the rest.
    const place = `${ray.leg} ${x}`;
    const open = weight === Infinity;
    if (named.has(place) || (wanted.length > 40 && !open && named.size >= 12)) continue;
    const label = { text, size: 11.5, bold: open, fill: tint(palette, palette.text, open ? 1 : 0.75) };
    if (labels.beside(ray, [x * layout.camera.scale], bandRadius(layout.dot) + 3, label, 1)) named.add(place);
  }
}
