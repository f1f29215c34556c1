// Puts the layers of a scene in order.
import type { Place } from "../model/types.js";
import { drawBands, labelBands, reserveLanes } from "./layers/bands.js";
import { inksFor, type Context } from "./layers/context.js";
import { drawCloud, drawFacilityStrip, drawOpenFacilities } from "./layers/density.js";
import { Labels } from "./layers/labels.js";
import type { Layout } from "./layout/layout.js";
import {
  diamond,
  drawCentre,
  drawHandles,
  drawLegs,
  drawRings,
  labelCutNetwork,
  labelLegs,
  labelTicks,
} from "./layers/legs.js";
import { drawOver, drawSpotlight, drawUnder, ring, ringedBy } from "./layers/marks.js";
import type { Layer, Mark, Picture } from "./picture.js";
import { labelNamed, labelPoints } from "./layers/point-labels.js";
import { drawFacilities, drawUsers } from "./layers/points.js";
import { drawRibbons } from "./layers/ribbons.js";
import { routes } from "./layers/routes.js";
import { drawThreads } from "./layers/threads.js";
import { isSlowToDrag } from "./effort.js";
import { square, tint, type Palette, type Scene, type Shape } from "./shapes.js";

/** The editor's own additions, which exports leave out. */
export interface Cursor {
  editable: boolean;
  /** Something is being dragged. */
  held?: boolean;
  selectedLeg?: number;
  selected?: Place;
  /** The point under the pointer, or the one a click would place. */
  hovered?: Place & { text: string; ghost?: "users" | "facilities" };
}

function drawCursor(context: Context, { selected, selectedLeg = -1, hovered }: Cursor): Shape[] {
  const { layout, palette, labels } = context;
  const shapes = selected ? ring(context, selected, palette.accent, 3) : [];
  // A chosen branch's fork lies over any point there, and is what a drag takes.
  if (layout.spider.legs[selectedLeg]?.from) {
    const lines = [diamond(layout.rays[selectedLeg].start, 8)];
    shapes.push({ type: "path", lines, fill: palette.accent, stroke: palette.background, width: 1.5 });
  }
  if (!hovered) return shapes;
  const ray = layout.rays[hovered.leg];
  const label = { text: hovered.text, size: 12, fill: palette.background, plate: palette.accent, essential: true };
  labels.beside(ray, [hovered.x * layout.camera.scale], layout.band + 7, { ...label, roam: 0, key: null });
  const [x, y] = ray.place(hovered.x);
  const paint = { fill: tint(palette, palette.accent, 0.35), stroke: palette.accent, width: 1.5 };
  if (hovered.ghost === "users") shapes.push({ type: "circle", x, y, radius: layout.dot, ...paint });
  if (hovered.ghost === "facilities") shapes.push({ type: "path", lines: [square(x, y, layout.dot + 1)], ...paint });
  return shapes;
}

/** The users that are too many for dots. */
function drawCrowds(context: Context): Shape[] {
  const { layout } = context;
  if (layout.style === "cloud") return drawCloud(context);
  if (layout.style === "threads") return drawThreads(context);
  return drawRibbons(
    context,
    layout.visible.filter((ray) => layout.isDense(ray, "users")),
  );
}

function drawPoints(context: Context): Shape[] {
  const { layout, picture } = context;
  if (layout.cloud) return [];
  const drawDense = layout.forked ? drawOpenFacilities : drawFacilityStrip;
  const facilities = layout.visible.flatMap((ray) =>
    layout.isDense(ray, "facilities") ? drawDense(context, ray) : drawFacilities(context, ray),
  );
  const dotted = layout.visible.filter((ray) => !layout.isDense(ray, "users"));
  const stacks = picture.spider.legs.map(({ users }) => users.counts?.reduce((a, b) => Math.max(a, b), 1) ?? 1);
  const largestStack = Math.max(1, ...stacks);
  return [...facilities, ...dotted.flatMap((ray) => drawUsers(context, ray, largestStack))];
}

function labelLayer({ layout, palette, labels }: Context, { tags }: Layer): void {
  for (const { at, gap, text, plate } of tags) {
    const ray = layout.rays[at.leg];
    const label = { text, plate, size: 12.5, bold: true, fill: palette.background, essential: true, stem: 0 };
    if (ray.shows(at.x)) labels.beside(ray, [at.x * layout.camera.scale], gap, label);
  }
}

const isBareNote = (mark: Mark): boolean => mark.type === "note" && !mark.ring;

export function buildScene(picture: Picture, layout: Layout, palette: Palette, ticks: boolean, cursor?: Cursor): Scene {
  const labels = new Labels(layout, palette);
  const context: Context = { picture, layout, palette, labels, inks: inksFor(picture, palette) };
  const { marks = [] } = picture;
  const routed = routes(context);

  // Labels claim their space in order of importance.
  if (cursor) labels.keepCornerClear();
  labelCutNetwork(context);
  reserveLanes(context, routed);
  const layer = picture.layer?.(layout, palette);
  if (layer) labelLayer(context, layer);
  const ringed = marks.flatMap(ringedBy);
  const over = marks.flatMap((mark) => (isBareNote(mark) ? [] : drawOver(context, mark)));
  const named = labelNamed(context, ringed);
  labelLegs(context, new Set(ringed.map(({ leg }) => leg)));
  for (const mark of marks.filter(isBareNote)) drawOver(context, mark);
  if (!cursor?.held || !isSlowToDrag(picture.spider)) {
    labelBands(context, routed);
    if (!layout.cloud) labelPoints(context, named);
  }
  // Tick numbers could be taken for the numbers noted beside points.
  if (ticks && !marks.some(isBareNote) && layout.visible.length > 0) labelTicks(context);
  const pointer = cursor ? drawCursor(context, cursor) : [];

  const chosen = layout.visible.filter((ray) => ray.leg === cursor?.selectedLeg);
  const layers: Shape[][] = [
    marks.flatMap((mark) => (mark.type === "front" ? drawUnder(context, mark) : [])),
    drawCentre(context),
    drawSpotlight(context),
    marks.flatMap((mark) => (mark.type === "front" ? [] : drawUnder(context, mark))),
    ticks ? drawRings(context) : [],
    layer?.shapes ?? [],
    drawBands(context, routed),
    drawLegs(context, ticks),
    drawCrowds(context),
    chosen.map((ray) => ({
      type: "path",
      lines: [[...ray.at(ray.from), ...ray.at(ray.to)]],
      stroke: palette.accent,
      width: 3,
    })),
    over,
    labels.leaders,
    drawHandles(context, cursor?.editable ?? false),
    drawPoints(context),
    pointer,
    labels.shapes,
  ];
  const { width, height } = layout.viewport;
  return { width, height, background: palette.background, shapes: layers.flat() };
}
