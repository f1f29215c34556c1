// One step of Algorithm 2: its sentence, the table so far, and the recurrence for the cell being filled.
import { legName, type Spider } from "../../editor/model/spider.js";
import { MEASURE, number } from "../../editor/model/words.js";
import type { Picture } from "../../editor/scene/picture.js";
import type { Diagram, Tone, Working } from "../diagrams/diagram.js";
import { gridDiagram, type GridCell } from "../diagrams/grid.js";
import type { Slide } from "../diagrams/slide.js";
import { positionNotes } from "../diagrams/position-notes.js";
import {
  cellText,
  earlierPayment,
  moveText,
  pathPicture,
  sameCell,
  setText,
  startState,
  userText,
  withMarks,
  type Path,
} from "../sweep/paths.js";
import { Ranks } from "../sweep/ranks.js";
import { recurrence, type Term } from "../sweep/recurrence.js";
import { ROLE_COLOURS } from "../diagrams/roles.js";
import type { Filling, State } from "../teaching-types.js";

const keyOf = ({ legs, ball }: State): string => `${ball} ${legs}`;

/** The order in which cells are filled: by S, falling when read as a binary number, and then by rising j. */
function inFillingOrder(a: State, b: State): number {
  const [one, other] = [a, b].map(({ legs }) => legs.reduce((bits, leg) => bits | (1n << BigInt(leg)), 0n));
  return Number(other - one) || a.ball - b.ball;
}

/** Under the table the spider is small, and the sentence names no cluster or part. */
const uncluttered = (picture: Picture): Picture => ({
  ...picture,
  badge: () => "",
  marks: picture.marks!.map((mark) => (mark.type === "shade" ? { ...mark, text: undefined } : mark)),
});

export class TableStep {
  readonly ranks: Ranks;
  readonly step: number;
  readonly lastStep: number;
  /** The row being filled; 0 at the start. */
  readonly row: number;
  /** The cell being filled, or at the last step the one that gives the answer. */
  readonly cell: State;

  constructor(
    readonly spider: Spider,
    readonly filling: Filling,
    step: number,
  ) {
    const [kept = []] = filling.ways;
    this.ranks = new Ranks(spider, filling.users);
    this.lastStep = filling.starts.at(-1)!;
    this.step = Math.min(step, this.lastStep);
    this.row = kept.length;
    this.cell = kept.at(-1) ?? startState(this.ranks);
  }

  /** `jump` goes to the step of a cell that is chosen. */
  slide(jump?: (step: number) => void): Slide {
    const { spider, ranks, step, cell } = this;
    const { starts, ways, offers, clusters, value } = this.filling;
    const subject = { diagram: this.#table(jump), working: this.#working() };
    if (step === 0) {
      const sentence = `The table has a row for each user that the sweep visits, and a column for each S and j. It starts from one cell: ${cellText(spider, cell)}, where nothing has been paid.`;
      return { title: "The table", sentence, picture: pathPicture(ranks, []), subject };
    }
    if (step === this.lastStep) {
      const sentence = `The answer is the best cell of the last row with j = 0, once each leg still in S has paid for any users beyond the table. Its path leads to a ${MEASURE[spider.problem]} of ${number(value)}.`;
      const marks = [...ranks.dearest(clusters), ...positionNotes(spider)];
      return { title: "The answer", sentence, picture: { ...ranks.picture(clusters), marks }, subject };
    }
    const { leg, user } = ways[0].at(-1)!;
    const paid = earlierPayment(ways[0]);
    const gets = ways[0].some(({ kind }) => kind !== "join")
      ? `the cell gets ${number(cell.cost)}`
      : "nothing has been paid yet";
    const sentence =
      offers > 1
        ? `${offers} moves from the row above compete for ${cellText(spider, cell)}. The cheapest is kept, and ${gets}.`
        : `One move from the row above leads to ${cellText(spider, cell)}, and ${gets}.`;
    const title = `Row ${this.row} of ${starts.length - 1}: ${ranks.name(ranks.place(leg, user))}`;
    return { title, sentence, picture: uncluttered(withMarks(pathPicture(ranks, ways[0]), paid)), subject };
  }

  #symbol(row: number, { legs, ball }: State): string {
    return `DP[${row}][${setText(this.spider, legs)}][${ball}]`;
  }

