// The one way from nodes and edges to legs: settle the lengths, then the piece, then the loops.
import { Fault } from "../../editor/model/fault.js";
import { totalOf } from "../../editor/model/spider.js";
import { checkLimit, refuse } from "../../editor/model/validate.js";
import { counted, listed, number, shortened } from "../../editor/model/words.js";
import type { Found, ReadJob } from "../common/format.js";
import { quoted, type Choice } from "../common/reading.js";
import type { Graph } from "./graph.js";
import { toLegs } from "./legs.js";
import { Tree } from "./tree.js";

const LISTED_PIECES = 100;
const OFFERED_PIECES = 4;
const NAMED_EDGES = 12;

export const LENGTHS_OF_ONE: Choice = { label: "Count each edge as 1", options: { lengths: "one" } };

export const LENGTHS_BY_COORDINATES: Choice = {
  label: "Measure the edges by the coordinates",
  options: { lengths: "coordinates" },
};

/** A node that is known only by its place is shown as that, to about a metre. */
function shownName(graph: Graph, node: number): string {
  if (graph.labels[node] !== "") return shortened(graph.nameOf(node));
  const [x, y] = graph.places.get(node).map((coordinate) => Number(coordinate.toFixed(5)));
  return `(${x}, ${y})`;
}

const edgeName = (graph: Graph, from: number, to: number): string =>
  `${shownName(graph, from)}–${shownName(graph, to)}`;

/** Like `listed`, but it names only those that are shown. */
function listSome(count: number, most: number, name: (index: number) => string): string {
  const shown = Array.from({ length: count > most ? most - 1 : count }, (_, index) => name(index));
  return listed(count > most ? [...shown, `${number(count - shown.length)} more`] : shown, most);
}

/** Gives each edge that has no length one. Returns how, in words. Given and measured lengths are never mixed. */
function settleLengths(graph: Graph, { options }: ReadJob): string | undefined {
  const { places, edges } = graph;
  const { from, to, lengths } = edges;
  const lacking = new Int32Array(edges.count).map((_, edge) => Number(Number.isNaN(lengths.get(edge))));
  if (!lacking.includes(1)) return undefined;
  const measure = (edge: number): number => places.distance(from.get(edge), to.get(edge));
  const unplaced = lacking.findIndex((_, edge) => Number.isNaN(measure(edge)));
  const name = (edge: number): string => edgeName(graph, from.get(edge), to.get(edge));
  if (lacking.includes(0)) {
    const choices = unplaced < 0 ? [LENGTHS_BY_COORDINATES, LENGTHS_OF_ONE] : [LENGTHS_OF_ONE];
    throw new Fault("no-lengths", `The edge ${name(lacking.indexOf(1))} has no length, though others do.`, { choices });
  }
  const isOne = options.lengths === "one";
  if (!isOne && unplaced >= 0) {
    const text =
      places.count > 0 || options.lengths
        ? `The edge ${name(unplaced)} cannot be measured, as an end of it has no coordinates.`
        : 'The edges have no "length" column or field, and their nodes have no coordinates.';
    throw new Fault("no-lengths", text, { choices: [LENGTHS_OF_ONE] });
  }
  lacking.forEach((_, edge) => lengths.set(edge, isOne ? 1 : measure(edge)));
  return isOne ? "each edge counting 1" : `lengths ${places.areDegrees ? "in metres " : ""}from the coordinates`;
}

