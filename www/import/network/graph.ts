// What every format of network yields: nodes and edges. Limits are checked as they come in.
import { Fault } from "../../editor/model/fault.js";
import { MAX_LEGS, MAX_STACKS, MAX_USERS } from "../../editor/model/spider.js";
import { checkLimit } from "../../editor/model/validate.js";
import { number } from "../../editor/model/words.js";
import type { NetworkOptions } from "../common/options.js";
import { Places } from "./places.js";
import { DisjointSets, HashIndex, hashOfNumbers, hashOfText, NumberList } from "./storage.js";

/** Twice what the largest tree has, which leaves room for loops. */
const MAX_EDGES = 10_000_000;

export function checkEdgeLimit(found: number, what: string): void {
  if (found <= MAX_EDGES) return;
  const text = `The network has more ${what} than the limit of ${number(MAX_EDGES)}.`;
  throw new Fault("past-limit", text, { what, found, limit: MAX_EDGES });
}

const hashOfEdge = (from: number, to: number, length: number): number =>
  hashOfNumbers(Math.min(from, to), Math.max(from, to), length || 0);

/** Edge i joins nodes `from[i]` and `to[i]`. */
export class EdgeList {
  readonly from = new NumberList();
  readonly to = new NumberList();
  /** NaN where the file gives none. */
  readonly lengths = new NumberList();
  readonly pieces = new DisjointSets();
  /** How often an edge was given again. Many files give each once in each direction. */
  repeats = 0;
  /** How many edges joined two nodes that were connected already. */
  loops = 0;
  /** It is filled only when an edge might be a repeat, so a plain tree never needs it. */
  readonly #index = new HashIndex();
  #indexed = 0;

  get count(): number {
    return this.from.length;
  }

  /** Returns whether it is new. */
  add(from: number, to: number, length: number): boolean {
    if (!this.pieces.join(from, to)) {
      if (this.#has(from, to, length)) {
        this.repeats++;
        return false;
      }
      this.loops++;
    }
    this.from.push(from);
    this.to.push(to);
    this.lengths.push(length);
    checkEdgeLimit(this.count, "edges");
    return true;
  }

  #has(from: number, to: number, length: number): boolean {
    for (; this.#indexed < this.count; this.#indexed++) {
      const edge = this.#indexed;
      this.#index.add(hashOfEdge(this.from.get(edge), this.to.get(edge), this.lengths.get(edge)), edge);
    }
    const isSame = (edge: number): boolean =>
      this.from.get(edge) + this.to.get(edge) === from + to &&
      (this.from.get(edge) === from || this.to.get(edge) === from) &&
      Object.is(this.lengths.get(edge), length);
    return this.#index.find(hashOfEdge(from, to, length), isSame) !== undefined;
  }
}

/** Nodes are numbered from 0 as they come. Unless it is set otherwise, each has one user and a facility. */
export class Graph {
  /** Empty for a node that the file does not name. */
  readonly ids: string[] = [];
  /** Where there is none, the id serves. An empty one is no label at all. */
  readonly labels: (string | undefined)[] = [];
  readonly users = new NumberList(1);
  /** 1 for a node that has one. It is absent unless the file says where they are. */
  facilities?: NumberList;
  readonly places = new Places();
  edges = new EdgeList();
  /** Where in its file the reading has come to, for a message about a limit. */
  where = (): string => "The network";
  readonly #options: NetworkOptions;
  readonly #index = new HashIndex();
  readonly #degrees = new NumberList(0);
  /** A tree has two ends, and one more for each edge of a node beyond its second. Each end needs a leg. */
  #leastLegs = 2;
  /** Beyond one for each node. */
  #furtherUsers = 0;

  constructor(options: NetworkOptions) {
    this.#options = options;
  }

  /** A new node, which `find` will not know. */
  addNode(id: string): number {
    if (this.ids.length >= MAX_STACKS) checkLimit(this.ids.length + 1, "stacks", this.where());
    return this.ids.push(id) - 1;
  }

  find(id: string, hash = hashOfText(id)): number | undefined {
    return this.#index.find(hash, (node) => this.ids[node] === id);
  }

  /** The node with this id, which is added if it is new. */
  node(id: string): number {
    const hash = hashOfText(id);
    let node = this.find(id, hash);
    if (node === undefined) this.#index.add(hash, (node = this.addNode(id)));
    return node;
  }

  /** The id, or something to call a node that has none. */
  nameOf(node: number): string {
    return this.ids[node] || `node ${node + 1}`;
  }

  setLabel(node: number, label: string): void {
    // A list with holes would turn into a slow table.
    while (this.labels.length < node) this.labels.push(undefined);
    this.labels[node] = label;
  }

  setUsers(node: number, count: number): void {
    this.#furtherUsers += count - this.users.get(node);
    this.users.set(node, count);
    const users = this.ids.length + this.#furtherUsers;
    if (users > MAX_USERS) checkLimit(users, "users", this.where());
  }

  addEdge(from: number, to: number, length: number): void {
    const { loops, piece, lengths } = this.#options;
    if (!this.edges.add(from, to, lengths ? NaN : length)) return;
    // Cutting loops or taking a piece may yet leave fewer legs.
    if (loops === "cut" || piece !== undefined || this.edges.loops > 0) return;
    this.#attach(from);
    this.#attach(to);
    if (this.#leastLegs > MAX_LEGS) checkLimit(this.#leastLegs, "legs", this.where());
  }

  #attach(node: number): void {
    const degree = this.#degrees.get(node) + 1;
    this.#degrees.set(node, degree);
    if (degree > 2) this.#leastLegs++;
  }
}
