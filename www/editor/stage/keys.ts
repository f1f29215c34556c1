// The keyboard on the canvas. controls/help.ts lists these keys for the reader.
import { downward, rightward } from "../controls/arrows.js";
import { KINDS, legName, type Spider, type PointRef } from "../model/spider.js";
import { anglesOf, normalAngle } from "../scene/layout/angles.js";
import { extent, leastLength, legLength, roundStep } from "../scene/layout/lengths.js";
import { deleteSelection, newBranch, newLeg, newPoint } from "../state/additions.js";
import * as edits from "../state/edits.js";
import type { Edit, Selection } from "../state/store.js";
import type { App } from "../state/app.js";
import type { PointHandler } from "./point-handler.js";
import { counted, describePoint, number, where } from "../model/words.js";
import type { Stage } from "./stage.js";

const PUNCTUATION: Record<string, string> = { BracketLeft: "[", BracketRight: "]", Comma: ",", Period: "." };
const SLIDE: Record<string, number> = { ",": -1, "<": -1, ".": 1, ">": 1 };
const PAN: Record<string, [number, number]> = { w: [0, 1], a: [1, 0], s: [0, -1], d: [-1, 0] };

/** The key's own character if that is ASCII, and otherwise the one in its place on a US keyboard. */
export function latinKey({ key, code }: KeyboardEvent): string {
  if (/^[ -~]*$/.test(key)) return key;
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1].toLowerCase() ?? PUNCTUATION[code] ?? key;
}

/** A position after one press moves it `outward` or, with -1, inward. */
const shifted = (spider: Spider, x: number, outward: number): number =>
  Math.max(0, Number((x + outward * roundStep(extent(spider) / 60)).toPrecision(15)));

/** The next point outward or inward. The leg itself comes before its first point. */
function neighbour(spider: Spider, from: NonNullable<Selection>, by: number): Selection {
  type Order = [x: number, kind: number, index: number];
  const compare = (a: Order, b: Order): number => by * (a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  const here: Order = from.kind ? [edits.pointAt(spider, from).x, KINDS.indexOf(from.kind), from.index] : [-1, 0, 0];
  let best: Order | undefined;
  KINDS.forEach((kind, rank) =>
    spider.legs[from.leg][kind].x.forEach((x, index) => {
      const order: Order = [x, rank, index];
      if (compare(order, here) > 0 && (!best || compare(order, best) < 0)) best = order;
    }),
  );
  return best ? { leg: from.leg, kind: KINDS[best[1]], index: best[2] } : by > 0 ? from : { leg: from.leg };
}

function moved(spider: Spider, selection: NonNullable<Selection>, outward: number, across: number): Edit {
  const { leg } = selection;
  if (selection.kind) {
    const toLeg = (leg + across + spider.legs.length) % spider.legs.length;
    return edits.changePoint(
      spider,
      selection,
      outward ? { x: shifted(spider, edits.pointAt(spider, selection).x, outward) } : {},
      toLeg,
    );
  }
  if (across) return edits.changeLeg(spider, leg, { angle: normalAngle(anglesOf(spider)[leg] - 5 * across) });
  const length = Math.max(shifted(spider, legLength(spider, leg), outward), leastLength(spider, leg));
  return edits.changeLeg(spider, leg, { length });
}

function describe(spider: Spider, selection: Selection): string {
  if (!selection) return "Nothing selected";
  const name = legName(spider, selection.leg);
  if (selection.kind) return `${describePoint(selection.kind, edits.pointAt(spider, selection))} on ${name}`;
  const { from, users, facilities } = spider.legs[selection.leg];
  const start = from ? `, which starts ${where(spider, from)}` : "";
  return `Leg ${name}${start}, ${number(anglesOf(spider)[selection.leg])} degrees, ${counted(users.x.length + facilities.x.length, "point")}`;
}

function editFor(key: string, spider: Spider, selection: Selection): Edit | undefined {
  if (key === "l") return newLeg(spider);
  if ((key === "u" || key === "f") && spider.legs.length > 0)
    return newPoint(spider, selection?.leg ?? 0, key === "u" ? "users" : "facilities");
  if (key === "b" && spider.legs.length > 0) return newBranch(spider, selection);
  const from = selection && spider.legs[selection.leg].from;
  if (from && key in SLIDE)
    return edits.moveFork(spider, selection.leg, { ...from, x: shifted(spider, from.x, SLIDE[key]) });
  return undefined;
}

/** Returns whether the key was used. */
export function canvasKey(event: KeyboardEvent, app: App, stage: Stage, mode: PointHandler): boolean {
  const { store, editable } = app;
  const { spider, selection } = store;
  const key = latinKey(event).toLowerCase();
  const outward = rightward(event.key);
  const across = downward(event.key);
  const legs = spider.legs.length;
  const edit = editable ? editFor(key, spider, selection) : undefined;

  if (key in PAN) stage.pan(60 * PAN[key][0], 60 * PAN[key][1]);
  else if (key === "+" || key === "=" || key === "-") stage.zoom(key === "-" ? 0.8 : 1.25);
  else if (key === "0") stage.fit();
  else if ((key === "enter" || key === " ") && mode.pick && selection?.kind) mode.pick(selection as PointRef);
  else if (key === "enter" && editable && selection) app.focus(".inspector input");
  else {
    if (edit) store.edit(edit);
    else if ((key === "delete" || key === "backspace") && editable && selection) deleteSelection(app);
    else if (key === "escape" && selection) store.select(null);
    else if (!(outward || across) || legs === 0) return false;
    else if (!selection) store.select({ leg: 0 });
    else if (event.shiftKey && editable) store.edit(moved(spider, selection, outward, across));
    else store.select(across ? { leg: (selection.leg + across + legs) % legs } : neighbour(spider, selection, outward));
    stage.reveal();
    app.announce(describe(store.spider, store.selection));
  }
  return true;
}
