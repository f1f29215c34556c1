// What the parts of the scene builder share.
import type { Labels } from "./labels.js";
import type { Layout } from "../layout/layout.js";
import type { Picture } from "../picture.js";
import { tint, type Colour, type Palette } from "../shapes.js";

export interface Inks {
  solid: Colour;
  edge: Colour;
  wash: Colour;
}

export interface Context {
  picture: Picture;
  layout: Layout;
  palette: Palette;
  labels: Labels;
  /** A cluster's colours; -1 is for ungrouped users. */
  inks(cluster: number): Inks;
}

export function inksFor({ colours, highlight }: Picture, palette: Palette): Context["inks"] {
  const made =
    (strength: number) =>
    (colour: Colour): Inks => ({
      solid: tint(palette, colour, strength),
      edge: tint(palette, colour, 0.6 * strength),
      wash: tint(palette, colour, 0.24 * strength),
    });
  const [full, dimmed] = [1, 0.3].map((strength) => palette.clusters.map(made(strength)));
  const ungrouped = made(0.72)(palette.text);
  return (cluster) => {
    if (cluster < 0) return ungrouped;
    return (highlight === undefined || highlight === cluster ? full : dimmed)[
      colours?.[cluster] ?? cluster % full.length
    ];
  };
}
