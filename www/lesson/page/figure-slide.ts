// Holds a figure's state, and draws it into its place on the page.
import { render } from "lit-html";
import type { Problem } from "../../editor/model/types.js";
import type { Figure, FigureMaker } from "../figures/figure.js";
import type { LectureSlide } from "./slide.js";

export class FigureSlide implements LectureSlide {
  readonly #maker: FigureMaker;
  readonly #stage = document.createElement("div");
  #figure?: Figure;
  #state = 0;
  #isPresenting = false;

  constructor(
    readonly element: HTMLElement,
    maker: FigureMaker,
  ) {
    this.#maker = maker;
    this.#stage.className = "stage";
    element.prepend(this.#stage);
  }

  async load(problem: Problem): Promise<void> {
    const figure = await this.#maker(problem);
    // The reader's place carries over to the other problem, if the figure starts alike in both.
    if (figure.start !== this.#figure?.start) this.#state = figure.start;
    this.#figure = figure;
    await this.draw();
  }

  async draw(): Promise<void> {
    render(await this.#figure?.view(this.#state, (state) => this.#go(state), this.#isPresenting), this.#stage);
  }

  present(from: "start" | "end" | undefined): void {
    this.#isPresenting = from !== undefined;
    if (!this.#figure) return;
    const { start, stops } = this.#figure;
    this.#go(from ? stops.at(from === "start" ? 0 : -1)! : start);
  }

  advance(by: 1 | -1): boolean {
    const stops = this.#figure?.stops ?? [];
    const next = stops[stops.indexOf(this.#state) + by];
    if (next !== undefined) this.#go(next);
    return next !== undefined;
  }

  #go(state: number): void {
    this.#state = state;
    void this.draw();
  }
}
