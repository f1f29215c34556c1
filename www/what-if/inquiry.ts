// All the background work on one change to one spider. Whatever alters either ends it.
import type { Place } from "../editor/model/types.js";
import type { Coloured } from "../editor/scene/colours.js";
import { compute } from "../editor/worker/client.js";
import type { Change } from "./change.js";
import { previewAt, type ChangePreview } from "./preview.js";
import { surveyTask, type Survey } from "./tasks.js";

export class Inquiry {
  /** What has been found so far. */
  survey?: Survey;
  isSurveyed = false;
  error?: string;
  pointed?: Place;
  /** It trails `pointed` by one solve. */
  preview?: ChangePreview;
  readonly #controller = new AbortController();
  readonly #onUpdate: () => void;
  #isPreviewing = false;

  constructor(
    readonly today: Coloured,
    readonly change: Change,
    delayMs: number,
    onUpdate: () => void,
  ) {
    this.#onUpdate = onUpdate;
    const start = (): void => void this.#attempt(() => this.#survey());
    // Even the shortest timer would keep the worker idle until the frame is painted.
    if (delayMs > 0) setTimeout(start, delayMs);
    else start();
  }

  end(): void {
    this.#controller.abort();
  }

  point(place: Place | undefined): void {
    if (place?.leg === this.pointed?.leg && place?.x === this.pointed?.x) return;
    this.pointed = place;
    if (!place) this.preview = undefined;
    if (!this.#isPreviewing) void this.#attempt(() => this.#follow());
  }

  async #attempt(work: () => Promise<void>): Promise<void> {
    await work().catch((error: Error) => (this.error = error.message));
    this.#onUpdate();
  }

  async #survey(): Promise<void> {
    const show = (survey: Survey): void => {
      this.survey = survey;
      this.#onUpdate();
    };
    show(await compute(surveyTask, [this.today.spider, this.change], this.#controller.signal, show));
    this.isSurveyed = true;
  }

  /** One solve at a time. Cancelling each for the next would show nothing until the pointer stopped. */
  async #follow(): Promise<void> {
    this.#isPreviewing = true;
    while (this.pointed && this.pointed !== this.preview?.place) {
      const preview = await previewAt(this.today, this.change, this.pointed, this.#controller.signal);
      this.preview = this.pointed && preview;
      this.#onUpdate();
    }
    this.#isPreviewing = false;
  }
}
