// Slides as a LaTeX document.
import { describeQuestion } from "../../editor/model/words.js";
import { escapeTex, toTikz } from "../../export/figures/to-tikz.js";
import type { Working } from "../diagrams/diagram.js";
import { slideScene, type Slide } from "./slide.js";

function workingTex({ heading, rows }: Working): string {
  // After \\, TeX would read a [ or * as an option.
  const lines = rows.map((cells) => `{}${cells.map(escapeTex).join(" & ")}\\\\`);
  return `{\\scriptsize\\textbf{${escapeTex(heading)}}\\par\\begin{tabular}{@{}lll@{}}${lines.join("\n")}\\end{tabular}\\par}`;
}

function frame(slide: Slide): string {
  const { title, sentence, picture, subject } = slide;
  const tikz = toTikz(slideScene(slide));
  // A frame cannot hold the definition that comes before the picture, so the preamble has it.
  const drawing = tikz.slice(tikz.indexOf("\\begin{tikzpicture}")).trim();
  return [
    // Without \relax, the group that follows would be read as a subtitle.
    `\\begin{frame}[t,shrink]{${escapeTex(title)}\\hfill\\small ${escapeTex(describeQuestion(picture.spider))}}\\relax`,
    `{\\centering${subject ? `\\resizebox{\\linewidth}{!}{${drawing}}` : drawing}\\par}`,
    subject?.working ? workingTex(subject.working) : "%",
    `\\footnotesize ${escapeTex(sentence)}`,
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
