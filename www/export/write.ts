// The spider and its answer as text.
import { hasFork } from "../editor/model/forks.js";
import { forEachShare } from "../editor/model/shares.js";
import { legName, toInstance, type Points, type Spider } from "../editor/model/spider.js";
import type { Result } from "../editor/model/types.js";
import { ESCAPED, guardStart, guardThroughout } from "../import/table/formula-guard.js";
import { ASSIGNMENT } from "../import/table/assignment.js";

/** One leg a line: short enough to read, and easy to compare. */
export function toJson(spider: Spider): string {
  const { legs, ...head } = toInstance(spider);
  const lines = legs.map((leg) => `\n    ${JSON.stringify(leg)}`);
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "legs": [${lines.join(",")}\n  ]\n}\n`;
}

/** A table tells legs apart only by name, so equal names get a number. */
function distinctNames(spider: Spider): string[] {
  const taken = new Set<string>();
  return spider.legs.map((_, leg) => {
    const own = legName(spider, leg).trim().normalize();
    let name = own;
    while (!name || taken.has(name.toLowerCase())) name = `${name} (${leg + 1})`.trim();
    taken.add(name.toLowerCase());
    return name;
  });
}

type Row = (string | number)[];

/** One row for each point, or for each part of a stack that is split. Clusters count from 1, as on screen. */
function pointRows(spider: Spider, result: Result, names: string[]): Row[] {
  const sites: Row[] = [];
  result.legs.forEach(({ facilityCluster }, leg) =>
    facilityCluster.forEach(
      (cluster, index) => cluster >= 0 && (sites[cluster] = [names[leg], spider.legs[leg].facilities.x[index]]),
    ),
  );
  const hasForks = hasFork(spider);
  const rows: Row[] = [];
  spider.legs.forEach((leg, legIndex) => {
    const { from } = leg;
    // A leg with no points needs a row too, as others may start on it. A reader that knows no forks refuses this row.
    if (from || (hasForks && leg.users.x.length + leg.facilities.x.length === 0))
      rows.push([names[legIndex], 0, "fork", "", "", "", "", "", ...(from ? [names[from.leg], from.x] : [])]);
    const add = ({ x, labels }: Points, index: number, point: Row, cluster: number): void => {
      const served = cluster < 0 ? [] : [cluster + 1, ...(sites[cluster] ?? [])];
      rows.push([names[legIndex], x[index], ...point, labels?.[index] ?? "", ...served]);
    };
    const grouping = result.legs[legIndex];
    forEachShare(leg.users, grouping, (cluster, index, count) => add(leg.users, index, ["user", count], cluster));
    grouping.facilityCluster.forEach((cluster, index) => add(leg.facilities, index, ["facility", ""], cluster));
  });
  return rows;
}

function csvCell(cell: string | number = ""): string {
  if (typeof cell === "number" || cell === "") return String(cell);
  const text = guardThroughout(cell);
  return /[",;\t\r\n\ufeff]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const needsMark = (row: Row): boolean =>
  row.some((cell) => typeof cell === "string" && cell !== "" && guardThroughout(cell) !== guardStart(cell));

export function toAssignmentCsv(spider: Spider, result: Result): string {
  const rows = pointRows(spider, result, distinctNames(spider));
  const titles = ASSIGNMENT.split(",");
  if (hasFork(spider)) titles.push("from_leg", "from_position");
  const marked = rows.filter(needsMark);
  if (marked.length > 0) titles.push(ESCAPED);
  for (const row of marked) row[titles.length - 1] = "yes";
  const lines = [titles, ...rows].map((row) => titles.map((_, column) => csvCell(row[column])).join());
  // The mark makes Excel read UTF-8.
  return `\ufeff${lines.join("\r\n")}\r\n`;
}
