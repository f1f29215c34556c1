// "Why not lower?": for any threshold T, a grouping that meets it or the reason there is none.
import { html } from "lit-html";
import { rightward } from "../../editor/controls/arrows.js";
import { legName, type Spider } from "../../editor/model/spider.js";
import { solveTask } from "../../editor/worker/tasks.js";
import { teaching } from "../tasks.js";
import type { Reason } from "../teaching-types.js";
import type { Place, Result } from "../../editor/model/types.js";
import { checkPosition } from "../../editor/model/validate.js";
import { extent, roundStep, roundTo } from "../../editor/scene/layout/lengths.js";
import type { Mark, Picture } from "../../editor/scene/picture.js";
import { Derived } from "../../editor/state/derived.js";
import type { App } from "../../editor/state/app.js";
import type { Html } from "../../editor/controls/html.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { inspector } from "../../editor/controls/inspector.js";
import { button, numberField, slider } from "../../editor/controls/parts.js";
import { capital, counted, listed, MEASURE, named, number } from "../../editor/model/words.js";
import { compute } from "../../editor/worker/client.js";
import { unsettled } from "../../editor/modes/answer.js";

const SEARCH_LIMIT_MS = 10_000;

interface Finding {
  spider: Spider;
  threshold: number;
  reason: Reason | null;
  result?: Result;
}

async function investigate(spider: Spider, threshold: number, optimal: Result, signal: AbortSignal): Promise<Finding> {
  if (threshold === optimal.value) return { spider, threshold, reason: null, result: optimal };
  if (threshold < optimal.value!)
    return { spider, threshold, reason: await compute(teaching.reason, [spider, threshold], signal) };
  const found = await compute(solveTask, [spider, { threshold, timeLimitMs: SEARCH_LIMIT_MS }], signal);
  return { spider, threshold, reason: null, result: found.value! <= threshold ? found : optimal };
}

function explain(spider: Spider, threshold: number, reason: Reason | null): [string, Partial<Picture>] {
  const t = number(threshold);
  const r = number(spider.r);
  const around = (from: Place): { marks: Mark[] } => ({
    marks: [
      { type: "reach", from, radius: threshold },
      { type: "note", at: from, ring: true },
    ],
  });
  switch (reason?.kind) {
    case undefined:
      return ["None of the simple reasons applies here. Only the solver's complete search rules it out.", {}];
    case "infeasible":
      return [reason.text, {}];
    case "lonely":
      return [
        `${capital(named(spider, "users", reason.user))} has only ${counted(reason.within, "user")} within ${t}, counting itself, and a cluster needs ${r}.`,
        around(reason.user),
      ];
    case "noFacility":
      return [
        `${capital(named(spider, "users", reason.user))} has no facility within ${t}: the nearest is ${number(reason.nearest)} away.`,
        around(reason.user),
      ];
    case "quietFacilities":
      return [
        `No facility within ${t} of ${named(spider, "users", reason.user)} can open: each has fewer than ${r} users within ${t}.`,
        around(reason.user),
      ];
    case "uncuttable": {
      const name = legName(spider, reason.leg);
      const { shareable } = reason;
      const cause =
        shareable === 0
          ? "none of its users can join another leg's, and alone they cannot be grouped"
          : `at most its first ${counted(shareable, "user")} can join other legs, and however many do, the rest cannot be grouped`;
      return [
        `Leg ${name} cannot be cut anywhere: ${cause} within ${t}.`,
        { marks: [{ type: "glow", legs: [reason.leg] }] },
      ];
    }
    case "shortage": {
      const names = listed(reason.legs.map((leg) => legName(spider, leg)));
      const who =
        reason.legs.length > 1
          ? `Legs ${names} each need a cluster across the centre. Together these need`
          : `Leg ${names} needs a cluster across the centre, with`;
      const sentence = `${who} ${counted(reason.needed, "user")} from the other legs within ${number(reason.reach)} of the centre, but those have only ${number(reason.available)} there.`;
      return [
        sentence,
        {
          marks: [
            { type: "front", radius: reason.reach },
            { type: "glow", legs: reason.legs },
          ],
        },
      ];
    }
  }
}

