// A section's question on the page: its blanks, their marks, its worked answer, and that answer again for print.
import { html, nothing, render, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Problem } from "../../editor/model/types.js";
import { drawBlackboard } from "../blackboard.js";
import { grid } from "../figures/figure.js";
import { prose } from "../formula.js";
import { amount } from "../notation.js";
import { isRight, pose, type Blank, type QuizQuestion, type QuestionMaker } from "../questions/question.js";
import type { LectureSlide } from "./slide.js";
import { keep, recall } from "./storage.js";

const MAX_SEED = 9999;
const isSeed = (seed: number): boolean => Number.isInteger(seed) && seed >= 1 && seed <= MAX_SEED;

function workedAnswer({ blanks, working }: QuizQuestion): TemplateResult {
  const answers = blanks.map(({ answer }) => (typeof answer === "string" ? answer : amount(answer)));
  return html`<p><b>${answers.join("; ")}.</b></p>
    ${working.map((line) => html`<p>${prose(line)}</p>`)}`;
}

export class Quiz implements LectureSlide {
  readonly element = document.createElement("form");
  /** For the list of answers that ends the printed lesson. */
  readonly printedAnswer = document.createElement("li");
  readonly #name: string;
  readonly #number: number;
  readonly #maker: QuestionMaker;
  #posed!: { problem: Problem; seed: number; question: QuizQuestion };
  #isMarked = false;
  #isRevealed = false;

  constructor(name: string, number: number, maker: QuestionMaker) {
    this.#name = name;
    this.#number = number;
    this.#maker = maker;
    this.element.className = "question";
    this.element.noValidate = true;
    this.element.ariaLabel = `Question ${number}`;
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#isMarked = true;
      this.draw();
    });
  }

  async load(problem: Problem): Promise<void> {
    const stored = Number(recall(`${this.#name}:seed`));
    const seed = isSeed(stored) ? stored : 1;
    // Sections that draw alike would otherwise all get the same spider.
    const question = await pose(this.#maker, problem, seed + MAX_SEED * this.#number);
    this.#posed = { problem, seed, question };
    this.#isMarked = false;
    this.#reveal(false);
  }

  present(from: "start" | "end" | undefined): void {
    this.#reveal(from === "end");
  }

  advance(by: 1 | -1): boolean {
    const changes = this.#isRevealed !== by > 0;
    this.#reveal(by > 0);
    return changes;
  }

  #reveal(isRevealed: boolean): void {
    this.#isRevealed = isRevealed;
    this.draw();
  }

  #reseed(seed: number): void {
    if (!isSeed(seed)) return this.draw();
    keep(`${this.#name}:seed`, String(seed));
    void this.load(this.#posed.problem);
  }

  /** Each blank of each set has a key of its own, so no answer overwrites another. */
  #keyOf(blank: number): string {
    return `${this.#name}:${this.#posed.problem}:${this.#posed.seed}:${blank}`;
  }

  #typed(blank: number): string {
    return recall(this.#keyOf(blank)) ?? "";
  }

  #blank(blank: Blank, at: number): TemplateResult {
    const typed = this.#typed(at);
    // MathML gives a field no name.
    const name = blank.label.replaceAll("$", "");
    const isWrong = !isRight(blank, typed);
    const invalid = this.#isMarked ? String(isWrong) : nothing;
    const onInput = ({ target }: Event): void => {
      keep(this.#keyOf(at), (target as HTMLInputElement).value);
      this.#isMarked = false;
      this.draw();
    };
    const field = blank.options
      ? html`<select aria-label=${name} aria-invalid=${invalid} @change=${onInput}>
            ${["", ...blank.options].map((text) => html`<option .selected=${live(text === typed)}>${text}</option>`)}
          </select>
          <span class="in-print">${blank.options.join(" / ")}</span>`
      : html`<input
          aria-label=${name}
          autocomplete="off"
          autocapitalize="off"
          aria-invalid=${invalid}
          .value=${live(typed)}
          @input=${onInput}
        />`;
    const mark = this.#isMarked ? (isWrong ? "✕" : "✓") : "";
    return html`<label><span>${prose(blank.label)}</span>${field}<i aria-hidden="true">${mark}</i></label>`;
  }

  #verdict(): string {
    const { blanks } = this.#posed.question;
    const right = blanks.filter((blank, at) => isRight(blank, this.#typed(at))).length;
    return right === blanks.length ? "All right." : `${right} of ${blanks.length} right.`;
  }

  draw(): void {
    // The lecture can come to it before the solver has posed it.
    if (!this.#posed) return;
    const { problem, seed, question } = this.#posed;
    const onSeed = ({ target }: Event): void => this.#reseed((target as HTMLInputElement).valueAsNumber);
    const view = html`<h3>Question ${this.#number}<small class="in-print">${problem}, set ${seed}</small></h3>
      <p class="ask">${prose(question.ask)}</p>
      <div class="given">
        ${question.blackboard && drawBlackboard(question.blackboard)}${question.given && grid(question.given)}
      </div>
      <div class="blanks">${question.blanks.map((blank, at) => this.#blank(blank, at))}</div>
      <div class="actions on-screen">
        <button class="primary">Check</button>
        <button type="button" aria-expanded=${this.#isRevealed} @click=${() => this.#reveal(!this.#isRevealed)}>
          Worked answer
        </button>
        <button type="button" @click=${() => this.#reseed((seed % MAX_SEED) + 1)}>New numbers</button>
        <label
          >Set <input type="number" min="1" max=${MAX_SEED} .value=${live(String(seed))} @change=${onSeed}
        /></label>
        <b role="status">${this.#isMarked ? this.#verdict() : ""}</b>
      </div>
      ${this.#isRevealed ? html`<div class="answer on-screen">${workedAnswer(question)}</div>` : nothing}`;
    render(view, this.element);
    render(workedAnswer(question), this.printedAnswer);
  }
}
