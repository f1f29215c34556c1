// "What if": the optimum with one more point, or with the selected one moved, at every place on the legs.
import { html } from "lit-html";
import { downward, rightward } from "../editor/controls/arrows.js";
import type { Html } from "../editor/controls/html.js";
import { toggle } from "../editor/controls/parts.js";
import type { Sentences } from "../editor/model/sentences.js";
import { pointCount, type Spider } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { number } from "../editor/model/words.js";
import { Explore } from "../editor/modes/explore.js";
import type { Mode, Showing } from "../editor/modes/mode.js";
import type { Coloured } from "../editor/scene/colours.js";
import { Layout, type Camera, type Viewport } from "../editor/scene/layout/layout.js";
import type { Picture } from "../editor/scene/picture.js";
import type { Palette } from "../editor/scene/shapes.js";
import type { PlaceHandler } from "../editor/stage/point-handler.js";
import type { App } from "../editor/state/app.js";
import { Derived } from "../editor/state/derived.js";
import { removePoint } from "../editor/state/edits.js";
import { compute } from "../editor/worker/client.js";
import { solveTask } from "../editor/worker/tasks.js";
import { changeAt, type Change } from "./change.js";
import { drawHills } from "./hills.js";
import { Inquiry } from "./inquiry.js";
import { rememberLast } from "./remember.js";
import { across, along, onward } from "./steps.js";
import { SURVEY_LIMITS, type Survey } from "./tasks.js";
import { describeBest, describeClosing, describePlace, describeSurvey, helpfulPlace } from "./words.js";

const MAX_SURVEYED_POINTS = 2000;
const MAX_SURVEYED_LEGS = 300;
/** Edits that follow each other within this time are a drag, and the survey waits for their end. */
const SETTLE_MS = 200;
const TRYING = "Trying places along the legs…";

const SUBJECTS = { facility: "One more facility", user: "One more user", move: "Move a point" };
type WhatIfSubject = keyof typeof SUBJECTS;

const bold = ([start, value, end]: Sentences["caption"]): Html => html`${start}<b>${value}</b>${end}`;

