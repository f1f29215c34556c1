import { html } from "lit-html";
import type { Html } from "./html.js";

export type HelpRow = readonly [how: string, what: string];

const POINTER: HelpRow[] = [
  ["Drag from the centre", "Draw a leg"],
  ["Drag a leg’s tip", "Turn or extend it; click the tip to rename or delete it"],
  ["Click a leg", "Place a user or a facility"],
  ["Drag away from a leg", "Pull out a branch; drag its ◇ to slide the fork"],
  ["Drag a point", "Move it, also to another leg"],
  ["Right-click a point", "Delete it"],
  ["Ctrl + wheel, or pinch", "Zoom; drag the background to pan"],
];

const KEYS: HelpRow[] = [
  ["↑ ↓", "Choose a leg"],
  ["← →", "Choose a point"],
  ["Shift + arrows", "Move the point, or turn and extend the leg"],
  ["L, U, F", "Add a leg, user or facility"],
  ["B", "Add a branch, at the chosen point if there is one"],
  [", and .", "Slide the chosen branch’s fork in or out"],
  ["Enter", "Type exact values"],
  ["Delete", "Delete the selection"],
  ["[ ]", "Lower or raise r"],
  ["Ctrl + Z, Ctrl + Y", "Undo, redo"],
  ["+ − 0, W A S D", "Zoom, fit, pan"],
  ["Page Up, Page Down", "Back and forward while presenting"],
];

const list = (rows: HelpRow[]): Html =>
  html`<dl class="keys">
    ${rows.map(
      ([how, what]) =>
        html`<dt>${how}</dt>
          <dd>${what}</dd>`,
    )}
  </dl>`;

export const help = (moreKeys: HelpRow[]): Html =>
  html`<h3>Mouse and touch</h3>
    ${list(POINTER)}
    <h3>Keys, with the picture focused</h3>
    ${list([...KEYS, ...moreKeys])}`;
