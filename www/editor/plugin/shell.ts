// The widget as its own parts and the plug-ins see it.
import type { Problem } from "../model/types.js";
import type { Mode, ModeEntry, Showing } from "../modes/mode.js";
import type { Pointer } from "../stage/pointer.js";
import type { Stage } from "../stage/stage.js";
import type { App } from "../state/app.js";
import type { Notices } from "../controls/notices.js";
import type { Sheets } from "../controls/sheets.js";

export const CONTROLS = [
  "modes",
  "problem",
  "r",
  "tools",
  "history",
  "examples",
  "present",
  "menu",
  "zoom",
  "panel",
] as const;
export type Control = (typeof CONTROLS)[number];

export type SheetName = "menu" | "examples" | "help";

export interface Shell extends App {
  readonly stage: Stage;
  readonly pointer: Pointer;
  readonly sheets: Sheets;
  readonly notices: Notices;
  readonly mode: Mode;
  /** What is on screen. */
  readonly showing: Showing;
  /** The modes that this script has, in the order of their list. */
  readonly modes: readonly ModeEntry[];
  /** The drawing above which the problem is introduced, as on a first visit. */
  introducedDrawing?: number;
  /** The controls that the author wants shown. */
  readonly controls: ReadonlySet<Control>;
  switchProblem(problem: Problem): void;
  /** Opens the sheet of this name, or closes it if it is open. */
  openSheet(name: SheetName): void;
  /** The sentence above the picture, as plain text. */
  captionText(): string;
}
