// A student's grouping, its score, and hints towards the optimum.
// In gathering a group is a facility, counted across all legs; in clustering it is just a number.
import { forkDepths } from "../../editor/model/forks.js";
import { joinLegs, placesOf, splitByLeg } from "../../editor/model/grouping.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import type { Audit, Grouping, Result } from "../../editor/model/types.js";
import { lastPoint } from "../../editor/scene/layout/lengths.js";
import type { Mark } from "../../editor/scene/picture.js";
import { capital, counted, listed, MEASURE, named, number } from "../../editor/model/words.js";

/** The saved groups if they fit this spider, and otherwise nobody grouped. */
export function fittingGroups(spider: Spider, saved: readonly number[] = []): readonly number[] {
  const users = totalOf(spider, "users");
  const limit = spider.problem === "gathering" ? totalOf(spider, "facilities") : users;
  return saved.length === users && saved.every((group) => group < limit) ? saved : new Array<number>(users).fill(-1);
}

/** A facility is open when it has users, or is the `active` one. */
export function toGrouping(spider: Spider, groups: readonly number[], active = -1): Grouping {
  const isOpen = (facility: number): boolean =>
    spider.problem === "gathering" && (facility === active || groups.includes(facility));
  const facilities = Int32Array.from({ length: totalOf(spider, "facilities") }, (_, facility) =>
    isOpen(facility) ? facility : -1,
  );
  return { legs: splitByLeg(spider, Int32Array.from(groups), facilities) };
}

/** Out of 100. Costs that tie on paper, such as 0.3 - 0.1 and 0.2, can differ in their last bits. */
export function score(spider: Spider, audit: Audit, optimum: number): number {
  if (!audit.valid) return 0;
  const farthest = Math.max(...spider.legs.map((_, leg) => forkDepths(spider)[leg] + lastPoint(spider, leg)));
  if (audit.value <= optimum + 2 * Number.EPSILON * farthest) return 100;
  return Math.max(1, Math.min(99, Math.round((100 * optimum) / audit.value)));
}

/** First the number of clusters, then the value, then the clusters themselves from the costliest down. */
export function hint(spider: Spider, result: Result, level: number): { text: string; marks: Mark[] } {
  const count = result.clusterSizes.length;
  const gathering = spider.problem === "gathering";
  if (level === 1)
    return {
      text: `One optimal answer ${gathering ? `opens ${counted(count, "facility", "facilities")}` : `has ${counted(count, "cluster")}`}.`,
      marks: [],
    };
  if (level === 2) return { text: `Aim for a ${MEASURE[spider.problem]} of ${number(result.value!)}.`, marks: [] };
  const byCost = [...result.clusterCosts.keys()].sort((a, b) => result.clusterCosts[b] - result.clusterCosts[a]);
  const cluster = byCost[(level - 3) % count];
  const userClusters = joinLegs(result, "userCluster");
  const members = placesOf(spider, "users").filter((_, user) => userClusters[user] === cluster);
  const site = placesOf(spider, "facilities")[joinLegs(result, "facilityCluster").indexOf(cluster)];
  const names = members.map((member) => named(spider, "users", member));
  const action = site
    ? `go to ${named(spider, "facilities", site)}`
    : members.length > 1
      ? "go together"
      : "stay alone";
  const text = `${capital(listed(names))} can ${action}.`;
  return { text, marks: [...members, ...(site ? [site] : [])].map((at) => ({ type: "note", at, ring: true })) };
}
