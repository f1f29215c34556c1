// Slides of a mode's steps, and a worksheet with its answer key.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { describeResult } from "../../editor/model/sentences.js";
import type { Spider } from "../../editor/model/spider.js";
import { capital, MEASURE, number, describeQuestion } from "../../editor/model/words.js";
import { solveTask } from "../../editor/worker/tasks.js";
import { workingText } from "../diagrams/on-page.js";
import { RecordedMode } from "../stepping/recorded-mode.js";
import { toBeamer } from "./beamer.js";
import { slideScenes, type Slide } from "../diagrams/slide.js";
import { positionNotes } from "../diagrams/position-notes.js";
import { chosenExercise } from "../practice/exercise-picker.js";
import { AnswerPictures } from "../../editor/scene/answer-picture.js";
import type { Picture } from "../../editor/scene/picture.js";
import { stillScene } from "../../editor/scene/still.js";
import { toSvgElement } from "../../editor/scene/painters/to-svg.js";
import { exerciseSpider } from "../exercises.js";
import { compute } from "../../editor/worker/client.js";
import type { Shell } from "../../editor/plugin/shell.js";
import { printHandout } from "./handout.js";
import { download } from "../../export/menu/download.js";

/** Four fill a page, and leave room to draw on them. */
const EXERCISES = 4;
const EXERCISE_VIEWPORT = { width: 440, height: 450, magnify: 1 };

function slidePage(slide: Slide): Html {
  const { title, sentence, picture, subject } = slide;
  const { main, inset } = slideScenes(slide);
  return html`<section class="slide">
    <h1>${title}<small>${describeQuestion(picture.spider)}</small></h1>
    ${toSvgElement(main, subject?.diagram.title ?? title)}
    ${inset && html`<figure>${toSvgElement(inset, title)}</figure>`}
    ${subject?.working && html`<div class="working">${workingText(subject.working)}</div>`}
    <p>${sentence}</p>
  </section>`;
}

function task({ problem, r }: Spider): string {
  const goal = `Make the ${MEASURE[problem]} as small as you can. Numbers are distances from the centre.`;
  return problem === "clustering"
    ? `Put every dot in a group of at least ${number(r)}. ${goal}`
    : `Send every dot to a square. A square that is used must serve at least ${number(r)}. ${goal}`;
}

async function printWorksheet(app: Shell): Promise<void> {
  const { level, seed } = chosenExercise(app);
  const { problem } = app.store.spider;
  const make = async (offset: number) => {
    const spider = await exerciseSpider({ level, seed: (seed + offset) % 2 ** 32 || 1 }, problem);
    return { spider, result: await compute(solveTask, [spider, {}]) };
  };
  const exercises = await Promise.all(Array.from({ length: EXERCISES }, (_, offset) => make(offset)));
  const cell = (picture: Picture, words: string): Html => {
    const { spider, marks = [] } = picture;
    const scene = stillScene({ ...picture, marks: [...marks, ...positionNotes(spider)] }, EXERCISE_VIEWPORT, false);
    return html`<div>
      <h2>${spider.name}</h2>
      ${toSvgElement(scene, spider.name!)}
      <p>${words}</p>
    </div>`;
  };
  const page = (title: string, words: string, cells: Html[]): Html =>
    html`<section>
      <h1>${title}: ${describeQuestion(exercises[0].spider)}</h1>
      <p>${words}</p>
      <div class="exercises">${cells}</div>
    </section>`;
  const questions = exercises.map(({ spider }) => cell({ spider }, `${capital(MEASURE[problem])}: __________`));
  const answers = exercises.map(({ spider, result }) =>
    cell(new AnswerPictures().of(spider, result), describeResult(spider, result).caption.join("")),
  );
  const pages = [
    page("Worksheet", task(exercises[0].spider), questions),
    page("Answer key", "Any grouping with the same cost is just as good.", answers),
  ];
  printHandout(app.host.ownerDocument, pages, "portrait");
}

export function classCommands(app: Shell): Html[] {
  const { sheets, mode } = app;
  const slideCommands = (slides: () => Promise<Slide[]>): Html => [
    sheets.command("Slides for Beamer", async () => download(app, "spider-slides.tex", toBeamer(await slides()))),
    sheets.command("Print slides", async () =>
      printHandout(app.host.ownerDocument, (await slides()).map(slidePage), "landscape"),
    ),
  ];
  return [
    mode instanceof RecordedMode ? slideCommands(() => mode.slides()) : undefined,
    sheets.command("Print a worksheet", () => printWorksheet(app)),
  ];
}
