// The widget's layout: toolbar, words, picture, dock and panel.
import { html, noChange } from "lit-html";
import type { Html } from "../../controls/html.js";
import { iconButton } from "../../controls/parts.js";
import type { Problem } from "../../model/types.js";
import { describeQuestion } from "../../model/words.js";
import type { Showing } from "../../modes/mode.js";
import type { Picture } from "../../scene/picture.js";
import { stillScene } from "../../scene/still.js";
import { toSvgElement } from "../../scene/painters/to-svg.js";
import type { Store } from "../../state/store.js";
import { setPresenting } from "./presenting.js";
import type { Shell } from "../../plugin/shell.js";
import { toolbar } from "./toolbar.js";

const INTRODUCTIONS: Record<Problem, string> = {
  clustering: "Dots are people on roads. Put them in groups of at least r, and keep the widest group narrow.",
  gathering:
    "Dots are people and squares are sites. Open sites for at least r people each, and keep the longest trip short.",
};

/** It is as large as the canvas beside it, and so is drawn to the same scale. */
function secondStage({ stage, store, palette }: Shell, picture: Picture, title: string): Html {
  const viewport = { width: stage.canvas.clientWidth || 400, height: stage.canvas.clientHeight || 400, magnify: 1 };
  const drawing = toSvgElement(stillScene(picture, viewport, store.view.ticks, palette), title);
  return html`<div class="stage second">
    ${drawing}
    <h2>${title}</h2>
  </div>`;
}

function hint({ tool, spider }: Store): string {
  if (tool === "users") return "Drag a dot, click a leg to add one, or drag from the centre or a leg for a new leg.";
  return `Click a leg to add a facility.${spider.problem === "clustering" ? " Facilities count only in gathering." : ""}`;
}

function cornerButtons(shell: Shell): Html {
  const { stage, store, controls } = shell;
  if (store.view.present) return iconButton("close", "Stop presenting", () => setPresenting(shell, false));
  if (!controls.has("zoom")) return undefined;
  return [
    iconButton("plus", "Zoom in", () => stage.zoom(1.4)),
    iconButton("minus", "Zoom out", () => stage.zoom(1 / 1.4)),
    iconButton("fit", "Fit", () => stage.fit()),
  ];
}

/** With `panelRests`, the panel keeps what it last showed. `printed` is there only while printing. */
export function frame(shell: Shell, showing: Showing, panelRests: boolean, printed?: Html): Html {
  const { picture, caption, detail, beside, subject, dock, panel } = showing;
  const { controls, stage, store, sheets, notices } = shell;
  const { present, mode } = store.view;
  const hinting = shell.editable && !present && mode === "explore";
  const hasPanel = controls.has("panel") && !subject && (!present || shell.mode.keepsPanel);
  return html`${present ? undefined : toolbar(shell)}
    <div class="body" ?inert=${sheets.isOpen}>
      <div class="main">
        ${shell.introducedDrawing === store.drawing && hinting ? html`<p class="intro">${INTRODUCTIONS[store.spider.problem]}</p>` : undefined}
        <p class="asked">${describeQuestion(picture.spider)}</p>
        <div class="words" role="status" aria-busy=${stage.dragging}>
          <p class="caption">${caption}</p>
          <p class="detail">${detail}</p>
        </div>
        <div class="stages">
          ${subject?.onScreen}
          <div class="stage">
            ${stage.canvas}${beside && html`<h2>${beside.titles[0]}</h2>`}
            <div class="zoom">${cornerButtons(shell)}</div>
          </div>
          ${beside && secondStage(shell, beside.picture, beside.titles[1])}${notices.banner()}
        </div>
        <div class="printed">${printed}</div>
        ${hinting ? html`<p class="hint">${hint(store)}</p>` : undefined}
        ${dock && html`<div class="dock">${dock}</div>`}
      </div>
      ${hasPanel ? html`<div class="panel" role="group" aria-label="Details" tabindex="0">${panelRests ? noChange : panel}</div>` : undefined}
    </div>
    ${sheets.render()} ${notices.liveRegion()}`;
}
