// What stands at each node of a network, and the legs that they make.
import type { SpiderLeg } from "../../editor/model/spider.js";
import { checkLimit, checkPosition } from "../../editor/model/validate.js";
import { counted } from "../../editor/model/words.js";
import { spread } from "../../editor/scene/layout/angles.js";
import { bearing, type Chart } from "./bearings.js";
import type { Cells } from "../table/cells.js";
import type { Role } from "../table/columns.js";
import { idOf, type Edges } from "./edges.js";
import { PointList } from "../common/point-list.js";
import type { Pace, Table } from "../table/table.js";
import type { Path, Tree } from "./tree.js";

const YES = /^(1|y|yes|true|t|x|facility)$/;
const NO = /^(|0|n|no|false|f)$/;

/** What a node table says of a node. */
interface Facts {
  node: number;
  label: string;
  count: number;
  facility: boolean;
  lat: number;
  lon: number;
}

export class Network {
  readonly #edges: Edges;
  readonly #ids: string[];
  readonly #facts = new Map<number, Facts>();
  readonly #given = new Set<Role>();
  #isProjected = false;
  #users = 0;

  constructor(edges: Edges) {
    this.#edges = edges;
    this.#ids = edges.ids;
  }

  get listsFacilities(): boolean {
    return [...this.#facts.values()].some((facts) => facts.facility);
  }

  legs(tree: Tree, notice: (text: string) => void): SpiderLeg[] {
    const unlisted = this.#ids.length - this.#facts.size;
    if (!this.#given.has("count")) notice('No "count" column was given, so each node has one user.');
    else if (unlisted > 0) notice(`The node table lacks ${counted(unlisted, "node")}. Such a node has one user.`);
    if (!this.#given.has("facility")) notice('No "facility" column was given, so each node has a facility.');
    checkLimit(this.#users + unlisted, "users", "The network");

    const centre = tree.centre();
    const paths = tree.paths(centre);
    checkLimit(paths.length, "legs", "The network");
    const chart = this.#given.has("lat") ? this.#chart() : undefined;
    const bearings = paths.map((path) => chart && bearing(path, chart));
    paths[0] ??= { origin: centre, nodes: [], x: [] };
    paths[0].nodes.unshift(centre);
    paths[0].x.unshift(0);
    const legs = paths.map((path) => this.#leg(path));
    if (bearings.every((guide) => guide === undefined)) return legs;
    // Straightening makes legs cross or run together that on the map do not.
    const angles = spread({ problem: "clustering", r: 1, legs }, bearings);
    return legs.map((leg, index) => (bearings[index] === undefined ? leg : { ...leg, angle: angles[index] }));
  }

  /** Reads a node table. */
  read(table: Table, pace: Pace): Promise<void> {
    const { titles, columns } = table.survey;
    for (const role of Object.keys(columns) as Role[]) this.#given.add(role);
    this.#isProjected ||= /^\s*(y|north)/i.test(titles[columns.lat ?? -1] ?? "");
    const parse = (cells: Cells): Facts => {
      const node = this.#edges.find(idOf(cells, "id")) ?? cells.refuse("id", "a node that some edge has");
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
