// "Algorithm 2": the table fills one cell at a time, and the paths that compete for each are shown.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { legName, type Spider } from "../../editor/model/spider.js";
import type { Slide } from "../materials/beamer.js";
import { teaching } from "../tasks.js";
import type { Filling, TraceStep } from "../teaching-types.js";
import { counted, MEASURE, number } from "../../editor/model/words.js";
import type { App } from "../../editor/state/app.js";
import { compute } from "../../editor/worker/client.js";
import { cellTable, type Grid } from "../shared/cells.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import {
  cellText,
  large,
  otherOptimum,
  pathCard,
  pathPicture,
  sameCell,
  startState,
  type State,
} from "../shared/paths.js";
import { Player } from "../shared/player.js";
import { Ranks } from "../shared/ranks.js";
import { Recorder } from "../shared/recorder.js";

/** A longer filling goes to slides as the cells of its winning path. */
const MAX_SLIDES = 200;

interface Moment extends Filling {
  spider: Spider;
  ranks: Ranks;
  step: number;
  last: number;
  /** The row being filled; -1 at the start. */
  row: number;
}

async function moment(spider: Spider, step: number): Promise<Moment> {
  const filling = await compute(teaching.filling, [spider, step]);
  const last = filling.starts.at(-1)!;
  const row = filling.cells[0]?.row ?? -1;
  return { ...filling, spider, ranks: new Ranks(spider, filling.users), step: Math.min(step, last), last, row };
}

const sourceOf = ({ ranks }: Moment, way: TraceStep[]): State => way.at(-2) ?? startState(ranks);

/** A path's last move, and the cell that it was made from. */
function origin(at: Moment, way: TraceStep[]): string {
  const { kind, leg, segment, clusterCost, restCost } = way.at(-1)!;
  const from = sourceOf(at, way);
  const paying = `paying ${number(Math.max(clusterCost, restCost))}`;
  const move = segment
    ? `closing with ${segment.to - segment.from} on ${legName(at.spider, segment.leg)} and ${paying}`
    : kind === "drop"
      ? `dropping ${legName(at.spider, leg)} and ${paying}`
      : `${kind === "join" ? "adding u to the ball part" : "skipping u"}`;
  return `from ${cellText(at.spider, from)} at ${number(from.cost)}, by ${move}`;
}

function slideOf(at: Moment): Slide {
  const { spider, ranks, step, last, row, starts, ways, offers, clusters, value } = at;
  if (step === 0) {
    const sentence = `The table has a row for each user that the sweep visits, and in it a cell for each S and j. It starts from one cell: ${cellText(spider, startState(ranks))}, at cost 0.`;
    return { title: "The table", sentence, picture: { spider } };
  }
  if (step === last) {
    const sentence = `The answer is the best cell of the last row with j = 0, once each leg still in S has paid for any users beyond the table. Its path leads to a ${MEASURE[spider.problem]} of ${number(value)}.`;
    return { title: "The answer", sentence, picture: ranks.answer(clusters) };
  }
  const [cell, rival] = ways.map((way) => way.at(-1)!);
  const sentence = !rival
    ? `One path offers itself for ${cellText(spider, cell)}, ${origin(at, ways[0])}. The cell gets ${number(cell.cost)}.`
    : `${offers} paths compete for ${cellText(spider, cell)}. ${
        rival.cost > cell.cost
          ? `The one that costs ${number(cell.cost)} survives; the next best costs ${number(rival.cost)}.`
          : `The best of them tie at ${number(cell.cost)}, and only one needs to survive.`
      }`;
  const title = `Row ${row + 1} of ${starts.length - 1}: ${ranks.name(ranks.place(cell.leg, cell.user))}`;
  return { title, sentence, picture: pathPicture(ranks, ways[0]) };
}

export class Table implements Mode {
  readonly keepsPanel = true;
  readonly #app: App;
  readonly #recorder: Recorder<Moment>;
  readonly #player: Player;

