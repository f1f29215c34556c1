// Tables with one point a row. Several of them add up, leg by leg.
import { Fault } from "../../editor/model/fault.js";
import {
  KINDS,
  MAX_FACILITIES,
  MAX_LEGS,
  MAX_STACKS,
  MAX_USERS,
  totalOf,
  type Kind,
  type SpiderLeg,
} from "../../editor/model/spider.js";
import { checkLimit, checkWhole } from "../../editor/model/validate.js";
import { counted } from "../../editor/model/words.js";
import type { Found } from "../common/format.js";
import { PointList } from "../common/point-list.js";
import { quoted, type Line } from "../common/reading.js";
import { isAssignment, LOOPS_CUT } from "../table/assignment.js";
import type { Cells } from "../table/cells.js";
import { GRADE, isUsed, match, type Form } from "../table/form.js";
import { isTotal } from "../table/ids.js";
import type { Table } from "../table/table.js";
import { bestNamed, hasUsualNames } from "../table/titles.js";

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

const badRow = (text: string): Fault => new Fault("bad-row", text);

const totalsFault = (place: string, name: string): Fault =>
  badRow(`${place}: "${name}" looks like a row of totals. Delete it, or rename it if it is not.`);

export const pointTable: Form = {
  shape: "points",
  name: "points on legs",
  roles: ["leg", "position", "kind", "count", "label", "from_leg", "from_position", "id"],
  keys: ["leg", "position"],
  needs: ["position"],
  guess(sample) {
    const { titles, names, choices } = sample;
    const guess = match(sample, pointTable);
    const { columns } = guess;
    // Programs rely on bare numbers from such tables, so a stop's name or an id must be asked for.
    if (!choices.label && hasUsualNames(titles) && !/^(labels?|name|title)$/.test(names[columns.label!]))
      delete columns.label;
    if (!choices.id && !(isAssignment(titles) && names[columns.id!] === "id")) delete columns.id;
    delete guess.doubts.id;
    const holdsGaps = bestNamed(names, "gap_before").length + bestNamed(names, "gap_after").length > 0;
    if (titles.length === 1 && Object.keys(columns).length === 0 && choices.position === undefined && !holdsGaps)
      columns.position = 0;
    const { leg, position, kind } = columns;
    const mayHaveLegs = choices.leg !== null && titles.some((title, column) => title && !isUsed(guess, column));
    if (position === undefined || (leg === undefined && mayHaveLegs)) return [guess];
    const hasKinds = kind !== undefined && sample.values(kind).every((word) => KIND_WORDS.has(word.toLowerCase()));
    // Programs write just these two titles, and rely on points whatever else their rows hold.
    if (names[leg!] === "leg" && names[position] === "position") guess.grade = GRADE.certain;
    else if (names[position] === "mapx") guess.grade = GRADE.hinted;
    else guess.grade = hasKinds || /^pos/.test(names[position]) ? GRADE.named : GRADE.agreed;
    return [guess];
  },
};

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
  id: string;
  start: Start | undefined;
}

export class PointTables {
  /** By name in lower case. */
  readonly #legs = new Map<string, Draft>();
  /** By name as written, which spares most rows the folding. */
  readonly #spelt = new Map<string, Draft>();
  readonly #totals = { users: 0, stacks: 0, facilities: 0 };
  #loopsCut = 0;

