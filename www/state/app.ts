// What panels, modes and the stage may ask of the widget that holds them.
import type { TemplateResult } from "lit-html";
import type { Picture } from "../scene/picture.js";
import type { Palette } from "../scene/shapes.js";
import type { Live } from "./live.js";
import type { PointRef, Store } from "./store.js";

export type Html = TemplateResult | string | undefined | Html[];

export interface App {
  readonly store: Store;
  readonly live: Live;
  readonly palette: Palette;
  /** The author has locked the legs and points. */
  readonly readonly: boolean;
  /** Legs and points can be changed right now. */
  readonly editable: boolean;
  /** Redraws at the next frame. */
  refresh(): void;
  /** Runs `action`, and shows the reader any error it throws or rejects with. */
  attempt(action: () => unknown): void;
  notify(text: string): void;
  /** Says something to screen readers only. */
  announce(text: string): void;
  /** Focuses the first match, after bringing the page up to date. */
  focus(selector: string): void;
}

/** What a mode shows at one moment. */
export interface Showing {
  picture: Picture;
  /** One sentence above the picture, and a quieter one under it. */
  caption: Html;
  detail?: Html;
  /** Controls below the picture. */
  dock?: Html;
  panel?: Html;
}

export interface Mode {
  show(): Showing;
  /** Goes forward or back by one, as a clicker does. */
  advance(by: 1 | -1): void;
  /** Returns whether it used the key. */
  key?(key: string): boolean;
  /** If present, choosing a point does this, and the spider cannot be edited. */
  pick?(point: PointRef): void;
  /** The cluster under the pointer, or undefined. */
  hover?(cluster: number | undefined): void;
  /** Stops any background work. The mode may be shown again later. */
  leave?(): void;
}
