// Passing shapes that draw the eye to a change. Each is gone when its `share` of the time reaches 1.
import type { Place } from "../../model/types.js";
import type { Changes, Member } from "./changes.js";
import type { Context } from "../layers/context.js";
import { square, type Shape } from "../shapes.js";
import { way } from "../ways.js";

type AccentSetting = Omit<Context, "labels">;

/** A ring spreads from each user that has changed cluster, and a square from each facility that opens or closes. */
export function drawRipples(
  { picture, layout, palette, inks }: AccentSetting,
  changes: Changes,
  share: number,
): Shape[] {
  const ripple = (kind: keyof Changes, { leg, index, cluster }: Member): Shape[] => {
    const position = picture.spider.legs[leg]?.[kind].x[index];
    if (position === undefined || share >= 1) return [];
    const [x, y] = layout.rays[leg].place(position);
    const radius = layout.dot + (layout.band + 2) * (cluster < 0 ? 1 - share : Math.sqrt(share));
    const stroke = cluster < 0 ? palette.text : inks(cluster).solid;
    const paint = { stroke, width: 1 + layout.dot / 3, opacity: 1 - share ** 2 };
    if (kind === "users") return [{ type: "circle", x, y, radius, ...paint }];
    return [{ type: "path", lines: [[...square(x, y, radius), x - radius, y - radius]], ...paint }];
  };
  return (["users", "facilities"] as const).flatMap((kind) => changes[kind].flatMap((member) => ripple(kind, member)));
}

/** A copy of each traveller goes along the legs to its cluster's facility. */
export function drawTravellers(
  { picture, layout, palette, inks }: AccentSetting,
  travellers: Member[],
  share: number,
): Shape[] {
  const { spider, grouping } = picture;
  const sites = new Map<number, Place>();
  grouping?.legs.forEach(({ facilityCluster }, leg) =>
    facilityCluster.forEach((cluster, index) => sites.set(cluster, { leg, x: spider.legs[leg].facilities.x[index] })),
  );
  return travellers.flatMap(({ leg, index, cluster }): Shape[] => {
    const position = spider.legs[leg]?.users.x[index];
    const site = sites.get(cluster);
    if (position === undefined || !site || share >= 1) return [];
    const corners = way(spider, { leg, x: position }, site).flatMap(({ leg, from, to }) =>
      [from, to].map((x) => layout.rays[leg].place(x)),
    );
    const steps = corners.slice(1).map(([x, y], at) => Math.hypot(x - corners[at][0], y - corners[at][1]));
    let left = steps.reduce((sum, step) => sum + step) * share ** 2 * (3 - 2 * share);
    let at = 0;
    while (at < steps.length - 1 && left > steps[at]) left -= steps[at++];
    const [x, y] = corners[at].map(
      (start, axis) => start + ((corners[at + 1][axis] - start) * left) / (steps[at] || 1),
    );
    const radius = (layout.dot * 0.7 + 1) * Math.min(1, 12 * (1 - share));
    return [
      { type: "circle", x, y, radius, fill: palette.background, stroke: inks(cluster).solid, width: radius * 0.6 },
    ];
  });
}