/** Returns the node that leads the piece to open. */
function settlePiece(graph: Graph, { options, reading, notice }: ReadJob): number {
  const { ids, edges } = graph;
  const sizes = new Int32Array(ids.length);
  for (let node = 0; node < ids.length; node++) sizes[edges.pieces.leader(node)]++;
  const count = sizes.reduce((sum, size) => sum + Number(size > 0), 0);
  if (count === 0) throw new Fault("no-rows", "The network has no nodes.");
  const least = Math.max(1, sizes.toSorted().at(-LISTED_PIECES) ?? 0);
  const leaders: number[] = [];
  sizes.forEach((size, node) => {
    if (size > least || (size === least && leaders.length < LISTED_PIECES)) leaders.push(node);
  });
  leaders.sort((a, b) => sizes[b] - sizes[a]);
  const pieces = leaders.slice(0, LISTED_PIECES).map((node) => ({ node: graph.nameOf(node), nodes: sizes[node] }));
  if (count > 1) reading.pieces = pieces;

  const { piece } = options;
  if (count > 1 && piece === undefined) {
    const sized = listSome(
      count,
      6,
      (index) => `${quoted(pieces[index].node)} (${counted(pieces[index].nodes, "node")})`,
    );
    const choices = pieces.slice(0, OFFERED_PIECES).map(({ node, nodes }, index): Choice => {
      const which = index === 0 ? "the largest piece" : `the piece of ${quoted(node)}`;
      return { label: `Open ${which} (${counted(nodes, "node")})`, options: { piece: index === 0 ? "largest" : node } };
    });
    const text = `The network is in ${counted(count, "separate piece")}, those of ${sized}.`;
    throw new Fault("pieces", text, { count, pieces, choices });
  }
  if (piece === undefined) return 0;
  const node = piece === "largest" ? leaders[0] : ids.indexOf(piece.normalize());
  if (node < 0) refuse("piece", '"largest" or the id of a node', piece);
  const leader = edges.pieces.leader(node);
  if (count > 1) {
    const which = piece === "largest" ? "the largest" : `that of ${quoted(piece)}`;
    const rest = counted(ids.length - sizes[leader], "node is", "nodes are");
    notice("piece-taken", `Of ${number(count)} separate pieces, ${which} was opened. ${rest} left out.`, { count });
  }
  return leader;
}

function settleLoops(graph: Graph, tree: Tree, { options, reading, notice }: ReadJob): void {
  const { from, to, lengths } = graph.edges;
  const { dropped } = tree;
  const count = dropped.length;
  reading.hasLoops = count > 0;
  if (count === 0) return;
  if (options.loops === "cut") {
    const edges = listSome(count, NAMED_EDGES, (index) => {
      const edge = dropped[index];
      return `${edgeName(graph, from.get(edge), to.get(edge))} (${number(lengths.get(edge))})`;
    });
    const which = count > 1 ? `each of ${counted(count, "loop")}` : "a loop";
    const text = `The longest edge of ${which} was cut: ${edges}. The answer is for the cut network.`;
    return notice("loops-cut", text, { count });
  }
  const way = tree.way(from.get(dropped[0]), to.get(dropped[0]));
  const edges = listSome(way.length, NAMED_EDGES, (index) => edgeName(graph, way[index], way[index + 1] ?? way[0]));
  const which = count > 1 ? `${counted(count, "loop")}. One is` : "a loop:";
  const choices: Choice[] = [{ label: "Cut the longest edge of each loop", options: { loops: "cut" } }];
  throw new Fault("loops", `The network has ${which} ${edges}.`, { count, choices });
}

/** `form` says what the file was taken for. */
export function fromGraph(graph: Graph, form: string, job: ReadJob): Found {
  const measured = settleLengths(graph, job);
  const { repeats } = graph.edges;
  const entry = job.reading.tables.length > 0 ? "row" : "link";
  if (repeats > 0)
    job.notice("left-out", `${counted(repeats, `${entry} repeats`, `${entry}s repeat`)} an edge, which counts once.`);
  const tree = new Tree(graph, settlePiece(graph, job));
  settleLoops(graph, tree, job);
  const legs = toLegs(graph, tree.paths());
  const users = totalOf({ legs }, "users");
  checkLimit(users, "users", "The network");
  return {
    legs,
    loopsCut: tree.dropped.length,
    listsFacilities: graph.facilities !== undefined && legs.some((leg) => leg.facilities.x.length > 0),
    summary: `Read as ${form}${measured ? `, with ${measured}` : ""}: ${counted(tree.size, "node")} and ${counted(users, "user")}.`,
  };
}