/** The slider's stops: round values up to half as much again as the optimum, and the optimum itself. */
function stopsFor(spider: Spider, optimum: number): number[] {
  const top = optimum * 1.5 || extent(spider);
  const step = roundStep(top / 200);
  const round = Array.from({ length: Math.ceil(top / step) + 1 }, (_, index) => roundTo(index * step, step));
  return [...round.filter((stop) => number(stop) !== number(optimum)), optimum].sort((a, b) => a - b);
}

export class Why implements Mode {
  readonly #app: App;
  readonly #derived: Derived<Finding>;
  #finding?: Finding;
  #stops: number[] = [];
  #notch = 0;

  constructor(app: App) {
    this.#app = app;
    this.#derived = new Derived(() => app.refresh());
  }

  advance(by: number): void {
    if (this.#stops[this.#notch + by] !== undefined) this.#set(this.#stops[(this.#notch += by)]);
  }

  key(key: string): boolean {
    const by = rightward(key);
    if (by) this.advance(by);
    return by !== 0;
  }

  leave(): void {
    this.#derived.cancel();
    this.#finding = undefined;
  }

  #set(threshold: number | null): void {
    this.#app.store.setView({ threshold });
  }

  show(): Showing {
    const app = this.#app;
    const { spider, result } = app.live.shown ?? { spider: app.store.spider };
    const panel = [
      inspector(app),
      html`<section>
        <h2>What the slider asks</h2>
        <p>
          Can everyone be grouped with a ${MEASURE[spider.problem]} of at most <var>T</var>? The optimum is the least
          <var>T</var> for which the answer is yes.
        </p>
      </section>`,
    ];
    const pending = unsettled(app, spider, result);
    if (pending) {
      this.leave();
      return { picture: { spider }, ...pending, panel };
    }

    const optimum = result!.value!;
    const stops = (this.#stops = stopsFor(spider, optimum));
    const wanted = app.store.view.threshold ?? stops[Math.max(0, stops.indexOf(optimum) - 1)];
    // Typing the optimum as it is shown must count as the optimum, whatever its last bits.
    const threshold = number(wanted) === number(optimum) ? optimum : wanted;
    this.#notch = stops.findLastIndex((stop) => stop <= threshold);
    const { value, error } = this.#derived.get([spider, threshold], (signal) =>
      investigate(spider, threshold, result!, signal),
    );
    // Each finding names its own T and spider, so the last one can stay up until the next arrives.
    const finding = (this.#finding = value ?? this.#finding);
    const shown = finding && !error ? this.#present(finding) : { picture: { spider }, caption: error ?? "Checking…" };
    return { ...shown, dock: this.#dock(threshold, optimum), panel };
  }

  #present({ spider, threshold, reason, result }: Finding): Showing {
    const t = number(threshold);
    if (result) {
      const detail = `Here is a grouping whose ${MEASURE[spider.problem]} is ${number(result.value!)}.`;
      return {
        picture: this.#app.answerPictures.of(spider, result),
        caption: html`<b>T = ${t}</b> is possible.`,
        detail,
      };
    }
    const [sentence, drawn] = explain(spider, threshold, reason);
    return { picture: { spider, ...drawn }, caption: html`<b>T = ${t}</b> is impossible. ${sentence}` };
  }

  #dock(threshold: number, optimum: number): Html {
    const type = (value: number): void => this.#app.attempt(() => this.#set(checkPosition(value, "T")));
    return html`<div class="row">
        <var aria-hidden="true">T</var
        >${numberField("Threshold T", Number(number(threshold).replaceAll(",", "")), type)}
        ${slider("Threshold slider", this.#notch, this.#stops.length - 1, number(threshold), (notch) => this.#set(this.#stops[notch]))}
      </div>
      <div class="row chips">
        ${button("Just below the optimum", () => this.#set(null))}${button(`The optimum, ${number(optimum)}`, () => this.#set(optimum))}
      </div>`;
  }
}
