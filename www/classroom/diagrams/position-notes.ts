import { KINDS, type Spider } from "../../editor/model/spider.js";
import { number } from "../../editor/model/words.js";
import type { Mark } from "../../editor/scene/picture.js";

const MAX_NOTED_POINTS = 30;

/** Working by hand needs the exact positions. */
export function positionNotes(spider: Spider): Mark[] {
  const kinds = spider.problem === "gathering" ? KINDS : KINDS.slice(0, 1);
  const places = spider.legs.flatMap((points, leg) =>
    kinds.flatMap((kind) => Array.from(points[kind].x, (x) => ({ leg, x }))),
  );
  return places.length > MAX_NOTED_POINTS
    ? []
    : places.map((at) => ({ type: "note", at, text: number(at.x), essential: true }));
}
