// The one way in which anything joins the editor. www/plugins.ts lists the plug-ins of the full script.
import type { HelpRow } from "../controls/help.js";
import type { Html } from "../controls/html.js";
import type { Message } from "../model/fault.js";
import type { Question } from "../model/question.js";
import type { Spider } from "../model/spider.js";
import type { Problem } from "../model/types.js";
import type { ModeEntry } from "../modes/mode.js";
import type { Checks, View, Work } from "../state/view.js";
import type { Shell } from "./shell.js";

export interface Plugin {
  modes?: readonly ModeEntry[];
  /** One for each field that it adds to `Work`. Saved work that fails its check is dropped. */
  workChecks?: Checks<Work>;
  /** CSS for the inside of the widget. */
  styles?: string;
  /** Rows for the help sheet. */
  keys?: readonly HelpRow[];
  /** Called once for each widget. */
  attach?(shell: Shell): Hooks;
}

/** A spider on its way to the store. */
export interface Drawing {
  spider: Spider;
  view?: Partial<View>;
  /** What was left out or assumed in reading it. */
  notices?: Message[];
}

export interface Reader {
  /** Reads an author's file, and rejects if it is refused. `defaults` fill in what the file does not say. */
  read(source: Blob | string, defaults: Partial<Question>): Promise<Drawing>;
  /** Opens what a reader has dropped or pasted. */
  open(sources: (File | string)[]): void;
}

export type MenuSection = [title: string, items: Html[]];

export interface MenuPart {
  /** Ways to open a spider, which come first. */
  openers?: Html;
  sections?: MenuSection[];
  footer?: Html;
}

/** What a plug-in does for one widget. Where only one can answer, the first in the list does. */
export interface Hooks {
  /** The widget is in a page until `signal` aborts. */
  connect?(signal: AbortSignal): void;
  /** The menu is opening. What this returns is called at each render. */
  openMenu?(): () => MenuPart;
  /** Takes the place of the editor's own, which knows only JSON. */
  reader?: Reader;
  /** For the app attribute: puts the first drawing in the store, if the markup names none. */
  startApp?(): Promise<void>;
  /** For the exercise attribute. */
  loadExercise?(name: string, overrides: Partial<Question>): Promise<Drawing>;
  /** For the remember attribute: the work that was stored for this spider. */
  recallWork?(spider: Spider): Work | undefined;
  /** Switches the problem in a way of its own, or returns undefined to leave that to the editor. */
  switchProblem?(problem: Problem): Promise<void> | undefined;
}
