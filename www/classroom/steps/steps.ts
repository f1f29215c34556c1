// "Step through": plays the frames of a replay.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { toggle } from "../../editor/controls/parts.js";
import type { Spider } from "../../editor/model/spider.js";
import { compute } from "../../editor/worker/client.js";
import type { Slide } from "../diagrams/slide.js";
import type { Drawn } from "../stepping/recorded-mode.js";
import { SteppedMode } from "../stepping/stepped-mode.js";
import { otherOptimum } from "../sweep/other-optimum.js";
import { teaching } from "../tasks.js";
import type { Effort } from "../teaching-types.js";
import { sweepPanel } from "./panel.js";
import { CHAPTERS, Replay, type ReplayFrame } from "./replay.js";

interface Recording {
  spider: Spider;
  frames: ReplayFrame[];
  lastStep: number;
  effort: Effort;
}

export class Steps extends SteppedMode<Recording> {
  protected override smallerSpider = "Step through a smaller spider";

  protected override passesOver(step: number): boolean {
    return this.recording!.frames[step].repeats ?? false;
  }

  protected async record(spider: Spider): Promise<Recording> {
    const [trace, effort] = await Promise.all([compute(teaching.trace, [spider]), compute(teaching.effort, [spider])]);
    const { frames } = new Replay(spider, trace);
    return { spider, frames, lastStep: frames.length - 1, effort };
  }

  protected slidesOf({ frames }: Recording): Slide[] {
    return frames.filter(({ repeats }) => !repeats);
  }

  protected draw({ spider, frames, effort }: Recording): Drawn {
    const frame = frames[this.step];
    const { title, sentence, picture, subject } = frame;
    const remark = title === "Result" ? otherOptimum(this.app, picture) : "";
    const chapter = (name: string): Html => {
      const start = frames.findIndex(({ title }) => title === name);
      return start < 0 ? undefined : toggle(name, title === name, () => this.jump(start));
    };
    return {
      sentence,
      picture,
      subject,
      detail: `${title}, step ${this.step + 1} of ${frames.length}.${remark}`,
      dock: html`${this.stepControls()}
        <div class="row chips" data-control="chapters" role="group" aria-label="Chapters">
          ${CHAPTERS.map(chapter)}
        </div>`,
      panel: sweepPanel(spider, frame, effort),
    };
  }
}
