// A picture fitted to a size of its own, for paper and for files. It needs no browser.
import { buildScene } from "./build.js";
import { fit, Layout, type Viewport } from "./layout/layout.js";
import type { Picture } from "./picture.js";
import type { Palette, Scene } from "./shapes.js";

/** The light theme of element/styles/layout.css. */
export const LIGHT_PALETTE: Palette = {
  background: "#ffffff",
  text: "#1b2230",
  accent: "#3451d1",
  clusters: ["#0a6fc2", "#c65100", "#0b8457", "#bf3989", "#7a4fd0", "#927100", "#007f8f", "#cc3340"],
};

export function stillScene(picture: Picture, viewport: Viewport, ticks = true, palette = LIGHT_PALETTE): Scene {
  const camera = fit(picture.fit ?? picture.spider, viewport);
  return buildScene(picture, new Layout(picture.spider, camera, viewport), palette, ticks);
}

/** Above and below the legs: room for their names and for labels. */
const HEADROOM = 56;

/** In light colours, and only as tall as the spider needs at this width, up to `tallest`. */
export function snugScene(picture: Picture, width: number, tallest: number, ticks = true): Scene {
  const roomy = { width, height: tallest, magnify: 1 };
  const spider = picture.fit ?? picture.spider;
  const { rays, camera } = new Layout(spider, fit(spider, roomy), roomy);
  const reach = rays.reduce(
    (most, ray) => Math.max(most, Math.abs(ray.at(ray.tip)[1] - tallest / 2)),
    Math.abs(camera.y - tallest / 2),
  );
  return stillScene(picture, { ...roomy, height: Math.min(tallest, Math.ceil(2 * (reach + HEADROOM))) }, ticks);
}
