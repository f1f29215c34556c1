// What Algorithms 1 and 2 share on screen: a switch to see paths merge, and a preview of the path pointed at.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { toggle } from "../../editor/controls/parts.js";
import type { App } from "../../editor/state/app.js";
import type { Diagram } from "../diagrams/diagram.js";
import { treeDiagram } from "../diagrams/tree.js";
import type { Slide } from "../diagrams/slide.js";
import { mergeLevels } from "./path-trees.js";
import { pathPicture, pathSentence, type Path } from "./paths.js";
import type { Ranks } from "./ranks.js";

export class MergeView {
  readonly #app: App;
  /** What is on show. A preview does not outlast it. */
  #recording?: object;
  #pointedAt?: Path;

  constructor(app: App) {
    this.#app = app;
  }

  get #merging(): boolean {
    return this.#app.store.view.subject === "merge";
  }

  readonly preview = (path?: Path): void => {
    if (path?.at(-1) === this.#pointedAt?.at(-1)) return;
    this.#pointedAt = path;
    this.#app.refresh();
  };

  toggle(): Html {
    const flip = (): void => this.#app.store.setView({ subject: this.#merging ? undefined : "merge" });
    return html`<span data-control="views">${toggle("Show the merge", this.#merging, flip)}</span>`;
  }

  diagram(ranks: Ranks, ways: Path[]): Diagram {
    return treeDiagram("Paths of Algorithm 1 that merge in one cell", mergeLevels(ranks, ways, this.preview));
  }

  /** The slide as the reader has asked to see it. `ways` end in one state, the cheapest first. */
  applyTo(slide: Omit<Slide, "title">, recording: object, ranks: Ranks, ways: Path[]): Omit<Slide, "title"> {
    if (recording !== this.#recording) this.#pointedAt = undefined;
    this.#recording = recording;
    const path = this.#pointedAt;
    const diagram = this.#merging && ways.length > 0 ? this.diagram(ranks, ways) : slide.subject!.diagram;
    if (!path) return { ...slide, subject: { ...slide.subject, diagram } };
    // The caption stays, since a change in its height would move the diagram from under the pointer.
    const working = { heading: `Preview: ${pathSentence(ranks, path)}`, rows: [] };
    return { ...slide, picture: pathPicture(ranks, path), subject: { diagram, working } };
  }
}
