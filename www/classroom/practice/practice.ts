// "Try it yourself": the answer is hidden until the student has grouped the users.
import { html } from "lit-html";
import type { Score } from "../../editor/element/host/events.js";
import { hasFork } from "../../editor/model/forks.js";
import { entriesOf } from "../../editor/model/grouping.js";
import { totalOf, type Spider, type PointRef } from "../../editor/model/spider.js";
import type { Audit } from "../../editor/model/types.js";
import type { Picture } from "../../editor/scene/picture.js";
import { Derived } from "../../editor/state/derived.js";
import type { App } from "../../editor/state/app.js";
import type { Html } from "../../editor/controls/html.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { button, swatch, toggle } from "../../editor/controls/parts.js";
import { counted, MEASURE, number } from "../../editor/model/words.js";
import { unsettled } from "../../editor/modes/answer.js";
import { fittingGroups, hint, score, toGrouping } from "./attempt.js";
import { exercisePicker, startExercise } from "./exercise-picker.js";
import { groupList } from "./group-list.js";
import { measure, type Measured } from "./measure.js";
import { verdict } from "./verdict.js";
import { positionNotes } from "../diagrams/position-notes.js";

const MAX_POINTS_BY_HAND = 80;

export class Practice implements Mode {
  readonly locksEditing = true;
  readonly #app: App;
  readonly #measurements: Derived<Measured>;
  /** It stays up until the next arrives. */
  #lastMeasured?: Measured;
  /** The attempt whose score is showing. Any change to it hides the score again. */
  #compared?: { spider: Spider; groups?: readonly number[] };

  constructor(app: App) {
    this.#app = app;
    this.#measurements = new Derived(() => app.refresh());
  }

  get #groups(): readonly number[] {
    return fittingGroups(this.#app.store.spider, this.#app.store.view.groups);
  }

