// The painter for LaTeX documents.
import { channels, type Colour, type Scene, type Shape } from "../../editor/scene/shapes.js";
import { cropped } from "./crop.js";
import { escapeTex } from "./tex-text.js";

/** The figure's width in points: an article's text width. */
const WIDTH = 345;
/** TeX has no length above 16,383 pt, and shapes reach past the frame. A figure taller than this is made narrower. */
const MAX_HEIGHT = 4000;

/** A picture to \input in a document that loads the tikz package. */
export function toTikz(scene: Scene): string {
  const { width, height, background, shapes } = cropped(scene);
  const scale = Math.min(WIDTH / width, MAX_HEIGHT / height);
  const points = (pixels: number): string => (pixels * scale).toFixed(2);
  const at = (x: number, y: number): string => `(${points(x)},${points(y)})`;
  const names = new Map<Colour, string>();
  const name = (colour: Colour): string => names.get(colour) ?? names.set(colour, `spider${names.size}`).get(colour)!;

  function commands(shape: Shape): string[] {
    if (shape.type === "text") {
      const font = `\\fontsize{${points(shape.size)}}{0}\\sffamily${shape.bold ? "\\bfseries" : ""}\\selectfont`;
      return [
        `\\node[anchor=base,text=${name(shape.fill)},font=${font}] at ${at(shape.x, shape.y + 0.36 * shape.size)} {${escapeTex(shape.text)}};`,
      ];
    }
    const style = [
      shape.fill && `fill=${name(shape.fill)}`,
      shape.stroke && `draw=${name(shape.stroke)},line width=${points(shape.width ?? 1)}pt`,
      shape.dash && `dash pattern=on ${points(shape.dash)}pt off ${points(shape.dash)}pt`,
    ];
    const start = `\\path[${style.filter(Boolean).join(",")}]`;
    if (shape.type === "circle") return [`${start} ${at(shape.x, shape.y)} circle[radius=${points(shape.radius)}pt];`];
    const corners = (line: number[]): string[] => line.flatMap((x, index) => (index % 2 ? [] : at(x, line[index + 1])));
    return shape.lines.map((line) => `${start} ${corners(line).join(" -- ")}${shape.fill ? " -- cycle" : ""};`);
  }

  const frame = `(0,0) rectangle ${at(width, height)};`;
  const body = [`\\clip ${frame}`, `\\fill[${name(background)}] ${frame}`, ...shapes.flatMap(commands)];
  return [
    "% Needs \\usepackage{tikz}.",
    "\\providecommand{\\spiderchar}[1]{[U+#1]}%",
    "\\begin{tikzpicture}[x=1pt,y=-1pt,line cap=round,line join=round,inner sep=0pt]",
    ...[...names].map(([colour, name]) => `\\definecolor{${name}}{RGB}{${channels(colour).join(",")}}`),
    ...body,
    "\\end{tikzpicture}\n",
  ].join("\n");
}
