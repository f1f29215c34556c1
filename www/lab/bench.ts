// What both halves of the lab share: work goes in, its outcome is drawn, and only the latest counts.
import { html, render } from "lit-html";
import type { Html } from "../editor/controls/html.js";
import { button, iconButton } from "../editor/controls/parts.js";
import { Notebook, type Binding } from "./notebook.js";

/** An outcome carries the work it came from, so the two are always drawn together. */
export interface Subject<Work, Shown extends { work: Work }> extends Binding<Work> {
  evaluate(work: Work): Promise<Shown>;
  draw(shown: Shown, bench: Bench<Work, Shown>): Html;
}

export class Bench<Work, Shown extends { work: Work }> {
  /** Why the last request was refused. The work and its outcome are then as they were. */
  error?: string;
  /** A search is running. */
  busy = false;
  readonly #place: HTMLElement;
  readonly #subject: Subject<Work, Shown>;
  readonly #notebook: Notebook<Work>;
  #shown?: Shown;
  #turn?: AbortController;

  constructor(place: HTMLElement, subject: Subject<Work, Shown>) {
    this.#place = place;
    this.#subject = subject;
    this.#notebook = new Notebook(subject, () => this.edit(this.#notebook.work));
    this.edit(this.#notebook.work);
  }

  /** Edits with the same `run` are undone as one. */
  edit(work: Work, run?: string): void {
    void this.#take(async () => {
      this.#subject.check(work);
      return this.#subject.evaluate(work);
    }, run);
  }

  /** Starts a job that may take a while. Any edit cancels it. */
  search(job: (signal: AbortSignal) => Promise<Shown>): void {
    void this.#take(job);
    this.busy = true;
    this.render();
  }

  historyButtons(): Html {
    const undo = (): void => {
      this.#notebook.undo();
      this.edit(this.#notebook.work);
    };
    return html`<span class="history">
      ${iconButton("undo", "Undo", undo, this.#notebook.canUndo)}
      ${button("Start over", () => this.edit(this.#subject.start))}
    </span>`;
  }

  render(): void {
    const content = this.#shown
      ? this.#subject.draw(this.#shown, this)
      : html`<p class="bad" role="alert">${this.error}</p>`;
    render(html`${content}${this.#storageNotices()}`, this.#place);
  }

  async #take(job: (signal: AbortSignal) => Promise<Shown>, run?: string): Promise<void> {
    this.#turn?.abort();
    const { signal } = (this.#turn = new AbortController());
    try {
      const shown = await job(signal);
      if (signal.aborted) return;
      this.#shown = shown;
      this.error = undefined;
      this.#notebook.write(shown.work, run);
    } catch (error) {
      if (signal.aborted) return;
      this.error = (error as Error).message;
    }
    this.busy = false;
    this.render();
  }

  #storageNotices(): Html {
    const { refused, damaged } = this.#notebook;
    const onRefusal = html`<p class="notice" role="alert">
      This browser’s storage is full or turned off, so your work here lasts only as long as this tab.
    </p>`;
    const onDamage = html`<div class="notice" role="alert">
      The work saved here could not be read. It has not been deleted, and this is its text:
      <textarea readonly aria-label="The unreadable work" .value=${damaged ?? ""}></textarea>
    </div>`;
    return html`${refused ? onRefusal : undefined}${damaged === undefined ? undefined : onDamage}`;
  }
}
