// From a graph to a tree, and from the tree to legs. Nothing here recurses, so no depth overflows a stack.

/** Edge i joins nodes `ends[2i]` and `ends[2i + 1]`. */
interface Graph {
  nodes: number;
  ends: number[];
  lengths: number[];
}

/** A tree hung from one node. */
interface Walk {
  /** Parents come before their children. */
  order: number[];
  parent: Int32Array;
  /** The length of the edge up to the parent. */
  rise: Float64Array;
  depth: Float64Array;
}

/** A leg's nodes going outwards, with their positions on it. */
export interface Path {
  /** The node that it starts from. */
  origin: number;
  /** The earlier path which that node is on, and where. Absent at the centre. */
  from?: { leg: number; x: number };
  nodes: number[];
  x: number[];
}

/** Sums such as 0.1 + 0.2 come out as they would be written. */
const tidy = (sum: number): number => (Number.isInteger(sum) ? sum : Number(sum.toPrecision(15)));

/** Kruskal's shortest spanning forest. Each edge that it drops is the longest of a loop. */
export class Tree {
  readonly dropped: number[] = [];
  /** One node of each separate piece. */
  readonly pieces: number[] = [];
  readonly #graph: Graph;
  /** Each node's edges as a linked list of indices into `ends`. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;
  readonly #degree: Int32Array;

  constructor(graph: Graph) {
    const { nodes, ends, lengths } = graph;
    this.#graph = graph;
    this.#first = new Int32Array(nodes).fill(-1);
    this.#next = new Int32Array(ends.length);
    this.#degree = new Int32Array(nodes);
    const leader = this.#first.map((_, node) => node);
    const find = (node: number): number => {
      while (leader[node] !== node) node = leader[node] = leader[leader[node]];
      return node;
    };
    const edges = [...lengths.keys()];
    if (edges.length >= nodes) edges.sort((a, b) => lengths[a] - lengths[b]);
    const kept = new Uint8Array(edges.length);
    for (const edge of edges) {
      const a = find(ends[2 * edge]);
      const b = find(ends[2 * edge + 1]);
      leader[Math.max(a, b)] = Math.min(a, b);
      if (a === b) this.dropped.push(edge);
      else kept[edge] = 1;
    }
    for (let end = ends.length - 1; end >= 0; end--) {
      if (!kept[end >> 1]) continue;
      this.#next[end] = this.#first[ends[end]];
      this.#first[ends[end]] = end;
      this.#degree[ends[end]]++;
    }
    leader.forEach((lead, node) => lead === node && this.pieces.push(node));
  }

  /** The nodes on the way from one to another, both included. */
  way(from: number, to: number): number[] {
    const { parent } = this.#walk(to);
    const way = [from];
    while (way.at(-1) !== to) way.push(parent[way.at(-1)!]);
    return way;
  }

  /** The only branch point, which makes the tree a spider; or else the node nearest the middle of the longest way. */
  centre(): number {
    const branches = (degree: number): boolean => degree > 2;
    const first = this.#degree.findIndex(branches);
    if (first >= 0 && first === this.#degree.findLastIndex(branches)) return first;
    const deepest = ({ order, depth }: Walk): number => order.reduce((a, b) => (depth[b] > depth[a] ? b : a));
    const walk = this.#walk(deepest(this.#walk(0)));
    const end = deepest(walk);
    const offMiddle = (node: number): number => Math.abs(walk.depth[node] - walk.depth[end] / 2);
    let best = end;
    for (let node = end; node >= 0; node = walk.parent[node]) if (offMiddle(node) < offMiddle(best)) best = node;
    return best;
  }

  /** Each path goes on along its longest branch, and comes after the one it starts on. The centre is on none. */
  paths(centre: number): Path[] {
    const { order, parent, rise } = this.#walk(centre);
    const height = new Float64Array(order.length);
    const heir = new Int32Array(order.length).fill(-1);
    for (const node of order.slice(1).reverse()) {
      if (height[node] + rise[node] < height[parent[node]]) continue;
      height[parent[node]] = height[node] + rise[node];
      heir[parent[node]] = node;
    }
    const paths: Path[] = [];
    const legOf = new Int32Array(order.length);
    const x = new Float64Array(order.length);
    for (const node of order.slice(1)) {
      const origin = parent[node];
      const goesOn = origin !== centre && heir[origin] === node;
      if (!goesOn) {
        const from = origin === centre ? undefined : { leg: legOf[origin], x: x[origin] };
        paths.push({ origin, from, nodes: [], x: [] });
      }
      legOf[node] = goesOn ? legOf[origin] : paths.length - 1;
      x[node] = goesOn ? tidy(x[origin] + rise[node]) : rise[node];
      paths[legOf[node]].nodes.push(node);
      paths[legOf[node]].x.push(x[node]);
    }
    return paths;
  }

  #walk(root: number): Walk {
    const { nodes, ends, lengths } = this.#graph;
    const order = [root];
    const parent = new Int32Array(nodes).fill(-1);
    const rise = new Float64Array(nodes);
    const depth = new Float64Array(nodes);
    for (const node of order) {
      for (let end = this.#first[node]; end >= 0; end = this.#next[end]) {
        const child = ends[end ^ 1];
        if (child === parent[node]) continue;
        parent[child] = node;
        rise[child] = lengths[end >> 1];
        depth[child] = depth[node] + rise[child];
        order.push(child);
      }
    }
    return { order, parent, rise, depth };
  }
}
