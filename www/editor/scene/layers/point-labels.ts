// The labels and counts of users and facilities.
import { KINDS } from "../../model/spider.js";
import type { Place } from "../../model/types.js";
import { isName, labelAt, number } from "../../model/words.js";
import type { Context } from "./context.js";
import type { Label } from "./labels.js";
import { tint } from "../shapes.js";

/** A picture with more labels to show than this is crowded. */
const MAX_UNCROWDED = 40;
const MAX_SHOWN_IN_A_CROWD = 24;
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

interface Candidate extends Place {
  count: number;
  label?: string;
  isOpen: boolean;
  /** Heavier ones choose their places first. */
  weight: number;
}

/** The points in view that have something to say: open facilities first, then the largest stacks. */
function candidates({ picture, layout, labels }: Context): Candidate[] {
  const found: Candidate[] = [];
  for (const ray of layout.visible) {
    const { leg } = ray;
    for (const kind of ["facilities", "users"] as const) {
      const points = picture.spider.legs[leg][kind];
      if (layout.isDense(ray, kind) || !(points.counts || points.labels)) continue;
      points.x.forEach((x, index) => {
        const count = points.counts?.[index] ?? 1;
        const label = points.labels?.[index];
        if (!(label || count > 1) || !ray.shows(x)) return;
        // A line that is named for its last stop has said it once.
        if (label && label === picture.spider.legs[leg].name && labels.says(label)) return;
        const isOpen = kind === "facilities" && (picture.grouping?.legs[leg].facilityCluster[index] ?? -1) >= 0;
        found.push({ leg, x, count, label, isOpen, weight: isOpen ? Infinity : kind === "users" ? count : 0 });
      });
    }
  }
  return found.sort((a, b) => b.weight - a.weight || 0);
}

/** The other labels, as far as they fit. A crowded picture shows a few names; zooming in or pointing shows the rest. */
export function labelPoints(context: Context, named: Set<string>): void {
  const { palette } = context;
  const all = candidates(context);
  const isCrowded = all.length > MAX_UNCROWDED;
  const wanted = isCrowded ? all.filter((point) => isName(point.label ?? "") && !named.has(keyOf(point))) : all;
  const shown = new Set<string>();
  for (const point of wanted.slice(0, MAX_TRIES)) {
    const { count, label, isOpen } = point;
    const key = keyOf(point);
    if (shown.has(key) || (isCrowded && !isOpen && shown.size >= MAX_SHOWN_IN_A_CROWD)) continue;
    const text = [count > 1 && `×${number(count)}`, !named.has(key) && label].filter(Boolean).join(" ");
    const fill = tint(palette, palette.text, isOpen ? 1 : 0.75);
    const roam = isOpen || !isCrowded ? 42 : 0;
    if (text && labelPlace(context, point, { text, bold: isOpen, fill, roam })) shown.add(key);
  }
}
