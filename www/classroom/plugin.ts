// The classroom: the teaching modes, exercises, stored work, slides and worksheets.
import type { Hooks, Plugin } from "../editor/plugin/plugin.js";
import type { Shell } from "../editor/plugin/shell.js";
import chartStyles from "./chart/chart.css";
import { Chart } from "./chart/chart.js";
import { Choices } from "./choices/choices.js";
import classroomStyles from "./classroom.css";
import diagramStyles from "./diagrams/diagrams.css";
import roleStyles from "./diagrams/roles.css";
import { exerciseDrawing, openTwinExercise } from "./exercises.js";
import { Fpt } from "./fpt/fpt.js";
import { classCommands } from "./materials/class-materials.js";
import { Practice } from "./practice/practice.js";
import { RememberedWork } from "./remember.js";
import steppingStyles from "./stepping/stepping.css";
import { Steps } from "./steps/steps.js";
import { TableMode } from "./table/table.js";
import { Untangle } from "./untangle/untangle.js";
import { Why } from "./why/why.js";
import { WORK_CHECKS } from "./work.js";

/** These stand in the order in which the lesson teaches them. */
const PAPER = "The paper";

function attach(shell: Shell): Hooks {
  const remembered = new RememberedWork(shell);
  return {
    connect: (signal) => remembered.follow(signal),
    openMenu: () => () => ({ sections: [["For class", classCommands(shell)]] }),
    loadExercise: exerciseDrawing,
    recallWork: (spider) => remembered.recall(spider),
    switchProblem: (problem) => openTwinExercise(shell.store, problem),
  };
}

export const classroom = {
  modes: [
    { name: "why", title: "Why not lower?", group: "Explore", create: (app) => new Why(app) },
    { name: "chart", title: "Cost against r", group: "Explore", create: (app) => new Chart(app) },
    { name: "practice", title: "Try it yourself", group: "Practice", create: (app) => new Practice(app) },
    { name: "untangle", title: "Untangle", group: PAPER, hasSteps: true, create: (app) => new Untangle(app) },
    { name: "choices", title: "Algorithm 1", group: PAPER, hasSteps: true, create: (app) => new Choices(app) },
    { name: "table", title: "Algorithm 2", group: PAPER, hasSteps: true, create: (app) => new TableMode(app) },
    { name: "steps", title: "Step through", group: PAPER, hasSteps: true, create: (app) => new Steps(app) },
    { name: "fpt", title: "Why it is FPT", group: PAPER, hasSteps: true, create: (app) => new Fpt(app) },
  ],
  workChecks: WORK_CHECKS,
  styles: [classroomStyles, chartStyles, steppingStyles, roleStyles, diagramStyles].join(""),
  keys: [
    ["← → in other modes", "Step the replay, or T"],
    ["Space, Home, End", "Play or pause, first step, last step"],
    ["Enter, N, H", "In Try it yourself: choose the point, new group, hint"],
  ],
  attach,
} as const satisfies Plugin;
