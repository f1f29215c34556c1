// "Compare": the score, with the student's grouping beside the optimum.
import { html } from "lit-html";
import type { Result } from "../../editor/model/types.js";
import { COST, number } from "../../editor/model/words.js";
import type { AnswerPictures } from "../../editor/scene/answer-picture.js";
import type { Picture } from "../../editor/scene/picture.js";
import type { Showing } from "../../editor/modes/mode.js";
import { score, toGrouping } from "./attempt.js";
import type { Measured } from "./measure.js";

export function verdict(
  { spider, audit, costliest, marks }: Measured,
  groups: readonly number[],
  result: Result,
  answerPictures: AnswerPictures,
): Showing {
  const points = score(spider, audit, result.value!);
  const optimum = number(result.value!);
  const comment =
    points === 100
      ? `Your grouping is optimal, at ${optimum}.`
      : audit.valid
        ? `You reached ${number(audit.value)}, and the optimum is ${optimum}.`
        : `Your grouping is not finished. The optimum is ${optimum}.`;
  const costText = (cost: number): string => `${COST[spider.problem]} ${number(cost)}`;
  // The costliest cluster of each picture is measured, and needs no badge.
  const own: Picture = {
    spider,
    grouping: toGrouping(spider, groups),
    marks,
    badge: (group) => (group === costliest ? "" : costText(audit.costs[group])),
  };
  const measured = result.value ? result.bottleneck!.cluster : -1;
  const best: Picture = {
    ...answerPictures.of(spider, result),
    badge: (cluster) => (cluster === measured ? "" : costText(result.clusterCosts[cluster])),
  };
  return {
    picture: own,
    beside: {
      picture: best,
      titles: [`Yours: ${audit.valid ? number(audit.value) : "not finished"}`, `An optimum: ${optimum}`],
    },
    caption: html`<b>${points} out of 100.</b> ${comment}`,
    detail: "Any grouping that ties with the optimum earns full marks.",
  };
}
