// One entry of the line case: a leg's R values so far, and the recurrence for the newest.
import { legName } from "../../editor/model/spider.js";
import { counted, number } from "../../editor/model/words.js";
import type { Subject } from "../diagrams/diagram.js";
import { gridDiagram, type GridCell } from "../diagrams/grid.js";
import { sizeOf, type Ranks } from "../sweep/ranks.js";
import { recurrence, type Term } from "../sweep/recurrence.js";
import type { LineEntry } from "../teaching-types.js";

export function lineSubject(
  ranks: Ranks,
  line: LineEntry[],
  { leg, from, value, clusters, terms }: LineEntry,
): Subject {
  // The leg's R⁻ values outward, and then the R⁺ of its last user.
  const values = [
    ...line
      .filter((entry) => entry.leg === leg)
      .map((entry) => entry.value)
      .reverse(),
    0,
  ];
  const titles = [...ranks.users[leg].map(([x]) => number(x)), "end"];
  const read = terms.map(({ run }) => run.to);
  const cell = (_: number, column: number): GridCell => {
    if (column < from) return { text: "" };
    const text = number(values[column]);
    const compared = column === clusters[0]?.to ? "taken" : "open";
    const tone = column === from ? "current" : read.includes(column) ? compared : undefined;
    return { text, tone, label: text };
  };
  const name = `Leg ${legName(ranks.spider, leg)}`;
  const diagram = gridDiagram({
    title: `${name}: R⁻ of each user`,
    groupName: "",
    columnName: "at",
    columns: titles.map((title) => ({ group: [name], key: name, title })),
    rows: ["R⁻"],
    widest: [...titles, ...values.map(number)].reduce((a, b) => (b.length > a.length ? b : a)),
    cell,
    focus: { rows: [0], columns: [from, ...clusters.slice(0, 1).map(({ to }) => to), ...read] },
  });
  const written = terms.map(({ run, clusterCost, restCost }): Term => ({
    name: `${counted(sizeOf([run]), "user")}, v at ${number(ranks.end(run).x)}`,
    parts: [
      ["Cost(v, u)", clusterCost],
      ["R⁺(v)", restCost],
    ],
    value: Math.max(clusterCost, restCost),
  }));
  return {
    diagram,
    working: recurrence(
      "R⁻(u)",
      value,
      written.sort((a, b) => a.value - b.value),
    ),
  };
}
