// Stops in order along lines, each with the distance from the previous stop or to the next. Lines meet at shared stops.
import { Fault } from "../../editor/model/fault.js";
import { checkLimit } from "../../editor/model/validate.js";
import { readings } from "../common/numbers.js";
import { GRADE, isUsed, match, type Guess } from "../table/form.js";
import { isMissing } from "../table/ids.js";
import type { Sample } from "../table/sample.js";
import { FACT_ROLES, parseFacts, VAGUE_FACTS, type NetworkForm } from "../table/table-graph.js";
import { GAP } from "../table/vocabulary.js";

const GAPS = ["gap_before", "gap_after"] as const;
type Gap = (typeof GAPS)[number];

/** Each line's rows of the sample. With no column for it, there is one line. */
function linesOf(sample: Sample, line: number | undefined): number[][] {
  const lines = new Map<string, number[]>();
  let name = "";
  for (const row of sample.rows.keys()) {
    name = (line !== undefined && sample.values(line)[row]) || name;
    (lines.get(name) ?? lines.set(name, []).get(name)!).push(row);
  }
  return [...lines.values()];
}

const amount = (cell: string): number => readings(cell).point || readings(cell).comma || 0;

/** Whether each line has a 0 or nothing at the end where it has no neighbour. The sample may cut the last line short. */
function hasVoidEnds(sample: Sample, line: number | undefined, role: Gap, column: number): boolean {
  const lines = linesOf(sample, line).slice(0, sample.isWhole || role === "gap_before" ? undefined : -1);
  return (
    lines.length > 0 &&
    lines.every((rows) => amount(sample.values(column)[rows.at(role === "gap_before" ? 0 : -1)!]) === 0)
  );
}

function weigh(sample: Sample, role: Gap, column: number, isNamed: boolean): Guess[] {
  const guess = match(sample, stopTable, { [role]: column });
  const { columns, doubts } = guess;
  for (const other of GAPS) {
    delete doubts[other];
    if (other !== role) delete columns[other];
  }
  const doubt = (role: "id" | "line", test: (column: number) => boolean): void => {
    const rivals = sample.columns.filter((column) => !isUsed(guess, column) && test(column));
    if (role in columns || sample.choices[role] !== undefined || rivals.length === 0) return;
    columns[role] = rivals[0];
    doubts[role] = rivals;
  };
  // A column with no known title may name the lines, which would otherwise be joined end to end.
  doubt("line", (line) => {
    const lines = linesOf(sample, line);
    return lines.length > 1 && lines.every((rows) => rows.length > 1) && hasVoidEnds(sample, line, role, column);
  });
  if (isNamed) doubt("id", (id) => sample.holdsNames(id));
  if (columns.id === undefined) return isNamed ? [guess] : [];

  const lines = linesOf(sample, columns.line);
  const stops = sample.values(columns.id);
  if (isNamed) {
    // As points, the stops would lie on legs that meet only where they start.
    const starts = new Set(lines.map(([first]) => first));
    const rivalsPoints = stops.some((stop, row) => !starts.has(row) && stops.indexOf(stop) !== stops.lastIndexOf(stop));
    return [{ ...guess, grade: GRADE.named, rivalsPoints }];
  }
  // Positions in order would rise or fall all along a line.
  const wavers = lines.some((rows) => {
    const values = rows.map((row) => amount(sample.values(column)[row]));
    const steps = values.slice(1).map((value, index) => Math.sign(value - values[index]));
    return new Set(steps).size > 1 && (steps.includes(0) || (steps.includes(1) && steps.includes(-1)));
  });
  return hasVoidEnds(sample, columns.line, role, column)
    ? [{ ...guess, grade: GRADE.hinted, rivalsPoints: wavers }]
    : [];
}

export const stopTable: NetworkForm = {
  shape: "stops",
  name: "stops in order",
  roles: ["line", "id", ...GAPS, "order", ...FACT_ROLES],
  keys: [...GAPS],
  needs: ["id"],
  ignores: new RegExp(`${VAGUE_FACTS.source}|^weight$`),
  guess(sample) {
    const { columns, doubts } = match(sample, stopTable);
    const role = GAPS.find((role) => sample.choices[role]) ?? GAPS.find((role) => role in columns);
    if (role)
      return role in columns
        ? (doubts[role] ?? [columns[role]!]).flatMap((column) => weigh(sample, role, column, true))
        : [];
    return sample.columns
      .filter((column) => GAP.test(sample.names[column]))
      .flatMap((column) => GAPS.flatMap((role) => weigh(sample, role, column, false)));
  },
  read(table, network) {
    const { graph } = network;
    const role = table.has("gap_before") ? "gap_before" : "gap_after";
    const lastStops = new Map<string, { node: number; gap: number; order: number }>();
    let line = "";
    return table.read(
      (cells) => {
        const id = cells.id("id") || cells.refuse("id", "a stop's name");
        const facts = parseFacts(cells);
        network.checkRepeat(id, facts, table);
        const isVoid = isMissing(cells.raw(role)) || /^[–—]$/.test(cells.raw(role));
        return {
          id,
          facts,
          name: cells.word("line"),
          order: cells.coordinate("order"),
          gap: isVoid ? NaN : cells.distance(role),
        };
      },
      ({ id, facts, name, order, gap }) => {
        // A spreadsheet often names a line only in its first row.
        line = name || line;
        const node = graph.node(id);
        const last = lastStops.get(line);
        network.describe(node, facts, table);
        lastStops.set(line, { node, gap, order });
        if (!last) {
          if (role === "gap_before" && gap > 0)
            table.cells.notices.add("The distance before a line's first stop leads to no stop, and was left out.");
          return checkLimit(lastStops.size, "legs", graph.where());
        }
        const length = role === "gap_before" ? gap : last.gap;
        // A branch starts again from a stop that is on the line already.
        const { pieces } = graph.edges;
        if (Number.isNaN(length) || (length === 0 && pieces.leader(node) === pieces.leader(last.node))) return;
        if (order <= last.order)
          throw new Fault(
            "bad-row",
            `${table.cells.place("order")}: the stops of a line must be in order. Sort the rows.`,
          );
        graph.addEdge(last.node, node, length);
      },
    );
  },
};
