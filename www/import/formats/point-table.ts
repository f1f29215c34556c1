// Tables with one point a row. Several of them add up, leg by leg.
import { MAX_FACILITIES, MAX_LEGS, MAX_STACKS, type Kind, type SpiderLeg } from "../../editor/model/spider.js";
import { checkLimit } from "../../editor/model/validate.js";
import type { Cells } from "../table/cells.js";
import type { Line } from "../table/header.js";
import { PointList } from "../common/point-list.js";
import type { Pace, Table } from "../table/table.js";

/** A fork's row holds no point. It says where its leg starts. */
type RowKind = Kind | "fork";

const KIND_WORDS = new Map<string, RowKind>([
  ...["", "user", "users", "u", "person", "people", "customer", "customers", "client", "clients"].map(
    (word) => [word, "users"] as const,
  ),
  ...["facility", "facilities", "f", "site", "sites"].map((word) => [word, "facilities"] as const),
  ["fork", "fork"],
]);

/** However many rows have it, this is no leg. */
const SUBTOTALS = /^sub-?(totals?|sum):?$/i;

const TOTALS = /^((grand )?(totals?|sum)|totale|totaal|summe|gesamt|razem|итого|всего|合計|合计|总计|總計|합계):?$/i;

const totalsCause = (place: string, name: string): string =>
  `${place}: "${name}" looks like a row of totals. Delete it, or rename it if it is not.`;

interface Start {
  leg: string;
  x: number;
}

interface Draft extends Record<Kind, PointList> {
  name: string;
  /** Its first row. */
  line: Line;
  rows: number;
  start?: Start;
}

interface PointRow {
  name: string;
  leg: Draft | undefined;
  kind: RowKind;
  x: number;
  count: number;
  label: string;
  start: Start | undefined;
}

export class PointTables {
  /** By name in lower case. */
  readonly #legs = new Map<string, Draft>();
  /** By name as written, which spares most rows the folding. */
  readonly #spelt = new Map<string, Draft>();
  #stacks = 0;
  readonly #totals = { users: 0, facilities: 0 };

  async read(table: Table, pace: Pace): Promise<void> {
    const known = this.#legs.size;
    const hasLegs = table.has("leg");
    const hasForks = table.has("from_leg");
    await table.read(
      () => this.#parse(table, hasLegs, hasForks),
      (row) => this.#keep(row, table),
      pace,
    );
    if (!hasLegs) table.cells.notices.add("No column names a leg, so all the points are on one.");
    for (const [key, { name, line, rows }] of [...this.#legs].slice(known)) {
      if (table.isAssignment || !TOTALS.test(name) || rows > 1) continue;
      table.reject(line, totalsCause(table.cells.place("leg", line.row), name));
      this.#legs.delete(key);
      this.#spelt.clear();
    }
  }

  /** In the order of their first rows, except that a leg comes after the one it starts on. */
  legs(): SpiderLeg[] {
    const places = new Map<Draft, number>();
    const legs: SpiderLeg[] = [];
    for (const draft of this.#legs.values()) {
      const chain = new Set<Draft>();
      for (let leg: Draft | undefined = draft; leg && !places.has(leg); leg = this.#parent(leg)) {
        if (chain.has(leg)) throw new Error(`The leg "${leg.name}" starts on itself, or on one of its own branches.`);
        chain.add(leg);
      }
      for (const leg of [...chain].reverse()) {
        const from = leg.start && { leg: places.get(this.#parent(leg)!)!, x: leg.start.x };
        places.set(leg, legs.length);
        legs.push({
          name: leg.name || undefined,
          from,
          users: leg.users.points(),
          facilities: leg.facilities.points(),
        });
      }
    }
    return legs;
  }

  #parent({ name, start }: Draft): Draft | undefined {
    const parent = start && this.#legs.get(start.leg.toLowerCase());
    if (start && !parent) throw new Error(`The leg "${name}" starts on "${start.leg}", but no row has that leg.`);
    return parent;
  }

  #parse({ cells, isAssignment }: Table, hasLegs: boolean, hasForks: boolean): PointRow {
    const kind =
      KIND_WORDS.get(cells.raw("kind")) ??
      KIND_WORDS.get(cells.word("kind")) ??
      cells.refuse("kind", '"user" or "facility"');
    const x = kind === "fork" ? 0 : cells.distance("position");
    const count = cells.count();
    if (kind === "facilities" && count > 1) cells.refuse("count", "empty or 1 for a facility", count);
    const label = cells.text("label");
    if (!hasLegs && TOTALS.test(label)) throw new Error(totalsCause(cells.place("label"), label));

    const name = cells.text("leg");
    if (hasLegs && !name) cells.refuse("leg", "the name of a leg");
    const leg = this.#spelt.get(name) ?? this.#find(name.normalize(), cells);
    if (!leg && !isAssignment && SUBTOTALS.test(name)) throw new Error(totalsCause(cells.place("leg"), name));
    const parent = hasForks ? cells.text("from_leg").normalize() : "";
    const start = parent ? { leg: parent, x: cells.distance("from_position") } : undefined;
    if (!start && (hasForks ? cells.raw("from_position") : kind === "fork")) cells.refuse("from_leg", "a leg's name");
    if (start && leg?.start && (start.leg !== leg.start.leg || start.x !== leg.start.x))
      throw new Error(`${cells.place("from_leg")}: an earlier row starts the leg "${name}" somewhere else.`);
    return { name, leg, kind, x, count, label, start };
  }

  #find(name: string, cells: Cells): Draft | undefined {
    const leg = this.#legs.get(name.toLowerCase());
    if (!leg || leg.name === name) return leg;
    const twin = `the leg "${leg.name}" of row ${leg.line.row}`;
    throw new Error(`${cells.place("leg")}: "${name}" may be ${twin}. Spell them alike, or rename one.`);
  }

  #keep({ name, leg, kind, x, count, label, start }: PointRow, table: Table): void {
    const { row, cells } = table.cells.rows;
    if (!leg) {
      const lists = { users: new PointList(), facilities: new PointList() };
      leg = { name: name.normalize(), line: { row, cells }, rows: 0, start: undefined, ...lists };
      this.#legs.set(leg.name.toLowerCase(), leg);
      this.#spelt.set(name, leg);
      if (this.#legs.size > MAX_LEGS) checkLimit(this.#legs.size, "legs", `Row ${row}`);
    }
    leg.rows++;
    leg.start ??= start;
    if (kind === "fork") return;
    if (kind === "users" && count === 0) return table.zeroCounts.add(row);
    this.#totals[kind] += count || 1;
    if (kind === "users") this.#stacks++;
    if (this.#stacks > MAX_STACKS) checkLimit(this.#stacks, "stacks", `Row ${row}`);
    if (this.#totals[kind] > MAX_FACILITIES) checkLimit(this.#totals[kind], kind, `Row ${row}`);
    leg[kind].add(x, count, label);
  }
}
