// What the checker makes of a student's grouping.
import { placesOf } from "../../editor/model/grouping.js";
import type { Spider } from "../../editor/model/spider.js";
import type { Audit } from "../../editor/model/types.js";
import { costMarks } from "../../editor/scene/answer-picture.js";
import type { Mark } from "../../editor/scene/picture.js";
import { compute } from "../../editor/worker/client.js";
import { auditTask } from "../../editor/worker/tasks.js";
import { costEnds } from "../cost-ends.js";
import { toGrouping } from "./attempt.js";

export interface Measured {
  spider: Spider;
  audit: Audit;
  /** The group that sets `audit.value`, and that distance drawn. */
  costliest: number;
  marks: Mark[];
}

export async function measure(spider: Spider, groups: readonly number[], signal?: AbortSignal): Promise<Measured> {
  const audit = await compute(auditTask, [spider, toGrouping(spider, groups)], signal);
  if (audit.value === 0) return { spider, audit, costliest: -1, marks: [] };
  const costliest = audit.costs.indexOf(audit.value);
  const members = placesOf(spider, "users").filter((_, user) => groups[user] === costliest);
  const site = spider.problem === "gathering" ? placesOf(spider, "facilities")[costliest] : undefined;
  const ends = await costEnds(spider, members, site, signal);
  return { spider, audit, costliest, marks: costMarks(spider.problem, audit.value, ends) };
}
