// The labels and counts of users and facilities.
import { KINDS } from "../../model/spider.js";
import type { Place } from "../../model/types.js";
import { labelAt, number } from "../../model/words.js";
import type { Context } from "./context.js";
import type { Label } from "./labels.js";
import { tint } from "../shapes.js";

const MAX_TRIES = 120;

const keyOf = ({ leg, x }: Place): string => `${leg} ${x}`;

function labelPlace({ layout, labels }: Context, { leg, x }: Place, label: Omit<Label, "size">): boolean {
  // Small dots stand close together, so a label needs a line to say which it means.
  const stem = layout.dot < 6.5 ? 0 : undefined;
  const gap = layout.band + (stem === 0 ? 7 : 3);
  return labels.beside(layout.rays[leg], [x * layout.camera.scale], gap, { ...label, size: 11.5, stem }, 1);
}

/** Shows the labels at places that a sentence may name, however crowded the picture. Returns those places. */
export function labelNamed(context: Context, places: Place[]): Set<string> {
  const { picture, layout, palette } = context;
  const named = new Set<string>();
  for (const place of places) {
    if (named.has(keyOf(place)) || !layout.rays[place.leg].shows(place.x)) continue;
    for (const text of new Set(KINDS.map((kind) => labelAt(picture.spider, kind, place))))
      if (text && labelPlace(context, place, { text, bold: true, fill: palette.text, essential: true }))
        named.add(keyOf(place));
  }
  return named;
}

/** The other labels, as far as they fit: open facilities first, then the largest stacks. */
export function labelPoints(context: Context, named: Set<string>): void {
  const { picture, layout, palette } = context;
  const wanted: (Place & { count: number; label?: string; weight: number })[] = [];
  for (const ray of layout.visible) {
    const { leg } = ray;
    for (const kind of ["facilities", "users"] as const) {
      const { x, counts, labels } = picture.spider.legs[leg][kind];
      if (ray.isDense(kind) || !(counts || labels)) continue;
      x.forEach((x, index) => {
        const count = counts?.[index] ?? 1;
        const label = labels?.[index];
        const open = kind === "facilities" && (picture.grouping?.legs[leg].facilityCluster[index] ?? -1) >= 0;
        // A line that is named for its last stop has said it once.
        if (label && label === picture.spider.legs[leg].name && context.labels.says(label)) return;
        if ((label || count > 1) && ray.shows(x))
          wanted.push({ leg, x, count, label, weight: open ? Infinity : kind === "users" ? count : 0 });
      });
    }
  }
  // A crowded picture names little but its open facilities; zooming in or pointing shows the rest.
  const crowded = wanted.length > 40;
  const shown = new Set<string>();
  for (const point of wanted.sort((a, b) => b.weight - a.weight || 0).slice(0, MAX_TRIES)) {
    const open = point.weight === Infinity;
    const key = keyOf(point);
    if (shown.has(key) || (crowded && (named.has(key) || (!open && (!point.label || shown.size >= 24))))) continue;
    const text = [point.count > 1 && `×${number(point.count)}`, !named.has(key) && point.label]
      .filter(Boolean)
      .join(" ");
    const fill = tint(palette, palette.text, open ? 1 : 0.75);
    if (text && labelPlace(context, point, { text, bold: open, fill, roam: open || !crowded ? 42 : 0 })) shown.add(key);
  }
}
