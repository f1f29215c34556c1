// A sequence of pictures as a LaTeX document, one a slide.
import { describeQuestion } from "../../editor/model/words.js";
import type { Picture } from "../../editor/scene/picture.js";
import { stillScene } from "../../editor/scene/still.js";
import { escapeTex } from "../../export/figures/tex-text.js";
import { toTikz } from "../../export/figures/to-tikz.js";

/** One picture of a sequence, with its words. */
export interface Slide {
  title: string;
  sentence: string;
  picture: Picture;
}

/** The same for every slide, so that the spider holds still as they turn. */
export const SLIDE_VIEWPORT = { width: 780, height: 400, magnify: 1.1 };

export function toBeamer(slides: Slide[]): string {
  const frame = ({ title, sentence, picture }: Slide): string => {
    const tikz = toTikz(stillScene(picture, SLIDE_VIEWPORT));
    return [
      `\\begin{frame}[t,shrink]{${escapeTex(title)}\\hfill\\small ${escapeTex(describeQuestion(picture.spider))}}`,
      // A frame cannot hold the definition that comes before the picture, so the preamble has it.
      `{\\centering${tikz.slice(tikz.indexOf("\\begin{tikzpicture}"))}\\par}`,
      `\\footnotesize ${escapeTex(sentence)}`,
      "\\end{frame}",
    ].join("\n");
  };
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
