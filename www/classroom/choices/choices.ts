// "Algorithm 1": the student makes the paper's choices, and their tree grows.
import { html } from "lit-html";
import { rightward } from "../../editor/controls/arrows.js";
import { button, iconButton } from "../../editor/controls/parts.js";
import type { Spider } from "../../editor/model/spider.js";
import type { App } from "../../editor/state/app.js";
import { compute } from "../../editor/worker/client.js";
import type { Slide } from "../diagrams/slide.js";
import { RecordedMode, type Drawn } from "../stepping/recorded-mode.js";
import { countFromWork, startAgain } from "../stepping/student-work.js";
import { MergeView } from "../sweep/merge-view.js";
import { teaching } from "../tasks.js";
import { JOIN, Position, STAY } from "./position.js";

const positionAfter = async (spider: Spider, choices: readonly number[], best: number): Promise<Position> =>
  new Position(spider, await compute(teaching.choose, [spider, choices, best]));

export class Choices extends RecordedMode<Position> {
  readonly #merge = new MergeView(this.app);

  constructor(app: App) {
    super(app);
    countFromWork(app, "choices");
  }

  get #saved(): readonly number[] {
    return this.app.store.view.choices ?? [];
  }

  /** Forward is the best choice there is. */
  advance(by: number): void {
    const { store } = this.app;
    const made = this.fresh ? this.recording!.turn.choices : undefined;
    const step = made ? Math.max(0, made.length - this.#saved.length) : store.view.step;
    // An edit can leave saved choices that are no longer open, and nothing can follow those.
    const isStale = made && by > 0 && made.length < this.#saved.length;
    if (step + by >= 0) store.setView({ step: step + by, ...(isStale && { choices: made }) });
    else if (made?.length) store.work({ choices: made.slice(0, -1) });
  }

  key(key: string): boolean {
    const turn = this.recording?.turn.choices.length;
    if (rightward(key)) this.advance(rightward(key));
    else if (turn === undefined || !/^[a-d]$/.test(key)) return false;
    else if (key === "d") this.app.focus('.diagram .open[aria-label^="close"]');
    else if (this.recording!.turn.options[key === "b" ? STAY : JOIN]) this.#choose(turn, key === "b" ? STAY : JOIN);
    return true;
  }

  protected override inputs(): unknown[] {
    const { choices, step } = this.app.store.view;
    return [choices, step];
  }

  protected record(spider: Spider): Promise<Position> {
    return positionAfter(spider, this.#saved, this.app.store.view.step);
  }

  /** The student's path, and then its best finish. */
  protected async slidesOf({ spider, turn }: Position): Promise<Slide[]> {
    const { choices } = (await positionAfter(spider, turn.choices, Infinity)).turn;
    const counts = [...Array(choices.length + 1).keys()];
    const positions = await Promise.all(counts.map((count) => positionAfter(spider, choices.slice(0, count), 0)));
    return positions.map((at) => {
      const slide = at.slide();
      return { ...slide, sentence: `${slide.sentence} ${at.outlook}` };
    });
  }

  protected draw(at: Position): Drawn {
    const { path, options, finish } = at.turn;
    const choose = (turn: number, option: number): void => {
      this.#choose(turn, option);
      // The button is about to stand for another choice.
      this.app.focus("canvas");
    };
    return {
      ...this.#merge.applyTo(at.slide({ choose, preview: this.#merge.preview }), at, at.ranks, at.ways),
      detail: at.outlook,
      dock: html`<div class="row chips grow">
        ${iconButton("back", "Step back", () => this.advance(-1), path.length > 0)}
        ${iconButton("forward", "Make the best choice", () => this.advance(1), options.length > 0 && finish < Infinity)}
        <span class="grow"></span>
        ${this.#merge.toggle()}
        <span data-control="restart">${button("Start again", () => startAgain(this.app, ["choices"]), "quiet")}</span>
      </div>`,
    };
  }

  #choose(turn: number, option: number): void {
    const { store } = this.app;
    if (!this.fresh) return;
    const { choices } = this.recording!.turn;
    // Undo should come back to what was on screen, best choices included.
    if (store.view.step > 0) store.setView({ choices });
    store.work({ choices: [...choices.slice(0, turn), option] });
  }
}
