// Solves the spider as it would be with the change made at the place that is pointed at.
import type { Place, Result } from "../editor/model/types.js";
import { costMarks } from "../editor/scene/answer-picture.js";
import { colourClusters, type Coloured } from "../editor/scene/colours.js";
import { legLength } from "../editor/scene/layout/lengths.js";
import type { Mark, Picture } from "../editor/scene/picture.js";
import { compute } from "../editor/worker/client.js";
import { solveTask } from "../editor/worker/tasks.js";
import { changeAt, type Change } from "./change.js";
import { SURVEY_LIMITS } from "./tasks.js";

export interface ChangePreview {
  place: Place;
  result: Result;
  picture: Picture;
}

/** Its clusters take their colours from `today`, as they will if the change is made. */
export async function previewAt(
  today: Coloured,
  change: Change,
  place: Place,
  signal: AbortSignal,
): Promise<ChangePreview> {
  // A leg is drawn as long as its points need, and must not shrink away from the pointer.
  const changed = changeAt(today.spider, change, place).spider;
  const legs = changed.legs.map((leg, index) => ({ ...leg, length: legLength(today.spider, index) }));
  const spider = { ...changed, legs };
  const result = await compute(solveTask, [spider, { timeLimitMs: SURVEY_LIMITS.solveMs }], signal);
  const marks: Mark[] = [{ type: "note", at: place, ring: true, text: change.moved ? "moved" : "new" }];
  // Cluster numbers would be taken for those in the panel, which are today's.
  const picture: Picture = { spider, isPreview: true, marks, badge: () => "" };
  const { bottleneck, value } = result;
  if (!bottleneck) return { place, result, picture };
  marks.unshift(...costMarks(spider.problem, value!, bottleneck));
  const { colours } = colourClusters(spider, result, today);
  return { place, result, picture: { ...picture, grouping: result, colours } };
}
