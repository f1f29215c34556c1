// A picture fitted to a size of its own, for paper and for files. It needs no browser.
import { buildScene } from "./build.js";
import { fit, Layout, type Viewport } from "./layout/layout.js";
import type { Picture } from "./picture.js";
import type { Palette, Scene } from "./shapes.js";

/** The light theme of element/styles/layout.css. */
export const PAPER: Palette = {
  background: "#ffffff",
  text: "#1b2230",
  accent: "#3451d1",
  clusters: ["#0a6fc2", "#c65100", "#0b8457", "#bf3989", "#7a4fd0", "#927100", "#007f8f", "#cc3340"],
};

export function stillScene(picture: Picture, viewport: Viewport, ticks = true, palette = PAPER): Scene {
  const camera = fit(picture.fit ?? picture.spider, viewport);
  return buildScene(picture, new Layout(picture.spider, camera, viewport), palette, ticks);
}
