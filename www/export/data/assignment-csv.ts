// The answer as a table with a row for each point. docs/reference/results.md describes it.
import { hasFork } from "../../editor/model/forks.js";
import { forEachShare } from "../../editor/model/shares.js";
import { KINDS, legName, type Points, type Spider } from "../../editor/model/spider.js";
import type { Grouping } from "../../editor/model/types.js";
import { ASSIGNMENT, LOOPS_CUT } from "../../import/table/assignment.js";
import { ESCAPED, guardStart, guardThroughout } from "../../import/table/formula-guard.js";

/** By the titles of its columns. */
type AssignmentRow = Record<string, string | number | undefined>;

/** It makes Excel read a file as UTF-8. Other programs take it for part of the first title. */
export const BYTE_ORDER_MARK = "\ufeff";

/** A table tells legs apart only by name, so equal names get a number. */
function distinctNames(spider: Spider): string[] {
  const taken = new Set<string>();
  return spider.legs.map((_, leg) => {
    let name = legName(spider, leg).trim().normalize();
    while (!name || taken.has(name.toLowerCase())) name = `${name} (${leg + 1})`.trim();
    taken.add(name.toLowerCase());
    return name;
  });
}

/** The facility that serves each cluster. */
function sitesOf(spider: Spider, grouping: Grouping, names: string[]): { leg: string; x: number; id?: string }[] {
  const sites: ReturnType<typeof sitesOf> = [];
  spider.legs.forEach(({ facilities }, leg) =>
    facilities.x.forEach((x, index) => {
      const cluster = grouping.legs[leg].facilityCluster[index];
      if (cluster >= 0) sites[cluster] = { leg: names[leg], x, id: facilities.ids?.[index] };
    }),
  );
  return sites;
}

/** One row for each point, or for each part of a stack that is split. Clusters count from 1, as on screen. */
function forEachRow(spider: Spider, grouping: Grouping, names: string[], visit: (row: AssignmentRow) => void): void {
  const sites = sitesOf(spider, grouping, names);
  const isForked = hasFork(spider);
  spider.legs.forEach(({ from, users, facilities }, index) => {
    const leg = names[index];
    // A leg with no points needs a row too, as others may start on it. A reader that knows no forks refuses this row.
    if (from || (isForked && users.x.length + facilities.x.length === 0))
      visit({ leg, position: 0, kind: "fork", from_leg: from && names[from.leg], from_position: from?.x });
    const visitPoint = ({ x, labels, ids }: Points, at: number, kind: string, cluster: number, count?: number): void =>
      visit({
        leg,
        position: x[at],
        kind,
        count,
        label: labels?.[at],
        id: ids?.[at],
        cluster: cluster < 0 ? undefined : cluster + 1,
        facility_leg: sites[cluster]?.leg,
        facility_position: sites[cluster]?.x,
        facility_id: sites[cluster]?.id,
      });
    const own = grouping.legs[index];
    forEachShare(
      users,
      own,
      (cluster, at, count) => at < users.x.length && visitPoint(users, at, "user", cluster, count),
    );
    facilities.x.forEach((_, at) => visitPoint(facilities, at, "facility", own.facilityCluster[at]));
  });
}

function toCell(value: string | number = ""): string {
  if (typeof value === "number" || value === "") return String(value);
  const text = guardThroughout(value);
  return /[",;\t\r\n\ufeff]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Whether it gets an apostrophe that a reader could not tell from the author's own. */
const isEscaped = (value: AssignmentRow[string]): boolean =>
  typeof value === "string" && guardThroughout(value) !== guardStart(value);

export function toAssignmentCsv(spider: Spider, grouping: Grouping): string {
  const names = distinctNames(spider);
  const points = spider.legs.flatMap((leg) => KINDS.map((kind) => leg[kind]));
  const hasEscapes =
    names.some(isEscaped) || points.some(({ labels, ids }) => labels?.some(isEscaped) || ids?.some(isEscaped));
  const titles = ASSIGNMENT.split(",");
  if (hasFork(spider)) titles.push("from_leg", "from_position");
  if (points.some(({ ids }) => ids)) titles.push("id", "facility_id");
  if (spider.loopsCut) titles.push(LOOPS_CUT);
  if (hasEscapes) titles.push(ESCAPED);

  const lines = [titles.join()];
  forEachRow(spider, grouping, names, (row) => {
    if (spider.loopsCut) row[LOOPS_CUT] = spider.loopsCut;
    if (hasEscapes && Object.values(row).some(isEscaped)) row[ESCAPED] = "yes";
    lines.push(titles.map((title) => toCell(row[title])).join());
  });
  return `${BYTE_ORDER_MARK}${lines.join("\r\n")}\r\n`;
}