  constructor(app: App) {
    this.#app = app;
    this.#recorder = new Recorder(app, (spider) => moment(spider, app.store.view.step));
    this.#player = new Player(app, {
      last: () => this.#recorder.value?.last,
      hurries: () => this.#recorder.fresh && this.#recorder.value?.offers === 1,
    });
  }

  advance(by: number): void {
    this.#player.advance(by);
  }

  key(key: string): boolean {
    const at = this.#recorder.value;
    if (!at || (key !== "n" && key !== "c")) return this.#player.key(key);
    this.#player.jump((key === "n" ? at.starts[at.row + 1] : at.nextContest) ?? at.step);
    return true;
  }

  leave(): void {
    this.#player.pause();
    this.#recorder.cancel();
  }

  async slides(): Promise<Slide[]> {
    const { spider, last, starts } = await this.#recorder.record();
    const moments = (steps: number[]): Promise<Moment[]> => Promise.all(steps.map((step) => moment(spider, step)));
    if (last < MAX_SLIDES) return (await moments([...Array(last + 1).keys()])).map(slideOf);
    const rows = await moments(starts);
    const [winning] = rows.at(-1)!.ways;
    const steps = winning.map((won, row) => starts[row] + rows[row].cells.findIndex((cell) => sameCell(cell, won)));
    return (await moments([0, ...steps, last])).map(slideOf);
  }

  show(): Showing {
    return this.#recorder.show([this.#app.store.view.step], (at) => this.#draw(at));
  }

  #draw(at: Moment): Showing {
    const { step, last, row, starts, paths, nextContest } = at;
    const { title, sentence, picture } = slideOf(at);
    const jump = (text: string, to?: number | null): Html =>
      html`<button aria-disabled=${!to} @click=${() => to && this.#player.jump(to)}>${text}</button>`;
    const detail =
      step === 0
        ? "A cell keeps only the cheapest path that reaches it. A path costs the most it has paid."
        : step === last
          ? `The table filled ${counted(last - 1, "cell")}.${otherOptimum(this.#app, picture)}`
          : `${title}.${paths > 1 ? ` Algorithm 1 comes here by ${large(paths)} paths.` : ""}`;
    return {
      picture,
      caption: sentence,
      detail,
      dock: html`${this.#player.controls()}
        <div class="row chips">
          ${jump("Next row", step < last ? starts[row + 1] : null)} ${jump("Next contest", nextContest)}
        </div>`,
      panel: [
        html`<section class="filling prints">${cellTable(at.spider, this.#grids(at))}</section>`,
        this.#candidates(at),
      ],
    };
  }

  #grids(at: Moment): Grid[] {
    const { ranks, step, last, row, starts, before, cells, ways } = at;
    const sources = step < last ? ways.map((way) => sourceOf(at, way)) : [];
    const previous: Grid = {
      title: row > 0 ? `Row ${row}` : "Start",
      cells: row > 0 ? before : [startState(ranks)],
      mark(cell) {
        const rank = sources.findIndex((source) => sameCell(source, cell));
        return rank < 0
          ? undefined
          : rank > 0
            ? ["losing", "where a rival comes from"]
            : ["source", "where the survivor comes from"];
      },
      onChoose: (index) => this.#player.jump(row > 0 ? starts[row - 1] + index : 0),
    };
    if (step === 0) return [previous];
    const current = cells.find((cell) => sameCell(cell, ways[0].at(-1)!));
    const filling: Grid = {
      title: `Row ${row + 1}`,
      cells,
      current,
      complete: step === last,
      mark: (cell) => (cell === current ? ["current", step < last ? "being filled" : "the answer"] : undefined),
      onChoose: (index) => this.#player.jump(starts[row] + index),
    };
    return [previous, filling];
  }

  #candidates(at: Moment): Html {
    const { ranks, ways, offers } = at;
    if (offers === 0) return undefined;
    const words = (way: TraceStep[], rank: number): Html =>
      html`<b>${rank > 0 ? "Not kept" : "Kept"}: ${number(way.at(-1)!.cost)}</b>,
        ${origin(at, way).replaceAll(" = ", "\u00a0=\u00a0")}`;
    return html`<section class="prints">
      <div class="rivals">
        ${ways.slice(0, 2).map((way, rank) => pathCard(this.#app, ranks, way, words(way, rank), rank === 0))}
      </div>
      ${ways.slice(2).map((way) => html`<p><small>${words(way, 2)}</small></p>`)}
      ${offers > ways.length ? html`<p><small>And ${number(offers - ways.length)} more, none cheaper.</small></p>` : undefined}
    </section>`;
  }
}
