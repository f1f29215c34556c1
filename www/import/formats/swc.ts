// SWC, for traced neurons. Each line is a sample: its id, type, x, y, z, radius and parent.
import { refuse } from "../../editor/model/validate.js";
import { PACE, type Format } from "../common/format.js";
import { Graph } from "../network/graph.js";
import { fromGraph } from "../network/network.js";
import { NumberList } from "../network/storage.js";
import { Rows } from "../table/rows.js";

/** Moves to the next line that is no comment, and returns its numbers. */
function nextSample(rows: Rows): number[] | undefined {
  while (rows.next()) {
    const { cells } = rows;
    const comment = cells.findIndex((cell) => cell.startsWith("#"));
    if (cells[0] && comment !== 0) return (comment < 0 ? cells : cells.slice(0, comment)).map(Number);
  }
  return undefined;
}

/** Some programs add columns of their own. */
const isSample = (values: number[]): boolean =>
  [0, 1, 6].every((column) => Number.isInteger(values[column])) && values.slice(2, 6).every(Number.isFinite);

export const swc: Format = {
  name: "An SWC file",
  recognises({ name, text, delimiter, columns = {} }) {
    if (delimiter || Object.keys(columns).length > 0) return false;
    const rows = new Rows(text, " ");
    let values = nextSample(rows);
    if (/\.swc$/i.test(name)) return values !== undefined && isSample(values);
    // Seven numbers could be any table, until a root shows.
    for (let count = 0; values?.length === 7 && isSample(values); values = nextSample(rows)) {
      if (values[6] === -1) return true;
      if (++count > 10_000) break;
    }
    return false;
  },
  async read({ text }, job) {
    const graph = new Graph(job.options);
    // Seen from any one side, the branches of a neuron cross.
    graph.places.isMap = false;
    const rows = new Rows(text, " ");
    graph.where = () => `Line ${rows.row}`;
    // For each node: the line of its own sample, or minus the line that first named it as a parent.
    const lines = new NumberList(0);
    for (let values; (values = nextSample(rows));) {
      if (rows.row % PACE === 0) await job.pace(rows.share);
      if (!isSample(values))
        refuse(graph.where(), "an id, a type, x, y, z, a radius and a parent", rows.cells.join(" "));
      const [id, , x, y, z, , parentId] = values;
      const node = graph.node(String(id));
      if (lines.get(node) > 0) refuse(`The id in line ${rows.row}`, `unlike that in line ${lines.get(node)}`, id);
      lines.set(node, rows.row);
      graph.places.set(node, x, y, z);
      // A root may also name itself, or a sample 0 that has not come.
      if (parentId < 0 || parentId === id || (parentId === 0 && graph.find("0") === undefined)) continue;
      const parent = graph.node(String(parentId));
      if (lines.get(parent) === 0) lines.set(parent, -rows.row);
      graph.addEdge(node, parent, NaN);
    }
    const absent = graph.ids.findIndex((_, node) => lines.get(node) < 0);
    if (absent >= 0) refuse(`The parent in line ${-lines.get(absent)}`, "a sample's id, or -1", graph.ids[absent]);
    return fromGraph(graph, "an SWC tracing", job);
  },
};
