// A network from its edge lists, and then its node tables.
import { MAX_POINTS, type SpiderLeg } from "../core/spider.js";
import { checkLimit, checkPosition } from "../core/validate.js";
import { counted, listed, number } from "../core/words.js";
import { bearings, type Chart } from "./bearings.js";
import type { Cells } from "./cells.js";
import type { Role } from "./columns.js";
import { PointList } from "./point-list.js";
import type { Pace, Table } from "./table.js";
import { Tree, type Path } from "./tree.js";

const YES = /^(1|y|yes|true|t|x|facility)$/;
const NO = /^(|0|n|no|false|f)$/;

/** What a node table says of a node. What it has no column for is absent. */
interface Facts {
  node: number;
  label: string;
  count: number;
  facility: boolean;
  lat: number;
  lon: number;
}

const idOf = (cells: Cells, role: Role): string => cells.text(role).normalize() || cells.refuse(role, "a node's id");

export class Network {
  /** Set once `legs` has met a loop. */
  hasLoops = false;
  readonly #nodes = new Map<string, number>();
  readonly #ids: string[] = [];
  readonly #ends: number[] = [];
  readonly #lengths: number[] = [];
  readonly #facts = new Map<number, Facts>();
  readonly #given = new Set<Role>();
  #isProjected = false;
  #users = 0;

  get listsFacilities(): boolean {
    return this.#given.has("facility") && [...this.#facts.values()].some((facts) => facts.facility);
  }

  read(table: Table, pace: Pace): Promise<void> {
    return table.survey.shape === "edges" ? this.#readEdges(table, pace) : this.#readNodes(table, pace);
  }

  legs(cutLoops: boolean, notice: (text: string) => void): SpiderLeg[] {
    const tree = new Tree({ nodes: this.#ids.length, ends: this.#ends, lengths: this.#lengths });
    if (tree.pieces.length > 1) {
      const nodes = listed(tree.pieces.map((node) => `"${this.#ids[node]}"`));
      const pieces = counted(tree.pieces.length, "separate piece");
      throw new Error(`The network is in ${pieces}, those of ${nodes}. Join them, or open one at a time.`);
    }
    this.#settleLoops(tree, cutLoops, notice);

    const unlisted = this.#ids.length - this.#facts.size;
    if (!this.#given.has("count")) notice('No "count" column was given, so each node has one user.');
    else if (unlisted > 0) notice(`The node table lacks ${counted(unlisted, "node")}. Such a node has one user.`);
    if (!this.#given.has("facility")) notice('No "facility" column was given, so each node has a facility.');
    checkLimit(this.#users + unlisted, "users", "The network");

    const centre = tree.centre();
    const paths = tree.paths(centre);
    checkLimit(paths.length, "legs", "The network");
    const angles = this.#given.has("lat") ? bearings(paths, this.#chart()) : [];
    paths[0] ??= { origin: centre, nodes: [], x: [] };
    paths[0].nodes.unshift(centre);
    paths[0].x.unshift(0);
    return paths.map((path, leg) => ({ ...this.#leg(path), angle: angles[leg] }));
  }

  #readEdges(table: Table, pace: Pace): Promise<void> {
    return table.read(
      (cells) => ({ from: idOf(cells, "from"), to: idOf(cells, "to"), length: cells.distance("length") }),
      ({ from, to, length }) => {
        this.#ends.push(this.#node(from), this.#node(to));
        this.#lengths.push(length);
        if (this.#ids.length > MAX_POINTS) checkLimit(this.#ids.length, "users", `Row ${table.cells.rows.row}`);
      },
      pace,
    );
  }

  #node(id: string): number {
    let node = this.#nodes.get(id);
    if (node === undefined) this.#nodes.set(id, (node = this.#ids.push(id) - 1));
    return node;
  }

  #readNodes(table: Table, pace: Pace): Promise<void> {
    const { titles, columns } = table.survey;
    for (const role of Object.keys(columns) as Role[]) this.#given.add(role);
    this.#isProjected ||= /^\s*(y|north)/i.test(titles[columns.lat ?? -1] ?? "");
    const parse = (cells: Cells): Facts => {
      const node = this.#nodes.get(idOf(cells, "id")) ?? cells.refuse("id", "a node that some edge has");
      if (this.#facts.has(node)) cells.refuse("id", "a node that no earlier row has");
      const facility = YES.test(cells.word("facility"));
      if (!facility && !NO.test(cells.word("facility"))) cells.refuse("facility", '"yes" or "no", or 1 or 0');
      const place = { lat: cells.coordinate("lat"), lon: cells.coordinate("lon") };
      return { node, label: cells.text("label"), count: cells.count(), facility, ...place };
    };
    const keep = (facts: Facts): void => {
      const { row } = table.cells.rows;
      this.#facts.set(facts.node, facts);
      if (facts.count === 0) table.zeroCounts.add(row);
      checkLimit((this.#users += facts.count), "users", `Row ${row}`);
    };
    return table.read(parse, keep, pace);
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

    const named = (nodes: number[]): string => nodes.map((node) => this.#ids[node]).join("–");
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

  /** Degrees of longitude are shortened by the latitude, and counted from one node so that 180° splits nothing. */
  #chart(): Chart {
    const coordinates = (role: "lat" | "lon"): number[] =>
      this.#ids.map((_, node) => this.#facts.get(node)?.[role] ?? NaN);
    const north = coordinates("lat");
    const east = coordinates("lon");
    if (this.#isProjected || north.some((lat) => Math.abs(lat) > 90)) return { east, north };
    const home = north.findIndex((lat, node) => Number.isFinite(lat + east[node]));
    const shrink = Math.cos((north[home] * Math.PI) / 180);
    return { east: east.map((lon) => (((lon - east[home] + 540) % 360) - 180) * shrink), north };
  }

  #leg({ from, nodes, x }: Path): SpiderLeg {
    const users = new PointList();
    const facilities = new PointList();
    let name = "";
    let lastPoint = -1;
    nodes.forEach((node, index) => {
      const facts = this.#facts.get(node);
      const count = facts?.count ?? 1;
      const hasFacility = facts?.facility || !this.#given.has("facility");
      name = facts?.label || this.#ids[node];
      if (count > 0) users.add(x[index], count, name);
      if (hasFacility) facilities.add(x[index], 1, name);
      if (count > 0 || hasFacility) lastPoint = x[index];
    });
    const tip = checkPosition(x.at(-1), `The distance to "${name}"`);
    return {
      name,
      from,
      length: tip > lastPoint ? tip : undefined,
      users: users.points(),
      facilities: facilities.points(),
    };
  }
}
