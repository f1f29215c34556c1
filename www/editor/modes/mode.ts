// What the element asks of a mode: state in, a picture and a sentence out.
import type { Html } from "../controls/html.js";
import type { Picture } from "../scene/picture.js";
import type { PointHandler } from "../stage/point-handler.js";
import type { App } from "../state/app.js";

/** What a mode shows at one moment. */
export interface Showing {
  picture: Picture;
  /** One sentence above the picture, and a quieter one under it. */
  caption: Html;
  detail?: Html;
  /** A second picture to compare with the first, and a title for each. */
  beside?: { picture: Picture; titles: [first: string, second: string] };
  /** A main picture that is not the spider, such as a table. It stands beside the spider, and the panel goes. */
  subject?: { onScreen: Html; onPaper(): Html };
  /** Controls below the picture. */
  dock?: Html;
  panel?: Html;
}

export interface Mode extends PointHandler {
  /** The panel is part of what is taught, so it stays while presenting and in print. */
  readonly keepsPanel?: boolean;
  /** Legs and points cannot be changed in this mode. */
  readonly locksEditing?: boolean;
  show(): Showing;
  /** Goes forward or back by one, as a clicker does. */
  advance(by: 1 | -1): void;
  /** Returns whether it used the key. */
  key?(key: string): boolean;
  /** Stops any background work. The mode may be shown again later. */
  leave?(): void;
}

/** A mode as the list shows it. */
export interface ModeEntry {
  /** What the mode attribute and links call it. */
  name: string;
  title: string;
  /** Its heading in the list. Groups, and the modes in each, stand in the order in which they are given. */
  group: string;
  /** It uses `view.step`, and so has a place to come back to. */
  hasSteps?: boolean;
  /** What it shows depends on the selected point, so links carry that too. */
  usesSelection?: boolean;
  /** Called once for each widget, when the mode is first shown. */
  create(app: App): Mode;
}
