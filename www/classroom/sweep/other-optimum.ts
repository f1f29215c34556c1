// There may be many optima, and the paper's algorithm need not find the one that Explore shows.
import { joinLegs, placesOf } from "../../editor/model/grouping.js";
import { KINDS, type Spider } from "../../editor/model/spider.js";
import type { Grouping } from "../../editor/model/types.js";
import type { Picture } from "../../editor/scene/picture.js";
import type { App } from "../../editor/state/app.js";

/** The same for any two groupings that differ only in numbering, or among users who share a place. */
function signature(spider: Spider, grouping: Grouping): string {
  const clusters: string[][] = [];
  for (const kind of KINDS) {
    const numbers = joinLegs(grouping, kind === "users" ? "userCluster" : "facilityCluster");
    placesOf(spider, kind).forEach(({ leg, x }, entry) => {
      if (numbers[entry] >= 0) (clusters[numbers[entry]] ??= []).push(`${kind} ${leg} ${x}`);
    });
  }
  return clusters
    .flatMap((members) => members.sort().join())
    .sort()
    .join(";");
}

/** For a picture of an optimum: says so if Explore shows another. */
export function otherOptimum({ live }: App, { spider, grouping }: Picture): string {
  const result = live.resultFor(spider);
  const differs = result?.status === "optimal" && signature(spider, result) !== signature(spider, grouping!);
  return differs ? " Explore shows a different grouping at the same cost: both are optimal." : "";
}