  /** The group that chosen users go to. In gathering it is -1 until a facility is chosen. */
  get #active(): number {
    const { spider, view } = this.#app.store;
    const { active = Infinity } = view;
    if (spider.problem === "clustering") return active < totalOf(spider, "users") ? active : 0;
    return active < totalOf(spider, "facilities") ? active : -1;
  }

  get #revealed(): boolean {
    const { spider, view } = this.#app.store;
    return this.#compared?.spider === spider && this.#compared.groups === view.groups;
  }

  get #tooBig(): boolean {
    const { spider } = this.#app.store;
    return totalOf(spider, "users") > MAX_POINTS_BY_HAND || totalOf(spider, "facilities") > MAX_POINTS_BY_HAND;
  }

  advance(by: number): void {
    const { spider, view } = this.#app.store;
    if (by > 0 && !this.#revealed) this.#app.attempt(() => this.#reportScore());
    this.#compared = by > 0 ? { spider, groups: view.groups } : undefined;
    this.#app.refresh();
  }

  key(key: string): boolean {
    if (this.#tooBig) return false;
    if (key === "n" && this.#app.store.spider.problem === "clustering") this.#activate(this.#unusedGroup());
    else if (key === "h") this.#hint();
    else return false;
    return true;
  }

  leave(): void {
    this.#measurements.cancel();
    this.#compared = undefined;
  }

  /** A stack goes over one user at a time, and leaves all together. */
  pick(point: PointRef): void {
    const { spider } = this.#app.store;
    if (this.#tooBig || this.#revealed) return;
    const entries = entriesOf(spider, point);
    if (point.kind === "facilities") return spider.problem === "gathering" ? this.#activate(entries[0]) : undefined;
    if (this.#active < 0) return this.#app.notify("Choose a facility first, then the users it serves.");
    const groups = [...this.#groups];
    const next = entries.find((user) => groups[user] === -1) ?? entries.find((user) => groups[user] !== this.#active);
    if (next === undefined) for (const user of entries) groups[user] = -1;
    else groups[next] = this.#active;
    this.#app.store.work({ groups });
  }

  show(): Showing {
    const app = this.#app;
    const { spider } = app.store;
    const result = app.live.resultFor(spider);
    if (this.#tooBig) {
      const detail = app.readonly ? undefined : button("Start an exercise", () => startExercise(app), "link");
      return {
        picture: { spider },
        caption: `This spider is too big to group by hand: the limit is ${MAX_POINTS_BY_HAND} users and as many facilities.`,
        detail,
        panel: exercisePicker(app),
      };
    }
    if (result?.status !== "optimal" || !result.bottleneck) {
      // A best-so-far value would give the answer away.
      return {
        picture: { spider },
        ...unsettled(app, spider, result?.bottleneck ? undefined : result)!,
        panel: exercisePicker(app),
      };
    }

    const groups = this.#groups;
    const measured = this.#measurements.get([spider, app.store.view.groups], (signal) =>
      measure(spider, groups, signal),
    );
    this.#lastMeasured = measured.value ?? this.#lastMeasured;
    const { audit, marks = [] } = this.#lastMeasured?.spider === spider ? this.#lastMeasured : {};
    const panel = [exercisePicker(app), groupList(app.store, groups)];
    const dock = this.#dock(spider, groups, audit);
    if (this.#revealed && measured.value)
      return { ...verdict(measured.value, groups, result, this.#app.answerPictures), dock, panel };
    const { hints } = app.store.view;
    const tip = hints ? hint(spider, result, hints) : undefined;
    const lacking = (group: number): number => spider.r - (audit?.sizes[group] ?? 0);
    const picture: Picture = {
      spider,
      grouping: toGrouping(spider, groups, this.#active),
      badge: (group) => (lacking(group) > 0 ? `${group + 1}: needs ${number(lacking(group))} more` : String(group + 1)),
      marks: [...marks, ...(tip?.marks ?? []), ...positionNotes(spider)],
    };
    const how =
      spider.problem === "gathering"
        ? "Choose a facility to open it, then the users it serves."
        : "Choose users to put them in the current group, then start a new group.";
    return {
      picture,
      caption: measured.error ?? this.#status(spider, audit),
      detail: tip ? `Hint: ${tip.text}` : how,
      dock,
      panel,
    };
  }

  #hint(): void {
    const { store } = this.#app;
    this.#compared = undefined;
    store.setView({ hints: (store.view.hints ?? 0) + 1 });
  }

  #activate(group: number): void {
    this.#compared = undefined;
    this.#app.store.setView({ active: group });
    this.#app.announce(`Group ${group + 1} is current`);
  }

  #unusedGroup(): number {
    const groups = this.#groups;
    return Math.max(
      0,
      groups.findIndex((_, group) => !groups.includes(group)),
    );
  }

  #status(spider: Spider, audit?: Audit): Html {
    const goal = `Make groups of at least ${number(spider.r)}, keeping the ${MEASURE[spider.problem]} as small as you can.`;
    if (!audit || audit.sizes.every((size) => size === 0)) return goal;
    const small = audit.sizes.filter((size) => size > 0 && size < spider.r).length;
    const faults = [
      audit.ungrouped > 0 && `${counted(audit.ungrouped, "user")} to go.`,
      small > 0 && `${counted(small, "group is", "groups are")} too small.`,
    ];
    return html`Your ${MEASURE[spider.problem]} is <b>${number(audit.value)}</b>.
      ${audit.valid ? "Everyone is grouped." : faults.filter(Boolean).join(" ")}`;
  }

  async #reportScore(): Promise<void> {
    const { store, live } = this.#app;
    const { spider, view } = store;
    const result = live.resultFor(spider);
    if (this.#tooBig || result?.status !== "optimal" || !result.bottleneck) return;
    const { audit } = await measure(spider, this.#groups);
    const detail: Score = {
      score: score(spider, audit, result.value!),
      value: audit.valid ? audit.value : null,
      optimum: result.value!,
      hints: view.hints ?? 0,
      problem: spider.problem,
      exercise: view.exercise ?? null,
    };
    this.#app.emit("score", detail);
  }

  #dock(spider: Spider, groups: readonly number[], audit?: Audit): Html {
    const { clusters } = this.#app.palette;
    const inUse = [...new Set([...groups, this.#active])].filter((group) => group >= 0).sort((a, b) => a - b);
    const chip = (group: number): Html => {
      const size = audit?.sizes[group] ?? 0;
      const text =
        size < spider.r ? `${size} of ${number(spider.r)}` : `${counted(size, "user")}, ${number(audit!.costs[group])}`;
      return toggle([swatch(group + 1, clusters[group % clusters.length]), ` ${text}`], group === this.#active, () =>
        this.#activate(group),
      );
    };
    // Only where the mode menu offers a way back.
    const mayUntangle = audit?.valid && !hasFork(spider) && this.#app.offersModes;
    const untangle = (): void => {
      this.#app.store.enter("untangle");
      this.#app.store.setView({ step: 0, tangle: undefined, shuffle: undefined });
    };
    const restart = (): void => {
      const { groups = [], active, hints } = this.#app.store.authored ?? {};
      this.#app.store.work({ groups, active, hints });
    };
    return html`<div class="row chips groups" role="group" aria-label="Your groups">
        ${this.#revealed ? undefined : inUse.map(chip)}
        ${spider.problem === "clustering" ? button("New group", () => this.#activate(this.#unusedGroup())) : undefined}
      </div>
      <div class="row chips">
        ${button("Hint", () => this.#hint())} ${button("Start again", restart)}
        ${this.#revealed && mayUntangle ? button("Untangle it", untangle) : undefined}
        ${button(this.#revealed ? "Back to my grouping" : "Compare with the optimum", () => this.advance(this.#revealed ? -1 : 1), "primary")}
      </div>`;
  }
}
