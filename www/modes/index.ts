// Every mode, by the name that attributes and links use.
import { AnswerPainter } from "../scene/answer.js";
import type { App } from "../state/app.js";
import type { ModeName } from "../state/view.js";
import { Chart } from "./chart/chart.js";
import chartStyles from "./chart/chart.css";
import { Explore } from "./explore/explore.js";
import { Practice } from "./practice/practice.js";
import type { Mode } from "./shared/mode.js";
import { Steps } from "./steps/steps.js";
import stepsStyles from "./steps/steps.css";
import { Why } from "./why/why.js";

/** In the order of the menu. */
export const MODE_TITLES: [ModeName, string][] = [
  ["explore", "Explore"],
  ["steps", "Step through"],
  ["why", "Why not lower?"],
  ["chart", "Cost against r"],
  ["practice", "Try it yourself"],
];

export const MODE_STYLES: string = stepsStyles + chartStyles;

export function createModes(app: App): Record<ModeName, Mode> {
  const painter = new AnswerPainter();
  const explore = new Explore(app, painter);
  return {
    explore,
    steps: new Steps(app),
    why: new Why(app, painter),
    chart: new Chart(app, explore),
    practice: new Practice(app, painter),
  };
}
