// Stops in order along lines, each with the distance from the previous stop, to the next, or along its line.
// Lines meet at shared stops.
import { Fault } from "../../editor/model/fault.js";
import { checkLimit } from "../../editor/model/validate.js";
import { readings } from "../common/numbers.js";
import { GRADE, isUsed, match, type Guess } from "../table/form.js";
import { isMissing } from "../table/ids.js";
import type { TableSample } from "../table/sample.js";
import { FACT_ROLES, parseFacts, VAGUE_FACTS, type NetworkForm, type TableGraph } from "../table/table-graph.js";
import type { Table } from "../table/table.js";
import { bestNamed } from "../table/titles.js";
import { VAGUE_GAP } from "../table/vocabulary.js";

const DISTANCE_ROLES = ["gap_before", "gap_after", "along"] as const;
type DistanceRole = (typeof DISTANCE_ROLES)[number];

interface Stop {
  id: string;
  /** In the measure's column. 0 if it is missing. */
  value: number;
}

/** Each line's stops in the sample. With no column for it, there is one line. */
function linesOf(sample: TableSample, line: number | undefined, id: number | undefined, measure: number): Stop[][] {
  const lines = new Map<string, Stop[]>();
  let name = "";
  sample.values(measure).forEach((cell, row) => {
    name = (line !== undefined && sample.values(line)[row]) || name;
    const { point, comma } = readings(cell);
    if (!lines.has(name)) lines.set(name, []);
    lines.get(name)!.push({ id: id === undefined ? "" : sample.values(id)[row], value: point || comma || 0 });
  });
  return [...lines.values()];
}

/** Whether each line has a 0 or nothing at the end with no neighbour. The sample may cut the last line short. */
function haveVoidEnds(lines: Stop[][], role: DistanceRole, { isWhole }: TableSample): boolean {
  const whole = isWhole || role !== "gap_after" ? lines : lines.slice(0, -1);
  return whole.length > 0 && whole.every((stops) => stops.at(role === "gap_after" ? -1 : 0)!.value === 0);
}

/** Whether the values rise or fall all along a line, as positions in order do. */
function isSteady(stops: Stop[]): boolean {
  return new Set(stops.slice(1).map(({ value }, index) => Math.sign(value - stops[index].value))).size <= 1;
}

/** As points, the stops would lie on legs that meet only at 0. */
function meetElsewhere(lines: Stop[][]): boolean {
  const firstLines = new Map(lines.flatMap((stops) => stops.map(({ id }) => [id, stops] as const)).reverse());
  const lastLines = new Map(lines.flatMap((stops) => stops.map(({ id }) => [id, stops] as const)));
  return lines.flat().some(({ id, value }) => id && value > 0 && firstLines.get(id) !== lastLines.get(id));
}

/** `isNamed`: the title says what the measure is, or the options do. */
function weigh(sample: TableSample, role: DistanceRole, column: number, isNamed: boolean): Guess[] {
  const guess = match(sample, stopTable, { [role]: column });
  const { columns, doubts } = guess;
  for (const other of DISTANCE_ROLES) {
    delete doubts[other];
    if (other !== role) delete columns[other];
  }
  const doubt = (role: "id" | "line", test: (column: number) => boolean): void => {
    if (role in columns || sample.choices[role] !== undefined) return;
    const rivals = sample.columns.filter((column) => !isUsed(guess, column) && test(column));
    if (rivals.length === 0) return;
    columns[role] = rivals[0];
    doubts[role] = rivals;
  };
  // A column with no known title may name the lines, which would otherwise be joined end to end.
  doubt("line", (line) => {
    const lines = linesOf(sample, line, columns.id, column);
    return lines.length > 1 && lines.every((stops) => stops.length > 1) && haveVoidEnds(lines, role, sample);
  });
  if (isNamed) doubt("id", (id) => sample.holdsNames(id));
  if (columns.id === undefined) return isNamed ? [guess] : [];

  const lines = linesOf(sample, columns.line, columns.id, column);
  // Two points may well share a "name", but two stations seldom do.
  const meet = (isNamed || sample.names[columns.id] !== "name") && meetElsewhere(lines);
  if (isNamed) return [{ ...guess, grade: GRADE.named, rivalsPoints: meet }];
  const areSteady = lines.every(isSteady);
  const fits = role === "along" ? areSteady && meet : haveVoidEnds(lines, role, sample);
  const score = Number(areSteady === (role === "along"));
  return fits ? [{ ...guess, grade: GRADE.hinted, score, rivalsPoints: meet || !areSteady }] : [];
}

