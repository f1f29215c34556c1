// From one piece of a graph to a tree, and from the tree to legs. Nothing here recurses, so no depth overflows a stack.
import { checkLimit } from "../../editor/model/validate.js";
import type { EdgeList, Graph } from "./graph.js";
import { DisjointSets } from "./storage.js";

/** A tree hung from one node. */
interface Walk {
  /** Parents come before their children. */
  order: Int32Array;
  parent: Int32Array;
  /** The length of the edge up to the parent. */
  rise: Float64Array;
  depth: Float64Array;
}

/** A leg's nodes going outwards, with their positions on it. The first is the node that it starts from, at 0. */
export interface LegPath {
  /** The earlier path which that node is on, and where. Absent at the centre. */
  from?: { leg: number; x: number };
  nodes: number[];
  x: number[];
}

/** Sums such as 0.1 + 0.2 come out as they would be written. */
const tidy = (sum: number): number => (Number.isInteger(sum) ? sum : Number(sum.toPrecision(15)));

/** Kruskal's shortest spanning tree. Each edge that it drops is the longest of a loop. */
export class Tree {
  readonly dropped: Int32Array;
  /** How many nodes it has. */
  readonly size: number;
  readonly #edges: EdgeList;
  readonly #root: number;
  /** Each node's edges as a linked list of ends. Edge i has the ends 2i, at its `from`, and 2i + 1. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;
  readonly #degree: Int32Array;

  /** The tree of the piece that `root` leads. */
  constructor({ ids, edges }: Graph, root: number) {
    const { from, to, lengths, pieces } = edges;
    this.#edges = edges;
    this.#root = root;
    this.#first = new Int32Array(ids.length).fill(-1);
    this.#next = new Int32Array(2 * edges.count);
    this.#degree = new Int32Array(ids.length);

    const isKept = new Uint8Array(edges.count).map((_, edge) => Number(pieces.leader(from.get(edge)) === root));
    const dropped = new Int32Array(edges.loops);
    let drops = 0;
    if (edges.loops > 0) {
      const joined = new DisjointSets();
      const shortestFirst = new Int32Array(edges.count).map((_, edge) => edge);
      for (const edge of shortestFirst.sort((a, b) => lengths.get(a) - lengths.get(b) || a - b)) {
        if (!isKept[edge] || joined.join(from.get(edge), to.get(edge))) continue;
        isKept[edge] = 0;
        dropped[drops++] = edge;
      }
    }
    this.dropped = dropped.subarray(0, drops);
    this.size = isKept.reduce((sum, kept) => sum + kept, 1);

    for (let end = 2 * edges.count - 1; end >= 0; end--) {
      if (!isKept[end >> 1]) continue;
      const node = this.#nodeAt(end);
      this.#next[end] = this.#first[node];
      this.#first[node] = end;
      this.#degree[node]++;
    }
  }

  /** The nodes on the way from one to another, both included. */
  way(from: number, to: number): number[] {
    const { parent } = this.#walk(to);
    const way = [from];
    while (way.at(-1) !== to) way.push(parent[way.at(-1)!]);
    return way;
  }

  /** Each path goes on along its longest branch, and comes after the one it starts on. The first starts at the centre. */
  paths(): LegPath[] {
    const tips = this.#degree.reduce((sum, degree) => sum + Number(degree === 1), 0);
    checkLimit(tips, "legs", "The network");
    const centre = this.#centre();
    const { order, parent, rise } = this.#walk(centre);
    const height = new Float64Array(parent.length);
    const longestBranch = new Int32Array(parent.length).fill(-1);
    for (const node of order.slice(1).reverse()) {
      if (height[node] + rise[node] < height[parent[node]]) continue;
      height[parent[node]] = height[node] + rise[node];
      longestBranch[parent[node]] = node;
    }
    const paths: LegPath[] = [];
    const legOf = new Int32Array(parent.length);
    const x = new Float64Array(parent.length);
    for (const node of order.subarray(1)) {
      const origin = parent[node];
      const goesOn = origin !== centre && longestBranch[origin] === node;
      if (!goesOn) {
        const from = origin === centre ? undefined : { leg: legOf[origin], x: x[origin] };
        paths.push({ from, nodes: [origin], x: [0] });
      }
      legOf[node] = goesOn ? legOf[origin] : paths.length - 1;
      x[node] = goesOn ? tidy(x[origin] + rise[node]) : rise[node];
      paths[legOf[node]].nodes.push(node);
      paths[legOf[node]].x.push(x[node]);
    }
    return paths.length > 0 ? paths : [{ nodes: [centre], x: [0] }];
  }

  /** The only branch point, which makes the tree a spider; or else the node nearest the middle of the longest way. */
  #centre(): number {
    const branches = (degree: number): boolean => degree > 2;
    const first = this.#degree.findIndex(branches);
    if (first >= 0 && first === this.#degree.findLastIndex(branches)) return first;
    const deepest = ({ order, depth }: Walk): number => order.reduce((a, b) => (depth[b] > depth[a] ? b : a));
    const walk = this.#walk(deepest(this.#walk(this.#root)));
    const end = deepest(walk);
    const offMiddle = (node: number): number => Math.abs(walk.depth[node] - walk.depth[end] / 2);
    let best = end;
    for (let node = end; node >= 0; node = walk.parent[node]) if (offMiddle(node) < offMiddle(best)) best = node;
    return best;
  }

  #nodeAt(end: number): number {
    return (end & 1 ? this.#edges.to : this.#edges.from).get(end >> 1);
  }

  #walk(root: number): Walk {
    const nodes = this.#first.length;
    const order = new Int32Array(this.size).fill(root);
    const parent = new Int32Array(nodes).fill(-1);
    const rise = new Float64Array(nodes);
    const depth = new Float64Array(nodes);
    for (let next = 0, found = 1; next < found; next++) {
      const node = order[next];
      for (let end = this.#first[node]; end >= 0; end = this.#next[end]) {
        const child = this.#nodeAt(end ^ 1);
        if (child === parent[node]) continue;
        parent[child] = node;
        rise[child] = this.#edges.lengths.get(end >> 1);
        depth[child] = depth[node] + rise[child];
        order[found++] = child;
      }
    }
    return { order, parent, rise, depth };
  }
}
