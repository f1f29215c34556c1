// What to draw, in the spider's own terms. Each mode makes one of these.
import type { Spider } from "../model/spider.js";
import type { Grouping, Place } from "../model/types.js";
import type { Layout } from "./layout/layout.js";
import type { Colour, Palette, Shape } from "./shapes.js";

/** Part of one leg, between two of its positions. `to` may be Infinity, for all the rest. */
export interface Span {
  leg: number;
  from: number;
  to: number;
}

export type Mark = MarkShape & {
  /** A palette index, in place of its usual colour. */
  colour?: number;
  /** What it stands for, so that a picture's `spotlight` can name it. */
  role?: string;
};

type MarkShape =
  /** A labelled distance along the legs. */
  | { type: "measure"; from: Place; to: Place; text: string }
  /**
   * A ring around a place, a label beside it, or both. A bare label gives way to others, unless `essential`.
   * A `boxed` one is a value, not a position, and stands on the other side of the leg.
   */
  | { type: "note"; at: Place; ring?: boolean; text?: string; essential?: boolean; boxed?: boolean }
  /** Everything within `radius` of a place, along the legs. */
  | { type: "reach"; from: Place; radius: number }
  /** A glow along whole legs. */
  | { type: "glow"; legs: readonly number[]; thin?: boolean }
  /**
   * A shaded box around stretches of legs, and its name. Spans that reach the centre join there.
   * A `wide` one has room for another inside it. A `joined` one is one shape, wherever its spans lie.
   */
  | {
      type: "shade";
      spans: readonly Span[];
      text?: string;
      tone?: "accent" | "plain" | "warning";
      wide?: boolean;
      joined?: boolean;
    }
  /** A circle around the centre. */
  | { type: "front"; radius: number };

/** What a mode draws for itself, in pixels. It lies beneath the clusters, on screen, in print and in exports. */
export interface Layer {
  shapes: Shape[];
  /** Labels on plates, each on a line from its place, and at least `gap` from its leg. */
  tags: { at: Place; gap: number; text: string; plate: Colour }[];
}

export interface Picture {
  spider: Spider;
  /** The spider is one that the reader might make. The selection still refers to the one that they have. */
  isPreview?: boolean;
  /** What the camera should take in, if not the reader's drawing. It aims afresh when this is another object. */
  fit?: Spider;
  grouping?: Grouping;
  /** A grouping gives a facility to one cluster. These are the facilities' places and the other clusters that use them. */
  sharedFacilities?: (Place & { cluster: number })[];
  /** A palette index for each cluster. Without it, cluster numbers cycle through the palette. */
  colours?: ArrayLike<number>;
  /** Replaces a cluster's number on its badge. An empty text leaves the badge out. */
  badge?: (cluster: number) => string;
  /** The cluster to bring forward. */
  highlight?: number;
  fadedLegs?: readonly number[];
  marks?: Mark[];
  layer?: (layout: Layout, palette: Palette) => Layer;
  /** The marks with this role have a halo. */
  spotlight?: string;
}
