// The sheet in which a file is put right: the reader's questions, and the spider that the answers would give.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Html } from "../../editor/controls/html.js";
import { button, labelled, select } from "../../editor/controls/parts.js";
import type { Spider } from "../../editor/model/spider.js";
import { counted } from "../../editor/model/words.js";
import { toSvgElement } from "../../editor/scene/painters/to-svg.js";
import { stillScene } from "../../editor/scene/still.js";
import type { App } from "../../editor/state/app.js";
import { quoted, type Piece } from "../common/reading.js";
import { inPreview } from "./advice.js";
import type { Asked, Opening } from "./opening.js";
import { checkbox, TableView } from "./table-view.js";

const progressBar = (share: number | undefined): Html =>
  html`<progress aria-label="Reading" .value=${share ?? 0}></progress>`;

export class FilePreview {
  readonly #app: App;
  readonly #opening: Opening;
  readonly #onOpen: () => void;
  readonly #tableView: TableView;
  #drawn?: { spider: Spider; picture: SVGElement };

  constructor(app: App, opening: Opening, onOpen: () => void) {
    this.#app = app;
    this.#opening = opening;
    this.#onOpen = onOpen;
    this.#tableView = new TableView(app, opening);
  }

  render(): Html {
    const { reading, share, options, questions } = this.#opening;
    const { spider, refusal, summary, notices, tables, hasLoops, pieces } = reading!;
    const ready = spider !== undefined && share === undefined;
    const cut = (checked: boolean): void => this.#chooseShared({ loops: checked ? "cut" : "refuse" });
    return html`<div class="preview">
      <div class="verdict">
        ${questions.map((question, index) => this.#question(question, index))}
        <div role="status" aria-busy=${share !== undefined}>
          <p class=${refusal ? "refusal" : "summary"}>${refusal ? inPreview(refusal, tables.length > 0) : summary}</p>
          ${spider && notices.map(({ text }) => html`<p class="muted">${text}</p>`)}
        </div>
        ${pieces.length > 0 ? this.#pieces(pieces) : undefined}
        ${hasLoops ? checkbox("Cut the longest edge of each loop", options.loops === "cut", cut) : undefined}
        <div class="row">
          <button class="primary" aria-disabled=${!ready} @click=${() => ready && this.#onOpen()}>Open</button>
          ${share ? progressBar(share) : undefined}
        </div>
        ${spider && this.#draw(spider)}
      </div>
      ${tables.length > 0 ? html`<div class="sources">${tables.map((survey, file) => this.#tableView.render(survey, file))}</div>` : undefined}
    </div>`;
  }

  #chooseShared(choice: Opening["options"]): void {
    this.#app.attempt(() => this.#opening.chooseShared(choice));
  }

  #question(question: Asked, index: number): Html {
    const answer = (chosen: number): void => this.#app.attempt(() => this.#opening.answer(question, chosen));
    const radio = (label: string, choice: number): Html =>
      html`<label class="row"
        ><input
          type="radio"
          name="question-${index}"
          .checked=${live(choice === question.chosen)}
          @change=${() => answer(choice)}
        />${label}</label
      >`;
    return html`<fieldset class="question">
      <legend>${question.text}</legend>
      ${question.choices.map(({ label }, choice) => radio(label, choice))}
    </fieldset>`;
  }

  #pieces(pieces: Piece[]): Html {
    const options = pieces.map(({ node, nodes }, index): [string, string] => [
      index === 0 ? "largest" : node,
      `${counted(nodes, "node")}, with ${quoted(node)}`,
    ]);
    const choose = (piece: string): void => this.#chooseShared({ piece: piece || undefined });
    const { piece = "" } = this.#opening.options;
    return labelled("Piece", select("Piece", [["", "Choose one"], ...options], piece, choose));
  }

  #draw(spider: Spider): SVGElement {
    if (this.#drawn?.spider !== spider) {
      const scene = stillScene({ spider }, { width: 440, height: 320, magnify: 0.85 }, true, this.#app.palette);
      this.#drawn = { spider, picture: toSvgElement(scene, "The spider that would open") };
    }
    return this.#drawn.picture;
  }
}

export const progressBody = (opening: Opening, cancel: () => void): Html =>
  html`<div class="row">${progressBar(opening.share)}${button("Cancel", cancel)}</div>`;
