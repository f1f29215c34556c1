// "Compare": the marks, with the student's grouping beside the optimum.
import { html } from "lit-html";
import type { Spider } from "../../editor/model/spider.js";
import type { Audit, Result } from "../../editor/model/types.js";
import { COST, number } from "../../editor/model/words.js";
import type { AnswerPictures } from "../../editor/scene/answer-picture.js";
import type { Picture } from "../../editor/scene/picture.js";
import type { Showing } from "../../editor/modes/mode.js";
import { score, toGrouping } from "./attempt.js";

export function verdict(
  spider: Spider,
  groups: readonly number[],
  audit: Audit,
  result: Result,
  answerPictures: AnswerPictures,
): Showing {
  const marks = score(spider, audit, result.value!);
  const optimum = number(result.value!);
  const comment =
    marks === 100
      ? `Your grouping is optimal, at ${optimum}.`
      : audit.valid
        ? `You reached ${number(audit.value)}, and the optimum is ${optimum}.`
        : `Your grouping is not finished. The optimum is ${optimum}.`;
  const costText = (cost: number): string => `${COST[spider.problem]} ${number(cost)}`;
  const own: Picture = { spider, grouping: toGrouping(spider, groups), badge: (group) => costText(audit.costs[group]) };
  const best: Picture = {
    ...answerPictures.of(spider, result),
    marks: [],
    badge: (cluster) => costText(result.clusterCosts[cluster]),
  };
  return {
    picture: own,
    beside: {
      picture: best,
      titles: [`Yours: ${audit.valid ? number(audit.value) : "not finished"}`, `An optimum: ${optimum}`],
    },
    caption: html`<b>${marks} out of 100.</b> ${comment}`,
    detail: "Any grouping that ties with the optimum earns full marks.",
  };
}
