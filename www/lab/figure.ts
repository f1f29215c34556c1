// A picture with no editor around it, in the widget's colours.
import { buildScene } from "../scene/build.js";
import { fit, Layout } from "../scene/layout.js";
import type { Picture } from "../scene/picture.js";
import { paintCanvas } from "../scene/to-canvas.js";
import layoutStyles from "../element/styles/layout.css";
import { Theme } from "../stage/theme.js";

export class Figure {
  readonly element = document.createElement("div");
  readonly #frame = document.createElement("div");
  readonly #canvas = document.createElement("canvas");
  readonly #theme = new Theme(() => this.#paint());
  #picture?: Picture;

  constructor() {
    const root = this.element.attachShadow({ mode: "open" });
    const styles = new CSSStyleSheet();
    styles.replaceSync(layoutStyles);
    root.adoptedStyleSheets = [styles];
    root.append(this.#theme.hostProbe, this.#frame);
    this.#frame.append(this.#theme.probes, this.#canvas);
    this.element.className = "figure";
    this.#frame.className = "frame";
    this.#canvas.role = "img";
    new ResizeObserver(() => this.#paint()).observe(this.#canvas);
  }

  show(picture: Picture, description: string): void {
    this.#picture = picture;
    this.#canvas.ariaLabel = description;
    this.#paint();
  }

  #paint(): void {
    const viewport = { width: this.#canvas.clientWidth, height: this.#canvas.clientHeight, magnify: 1 };
    if (!this.#picture || viewport.width === 0) return;
    const { spider } = this.#picture;
    const layout = new Layout(spider, fit(spider, viewport), viewport);
    paintCanvas(
      this.#canvas,
      buildScene(this.#picture, layout, this.#theme.palette(this.#frame, null), false),
      devicePixelRatio,
    );
  }
}
