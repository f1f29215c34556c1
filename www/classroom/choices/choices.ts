// "Algorithm 1": the student makes the paper's choices (a) to (d), and sees where they lead.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button, iconButton } from "../../editor/controls/parts.js";
import { legName, type Spider } from "../../editor/model/spider.js";
import type { Slide } from "../materials/beamer.js";
import { teaching } from "../tasks.js";
import type { TraceStep, Turn } from "../teaching-types.js";
import { counted, MEASURE, number } from "../../editor/model/words.js";
import type { App } from "../../editor/state/app.js";
import { compute } from "../../editor/worker/client.js";
import { positionNotes } from "../practice/attempt.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { cellText, pathCard, pathPicture, pathSentence, startState, statePanel } from "../shared/paths.js";
import { countFromWork } from "../shared/player.js";
import { Ranks, ring } from "../shared/ranks.js";
import { Recorder } from "../shared/recorder.js";

/** Where these two stand among a turn's options. The ways to close follow. */
const DROP = 0;
const JOIN = 1;

interface Position extends Turn {
  spider: Spider;
  ranks: Ranks;
}

async function position(spider: Spider, choices: readonly number[], best: number): Promise<Position> {
  const turn = await compute(teaching.choose, [spider, choices, best]);
  return { ...turn, spider, ranks: new Ranks(spider, turn.users) };
}

function outlook({ spider, ranks, path, options, finish, optimum }: Position): string {
  const { cost, ball } = path.at(-1) ?? startState(ranks);
  const versus = finish > optimum ? `; the optimum is ${number(optimum)}` : ", which is the optimum";
  if (cost === Infinity) return `A dead end: that leaves fewer than ${number(spider.r)} users to a leg’s own clusters.`;
  if (options.length > 0)
    return finish < Infinity
      ? `The best finish from here costs ${number(finish)}${versus}.`
      : "Every way on from here is a dead end.";
  if (finish < Infinity)
    return `The path is complete, and the line case groups anyone left. The ${MEASURE[spider.problem]} is ${number(finish)}${versus}.`;
  return ball > 0
    ? "A dead end: the ball part is still open, and nobody can close it."
    : "A dead end: too few users are left on a leg for a cluster of their own.";
}

/** The last move, and at the end of a complete path the whole grouping. */
function slideOf(at: Position): Slide {
  const { ranks, path, options, clusters } = at;
  const picture = pathPicture(ranks, path);
  const next = options.slice(0, 1).map(({ leg, user }) => ring(ranks.place(leg, user), "next"));
  const grouped = clusters.length > 0 && { ...ranks.answer(clusters), badge: undefined, fadedLegs: [] };
  const marks = [...next, ...(picture.marks ?? positionNotes(ranks.spider))];
  return { title: "Algorithm 1", sentence: pathSentence(ranks, path), picture: { ...picture, ...grouped, marks } };
}

export class Choices implements Mode {
  readonly keepsPanel = true;
  readonly #app: App;
  readonly #recorder: Recorder<Position>;
  /** Where (a) has been chosen, and (c) or (d) is still to come. */
  #joinedAt?: Position;

  constructor(app: App) {
    this.#app = app;
    this.#recorder = new Recorder(app, (spider) => position(spider, this.#saved, app.store.view.step));
    countFromWork(app, "choices");
  }

