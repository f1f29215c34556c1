// What to draw, in the spider's own terms. Each mode makes one of these.
import type { Spider } from "../model/spider.js";
import type { Grouping, Place } from "../model/types.js";

/** Part of one leg, between two of its positions. `to` may be Infinity, for all the rest. */
export interface Span {
  leg: number;
  from: number;
  to: number;
}

export type Mark =
  /** A labelled distance along the legs. */
  | { type: "measure"; from: Place; to: Place; text: string }
  /** A ring around a place, a label beside it, or both. A bare label gives way to others, unless `essential`. */
  | { type: "note"; at: Place; ring?: boolean; text?: string; essential?: boolean }
  /** Everything within `radius` of a place, along the legs. */
  | { type: "reach"; from: Place; radius: number }
  /** A glow along whole legs. */
  | { type: "glow"; legs: readonly number[] }
  /**
   * A shaded box around stretches of legs, and its name. Spans that reach the centre join there.
   * A `wide` one has room for another inside it.
   */
  | { type: "shade"; spans: readonly Span[]; text?: string; tone?: "accent" | "plain" | "warning"; wide?: boolean }
  /** A circle around the centre. */
  | { type: "front"; radius: number };

export interface Picture {
  spider: Spider;
  /** What the camera should take in, if not the reader's drawing. It aims afresh when this is another object. */
  fit?: Spider;
  grouping?: Grouping;
  /** A palette index for each cluster. Without it, cluster numbers cycle through the palette. */
  colours?: ArrayLike<number>;
  /** Replaces a cluster's number on its badge. An empty text leaves the badge out. */
  badge?: (cluster: number) => string;
  /** The cluster to bring forward. */
  highlight?: number;
  fadedLegs?: readonly number[];
  marks?: Mark[];
}