function guess(sample: TableSample): Guess[] {
  const { names, choices } = sample;
  const { columns, doubts } = match(sample, stopTable);
  const role = DISTANCE_ROLES.find((role) => choices[role]) ?? DISTANCE_ROLES.find((role) => role in columns);
  if (role) {
    const rivals = doubts[role] ?? (role in columns ? [columns[role]!] : []);
    return rivals.flatMap((column) => weigh(sample, role, column, true));
  }
  const gaps = sample.columns.filter((column) => VAGUE_GAP.test(names[column]));
  return [
    ...gaps.flatMap((column) => [
      ...weigh(sample, "gap_before", column, false),
      ...weigh(sample, "gap_after", column, false),
    ]),
    ...bestNamed(names, "position")
      .slice(0, 1)
      .flatMap((column) => weigh(sample, "along", column, false)),
  ];
}

/** The last stop of a line so far. */
interface End {
  node: number;
  value: number;
  order: number;
  /** Whether the distance along the line rose (1) or fell (-1) on the way here. */
  heading: number;
}

function read(table: Table, network: TableGraph): Promise<void> {
  const { graph } = network;
  const role = DISTANCE_ROLES.find((role) => table.has(role))!;
  const ends = new Map<string, End>();
  let line = "";

  function join(last: End, next: End): void {
    const rise = next.value - last.value;
    // Twelve digits hide the noise in a difference such as 2.3 - 1.1.
    const along = Number.isInteger(rise) ? Math.abs(rise) : Number(Math.abs(rise).toPrecision(12));
    const length = role === "along" ? along : role === "gap_before" ? next.value : last.value;
    // A branch starts again from a stop that is on the line already.
    const { pieces } = graph.edges;
    if (Number.isNaN(length)) table.cells.notices.add("Stops with no distance between them were not joined.");
    if (Number.isNaN(length) || (length === 0 && pieces.leader(next.node) === pieces.leader(last.node))) return;
    next.heading = role === "along" ? Math.sign(rise) || last.heading : 0;
    if (next.order <= last.order || next.heading * last.heading < 0) {
      const place = table.cells[next.order <= last.order ? "order" : role].place();
      throw new Fault("bad-row", `${place}: the stops of a line must be in order. Sort the rows.`);
    }
    graph.addEdge(last.node, next.node, length);
  }

  return table.read(
    (cells) => {
      const id = cells.id.nodeId() || cells.id.refuse("a stop's name");
      const facts = parseFacts(cells);
      network.checkRepeat(id, facts, table);
      const value = isMissing(cells[role].raw()) ? NaN : cells[role].distance();
      return { id, facts, value, name: cells.line.word(), order: cells.order.coordinate() };
    },
    ({ id, facts, value, name, order }) => {
      // A spreadsheet often names a line only in its first row.
      line = name || line;
      const last = ends.get(line);
      const next = { node: graph.node(id), value, order, heading: 0 };
      network.describe(next.node, facts, table);
      ends.set(line, next);
      if (last) return join(last, next);
      checkLimit(ends.size, "legs", graph.where());
      if (role === "gap_before" && value > 0)
        table.cells.notices.add("The distance before a line's first stop leads to no stop, and was left out.");
    },
  );
}

export const stopTable: NetworkForm = {
  shape: "stops",
  name: "stops in order",
  roles: ["line", "id", ...DISTANCE_ROLES, "order", ...FACT_ROLES],
  keys: [...DISTANCE_ROLES],
  needs: ["id"],
  ignores: new RegExp(`${VAGUE_FACTS.source}|^weight$`),
  guess,
  read,
};