  async read(table: Table): Promise<void> {
    const known = this.#legs.size;
    const hasLegs = table.has("leg");
    const hasForks = table.has("from_leg");
    await table.read(
      () => this.#parse(table, hasLegs, hasForks),
      (row) => this.#keep(row, table),
    );
    const { sample } = table.sheet;
    const { position } = table.guess.columns;
    const cut = table.isAssignment && sample.rows[0]?.[sample.titles.indexOf(LOOPS_CUT)];
    if (cut) this.#loopsCut += checkWhole(Number(cut), `The "${LOOPS_CUT}" of the first row`);
    if (!sample.choices.position && sample.names[position!] === "mapx")
      table.cells.notices.add(`Column ${position! + 1} was taken for the position, but may be a map coordinate.`);
    if (!hasLegs) table.cells.notices.add("No column names a leg, so all the points are on one.");
    for (const [key, { name, line, rows }] of [...this.#legs].slice(known)) {
      if (table.isAssignment || !isTotal(name) || rows > 1) continue;
      table.reject(line, totalsFault(table.cells.leg.place(line.row), name));
      this.#legs.delete(key);
      this.#spelt.clear();
    }
  }

  /** `form` says what the files were taken for. */
  found(form: string): Found {
    const legs = this.#orderedLegs();
    const [users, facilities] = KINDS.map((kind) => totalOf({ legs }, kind));
    const sites = facilities > 0 ? ` and ${counted(facilities, "facility", "facilities")}` : "";
    const summary = `Read as ${form}: ${counted(users, "user")}${sites} on ${counted(legs.length, "leg")}.`;
    return { legs, loopsCut: this.#loopsCut, listsFacilities: facilities > 0, summary };
  }

  /** In the order of their first rows, except that a leg comes after the one it starts on. */
  #orderedLegs(): SpiderLeg[] {
    const places = new Map<Draft, number>();
    const legs: SpiderLeg[] = [];
    for (const draft of this.#legs.values()) {
      const chain = new Set<Draft>();
      for (let leg: Draft | undefined = draft; leg && !places.has(leg); leg = this.#parent(leg)) {
        if (chain.has(leg))
          throw badRow(`The leg ${quoted(leg.name)} starts on itself, or on one of its own branches.`);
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
    if (start && !parent)
      throw badRow(`The leg ${quoted(name)} starts on ${quoted(start.leg)}, but no row has that leg.`);
    return parent;
  }

  #parse({ cells, isAssignment }: Table, hasLegs: boolean, hasForks: boolean): PointRow {
    const kind =
      KIND_WORDS.get(cells.kind.raw()) ??
      KIND_WORDS.get(cells.kind.word()) ??
      cells.kind.refuse('"user" or "facility"');
    const x = kind === "fork" ? 0 : cells.position.distance();
    const count = cells.count.whole();
    if (kind === "facilities" && count > 1) cells.count.refuse("empty or 1 for a facility", count);
    const label = cells.label.text();
    if (!hasLegs && isTotal(label)) throw totalsFault(cells.label.place(), label);

    const name = cells.leg.text();
    if (hasLegs && !name) cells.leg.refuse("the name of a leg");
    const leg = this.#spelt.get(name) ?? this.#find(name.normalize(), cells);
    if (!leg && !isAssignment && SUBTOTALS.test(name)) throw totalsFault(cells.leg.place(), name);
    const parent = hasForks ? cells.from_leg.text().normalize() : "";
    const start = parent ? { leg: parent, x: cells.from_position.distance() } : undefined;
    if (!start && (hasForks ? cells.from_position.raw() : kind === "fork")) cells.from_leg.refuse("a leg's name");
    if (start && leg?.start && (start.leg !== leg.start.leg || start.x !== leg.start.x))
      throw badRow(`${cells.from_leg.place()}: an earlier row starts the leg ${quoted(name)} somewhere else.`);
    return { name, leg, kind, x, count, label, id: cells.id.text(), start };
  }

  #find(name: string, cells: Cells): Draft | undefined {
    const leg = this.#legs.get(name.toLowerCase());
    if (!leg || leg.name === name) return leg;
    const twin = `the leg ${quoted(leg.name)} of row ${leg.line.row}`;
    throw badRow(`${cells.leg.place()}: ${quoted(name)} may be ${twin}. Spell them alike, or rename one.`);
  }

  #keep({ name, leg, kind, x, count, label, id, start }: PointRow, table: Table): void {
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
    const totals = this.#totals;
    if (kind === "facilities") {
      if (++totals.facilities > MAX_FACILITIES) checkLimit(totals.facilities, kind, `Row ${row}`);
    } else {
      if (++totals.stacks > MAX_STACKS) checkLimit(totals.stacks, "stacks", `Row ${row}`);
      if ((totals.users += count) > MAX_USERS) checkLimit(totals.users, kind, `Row ${row}`);
    }
    leg[kind].add(x, count, label, id);
  }
}
