// The widget's layout: toolbar, words, picture, dock and panel.
import { html, noChange } from "lit-html";
import type { Html } from "../controls/html.js";
import { iconButton } from "../controls/parts.js";
import type { Showing } from "../modes/shared/mode.js";
import type { Store } from "../state/store.js";
import { setPresenting } from "./presenting.js";
import type { Shell } from "./shell.js";
import { toolbar } from "./toolbar.js";

function hint({ tool, spider }: Store): string {
  if (tool === "users") return "Drag a dot, click a leg to add one, or drag from the centre for a new leg.";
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

/** With `panelRests`, the panel keeps what it last showed. */
export function frame(shell: Shell, { caption, detail, dock, panel }: Showing, panelRests: boolean): Html {
  const { controls, stage, store, sheets, notices } = shell;
  const { present, mode } = store.view;
  const hinting = shell.editable && !present && mode === "explore";
  const hasPanel = controls.has("panel") && (!present || shell.mode.keepsPanel);
  return html`${present ? undefined : toolbar(shell)}
    <div class="body" ?inert=${sheets.isOpen}>
      <div class="main">
        <div class="words" role="status" aria-busy=${stage.dragging}>
          <p class="caption">${caption}</p>
          <p class="detail">${detail}</p>
        </div>
        <div class="stage">
          ${stage.canvas}
          <div class="zoom">${cornerButtons(shell)}</div>
          ${notices.banner()}
        </div>
        ${hinting ? html`<p class="hint">${hint(store)}</p>` : undefined}
        ${dock && html`<div class="dock">${dock}</div>`}
      </div>
      ${hasPanel ? html`<div class="panel" role="group" aria-label="Details" tabindex="0">${panelRests ? noChange : panel}</div>` : undefined}
    </div>
    ${sheets.render()} ${notices.liveRegion()}`;
}
