// The mode in which one edits: the answer, its clusters, and the points.
import { html } from "lit-html";
import { clusterAt } from "../model/grouping.js";
import type { Spider } from "../model/spider.js";
import type { Result } from "../model/types.js";
import type { Picture } from "../scene/picture.js";
import type { Selection } from "../state/store.js";
import type { App } from "../state/app.js";
import type { Html } from "../controls/html.js";
import type { Mode, Showing } from "./mode.js";
import { inspector } from "../controls/inspector.js";
import { Pager } from "../controls/pager.js";
import { swatch } from "../controls/parts.js";
import { PointTable } from "../controls/point-table.js";
import { COST, counted, number, where } from "../model/words.js";
import { answerWords, stepR } from "./answer.js";

/** "School", or "at 7.5 on North", for each cluster in `clusters`. */
function facilityNames(spider: Spider, result: Result, clusters: number[]): Map<number, string> {
  const names = new Map<number, string>();
  result.legs.forEach(({ facilityCluster }, leg) => {
    const { x, labels } = spider.legs[leg].facilities;
    facilityCluster.forEach((cluster, index) => {
      if (cluster >= clusters[0] && cluster <= clusters.at(-1)!)
        names.set(cluster, labels?.[index] || `Facility ${where(spider, { leg, x: x[index] })}`);
    });
  });
  return names;
}

export class Explore implements Mode {
  readonly #app: App;
  readonly #table: PointTable;
  readonly #pager: Pager;
  #hovered?: number;
  #pinned?: number;
  /** Cluster numbers mean nothing outside their result, so hover and pin end with it. */
  #result?: Result;
  #followed: Selection = null;

  constructor(app: App) {
    this.#app = app;
    this.#table = new PointTable(app);
    this.#pager = new Pager(12, () => app.refresh());
  }

  advance(by: number): void {
    stepR(this.#app, by);
  }

  hover(cluster: number | undefined): void {
    this.#hovered = cluster;
    this.#app.refresh();
  }

  show(): Showing {
    const { store, live } = this.#app;
    const { spider, result } = live.shown ?? { spider: store.spider };
    if (result !== this.#result) {
      this.#result = result;
      this.#hovered = undefined;
      this.#pinned = undefined;
    }
    const picture = { ...this.#app.answerPictures.of(spider, result), highlight: this.#hovered ?? this.#pinned };
    const panel = [
      inspector(this.#app),
      result?.bottleneck ? this.#clusters(picture, result) : undefined,
      this.#table.render(spider === store.spider ? picture.grouping : undefined),
    ];
    return { picture, ...answerWords(this.#app, spider, result), panel };
  }

  /** The cluster of the selected point. The list turns to it when the selection changes. */
  #selectedCluster(spider: Spider, result: Result): number | undefined {
    const { selection } = this.#app.store;
    if (!selection?.kind || spider !== this.#app.store.spider) return undefined;
    const cluster = clusterAt(spider, result, selection);
    if (this.#followed !== selection && cluster >= 0) this.#pager.turnTo(cluster);
    this.#followed = selection;
    return cluster;
  }

  #clusters({ spider, colours }: Picture, result: Result): Html {
    const { clusterSizes, clusterCosts, value } = result;
    const selected = this.#selectedCluster(spider, result);
    const page = this.#pager.indices(clusterSizes.length);
    const names = facilityNames(spider, result, page);
    const pin = (cluster: number): void => {
      this.#pinned = this.#pinned === cluster ? undefined : cluster;
      this.hover(undefined);
    };
    const row = (cluster: number): Html =>
      html`<li>
        <button
          class=${cluster === this.#hovered || cluster === selected ? "lit" : ""}
          aria-pressed=${cluster === this.#pinned}
          @click=${() => pin(cluster)}
          @pointerenter=${() => this.hover(cluster)}
          @pointerleave=${() => this.hover(undefined)}
        >
          ${swatch(number(cluster + 1), this.#app.palette.clusters[colours![cluster]])}
          <span class="grow"
            >${counted(clusterSizes[cluster], "user")}${names.has(cluster) ? html`<small>${names.get(cluster)}</small>` : undefined}</span
          >
          <span class=${clusterCosts[cluster] === value ? "worst" : "muted"}
            >${COST[spider.problem]} ${number(clusterCosts[cluster])}</span
          >
        </button>
      </li>`;
    return html`<section>
      <h2>Clusters <span class="muted">${number(clusterSizes.length)}</span></h2>
      <ul class="clusters">
        ${page.map(row)}
      </ul>
      ${this.#pager.controls(clusterSizes.length, "clusters")}
    </section>`;
  }
}

export const EXPLORE = {
  name: "explore",
  title: "Explore",
  group: "Explore",
  create: (app: App): Mode => new Explore(app),
} as const;
