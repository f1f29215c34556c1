// Ids that differ only in letter case, width or spacing. "Oak" and "OAK" may be two nodes, or one.
import { listed } from "../../editor/model/words.js";
import { quoted } from "../common/reading.js";
import { EdgeList, type Graph } from "./graph.js";
import { DisjointSets, HashIndex, hashOfText } from "./storage.js";

const folded = (id: string): string => id.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");

export class Spellings {
  readonly #graph: Graph;
  /** The first node with each folded id. Made when it is first needed. */
  #index?: HashIndex;
  /** From a node to an earlier one that is spelt nearly alike. */
  readonly #twins = new Map<number, number>();
  #areJoined = false;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** The node with this id, or failing that with another spelling of it. */
  find(id: string): number | undefined {
    const node = this.#graph.find(id) ?? this.#findFolded(folded(id));
    return this.#areJoined ? (this.#twins.get(node!) ?? node) : node;
  }

  /** Makes each set of twins one node, if that makes the network whole. Returns a notice if it did. */
  joinIfInPieces(): string | undefined {
    const graph = this.#graph;
    const { edges, ids } = graph;
    let pieces = ids.length - (edges.count - edges.loops);
    if (pieces < 2) return undefined;
    this.#index ??= this.#indexAll();
    const joined = new DisjointSets();
    for (const [twin, first] of this.#twins) {
      if (joined.join(edges.pieces.leader(twin), edges.pieces.leader(first))) pieces--;
    }
    if (pieces > 1) return undefined;

    this.#areJoined = true;
    const kept = (node: number): number => this.#twins.get(node) ?? node;
    graph.edges = new EdgeList();
    graph.edges.repeats = edges.repeats;
    for (let edge = 0; edge < edges.count; edge++)
      graph.edges.add(kept(edges.from.get(edge)), kept(edges.to.get(edge)), edges.lengths.get(edge));
    // A twin has no edges now, and is no piece of its own.
    for (const [twin, first] of this.#twins) graph.edges.pieces.join(twin, first);
    const pairs = [...this.#twins].map(([twin, first]) => `${quoted(ids[twin])} for ${quoted(ids[first])}`);
    return `Ids that differ only in case or spacing were taken for one node: ${listed(pairs)}.`;
  }

  #findFolded(key: string, index = (this.#index ??= this.#indexAll())): number | undefined {
    return index.find(hashOfText(key), (node) => folded(this.#graph.ids[node]) === key);
  }

  #indexAll(): HashIndex {
    const index = new HashIndex();
    this.#graph.ids.forEach((id, node) => {
      const key = folded(id);
      const first = this.#findFolded(key, index);
      if (first === undefined) index.add(hashOfText(key), node);
      else this.#twins.set(node, first);
    });
    return index;
  }
}
