// A picture with no editor around it: one drawing for the screen, and a light one for paper.
import type { Picture } from "../editor/scene/picture.js";
import type { Palette } from "../editor/scene/shapes.js";
import { stillScene } from "../editor/scene/still.js";
import { toSvgElement } from "../editor/scene/painters/to-svg.js";
import { DARK, LIGHT } from "./colours.js";

export class StillFigure {
  readonly element = document.createElement("div");
  readonly #dark = matchMedia("(prefers-color-scheme: dark)");
  #shown?: { picture: (narrow: boolean) => Picture; description: string };
  #size = { width: 0, height: 0 };

  constructor() {
    this.element.className = "figure";
    this.#dark.addEventListener("change", () => this.#paint());
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: contentRect.width, height: contentRect.height };
      this.#paint();
    }).observe(this.element);
  }

  show(picture: (narrow: boolean) => Picture, description: string): void {
    this.#shown = { picture, description };
    this.#paint();
  }

  #paint(): void {
    if (!this.#shown || this.#size.width === 0) return;
    const { picture, description } = this.#shown;
    const drawing = (medium: string, size: { width: number; height: number }, palette: Palette): SVGElement => {
      const svg = toSvgElement(
        stillScene(picture(size.width < 480), { ...size, magnify: 1 }, false, palette),
        description,
      );
      svg.classList.add(medium);
      return svg;
    };
    this.element.replaceChildren(
      drawing("screen", this.#size, this.#dark.matches ? DARK : LIGHT),
      drawing("printed", { width: 700, height: 440 }, LIGHT),
    );
  }
}
