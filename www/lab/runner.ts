// Runs either half of the lab: work goes in, its outcome is drawn, and only the latest counts.
import { html, render } from "lit-html";
import type { Html } from "../editor/controls/html.js";
import { button, iconButton } from "../editor/controls/parts.js";
import { toMessage, type Message } from "../editor/model/fault.js";
import { StoredHistory, type WorkRules } from "./stored-history.js";
import { drawWorked, type Worked } from "./worked.js";

/** An outcome carries the work it came from, so the two are always drawn together. */
export interface Experiment<Work, Shown extends { work: Work }> extends WorkRules<Work> {
  evaluate(work: Work): Promise<Shown>;
  /** Goes in the element whose id is the experiment's name. */
  draw(shown: Shown, runner: Runner<Work, Shown>): Html;
  /** The steps of the proof with the current numbers, by the id of the element that each goes in. */
  workedSteps(shown: Shown): Record<string, Worked>;
}

export class Runner<Work, Shown extends { work: Work }> {
  /** Why the last request was refused. The work and its outcome are then as they were. */
  refusal?: Message;
  /** A search is running. */
  busy = false;
  readonly #experiment: Experiment<Work, Shown>;
  readonly #history: StoredHistory<Work>;
  #shown?: Shown;
  #latestJob?: AbortController;

  constructor(experiment: Experiment<Work, Shown>) {
    this.#experiment = experiment;
    this.#history = new StoredHistory(experiment, () => this.#showHistory());
    this.#showHistory();
  }

  /** Edits in a row with the same `gesture` are undone together. */
  edit(work: Work, gesture?: object): void {
    void this.#run(async () => {
      this.#experiment.check(work);
      return this.#experiment.evaluate(work);
    }, gesture);
  }

  /** Starts a job that may take a while. Any edit cancels it. */
  search(job: (signal: AbortSignal) => Promise<Shown>): void {
    void this.#run(job);
    this.busy = true;
    this.render();
  }

  historyButtons(): Html {
    const move = (way: "undo" | "redo") => (): void => {
      this.#history[way]();
      this.#showHistory();
    };
    return html`<span class="history">
      ${iconButton("undo", "Undo", move("undo"), this.#history.canUndo)}
      ${iconButton("redo", "Redo", move("redo"), this.#history.canRedo)}
      ${button("Start over", () => this.edit(this.#experiment.start))}
    </span>`;
  }

  render(): void {
    const content = this.#shown
      ? this.#experiment.draw(this.#shown, this)
      : html`<p class="bad" role="alert">${this.refusal?.text}</p>`;
    render(html`${content}${this.#storageNotices()}`, document.getElementById(this.#experiment.name)!);
  }

  #showHistory(): void {
    this.edit(this.#history.now);
  }

  async #run(job: (signal: AbortSignal) => Promise<Shown>, gesture?: object): Promise<void> {
    this.#latestJob?.abort();
    this.#latestJob = new AbortController();
    const { signal } = this.#latestJob;
    try {
      const shown = await job(signal);
      if (signal.aborted) return;
      this.#history.push(shown.work, gesture);
      if (this.#history.overtaken && shown.work !== this.#history.now) return this.#showHistory();
      this.#shown = shown;
      this.refusal = undefined;
      for (const [id, step] of Object.entries(this.#experiment.workedSteps(shown))) {
        render(drawWorked(step), document.getElementById(id)!);
      }
    } catch (error) {
      if (signal.aborted) return;
      this.refusal = toMessage(error);
    }
    this.busy = false;
    this.render();
  }

  #storageNotices(): Html {
    const { refused, overtaken, damaged } = this.#history;
    const notice = (content: Html): Html => html`<div class="notice" role="alert">${content}</div>`;
    const unreadable = html`The work saved here could not be read. It has not been deleted, and this is its text:
      <textarea readonly aria-label="The unreadable work" .value=${damaged ?? ""}></textarea>`;
    return [
      refused && "This browser’s storage is full or turned off, so your work here lasts only as long as this tab.",
      overtaken && "This is newer work from another tab. Undo brings back what you had here.",
      damaged !== undefined && unreadable,
    ].map((content) => (content ? notice(content) : undefined));
  }
}
