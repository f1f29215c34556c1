// Reads the widget's colours from CSS, so that the canvas follows the host and any custom properties.
import { COLOURS } from "../scene/colours.js";
import { channels, toColour, type Colour, type Palette } from "../scene/shapes.js";

const NAMES = [
  "background",
  "text",
  "accent",
  ...Array.from({ length: COLOURS }, (_, index) => `cluster-${index + 1}`),
];

/** Extensions that darken a page map a colour by its use, so the background has to be read as a background. */
const propertyFor = (name: string): "backgroundColor" | "color" =>
  name === "background" ? "backgroundColor" : "color";

let scratch: CanvasRenderingContext2D | undefined;

/** Any CSS colour as "#rrggbb". A see-through one is laid on `under`. */
function resolve(css: string, under: Colour): Colour {
  const plain = /^rgb\((\d+), (\d+), (\d+)\)$/.exec(css);
  if (plain) return toColour(plain.slice(1).map(Number));
  scratch ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true })!;
  for (const colour of [under, css]) {
    scratch.fillStyle = colour;
    scratch.fillRect(0, 0, 1, 1);
  }
  return toColour([...scratch.getImageData(0, 0, 1, 1).data.subarray(0, 3)]);
}

/**
 * Each colour sits on an invisible probe with a tiny CSS transition. However a host switches themes
 * (a class, an attribute, a style sheet, the system), the transition's end tells us.
 */
export class Theme {
  /** Goes outside the frame, where the host's text colour is still inherited. */
  readonly hostProbe = document.createElement("i");
  /** Goes inside the frame. */
  readonly probes = document.createElement("i");
  #palette?: Palette;

  constructor(onChange: () => void) {
    this.hostProbe.className = this.probes.className = "probe";
    for (const name of NAMES) {
      const probe = this.probes.appendChild(document.createElement("i"));
      probe.className = "probe";
      probe.style[propertyFor(name)] = `var(--${name})`;
      probe.style.transitionProperty = "color, background-color";
    }
    for (const probe of [this.hostProbe, this.probes]) {
      probe.addEventListener("transitionend", () => {
        this.forget();
        onChange();
      });
    }
  }

  forget(): void {
    this.#palette = undefined;
  }

  /** Sets the frame's theme, which is `wanted` or else dark where the host's text is light. */
  palette(frame: HTMLElement, wanted: string | null): Palette {
    if (this.#palette) return this.#palette;
    const [red, green, blue] = channels(resolve(getComputedStyle(this.hostProbe).color, "#808080"));
    const dark = wanted === "dark" || (wanted !== "light" && 0.3 * red + 0.59 * green + 0.11 * blue > 140);
    frame.classList.toggle("dark", dark);
    const colours = [...this.probes.children].map((probe, index) =>
      resolve(getComputedStyle(probe)[propertyFor(NAMES[index])], dark ? "#15181e" : "#ffffff"),
    );
    const [background, text, accent, ...clusters] = colours;
    return (this.#palette = { background, text, accent, clusters });
  }
}
