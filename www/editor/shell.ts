// The widget as the element's own parts see it.
import type { Mode, Showing } from "./modes/mode.js";
import type { Pointer } from "./stage/pointer.js";
import type { Stage } from "./stage/stage.js";
import type { App } from "./state/app.js";
import type { Notices } from "./controls/notices.js";
import type { Sheets } from "./controls/sheets.js";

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
  readonly host: HTMLElement;
  readonly stage: Stage;
  readonly pointer: Pointer;
  readonly sheets: Sheets;
  readonly notices: Notices;
  readonly mode: Mode;
  /** What is on screen. */
  readonly showing: Showing;
  /** This is the first drawing of a first visit, so the problem needs a word of introduction. */
  readonly firstVisit: boolean;
  /** The controls that the author wants shown. */
  readonly controls: ReadonlySet<Control>;
  /** Opens the sheet of this name, or closes it if it is open. */
  openSheet(name: SheetName): void;
  /** The sentence above the picture, as plain text. */
  captionText(): string;
}
