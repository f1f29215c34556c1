import type { Problem } from "../../editor/model/types.js";

/** A part of the page that can fill the screen: a figure, a question or a statement. */
export interface LectureSlide {
  readonly element: HTMLElement;
  load?(problem: Problem): Promise<void>;
  draw?(): void | Promise<void>;
  /** It comes on screen, from the slide before or after, or goes off. */
  present?(from: "start" | "end" | undefined): void;
  /** Takes a click of the clicker. False if it has no more to show that way. */
  advance?(by: 1 | -1): boolean;
}
