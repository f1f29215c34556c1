// Exact values for whatever is selected, and buttons that add things without aiming.
import { html } from "lit-html";
import { legName, type Spider, type PointRef } from "../model/spider.js";
import { anglesOf } from "../scene/layout/angles.js";
import { legLength } from "../scene/layout/lengths.js";
import { deleteSelection, fateOfBranches, newBranch, newLeg, newPoint } from "../state/additions.js";
import { changeLeg, changePoint, moveFork, pointAt, type Point } from "../state/edits.js";
import type { Edit } from "../state/store.js";
import type { App } from "../state/app.js";
import type { Html } from "./html.js";
import { button, iconButton, labelled, numberField, select, textField } from "./parts.js";
import { capital, NOUN } from "../model/words.js";

const MAX_LISTED_LEGS = 60;

export function editWith(app: App, change: (spider: Spider) => Edit): void {
  app.attempt(() => app.store.edit(change(app.store.spider)));
}

/** A point's fields. `of` tells them from other points' fields, for screen readers. */
export function pointFields(app: App, at: PointRef, of = ""): Record<"position" | "count" | "label", Html> {
  const point = pointAt(app.store.spider, at);
  const set = (changes: Partial<Point>): void => editWith(app, (spider) => changePoint(spider, at, changes));
  return {
    position: numberField(`Position${of}`, point.x, (x) => set({ x }), !app.editable),
    count:
      at.kind === "users"
        ? numberField(`Count${of}`, point.count, (count) => set({ count }), !app.editable)
        : undefined,
    label: textField(`Label${of}`, point.label ?? "", (label) => set({ label: label || undefined }), !app.editable),
  };
}

/** The legs around `leg` to choose from, among the first `count`. */
function legChoices(spider: Spider, leg: number, count = spider.legs.length): [number, string][] {
  const first = Math.max(0, Math.min(leg - MAX_LISTED_LEGS / 2, count - MAX_LISTED_LEGS));
  return Array.from({ length: Math.min(count, MAX_LISTED_LEGS) }, (_, offset) => [
    first + offset,
    legName(spider, first + offset),
  ]);
}

function pointForm(app: App, at: PointRef): Html {
  const { position, count, label } = pointFields(app, at);
  const legs = legChoices(app.store.spider, at.leg);
  const leg = select("Leg", legs, at.leg, (to) => editWith(app, (spider) => changePoint(spider, at, {}, to)));
  return [
    labelled("Position", position),
    count && labelled("Count", count),
    labelled("Label", label),
    labelled("Leg", leg),
  ];
}

function forkFields(app: App, leg: number): Html {
  const { spider } = app.store;
  const { from } = spider.legs[leg];
  if (!from) return undefined;
  const move = (to: number, x: number): void =>
    editWith(app, (spider) => moveFork(spider, leg, to < 0 ? undefined : { leg: to, x }));
  const parents: [number, string][] = [[-1, "The centre"], ...legChoices(spider, from.leg, leg)];
  return [
    labelled(
      "Starts on",
      select("Starts on", parents, from.leg, (to) => move(to, from.x)),
    ),
    labelled(
      "Fork at",
      numberField("Fork at", from.x, (x) => move(from.leg, x)),
    ),
  ];
}

function legForm(app: App, leg: number): Html {
  const { spider } = app.store;
  const set = (changes: Parameters<typeof changeLeg>[2]): void =>
    editWith(app, (spider) => changeLeg(spider, leg, changes));
  return [
    labelled(
      "Name",
      textField("Name", legName(spider, leg), (name) => set({ name: name || undefined })),
    ),
    labelled(
      "Angle",
      numberField("Angle", anglesOf(spider)[leg], (angle) => set({ angle })),
    ),
    labelled(
      "Length",
      numberField("Length", legLength(spider, leg), (length) => set({ length })),
    ),
    forkFields(app, leg),
  ];
}

export function inspector(app: App): Html {
  if (!app.editable) return undefined;
  const { spider, selection } = app.store;
  const add = (label: string, change: (spider: Spider) => Edit): Html => button(label, () => editWith(app, change));
  const onLeg = selection?.leg ?? 0;
  const noun = selection?.kind ? NOUN[selection.kind] : "leg";
  const fate = selection && !selection.kind && fateOfBranches(spider, selection.leg, "will");
  const remove = (): void => {
    deleteSelection(app);
    app.focus("canvas");
  };
  // Enter finishes typing, and hands the keyboard back to the picture.
  const onKey = (event: KeyboardEvent): void => {
    // The Enter that confirms composed text is the input method's. Safari sends it late, marked only by 229.
    if (event.isComposing || event.keyCode === 229) return;
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    app.focus("canvas");
  };
  return html`<section class="inspector" @keydown=${onKey}>
    <div class="row adders">
      ${add("Add leg", newLeg)}
      ${
        spider.legs.length > 0
          ? [
              add("Add user", (spider) => newPoint(spider, onLeg, "users")),
              add("Add facility", (spider) => newPoint(spider, onLeg, "facilities")),
            ]
          : undefined
      }
    </div>
    ${
      selection
        ? html`<div class="row heading">
              <h2>${capital(`selected ${noun}`)}</h2>
              ${iconButton("trash", `Delete ${noun}`, remove)}
            </div>
            <div class="fields">${selection.kind ? pointForm(app, selection) : legForm(app, selection.leg)}</div>
            <p>
              ${button(selection.kind ? "Add a branch here" : "Add a branch", () => editWith(app, (spider) => newBranch(spider, app.store.selection)), "link")}
            </p>
            ${fate ? html`<p class="muted">If you delete this leg, ${fate}.</p>` : undefined}`
        : undefined
    }
  </section>`;
}
