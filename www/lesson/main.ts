// Brings lesson.html to life: formulas, figures, questions, the contents and the lecture.
import { html, render } from "lit-html";
import type { Problem } from "../editor/model/types.js";
import { NARROW } from "./blackboard.js";
import { facts } from "./facts.js";
import { FIGURES } from "./figures/all.js";
import { prose, typeset } from "./formula.js";
import { showEarlierWork } from "./page/earlier-work.js";
import { FigureSlide } from "./page/figure-slide.js";
import { Lecture } from "./page/lecture.js";
import { tieProseToPictures } from "./page/lighting.js";
import { Quiz } from "./page/quiz.js";
import type { LectureSlide } from "./page/slide.js";
import { keep, recall } from "./page/storage.js";
import { QUESTIONS } from "./questions/all.js";

const all = (selector: string, within: ParentNode = document): HTMLElement[] => [
  ...within.querySelectorAll<HTMLElement>(selector),
];
const one = (selector: string): HTMLElement => all(selector)[0];

function slidesOf(section: HTMLElement, index: number): LectureSlide[] {
  const shown = all("figure, .statement", section).map((element) => {
    const name = element.dataset.figure;
    return name ? new FigureSlide(element, FIGURES[name]) : { element };
  });
  section.querySelector("h2")!.dataset.number = String(index + 1);
  const quiz = new Quiz(section.id, index + 1, QUESTIONS[section.id]);
  section.append(quiz.element);
  one("#answers ol").append(quiz.printedAnswer);
  return [...shown, quiz];
}

function listContents(lecture: Lecture): void {
  const entry = (section: HTMLElement): unknown => {
    const onClick = (): void => {
      one("#contents-menu").removeAttribute("open");
      lecture.visit(section);
    };
    return html`<li><a href="#${section.id}" @click=${onClick}>${section.querySelector("h2")!.textContent}</a></li>`;
  };
  for (const list of all("ol.contents")) render(all("section.numbered, #paper").map(entry), list);
}

async function show(problem: Problem, slides: LectureSlide[]): Promise<void> {
  const values = await facts(problem);
  // Figures above the reader change in height, and would push what is being read out of view.
  const anchor = slides.map(({ element }) => element).find((element) => element.getBoundingClientRect().bottom > 100);
  const top = anchor?.getBoundingClientRect().top;
  for (const slot of all("[data-fact]")) slot.replaceChildren(...prose(String(values[slot.dataset.fact!])));
  for (const button of all("button[name=problem]"))
    button.ariaPressed = String((button as HTMLButtonElement).value === problem);
  await Promise.all(slides.map((slide) => slide.load?.(problem)));
  const isFirst = !document.body.dataset.problem;
  document.body.dataset.problem = problem;
  if (isFirst) document.getElementById(location.hash.slice(1))?.scrollIntoView();
  else if (anchor && scrollY > 0) scrollBy(0, anchor.getBoundingClientRect().top - top!);
}

function report(error: Error): void {
  one("#failure").textContent = `The figures and questions cannot be shown. ${error.message}`;
}

typeset();
const slides = [new FigureSlide(one(".opening figure"), FIGURES.best), ...all("section.numbered").flatMap(slidesOf)];
listContents(new Lecture(slides));
tieProseToPictures();
showEarlierWork(one("#earlier"));

let showing = show(recall("problem") === "gathering" ? "gathering" : "clustering", slides).catch(report);
for (const button of all("button[name=problem]") as HTMLButtonElement[]) {
  button.addEventListener("click", () => {
    keep("problem", button.value);
    showing = showing.then(() => show(button.value as Problem, slides)).catch(report);
  });
}
matchMedia(NARROW).addEventListener("change", () => void showing.then(() => slides.forEach((slide) => slide.draw?.())));
