// "Untangle": the paper's two lemmas as a game. The student moves, or lets the rule do so.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button, toggle } from "../../editor/controls/parts.js";
import { entriesOf, placesOf } from "../../editor/model/grouping.js";
import type { Spider, PointRef } from "../../editor/model/spider.js";
import type { Slide } from "../diagrams/slide.js";
import { teaching } from "../tasks.js";
import type { StudentMove } from "../teaching-types.js";
import { capital, counted, MEASURE, number } from "../../editor/model/words.js";
import type { App } from "../../editor/state/app.js";
import { compute } from "../../editor/worker/client.js";
import type { Mark } from "../../editor/scene/picture.js";
import type { Drawn } from "../stepping/recorded-mode.js";
import { SteppedMode } from "../stepping/stepped-mode.js";
import { countFromWork, startAgain } from "../stepping/student-work.js";
import { ring } from "../sweep/ranks.js";
import { GOALS, Story, type StoryFrame } from "./story.js";

type Tool = StudentMove["tool"];

/** Each with what to choose first and, if anything, second. The keys 1 to 4 follow this order. */
const TOOLS: Record<Tool, [name: string, first: string, second?: string]> = {
  swap: ["Swap", "two users to swap them", "a user of another cluster to swap with"],
  handOver: ["Hand over", "a user to hand over", "any user of the cluster that takes it"],
  split: ["Split", "a user to split off the r members nearest to it"],
  merge: ["Merge", "a user from each of two clusters to merge them", "any user of the other cluster"],
};

export class Untangle extends SteppedMode<Story> {
  readonly locksEditing = true;
  #tool: Tool = "swap";
  #shown?: StoryFrame;
  /** A move that is half made, or was refused. It holds for one frame. */
  #trying?: { frame: StoryFrame; first?: number; refusal?: string; marks?: Mark[] };
  /** The student's last move, and the saved grouping that it made. */
  #made?: { spider: Spider; tangle: readonly number[]; users: number[]; sentence: string };

  constructor(app: App) {
    super(app);
    countFromWork(app, "untangle");
  }

  override key(key: string): boolean {
    const tool = Object.keys(TOOLS)[Number(key) - 1] as Tool | undefined;
    if (tool) this.#take(tool);
    // Escape goes on to clear the selection.
    if (key === "Escape") this.#trying = undefined;
    return tool !== undefined || super.key(key);
  }

  /** Choosing a stack again moves on to its next cluster, and choosing the last one again lets go. */
  pick(point: PointRef): void {
    const story = this.recording;
    if (!story || !this.fresh || point.kind !== "users") return;
    this.pause();
    const frame = story.frames[this.step];
    const groups = story.groups(frame.stage);
    const here = entriesOf(story.spider, point);
    const first = this.#trying?.frame === frame ? this.#trying.first : undefined;
    const oneOfEach = here.filter((user) => here.find((other) => groups[other] === groups[user]) === user);
    const attempt = (first: number, second: number): void =>
      this.app.attempt(() => this.#attempt(story, frame, { tool: this.#tool, first, second }));
    if (this.#tool === "split") {
      const size = (user: number): number => groups.filter((group) => group === groups[user]).length;
      const [largest] = oneOfEach.sort((a, b) => size(b) - size(a));
      return attempt(largest, largest);
    }
    if (first !== undefined && here.includes(first)) {
      this.#trying = { frame, first: oneOfEach[oneOfEach.indexOf(first) + 1] };
      return;
    }
    const second = first === undefined ? undefined : oneOfEach.find((user) => groups[user] !== groups[first]);
    if (second === undefined) this.#trying = { frame, first: here[0] };
    else attempt(first!, second);
  }

  protected override inputs(): unknown[] {
    const { tangle, shuffle, groups } = this.app.store.view;
    return [tangle, shuffle, groups];
  }

  protected async record(spider: Spider): Promise<Story> {
    const { tangle, shuffle, groups = [] } = this.app.store.view;
    const start = tangle ?? (shuffle === undefined ? groups : []);
    return new Story(spider, await compute(teaching.untangle, [spider, start, shuffle ?? 0]));
  }

  protected slidesOf({ frames }: Story): Slide[] {
    return frames;
  }

  #take(tool: Tool): void {
    this.#tool = tool;
    this.#trying = undefined;
    this.app.announce(TOOLS[tool][0]);
    this.app.refresh();
  }

