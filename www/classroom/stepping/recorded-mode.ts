// A mode that draws from a recording made by the wasm. This fetches it, and says what to show until it is there.
import { button } from "../../editor/controls/parts.js";
import { Fault } from "../../editor/model/fault.js";
import { hasFork } from "../../editor/model/forks.js";
import { sameQuestion } from "../../editor/model/question.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import { unsettled } from "../../editor/modes/answer.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import type { App } from "../../editor/state/app.js";
import { Derived } from "../../editor/state/derived.js";
import { subjectOnPage } from "../diagrams/on-page.js";
import type { Slide } from "../diagrams/slide.js";
import { inRoleColours } from "../diagrams/roles.js";
import { explainFork, NEEDS_SPIDER, offerSpider } from "./needs-spider.js";

/** A slide, and what the screen adds to it. */
export type Drawn = Omit<Slide, "title"> & Pick<Showing, "detail" | "dock" | "panel">;

export abstract class RecordedMode<Recording extends { spider: Spider }> implements Mode {
  readonly keepsPanel = true;
  protected readonly app: App;
  /** What is on show. It may trail its inputs, but it always carries its own spider. */
  protected recording?: Recording;
  /** Whether `recording` is for the latest inputs. */
  protected fresh = false;
  /** The button that is offered when the spider is too big. */
  protected smallerSpider = "Use a smaller spider";
  readonly #derived: Derived<Recording>;
  #drawing?: number;

  constructor(app: App) {
    this.app = app;
    this.#derived = new Derived(() => app.refresh());
  }

  abstract advance(by: number): void;
  protected abstract record(spider: Spider): Promise<Recording>;
  protected abstract draw(recording: Recording): Drawn;
  protected abstract slidesOf(recording: Recording): Slide[] | Promise<Slide[]>;

  /** Whatever else than the spider `record` reads. */
  protected inputs(): unknown[] {
    return [];
  }

  show(): Showing {
    const { app } = this;
    const { spider, drawing } = app.store;
    const { value, error } = this.#derived.get([spider, ...this.inputs()], () => this.#recordNow());
    // During a drag the last picture stays up. Under another r or problem, its numbers would be taken for theirs.
    const old = this.recording?.spider;
    const alike = drawing === this.#drawing && old && sameQuestion(old, spider);
    if (value || error || !alike) this.recording = value;
    this.#drawing = drawing;
    this.fresh = value !== undefined;
    if (!this.recording) return this.#withoutRecording(error);
    const { sentence, picture, subject, ...rest } = this.draw(this.recording);
    return {
      ...rest,
      picture: { ...picture, spotlight: app.host.getAttribute("spotlight") ?? undefined },
      caption: inRoleColours(sentence),
      subject: subject && subjectOnPage(subject, app.palette),
    };
  }

  /** Every step from first to last, for the store as it is now, whatever is on show. */
  async slides(): Promise<Slide[]> {
    return this.slidesOf(await this.#recordNow());
  }

  leave(): void {
    this.#derived.cancel();
    this.recording = undefined;
  }

  async #recordNow(): Promise<Recording> {
    const { spider } = this.app.store;
    if (hasFork(spider)) throw new Fault("needs-spider", NEEDS_SPIDER);
    if (totalOf(spider, "users") === 0) throw new Fault("no-users", "There are no users yet.");
    return this.record(spider);
  }

  #withoutRecording(error?: string): Showing {
    const { app } = this;
    const { spider } = app.store;
    if (hasFork(spider)) return explainFork(app);
    const result = app.live.resultFor(spider);
    if (!result || result.bottleneck)
      return error ? offerSpider(app, error, this.smallerSpider) : { picture: { spider }, caption: "Working it out…" };
    const { caption, detail } = unsettled(app, spider, result)!;
    const cannotDraw = !app.editable && !app.readonly && app.offersModes;
    const editor = cannotDraw ? button("Open the editor", () => app.store.enter("explore"), "link") : undefined;
    return { picture: { spider }, caption, detail: [detail, " ", editor] };
  }
}
