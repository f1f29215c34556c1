// The spider and its answer as text.
import Papa from "papaparse";
import { clustersOf } from "../core/grouping.js";
import { KINDS, legName, toInstance, type Spider } from "../core/spider.js";
import type { Result } from "../core/types.js";
import { guardFormula } from "../reading/formula-guard.js";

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

/** One row for each point, or for each part of a stack that is split. Clusters count from 1, as on screen. */
export function toAssignmentCsv(spider: Spider, result: Result): string {
  const names = distinctNames(spider).map(guardFormula);
  const sites: [string, number][] = [];
  result.legs.forEach(({ facilityCluster }, leg) =>
    facilityCluster.forEach(
      (cluster, index) => cluster >= 0 && (sites[cluster] = [names[leg], spider.legs[leg].facilities.x[index]]),
    ),
  );
  const rows: unknown[][] = [
    ["leg", "position", "kind", "count", "label", "cluster", "facility_leg", "facility_position"],
  ];
  spider.legs.forEach((leg, legIndex) => {
    for (const kind of KINDS) {
      const { x, counts, labels } = leg[kind];
      const clusters = clustersOf(result, legIndex, kind);
      for (let index = 0, entry = 0; index < x.length; index++) {
        for (const end = entry + (counts?.[index] ?? 1); entry < end;) {
          const start = entry;
          const cluster = clusters[entry];
          while (entry < end && clusters[entry] === cluster) entry++;
          const point = kind === "users" ? ["user", entry - start] : ["facility", ""];
          const label = guardFormula(labels?.[index] ?? "");
          rows.push([
            names[legIndex],
            x[index],
            ...point,
            label,
            cluster < 0 ? "" : cluster + 1,
            ...(sites[cluster] ?? ["", ""]),
          ]);
        }
      }
    }
  });
  // The mark makes Excel read UTF-8. Quoting keeps a spreadsheet set to semicolons from splitting text.
  return `\ufeff${Papa.unparse(rows, { quotes: (cell) => typeof cell === "string" && /[;\t]/.test(cell) })}\r\n`;
}
