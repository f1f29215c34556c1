// Every mode, by the name that attributes and links use.
import { AnswerPainter } from "../editor/scene/answer-picture.js";
import type { App } from "../editor/state/app.js";
import type { ModeName } from "../editor/state/view.js";
import { Chart } from "./chart/chart.js";
import chartStyles from "./chart/chart.css";
import { Choices } from "./choices/choices.js";
import choicesStyles from "./choices/choices.css";
import { Explore } from "../editor/modes/explore.js";
import { Fpt } from "./fpt/fpt.js";
import fptStyles from "./fpt/fpt.css";
import { Practice } from "./practice/practice.js";
import type { Mode } from "../editor/modes/mode.js";
import paperStyles from "./shared/paper.css";
import { Steps } from "./steps/steps.js";
import { Table } from "./table/table.js";
import tableStyles from "./table/table.css";
import { Untangle } from "./untangle/untangle.js";
import untangleStyles from "./untangle/untangle.css";
import { Why } from "./why/why.js";

/** In the order of the menu. */
export const MODE_TITLES: [ModeName, string][] = [
  ["explore", "Explore"],
  ["steps", "Step through"],
  ["why", "Why not lower?"],
  ["chart", "Cost against r"],
  ["practice", "Try it yourself"],
  ["untangle", "Untangle"],
  ["choices", "Algorithm 1"],
  ["table", "Algorithm 2"],
  ["fpt", "Why it is FPT"],
];

export const MODE_STYLES: string = paperStyles + chartStyles + untangleStyles + choicesStyles + tableStyles + fptStyles;

export function createModes(app: App): Record<ModeName, Mode> {
  const painter = new AnswerPainter();
  const explore = new Explore(app, painter);
  return {
    explore,
    steps: new Steps(app),
    why: new Why(app, painter),
    chart: new Chart(app, explore),
    practice: new Practice(app, painter),
    untangle: new Untangle(app),
    choices: new Choices(app),
    table: new Table(app),
    fpt: new Fpt(app),
  };
}
