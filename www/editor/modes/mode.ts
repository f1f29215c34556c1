// What the element asks of a mode: state in, a picture and a sentence out.
import type { Html } from "../controls/html.js";
import type { Slide } from "../../classroom/materials/beamer.js";
import type { Picture } from "../scene/picture.js";
import type { PointHandler } from "../stage/point-handler.js";

export type { Slide };

/** What a mode shows at one moment. */
export interface Showing {
  picture: Picture;
  /** One sentence above the picture, and a quieter one under it. */
  caption: Html;
  detail?: Html;
  /** A second picture to compare with the first, and a title for each. */
  beside?: { picture: Picture; titles: [first: string, second: string] };
  /** Controls below the picture. */
  dock?: Html;
  panel?: Html;
}

export interface Mode extends PointHandler {
  /** The panel is part of what is taught, so it stays while presenting and on paper. */
  readonly keepsPanel?: boolean;
  show(): Showing;
  /** Goes forward or back by one, as a clicker does. */
  advance(by: 1 | -1): void;
  /** Returns whether it used the key. */
  key?(key: string): boolean;
  /** Every step from first to last, in a mode that has steps. */
  slides?(): Slide[] | Promise<Slide[]>;
  /** Stops any background work. The mode may be shown again later. */
  leave?(): void;
}
