// "Algorithm 2": the table fills one cell at a time, and each cell merges the paths of Algorithm 1 that end in it.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import type { Spider } from "../../editor/model/spider.js";
import { counted } from "../../editor/model/words.js";
import { compute } from "../../editor/worker/client.js";
import type { Slide } from "../diagrams/slide.js";
import type { Drawn } from "../stepping/recorded-mode.js";
import { SteppedMode } from "../stepping/stepped-mode.js";
import { MergeView } from "../sweep/merge-view.js";
import { otherOptimum } from "../sweep/other-optimum.js";
import { large, sameCell } from "../sweep/paths.js";
import { teaching } from "../tasks.js";
import { TableStep } from "./table-step.js";

/** A longer filling goes to slides as the cells of its winning path. */
const MAX_SLIDES = 200;

const stepAt = async (spider: Spider, step: number): Promise<TableStep> =>
  new TableStep(spider, await compute(teaching.filling, [spider, step]), step);

export class TableMode extends SteppedMode<TableStep> {
  readonly #merge = new MergeView(this.app);

  override key(key: string): boolean {
    const at = this.recording;
    if (!at || (key !== "n" && key !== "c")) return super.key(key);
    this.jump((key === "n" ? at.filling.starts[at.row] : at.filling.nextContest) ?? at.step);
    return true;
  }

  protected override inputs(): unknown[] {
    return [this.app.store.view.step];
  }

  protected override hurries(): boolean {
    return this.fresh && this.recording?.filling.offers === 1;
  }

  protected record(spider: Spider): Promise<TableStep> {
    return stepAt(spider, this.app.store.view.step);
  }

  /** The first contest on the winning path is shown a second time, as a merge. */
  protected async slidesOf({ spider, lastStep, filling: { starts } }: TableStep): Promise<Slide[]> {
    const stepsAt = (steps: number[]): Promise<TableStep[]> => Promise.all(steps.map((step) => stepAt(spider, step)));
    const rows = await stepsAt(starts);
    const [winning] = rows.at(-1)!.filling.ways;
    const winningSteps = winning.map((won, row) => {
      const { cells } = rows[row].filling.rows.find(({ index }) => index === row + 1)!;
      return starts[row] + cells.findIndex((cell) => sameCell(cell, won));
    });
    const shown = await stepsAt(
      lastStep < MAX_SLIDES ? [...Array(lastStep + 1).keys()] : [0, ...winningSteps, lastStep],
    );
    const contest = shown.find(({ step, filling }) => filling.offers > 1 && winningSteps.includes(step));
    return shown.flatMap((at) => {
      const slide = at.slide();
      if (at !== contest) return [slide];
      return [
        slide,
        { ...slide, subject: { ...slide.subject, diagram: this.#merge.diagram(at.ranks, at.filling.ways) } },
      ];
    });
  }

  protected draw(at: TableStep): Drawn {
    const { ranks, step, lastStep, row } = at;
    const { starts, ways, offers, paths, nextContest } = at.filling;
    const { title, ...slide } = at.slide((to) => this.jump(to));
    const jump = (text: string, to?: number | null): Html =>
      html`<button aria-disabled=${!to} @click=${() => to && this.jump(to)}>${text}</button>`;
    const detail =
      step === 0
        ? "A cell keeps only the cheapest path that reaches it. A path costs the most it has paid."
        : step === lastStep
          ? `The table filled ${counted(lastStep - 1, "cell")}.${otherOptimum(this.app, slide.picture)}`
          : `${title}.${paths > 1 ? ` Algorithm 1’s tree holds this state ${large(paths)} times, and the table once.` : ""}`;
    return {
      ...this.#merge.applyTo(slide, at, ranks, offers > 0 ? ways : []),
      detail,
      dock: html`${this.stepControls()}
        <div class="row chips">
          <span data-control="jumps">
            ${jump("Next row", step < lastStep ? starts[row] : null)} ${jump("Next contest", nextContest)}
          </span>
          ${this.#merge.toggle()}
        </div>`,
    };
  }
}
