// A network's edges, and the numbers that stand for its nodes' ids.
import { MAX_STACKS } from "../../editor/model/spider.js";
import { checkLimit } from "../../editor/model/validate.js";
import { counted, listed, number } from "../../editor/model/words.js";
import type { Cells } from "../table/cells.js";
import type { Role } from "../table/columns.js";
import type { Pace, Table } from "../table/table.js";
import { Tree } from "./tree.js";

export const idOf = (cells: Cells, role: Role): string =>
  cells.text(role).normalize() || cells.refuse(role, "a node's id");

const folded = (id: string): string => id.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");

export class Edges {
  ids: string[] = [];
  /** Set once `tree` has met a loop. */
  hasLoops = false;
  #nodes = new Map<string, number>();
  #foldedNodes?: Map<string, number>;
  #ends: number[] = [];
  readonly #lengths: number[] = [];

  read(table: Table, pace: Pace): Promise<void> {
    return table.read(
      (cells) => ({ from: idOf(cells, "from"), to: idOf(cells, "to"), length: cells.distance("length") }),
      ({ from, to, length }) => {
        this.#ends.push(this.#node(from), this.#node(to));
        this.#lengths.push(length);
        if (this.ids.length > MAX_STACKS) checkLimit(this.ids.length, "stacks", `Row ${table.cells.rows.row}`);
      },
      pace,
    );
  }

  /** The node with this id, or failing that with the same letters in another case or width. */
  find(id: string): number | undefined {
    return this.#nodes.get(id) ?? this.#byFoldedId().get(folded(id));
  }

  /** Call it once, after the last edge list. Refuses separate pieces, and loops unless they may be cut. */
  tree(cutLoops: boolean, notice: (text: string) => void): Tree {
    const grow = (): Tree => new Tree({ nodes: this.ids.length, ends: this.#ends, lengths: this.#lengths });
    let tree = grow();
    if (tree.pieces.length > 1 && this.#joinSpellings(notice)) tree = grow();
    if (tree.pieces.length > 1) {
      const nodes = listed(tree.pieces.map((node) => `"${this.ids[node]}"`));
      const pieces = counted(tree.pieces.length, "separate piece");
      throw new Error(`The network is in ${pieces}, those of ${nodes}. Join them, or open one at a time.`);
    }
    this.#settleLoops(tree, cutLoops, notice);
    return tree;
  }

  #node(id: string): number {
    let node = this.#nodes.get(id);
    if (node === undefined) this.#nodes.set(id, (node = this.ids.push(id) - 1));
    return node;
  }

  #byFoldedId(): Map<string, number> {
    return (this.#foldedNodes ??= new Map(this.ids.map((id, node) => [folded(id), node] as const).reverse()));
  }

  /** "Oak" and "OAK" may be two nodes, but not where that leaves the network in pieces. */
  #joinSpellings(notice: (text: string) => void): boolean {
    const { ids } = this;
    const firsts = ids.map((id) => ids[this.#byFoldedId().get(folded(id))!]);
    const twins = ids.flatMap((id, node) => (id === firsts[node] ? [] : `"${id}" for "${firsts[node]}"`));
    if (twins.length === 0) return false;
    notice(`Ids that differ only in case or spacing were taken for one node: ${listed(twins)}.`);
    this.ids = [];
    this.#nodes = new Map();
    this.#foldedNodes = undefined;
    this.#ends = this.#ends.map((node) => this.#node(firsts[node]));
    return true;
  }

  #settleLoops(tree: Tree, cut: boolean, notice: (text: string) => void): void {
    const ends = (edge: number): number[] => this.#ends.slice(2 * edge, 2 * edge + 2);
    const key = (edge: number): string => `${ends(edge).sort()},${this.#lengths[edge]}`;
    // Many lists give each edge once in each direction. Of equal edges the first is kept, so the rest are among these.
    const dropped = new Set(tree.dropped);
    const seen = new Set(
      dropped.size > 0 ? this.#lengths.flatMap((_, edge) => (dropped.has(edge) ? [] : key(edge))) : [],
    );
    const loops = tree.dropped.filter((edge) => seen.size < seen.add(key(edge)).size);
    const repeats = dropped.size - loops.length;
    if (repeats > 0) notice(`${counted(repeats, "row repeats", "rows repeat")} an edge, which counts once.`);
    this.hasLoops = loops.length > 0;
    if (!this.hasLoops) return;

    const named = (nodes: number[]): string => nodes.map((node) => this.ids[node]).join("–");
    if (cut) {
      const edges = loops.map((edge) => `${named(ends(edge))} (${number(this.#lengths[edge])})`);
      const which = loops.length > 1 ? `each of ${counted(loops.length, "loop")}` : "a loop";
      return notice(`The longest edge of ${which} was cut: ${listed(edges, 12)}. The answer is for the cut network.`);
    }
    const [from, to] = ends(loops[0]);
    const way = tree.way(from, to);
    const edges = way.map((node, index) => named([node, way[index + 1] ?? from]));
    const which = loops.length > 1 ? `${counted(loops.length, "loop")}. One is` : "a loop:";
    const fix = 'Remove an edge, or set the "loops" option to "cut", which drops the longest edge of each loop.';
    throw new Error(`The network has ${which} ${listed(edges, 12)}. ${fix}`);
  }
}