export class WhatIf implements Mode, PlaceHandler {
  readonly places = this;
  readonly #app: App;
  readonly #explore: Explore;
  readonly #closing: Derived<string>;
  // These two go through every sample, and pointing changes neither.
  readonly #describeSurvey = rememberLast(describeSurvey);
  readonly #hills = rememberLast(
    ({ spider, result }: Coloured, survey: Survey, camera: Camera, viewport: Viewport, palette: Palette) =>
      drawHills(new Layout(spider, camera, viewport), palette, survey, result.value),
  );
  #inquiry?: Inquiry;
  #askedAt = -Infinity;

  constructor(app: App) {
    this.#app = app;
    this.#explore = new Explore(app);
    this.#closing = new Derived(() => app.refresh());
  }

  get pointed(): Place | undefined {
    return this.#current?.pointed;
  }

  get magnet(): Place | undefined {
    const inquiry = this.#current;
    return inquiry && helpfulPlace(inquiry.today.spider, inquiry.today.result.value, inquiry.survey);
  }

  point(place: Place | undefined): void {
    this.#current?.point(place);
  }

  take(): void {
    const { store, editable } = this.#app;
    const place = this.pointed ?? this.magnet;
    if (place && editable) store.edit(changeAt(store.spider, this.#current!.change, place));
  }

  advance(by: 1 | -1): void {
    const { pointed, magnet } = this;
    this.point(pointed ? onward(this.#app.store.spider, pointed, by, magnet) : this.#start);
  }

  key(key: string): boolean {
    const { pointed, magnet } = this;
    const { spider } = this.#app.store;
    const isArrow = key.startsWith("Arrow");
    if (!this.#current) return false;
    // Until Enter, the arrows choose the point to move.
    if (key === "Home" || (!pointed && (key === "Enter" || (isArrow && this.#subject !== "move"))))
      this.point(this.#start);
    else if (!pointed) return false;
    else if (key === "Enter") this.take();
    else if (key === "Escape") this.point(undefined);
    else if (rightward(key)) this.point(along(spider, pointed, rightward(key), magnet));
    else if (downward(key)) this.point(across(spider, pointed, downward(key)));
    else return false;
    return true;
  }

  leave(): void {
    this.#ask(undefined);
    this.#closing.cancel();
  }

  show(): Showing {
    const explored = this.#explore.show();
    const { store, live } = this.#app;
    const { spider } = store;
    const result = live.resultFor(spider);
    const obstacle = this.#obstacle(spider);
    if (obstacle || !result || result.status === "stopped" || spider.legs.length === 0) {
      this.leave();
      // For a moment after an edit the picture trails the spider.
      const caption = obstacle ?? (explored.picture.spider === spider ? undefined : TRYING);
      return { ...explored, ...(caption && { caption, detail: "" }), dock: this.#dock() };
    }
    if (!this.#current) this.#ask({ spider, result, colours: Int8Array.from(explored.picture.colours ?? []) });
    const inquiry = this.#inquiry!;
    const { today, survey, preview } = inquiry;
    const picture: Picture = {
      ...(preview ?? explored).picture,
      // The hills lie on today's legs, so that they hold still under a preview.
      layer: survey && (({ camera, viewport }, palette) => this.#hills(today, survey, camera, viewport, palette)),
    };
    return { ...explored, picture, ...this.#words(inquiry, explored), dock: this.#dock() };
  }

  get #subject(): WhatIfSubject {
    const { view, spider } = this.#app.store;
    if (Object.hasOwn(SUBJECTS, view.subject ?? "")) return view.subject as WhatIfSubject;
    return spider.problem === "gathering" ? "facility" : "user";
  }

  get #change(): Change | undefined {
    const { selection } = this.#app.store;
    if (this.#subject !== "move") return { kind: this.#subject === "user" ? "users" : "facilities" };
    return selection?.kind && { kind: selection.kind, moved: selection };
  }

  /** The inquiry, unless the store has changed under it since the last frame. */
  get #current(): Inquiry | undefined {
    const inquiry = this.#inquiry;
    const isSame = JSON.stringify(inquiry?.change) === JSON.stringify(this.#change);
    return isSame && inquiry?.today.spider === this.#app.store.spider ? inquiry : undefined;
  }

  /** Where the keyboard starts to point. */
  get #start(): Place {
    return this.magnet ?? { leg: this.#app.store.selection?.leg ?? 0, x: 0 };
  }

  /** Why there is nothing to try. */
  #obstacle(spider: Spider): string | undefined {
    const change = this.#change;
    if (pointCount(spider) > MAX_SURVEYED_POINTS || spider.legs.length > MAX_SURVEYED_LEGS)
      return `This spider is too large for What if, which takes up to ${number(MAX_SURVEYED_POINTS)} points on ${MAX_SURVEYED_LEGS} legs.`;
    if (!change) return "Select a user or a facility, to see where moving it would help.";
    if (change.kind === "facilities" && spider.problem === "clustering")
      return "Facilities count only in gathering, so no place for one would change anything.";
    return undefined;
  }

  #ask(today: Coloured | undefined): void {
    this.#inquiry?.end();
    this.#inquiry = undefined;
    if (!today) return;
    const delayMs = performance.now() - this.#askedAt < SETTLE_MS ? SETTLE_MS : 0;
    this.#askedAt = performance.now();
    this.#inquiry = new Inquiry(today, this.#change!, delayMs, () => this.#app.refresh());
  }

  #closingCost({ spider, result }: Coloured): string | undefined {
    const { selection } = this.#app.store;
    if (selection?.kind !== "facilities" || spider.problem !== "gathering") return void this.#closing.cancel();
    const { value, error } = this.#closing.get([spider, selection], async (signal) => {
      const without = removePoint(spider, selection).spider;
      const then = await compute(solveTask, [without, { timeLimitMs: SURVEY_LIMITS.solveMs }], signal);
      return describeClosing(spider, selection, result.value, then);
    });
    return value ?? error;
  }

  #words({ today, change, survey, isSurveyed, preview, error }: Inquiry, explored: Showing): Partial<Showing> {
    const { spider, result } = today;
    if (error) return { caption: error, detail: "" };
    const now = result.value;
    let caption: Sentences["caption"] = [TRYING];
    if (preview) caption = describePlace(spider, change, now, preview.place, preview.result);
    else if (isSurveyed || survey?.best) caption = describeBest(spider, change, now, survey!);
    const detail = [
      isSurveyed ? this.#describeSurvey(spider, now, survey!) : html`<progress aria-label="Trying places"></progress>`,
      " ",
      this.#closingCost(today),
      // With no grouping now or then, the reason and the ways out are the editor's.
      survey?.curve.length === 0 && !result.bottleneck ? [" ", explored.caption, " ", explored.detail] : undefined,
    ];
    return { caption: bold(caption), detail };
  }

  #dock(): Html {
    const { store, editable } = this.#app;
    const choice = (subject: string): Html =>
      toggle(SUBJECTS[subject as WhatIfSubject], subject === this.#subject, () => store.setView({ subject }));
    const canTake = (this.pointed ?? this.magnet) !== undefined;
    const take = (): void => this.#app.attempt(() => this.take());
    return html`<div class="what-if row">
      <div class="switch" role="group" aria-label="What if">${Object.keys(SUBJECTS).map(choice)}</div>
      <span class="muted grow">Point to preview.${editable ? " Click to take." : ""}</span>
      ${editable ? html`<button class=${canTake ? "primary" : ""} aria-disabled=${!canTake} @click=${take}>Put it there</button>` : undefined}
    </div>`;
  }
}
