// The lab's colours: one for each duty or variable, grey for all else, and never the red of a fault.
import { tint, type Palette } from "../editor/scene/shapes.js";
import { LIGHT_PALETTE } from "../editor/scene/still.js";

const HUES = LIGHT_PALETTE.clusters.slice(0, 7);

/** Palette indices. */
export const hueOf = (index: number): number => index % HUES.length;
export const GREY = HUES.length;

/** A style that colours an element as duty or variable `index`. lab.css lightens it on a dark page. */
export const inked = (index: number): string => `--hue:${HUES[hueOf(index)]}`;

export const LIGHT: Palette = { ...LIGHT_PALETTE, clusters: [...HUES, "#666f80"] };

/** Lightened as in lab.css. */
export const DARK: Palette = {
  background: "#15181e",
  text: "#e8ebf2",
  accent: "#94a8ff",
  clusters: LIGHT.clusters.map((colour) => tint(LIGHT_PALETTE, colour, 0.65)),
};