  get #saved(): readonly number[] {
    return this.#app.store.view.choices ?? [];
  }

  /** Forward is the best choice there is. */
  advance(by: number): void {
    const { store } = this.#app;
    const at = this.#recorder.fresh ? this.#recorder.value : undefined;
    const step = at ? Math.max(0, at.choices.length - this.#saved.length) : store.view.step;
    if (at && this.#joinedAt === at) this.#join(by < 0 ? undefined : at);
    else if (step + by >= 0) store.setView({ step: step + by, ...(at && by > 0 && this.#valid(at)) });
    else if (at?.choices.length) store.work({ choices: at.choices.slice(0, -1) });
  }

  key(key: string): boolean {
    const at = this.#recorder.value;
    const joined = at !== undefined && this.#joinedAt === at;
    if (key === "ArrowRight" || key === "ArrowLeft") this.advance(key === "ArrowRight" ? 1 : -1);
    else if (!at || !/^[a-d]$/.test(key)) return false;
    else if (key === "a" && at.options.length > JOIN) this.#join(at);
    else if (key === (joined ? "c" : "b")) this.#choose(at, joined ? JOIN : DROP);
    else if (key === "d" && joined) this.#app.focus(".options .closing");
    return true;
  }

  leave(): void {
    this.#recorder.cancel();
  }

  /** The student's path, and then its best finish. */
  async slides(): Promise<Slide[]> {
    const { spider, choices: made } = await this.#recorder.record();
    const { choices } = await position(spider, made, Infinity);
    const counts = [...Array(choices.length + 1).keys()];
    const positions = await Promise.all(counts.map((count) => position(spider, choices.slice(0, count), 0)));
    return positions.map((at) => ({ ...slideOf(at), sentence: `${slideOf(at).sentence} ${outlook(at)}` }));
  }

  show(): Showing {
    const { choices, step } = this.#app.store.view;
    return this.#recorder.show([choices, step], (at) => this.#draw(at));
  }

  /** An edit can leave saved choices that are no longer open, and nothing can follow those. */
  #valid(at: Position): { choices: readonly number[] } | undefined {
    return at.choices.length < this.#saved.length ? { choices: at.choices } : undefined;
  }

  #join(at?: Position): void {
    this.#joinedAt = at;
    this.#app.refresh();
  }

  #choose(at: Position, option: number): void {
    const { store } = this.#app;
    if (!this.#recorder.fresh || option >= at.options.length) return;
    // Undo should come back to what was on screen, best choices included.
    if (store.view.step > 0) store.setView({ choices: at.choices });
    store.work({ choices: [...at.choices, option] });
  }

  #draw(at: Position): Showing {
    const { store } = this.#app;
    const { spider, ranks, options, finish } = at;
    const joined = this.#joinedAt === at;
    const path = joined ? [...at.path, options[JOIN]] : at.path;
    const { sentence, picture } = slideOf(joined ? { ...at, path, options: [] } : at);
    const restart = (): void => {
      this.#join(undefined);
      store.setView({ step: 0 });
      if (this.#saved.length > 0) store.work({ choices: undefined });
    };
    return {
      picture,
      caption: sentence,
      detail: joined
        ? "Keep the ball part open, or close the cluster with a segment part on another leg."
        : outlook(at),
      dock: html`<div class="row chips options" role="group" aria-label="Your choice">${this.#options(at, joined)}</div>
        <div class="row chips">
          ${iconButton("back", "Step back", () => this.advance(-1), path.length > 0)}
          ${iconButton("forward", "Make the best choice", () => this.advance(1), !joined && options.length > 0 && finish < Infinity)}
          <span class="grow muted">Back, or on by the best choice</span>
          ${button("Start again", restart, "quiet")}
        </div>`,
      panel: [statePanel(spider, path.at(-1) ?? startState(ranks)), this.#rivals(at, joined)],
    };
  }

  #options(at: Position, joined: boolean): Html {
    const { spider, ranks, options } = at;
    if (options.length === 0) return html`<span class="muted">No choice is left.</span>`;
    const offer = (text: string, action: () => void, kind = ""): Html => {
      const act = (): void => {
        action();
        // The button may be about to go, and would take the keyboard with it.
        this.#app.focus("canvas");
      };
      return button(text, act, kind);
    };
    const close = ({ segment, clusterCost, restCost }: TraceStep, index: number): Html =>
      segment
        ? offer(
            `(d) Close with ${segment.to - segment.from} on ${legName(spider, segment.leg)}: pay ${number(Math.max(clusterCost, restCost))}`,
            () => this.#choose(at, index),
            "closing",
          )
        : undefined;
    if (joined) return [offer("(c) Keep it open", () => this.#choose(at, JOIN)), options.map(close)];
    const { leg, user, restCost } = options[DROP];
    return [
      html`<span class="question">Next is ${ranks.name(ranks.place(leg, user))}.</span>`,
      options.length > JOIN
        ? offer("(a) Join the ball part", () => this.#join(at))
        : html`<span class="muted">A ball part holds at most ${counted(2 * spider.r - 2, "user")}.</span>`,
      offer(`(b) Stay on ${legName(spider, leg)}: pay ${number(restCost)}`, () => this.#choose(at, DROP)),
    ];
  }

  #rivals({ spider, ranks, path, rival }: Position, joined: boolean): Html {
    if (rival.length === 0 || joined)
      return html`<section class="muted">
        What can still happen depends only on the next user, <var>S</var> and <var>j</var>. When a second path competes
        with yours for the same three, it appears here.
      </section>`;
    const [mine, theirs] = [path, rival].map((steps) => steps.at(-1)!.cost);
    const kept =
      mine === theirs
        ? "They cost the same, so Algorithm 2 keeps just one."
        : `Algorithm 2 keeps only the cheaper: ${mine < theirs ? "yours" : "the other"}.`;
    return html`<section class="prints">
      <h2>Two paths, one state</h2>
      <div class="rivals">
        ${pathCard(this.#app, ranks, path, html`Yours has paid <b>${number(mine)}</b>`, mine <= theirs)}
        ${pathCard(this.#app, ranks, rival, html`Another has paid <b>${number(theirs)}</b>`, theirs <= mine)}
      </div>
      <p>
        Both are at ${cellText(spider, path.at(-1)!)}, so from here on they have the same choices at the same prices.
        ${kept}
      </p>
    </section>`;
  }
}