  #sourceOf(way: Path): State {
    return way.at(-2) ?? startState(this.ranks);
  }

  #working(): Working {
    const { row, cell } = this;
    const { rows, ways, offers, value } = this.filling;
    if (this.step < this.lastStep)
      return recurrence(
        this.#symbol(row, cell),
        cell.cost,
        ways.map((way) => this.#term(way)),
        offers,
      );
    const endings = rows
      .at(-1)!
      .cells.filter(({ ball }) => ball === 0)
      .map((end): Term => ({
        name: "end",
        parts: [
          [this.#symbol(row, end), end.cost],
          ["R⁻ beyond the table", end.beyond],
        ],
        value: Math.max(end.cost, end.beyond),
      }));
    return recurrence(
      "optimum",
      value,
      endings.sort((a, b) => a.value - b.value),
    );
  }

  #term(way: Path): Term {
    const move = way.at(-1)!;
    const source = this.#sourceOf(way);
    const parts: Term["parts"] = [[this.#symbol(this.row - 1, source), source.cost]];
    if (move.kind === "drop") parts.push(["R⁻(u)", move.restCost]);
    if (move.kind === "close") parts.push(["Cost(v, u)", move.clusterCost], ["R⁺(v)", move.restCost]);
    return { name: moveText(this.spider, move), parts, value: move.cost };
  }

  /** The cells that stand out, by row, with why. At the last step they are those of the winning path. */
  #toneOf(row: number, state: State): [Tone, string] | undefined {
    const { ways } = this.filling;
    const isLast = this.step === this.lastStep;
    if (row === this.row)
      return sameCell(state, this.cell) ? ["current", isLast ? "the answer" : "being filled"] : undefined;
    if (isLast)
      return sameCell(state, ways[0][row - 1] ?? startState(this.ranks)) ? ["taken", "on the winning path"] : undefined;
    const rank = row === this.row - 1 ? ways.findIndex((way) => sameCell(state, this.#sourceOf(way))) : -1;
    return rank < 0
      ? undefined
      : rank > 0
        ? ["open", "read by a dearer or equal move"]
        : ["taken", "read by the move that is kept"];
  }

  #table(jump?: (step: number) => void): Diagram {
    const { spider, ranks } = this;
    const { rows, starts, ways } = this.filling;
    const all = rows.flatMap(({ cells }) => cells);
    const states = [...new Map(all.map((cell) => [keyOf(cell), cell])).values()].sort(inFillingOrder);
    const columnOf = (state: State): number => states.findIndex((other) => sameCell(other, state));
    const places = rows.map(({ cells }) => new Map(cells.map((cell, place) => [keyOf(cell), place])));
    const current = { row: this.row - rows[0].index, column: columnOf(this.cell) };
    const isUnfilled = (row: number, column: number): boolean =>
      row > current.row || (row === current.row && column > current.column && this.step < this.lastStep);

    const cell = (row: number, column: number): GridCell => {
      const { index, cells } = rows[row];
      const place = places[row].get(keyOf(states[column]));
      if (isUnfilled(row, column)) return { text: "" };
      if (place === undefined) return { text: "∞" };
      const text = number(cells[place].cost);
      const [tone, why] = this.#toneOf(index, cells[place]) ?? [];
      const label = `${text} in row ${index} for ${cellText(spider, cells[place])}${why ? `, ${why}` : ""}`;
      return { text, tone, label, choose: () => jump?.(index > 0 ? starts[index - 1] + place : 0) };
    };
    const namesAreShort = ranks.legs.every((leg) => legName(spider, leg).length <= 2);
    const groupOf = (legs: number[]): string[] =>
      namesAreShort || legs.length === 0 ? [setText(spider, legs, ",")] : legs.map((leg) => legName(spider, leg));
    const read = this.step < this.lastStep ? ways.map((way) => this.#sourceOf(way)) : ways[0].toReversed();
    return gridDiagram({
      title: "The table: the least cost of each state S, j after each user",
      groupName: "S",
      groupColour: ROLE_COLOURS.S,
      columnName: "j",
      columns: states.map(({ legs, ball }) => ({ group: groupOf(legs), key: String(legs), title: String(ball) })),
      rows: rows.map(({ index, user }) => `${index}: ${user ? userText(ranks, ...user) : "start"}`),
      widest: all.map(({ cost }) => number(cost)).reduce((a, b) => (b.length > a.length ? b : a)),
      cell,
      focus: {
        rows: [current.row, Math.max(0, current.row - 1)],
        columns: [current.column, ...read.map(columnOf).filter((column) => column >= 0)],
      },
    });
  }
}
