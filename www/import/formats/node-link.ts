// Node-link JSON, as d3 and NetworkX write it: a list of `nodes`, and of `links` or `edges` between them.
import { isRecord, refuse, type Fields } from "../../editor/model/validate.js";
import { PACE, type Format, type ReadJob, type TextFile } from "../common/format.js";
import { ambiguity, quoted } from "../common/reading.js";
import { Graph } from "../network/graph.js";
import { fromGraph, LENGTHS_BY_COORDINATES, LENGTHS_OF_ONE } from "../network/network.js";
import { bestNamed, namesOf } from "../table/titles.js";
import { chosenLength, fieldsAt, hasField, membersAt, toLength, valueAt } from "./json-parts.js";

/** How many links show which fields links have. */
const SAMPLE = 1000;

const isPlain = (value: unknown): boolean => typeof value === "string" || typeof value === "number";

/** NetworkX writes a tuple as a list. */
function toId(value: unknown): string | undefined {
  if (isPlain(value)) return String(value).normalize();
  return Array.isArray(value) && value.every(isPlain) ? value.join(" ") : undefined;
}

/** Once d3 has laid a graph out, a link holds its nodes whole. */
const toEnd = (end: unknown): unknown => (isRecord(end) ? (end.id ?? end.index ?? end.name) : end);

const endsOf = ({ source, target, from, to }: Fields): unknown[] => [toEnd(source ?? from), toEnd(target ?? to)];

/** A list of the file, which can be walked more than once. */
class List {
  readonly #text: string;
  readonly #key: string;
  readonly #at: number | undefined;
  /** Of the item in hand. */
  index = 0;
  share = 0;

  constructor(text: string, key: string, at: number | undefined) {
    if (at !== undefined && text[at] !== "[") refuse(key, "a list", valueAt(text, at));
    this.#text = text;
    this.#key = key;
    this.#at = at;
  }

  place = (): string => `${this.#key}[${this.index}]`;

  *[Symbol.iterator](): Generator<Fields> {
    this.index = 0;
    for (const [start] of membersAt(this.#text, this.#at)) {
      const item = valueAt(this.#text, start);
      this.share = start / this.#text.length;
      // A node may be just its id.
      yield isRecord(item) ? item : isPlain(item) ? { id: item } : refuse(this.place(), "an object", item);
      this.index++;
    }
  }
}

async function readNodes(nodes: List, graph: Graph, job: ReadJob): Promise<void> {
  graph.where = nodes.place;
  for (const fields of nodes) {
    if (nodes.index % PACE === 0) await job.pace(nodes.share);
    const { id, name, label = name, lat = fields.latitude, lon = fields.lng ?? fields.longitude, pos } = fields;
    const key = toId(id ?? name ?? nodes.index) ?? refuse(`${nodes.place()}.id`, "text or a number", id);
    if (id !== undefined && graph.find(key) !== undefined) refuse(`${nodes.place()}.id`, "unlike any earlier one", id);
    // Nodes with no ids may share a name.
    const node = graph.find(key) === undefined ? graph.node(key) : graph.addNode(key);
    if (typeof label === "string" && label) graph.setLabel(node, label);
    if (node === 0) graph.places.areDegrees = lat !== undefined;
    const [x, y, z] = lat !== undefined ? [lon, lat] : Array.isArray(pos) ? pos : [fields.x, fields.y, fields.z];
    if (typeof x === "number" && typeof y === "number") graph.places.set(node, x, y, typeof z === "number" ? z : 0);
  }
}

/** Older files name a link's ends by their places in the list of nodes. The first end that fits only one way tells. */
function goesByIndex(links: List, graph: Graph): boolean {
  if (graph.ids.every((id, node) => id === String(node))) return false;
  for (const link of links) {
    for (const end of endsOf(link)) {
      const isIndex = typeof end === "number" && end in graph.ids;
      if (!isIndex || graph.find(String(end)) === undefined) return isIndex;
    }
  }
  return false;
}

/** The field that holds the links' lengths, if any does. */
function lengthField(file: TextFile, links: List, graph: Graph): string | undefined {
  const keys = new Set<string>();
  const numeric = new Set<string>();
  for (const link of links) {
    if (links.index === SAMPLE) break;
    for (const key in link) if (keys.add(key) && Number(toId(link[key])) >= 0) numeric.add(key);
  }
  const titles = [...keys].filter((key) => !/^(source|target|from|to|id|key|index)$/.test(key));
  const chosen = chosenLength(file, titles);
  if (chosen !== undefined) return chosen ?? undefined;
  const named = bestNamed(namesOf(titles), "length").map((column) => titles[column]);
  const rivals = named.length > 0 ? named : titles.filter((key) => numeric.has(key));
  if (named.length === 1 || rivals.length === 0) return named[0];
  const choices = rivals
    .slice(0, 6)
    .map((length) => ({ label: `The length is ${quoted(length)}`, options: { columns: { length } } }));
  const others = graph.places.count > 0 ? [LENGTHS_BY_COORDINATES, LENGTHS_OF_ONE] : [LENGTHS_OF_ONE];
  throw ambiguity("The links do not say which of their fields is the length.", [...choices, ...others]);
}

export const nodeLink: Format = {
  name: "A JSON file",
  recognises: (file) => hasField(file, "links", "edges"),
  async read(file, job) {
    const { text } = file;
    const fields = fieldsAt(text, 0, "nodes", "links", "edges");
    const key = fields.links === undefined ? "edges" : "links";
    const links = new List(text, key, fields[key]);
    const graph = new Graph(job.options);
    await readNodes(new List(text, "nodes", fields.nodes), graph, job);
    const listsNodes = graph.ids.length > 0;
    const byIndex = goesByIndex(links, graph);
    const length = job.options.lengths ? undefined : lengthField(file, links, graph);

    const nodeAt = (end: unknown): number => {
      const id = toId(end);
      const byId = (): number | undefined => (listsNodes ? graph.find(id!) : graph.node(id!));
      const node = byIndex ? end : id === undefined ? id : byId();
      return typeof node === "number" && node in graph.ids
        ? node
        : refuse(`An end of ${links.place()}`, "one of the nodes", end);
    };
    graph.where = links.place;
    for (const link of links) {
      if (links.index % PACE === 0) await job.pace(links.share);
      const [from, to] = endsOf(link).map(nodeAt);
      graph.addEdge(from, to, length === undefined ? NaN : toLength(link[length], () => `${links.place()}.${length}`));
    }
    return fromGraph(graph, `node-link JSON${length === undefined ? "" : ` (length ${quoted(length)})`}`, job);
  },
};