  async #attempt(story: Story, frame: StoryFrame, move: StudentMove): Promise<void> {
    const { store } = this.app;
    const { spider } = story;
    const groups = story.groups(frame.stage);
    const trying = (this.#trying = { frame });
    const after = await compute(teaching.attempt, [spider, groups, move]);
    if (this.#trying !== trying || store.spider !== spider || store.view.mode !== "untangle") return;
    const users = [move.first, move.second];
    const names = users.map((user) => story.ranks.name(placesOf(spider, "users")[user]));
    const sentence = story.verdict(move, names, frame.stage, after);
    if (after.kind !== "allowed") {
      this.#trying = {
        frame,
        refusal: sentence,
        marks: after.kind === "dearer" ? story.ranks.dearest(after.clusters, "would be") : [],
      };
      return this.app.refresh();
    }
    this.#made = { spider, tangle: story.groups(after), users, sentence };
    // Undo should come back to what was on screen, and the rule may have moved since the last save.
    if (this.step > 0) store.setView({ tangle: groups });
    store.work({ tangle: this.#made.tangle });
  }

  protected draw(story: Story): Drawn {
    const { store } = this.app;
    const { spider, frames, ranks } = story;
    const { step } = this;
    // The step may already count from a grouping whose story is still on its way.
    const frame = !this.fresh && frames.includes(this.#shown!) ? this.#shown! : frames[step];
    this.#shown = frame;
    if (this.#trying?.frame !== frame) this.#trying = undefined;
    const { first, refusal, marks = [] } = this.#trying ?? {};
    const current = this.fresh && step === 0 && this.#made?.spider === spider;
    const made = current && this.#made!.tangle === store.view.tangle ? this.#made : undefined;
    const places = placesOf(spider, "users");
    const rings =
      first === undefined ? (made?.users ?? []).map((user) => ring(places[user])) : [ring(places[first], "chosen")];
    const [, ...prompts] = TOOLS[this.#tool];
    const next =
      first === undefined
        ? (frame.remark ?? `Play needs ${counted(frame.left, "move")} from here. Or choose ${prompts[0]}.`)
        : `${capital(ranks.name(places[first]))} is in cluster ${story.groups(frame.stage)[first] + 1}. Now choose ${prompts[1]}.`;
    return {
      picture: { ...frame.picture, marks: [...rings, ...marks, ...frame.picture.marks!] },
      sentence: made?.sentence ?? frame.sentence,
      detail: refusal ? html`<b class="refusal">${refusal}</b>` : next,
      dock: [this.stepControls(), this.#tools()],
      panel: this.#panel(story, frame),
    };
  }

  #tools(): Html {
    const { store } = this.app;
    // With no author's figure to go back to, the tangle that was dealt last is the start.
    const restart = (): void => startAgain(this.app, store.authored ? ["tangle", "shuffle"] : ["tangle"]);
    const deal = (): void => store.work({ tangle: undefined, shuffle: ((store.view.shuffle ?? 0) + 1) % 2 ** 32 });
    const control = (name: string, text: string, action: () => void): Html =>
      html`<span data-control=${name}>${button(text, () => (this.pause(), action()), "quiet")}</span>`;
    const tools = Object.entries(TOOLS).map(([tool, [name]]) =>
      toggle(name, tool === this.#tool, () => this.#take(tool as Tool)),
    );
    return html`<div class="row chips">
      <div class="row chips" data-control="tools" role="group" aria-label="Your move">${tools}</div>
      ${control("restart", "Start again", restart)} ${control("shuffle", "New tangle", deal)}
    </div>`;
  }

  #panel({ spider }: Story, { goal, stage }: StoryFrame): Html {
    const result = this.app.live.resultFor(spider);
    const item = ([title, text]: (typeof GOALS)[number], index: number): Html =>
      html`<li aria-current=${index === goal ? "step" : "false"}><b>${title}.</b> ${text}</li>`;
    return html`<section class="prints">
        <h2>Untangled means</h2>
        <ol class="code goals">
          ${GOALS.map(item)}
        </ol>
      </section>
      <section>
        <dl class="state">
          <dt>${capital(MEASURE[spider.problem])} now</dt>
          <dd>${number(stage.cost)}</dd>
          <dt>The optimum</dt>
          <dd>${result?.status === "optimal" ? number(result.value!) : "–"}</dd>
        </dl>
        <p class="muted">
          Untangling need not reach the optimum. It never costs more, so it turns any optimum into an untangled one.
          ${spider.problem === "gathering" ? "Each cluster uses its best facility, and two may share one." : ""}
        </p>
      </section>`;
  }
}
