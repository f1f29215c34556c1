// What panels, modes and the stage may ask of the widget that holds them.
import type { AnswerPictures } from "../scene/answer-picture.js";
import type { Palette } from "../scene/shapes.js";
import type { Live } from "./live.js";
import type { Store } from "./store.js";

export interface App {
  readonly host: HTMLElement;
  readonly store: Store;
  readonly live: Live;
  readonly palette: Palette;
  /** Shared by the modes, so that a cluster keeps its colour from one to the next. */
  readonly answerPictures: AnswerPictures;
  /** The author has locked the legs and points. */
  readonly readonly: boolean;
  /** Legs and points can be changed right now. */
  readonly editable: boolean;
  /** The reader can choose another mode. */
  readonly offersModes: boolean;
  /** Redraws at the next frame. */
  refresh(): void;
  /** Runs `action`, and shows the reader any error it throws or rejects with. */
  attempt(action: () => unknown): void;
  notify(text: string): void;
  /** Says something to screen readers only. */
  announce(text: string): void;
  /** Sends an event to the host page. */
  emit(type: string, detail?: unknown): void;
  /** Focuses the first match, after bringing the page up to date. */
  focus(selector: string): void;
}
