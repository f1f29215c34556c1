// Slides as a LaTeX document.
import { describeQuestion } from "../../editor/model/words.js";
import type { Scene } from "../../editor/scene/shapes.js";
import { escapeTex } from "../../export/figures/tex-text.js";
import { toTikz } from "../../export/figures/to-tikz.js";
import type { Working } from "../diagrams/diagram.js";
import { slideScenes, type Slide } from "../diagrams/slide.js";

function picture(scene: Scene, width?: string): string {
  const tikz = toTikz(scene);
  // A frame cannot hold the definition that comes before the picture, so the preamble has it.
  const drawing = tikz.slice(tikz.indexOf("\\begin{tikzpicture}")).trim();
  return width ? `\\resizebox{${width}}{!}{${drawing}}` : drawing;
}

/** A line may break before a sum, and not inside it. */
function workingTex({ heading, rows }: Working): string {
  const line = (cells: string[]): string =>
    cells.map((cell) => (cell.startsWith("=") ? `\\mbox{${escapeTex(cell)}}` : escapeTex(cell))).join("\\enskip ");
  return `{\\scriptsize\\raggedright\\textbf{${escapeTex(heading)}}\\par\n${rows.map(line).join("\\par\n")}\\par}\\smallskip`;
}

function frame(slide: Slide): string {
  const { title, sentence, subject } = slide;
  const { main, inset } = slideScenes(slide);
  const words = `${subject?.working ? workingTex(subject.working) : ""}\\footnotesize ${escapeTex(sentence)}`;
  return [
    // Without \relax, the group that follows would be read as a subtitle.
    `\\begin{frame}[t,shrink]{${escapeTex(title)}\\hfill\\small ${escapeTex(describeQuestion(slide.picture.spider))}}\\relax`,
    `{\\centering${picture(main, subject && "\\linewidth")}\\par}`,
    // The boxes stand on the baseline, because shrink overlooks what hangs below it.
    inset
      ? `\\parbox[b]{.68\\linewidth}{\\raggedright${words}}\\hfill\\parbox[b]{.3\\linewidth}{${picture(inset, "\\linewidth")}}`
      : words,
    "\\end{frame}",
  ].join("\n");
}

export function toBeamer(slides: Slide[]): string {
  return [
    "\\documentclass[aspectratio=169]{beamer}",
    "\\usepackage{tikz}",
    "\\setbeamertemplate{navigation symbols}{}",
    "\\providecommand{\\spiderchar}[1]{[U+#1]}",
    "\\begin{document}",
    ...slides.map(frame),
    "\\end{document}\n",
  ].join("\n");
}
