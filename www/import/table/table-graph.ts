// The graph that tables fill together, and what a row can say of its node.
import type { ColumnRole } from "../common/roles.js";
import type { Graph } from "../network/graph.js";
import { Spellings } from "../network/spellings.js";
import { NumberList } from "../network/storage.js";
import type { Cells } from "./cells.js";
import type { Form } from "./form.js";
import { isMissing } from "./ids.js";
import type { Table } from "./table.js";

export const FACT_ROLES: ColumnRole[] = ["label", "count", "facility", "lat", "lon", "z"];

/** Beside edges, these may as well be a pipe's or a reach's. */
export const VAGUE_FACTS = /^(quantity|qty|site)$/;

const YES = /^(1|y|yes|true|t|x|facility)$/;
const NO = /^(|0|n|no|false|f)$/;

export interface Facts {
  label: string;
  count: number;
  hasFacility: boolean;
  place: [x: number, y: number, z: number];
}

export function parseFacts(cells: Cells): Facts {
  const facility = cells.facility.word();
  if (facility && !YES.test(facility) && !NO.test(facility)) cells.facility.refuse('"yes" or "no", or 1 or 0');
  return {
    label: cells.label.text(),
    count: cells.count.whole(),
    hasFacility: YES.test(facility),
    place: [cells.lon.coordinate(), cells.lat.coordinate(), cells.z.coordinate()],
  };
}

export class TableGraph {
  readonly graph: Graph;
  readonly spellings: Spellings;
  readonly #tables: Table[];
  /** For each node: the last table with a row for it, as its index. */
  readonly #describedBy = new NumberList(-1);
  readonly #areIds = new Map<string, boolean>();

  constructor(graph: Graph, tables: Table[]) {
    this.graph = graph;
    this.spellings = new Spellings(graph);
    this.#tables = tables;
    if (tables.some((table) => table.has("facility"))) graph.facilities = new NumberList();
    const placed = tables.filter((table) => table.has("lat"));
    graph.places.areDegrees = placed.every(
      ({ sheet, guess }) => !/^(y|north)/.test(sheet.sample.names[guess.columns.lat!]),
    );
  }

  /** Whether a mark for "no node", such as NA, is the id of one after all. */
  isId(mark: string): boolean {
    if (!this.#areIds.has(mark)) this.#areIds.set(mark, mark !== "" && this.#tables.some((table) => table.hasId(mark)));
    return this.#areIds.get(mark)!;
  }

  /** The id in a cell, or "" if it names no node. */
  end(cells: Cells, role: ColumnRole): string {
    const id = cells[role].nodeId();
    return isMissing(id) && !this.isId(id) ? "" : id;
  }

  /** The table that has had a row for this node, if any. */
  describer(node: number | undefined): Table | undefined {
    const index = node === undefined ? -1 : this.#describedBy.get(node);
    return index < 0 ? undefined : this.#tables[index];
  }

  /** A node may have several rows in a table, as an interchange has. They must agree on its users. */
  checkRepeat(id: string, { count }: Facts, table: Table): void {
    const node = table.has("count") ? this.graph.find(id) : undefined;
    if (this.describer(node) === table && this.graph.users.get(node!) !== count)
      table.cells.count.refuse(`${this.graph.users.get(node!)}, as in this node's earlier row`, count);
  }

  describe(node: number, { label, count, hasFacility, place }: Facts, table: Table): void {
    const { graph } = this;
    if (hasFacility) graph.facilities!.set(node, 1);
    const earlier = this.describer(node);
    if (earlier === table) return;
    this.#describedBy.set(node, table.sheet.file.index);
    if (label) graph.setLabel(node, label);
    if (table.has("count") || !earlier) graph.setUsers(node, count);
    if (count === 0) table.zeroCounts.add(table.cells.rows.row);
    graph.places.set(node, ...place);
  }
}

/** A form that fills a graph. */
export interface NetworkForm extends Form {
  read(table: Table, network: TableGraph): Promise<void>;
}
