// Plays transitions on the canvas. It asks for frames only while something moves.
import { isMoving, sceneAt, settled, toward, type Motion, type Still } from "../scene/motion/motion.js";
import { Surface } from "./surface.js";

export class Animator {
  readonly #canvas: HTMLCanvasElement;
  readonly #surface: Surface;
  readonly #redraw: () => void;
  #motion?: Motion;
  #request = 0;

  /** `redraw` is called when the canvas needs its picture again. */
  constructor(canvas: HTMLCanvasElement, redraw: () => void) {
    this.#canvas = canvas;
    this.#redraw = redraw;
    this.#surface = new Surface(canvas, redraw);
  }

  get moving(): boolean {
    return this.#motion !== undefined && isMoving(this.#motion);
  }

  /** Moves to the picture that `make` gives, if anyone can see it. */
  show(make: () => Still): void {
    if (!this.#surface.wanted) return this.clear();
    const still = make();
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#motion = calm ? { still } : toward(still, this.#motion, performance.now());
    // Motion that is under way paints once a frame already.
    if (!this.#request || !this.moving || still.held) this.#paint();
  }

  clear(): void {
    this.#cancelTick();
    this.#motion = undefined;
    this.#canvas.toggleAttribute("data-moving", false);
    this.#surface.release();
  }

  #cancelTick(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
  }

  #paint(): void {
    this.#cancelTick();
    const now = performance.now();
    const motion = (this.#motion = settled(this.#motion!, now));
    this.#surface.paint(sceneAt(motion, now));
    if (!this.#canvas.toggleAttribute("data-moving", isMoving(motion))) return;
    // A drag brings a new picture at most frames anyway, and two requests would paint each of those twice.
    if (motion.still.held) this.#redraw();
    else this.#request = requestAnimationFrame(() => this.#tick());
  }

  #tick(): void {
    if (!this.#surface.wanted) this.clear();
    else this.#paint();
  }
}
