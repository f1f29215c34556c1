// The canvas's pixels. They take megabytes, so a figure holds them only while it is near the view.
import { Damage } from "../scene/painters/damage.js";
import type { Scene } from "../scene/shapes.js";
import { paintCanvas } from "../scene/painters/to-canvas.js";

const MAX_PIXELS = 16e6;
/** How far outside the view a figure is still painted, in pixels. */
const MARGIN = 500;

export class Surface {
  readonly #canvas: HTMLCanvasElement;
  readonly #redraw: () => void;
  #damage = new Damage();
  #watched?: { document: Document; observer: IntersectionObserver };
  /** Unknown until the observer first reports. */
  #near?: boolean;

  /** `redraw` is called when the canvas needs painting again. */
  constructor(canvas: HTMLCanvasElement, redraw: () => void) {
    this.#canvas = canvas;
    this.#redraw = redraw;
    // A browser short of memory may blank the canvas.
    canvas.addEventListener("contextrestored", () => {
      this.#damage = new Damage();
      redraw();
    });
  }

  /** Whether anyone could see a painting now, or after a short scroll. */
  get wanted(): boolean {
    const canvas = this.#canvas;
    const view = canvas.ownerDocument.defaultView;
    if (!view) return false;
    if (this.#watched?.document !== view.document) this.#watch(view);
    if (this.#near !== undefined) return this.#near;
    const { top, bottom } = canvas.getBoundingClientRect();
    return bottom > -MARGIN && top < view.innerHeight + MARGIN;
  }

  paint(scene: Scene): void {
    const canvas = this.#canvas;
    const { width, height } = scene;
    const ratio = canvas.ownerDocument.defaultView?.devicePixelRatio ?? 1;
    const density = (ratio * canvas.getBoundingClientRect().width) / width;
    paintCanvas(canvas, scene, Math.min(density, Math.sqrt(MAX_PIXELS / width / height)), this.#damage);
  }

  release(): void {
    this.#canvas.width = 0;
    this.#canvas.height = 0;
    this.#damage = new Damage();
  }

  /** An observer belongs to one window, so an element that moves to another document needs a new one. */
  #watch(view: Window & typeof globalThis): void {
    this.#watched?.observer.disconnect();
    this.#near = undefined;
    const margins = { rootMargin: `${MARGIN}px`, scrollMargin: `${MARGIN}px` };
    const observer = new view.IntersectionObserver((entries) => {
      this.#near = entries.at(-1)!.isIntersecting;
      if (!this.#near) this.release();
      else if (this.#canvas.width === 0) this.#redraw();
    }, margins);
    observer.observe(this.#canvas);
    this.#watched = { document: view.document, observer };
  }
}
