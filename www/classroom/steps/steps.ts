// "Step through": plays the frames of a replay.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button, toggle } from "../../editor/controls/parts.js";
import type { Spider } from "../../editor/model/spider.js";
import type { Slide } from "../materials/beamer.js";
import { teaching } from "../tasks.js";
import type { Effort } from "../teaching-types.js";
import type { App } from "../../editor/state/app.js";
import { compute } from "../../editor/worker/client.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { otherOptimum, statePanel } from "../shared/paths.js";
import { Player } from "../shared/player.js";
import { Recorder } from "../shared/recorder.js";
import { codePanel, effortPanel, tablePanel } from "./panel.js";
import { CHAPTERS, Replay } from "./replay.js";

const KEY = "The number beside a user is its R⁻.";

interface Recording {
  spider: Spider;
  replay: Replay;
  effort: Effort;
}

async function record(spider: Spider): Promise<Recording> {
  const [trace, effort] = await Promise.all([compute(teaching.trace, [spider]), compute(teaching.effort, [spider])]);
  return { spider, replay: new Replay(spider, trace), effort };
}

export class Steps implements Mode {
  readonly keepsPanel = true;
  readonly #app: App;
  readonly #recorder: Recorder<Recording>;
  readonly #player: Player;
  /** Set while the reader is in the table, away from the winning path. It holds for one step of one replay. */
  #browsing?: { replay: Replay; step: number; row: number; cell?: number };

  constructor(app: App) {
    this.#app = app;
    this.#recorder = new Recorder(app, record, "Step through a smaller spider");
    const frames = (): Replay["frames"] | undefined => this.#recorder.value?.replay.frames;
    this.#player = new Player(app, {
      last: () => frames() && frames()!.length - 1,
      hurries: (step) => frames()?.[step].repeats ?? false,
    });
  }

  advance(by: number): void {
    this.#player.advance(by);
  }

  key(key: string): boolean {
    return this.#player.key(key);
  }

  leave(): void {
    this.#player.pause();
    this.#recorder.cancel();
  }

  async slides(): Promise<Slide[]> {
    const { replay } = await this.#recorder.record();
    return replay.frames.map(({ chapter, sentence, picture }, step) => ({
      title: chapter,
      sentence: step === replay.trace.line.length ? `${sentence} ${KEY}` : sentence,
      picture,
    }));
  }

  show(): Showing {
    return this.#recorder.show([], (recording) => this.#draw(recording));
  }

  #draw({ spider, replay, effort }: Recording): Showing {
    const { frames, trace } = replay;
    const { step } = this.#player;
    if (this.#browsing?.replay !== replay || this.#browsing.step !== step) this.#browsing = undefined;
    const cell = this.#browsing?.cell;
    const frame = cell === undefined ? frames[step] : replay.stepFrame(trace.table!, cell);
    const reached = frames[step].row;
    const onBrowse = (row: number, cell?: number): void => {
      this.#player.pause();
      this.#browsing = { replay, step, row, cell };
    };
    const back = (): void => {
      this.#browsing = undefined;
      this.#app.refresh();
    };
    const remark = (frame.chapter === "Result" && otherOptimum(this.#app, frame.picture)) || ` ${KEY}`;
    return {
      picture: frame.picture,
      caption: frame.sentence,
      detail:
        cell === undefined
          ? `${frame.chapter}, step ${step + 1} of ${frames.length}.${remark}`
          : html`The cheapest way to one cell of the table. ${button("Back to the winning path", back, "link")}`,
      dock: [this.#player.controls(), this.#chapters(replay)],
      panel: [
        codePanel(replay, frame),
        statePanel(spider, frame.state),
        effortPanel(effort),
        reached === undefined
          ? undefined
          : tablePanel(replay, { row: this.#browsing?.row ?? reached, reached, cell, onBrowse }),
      ],
    };
  }

  #chapters({ frames }: Replay): Html {
    const player = this.#player;
    const chapter = (name: string): Html => {
      const start = frames.findIndex((frame) => frame.chapter === name);
      return start < 0 ? undefined : toggle(name, frames[player.step].chapter === name, () => player.jump(start));
    };
    return html`<div class="row chips" role="group" aria-label="Chapters">${CHAPTERS.map(chapter)}</div>`;
  }
}
