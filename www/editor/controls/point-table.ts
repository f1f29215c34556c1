// Every point as a row: the picture's equivalent for screen readers, and a way to type many values.
import { html } from "lit-html";
import { KINDS, legName, pointCount, type Spider, type PointRef } from "../model/spider.js";
import type { Grouping } from "../model/types.js";
import { slicesOf } from "../scene/slices.js";
import { pointAt, removePoint } from "../state/edits.js";
import type { App } from "../state/app.js";
import type { Html } from "./html.js";
import { editWith, pointFields } from "./inspector.js";
import { Pager } from "./pager.js";
import { iconButton } from "./parts.js";
import { NOUN, number } from "../model/words.js";

/** The points at some consecutive places in the list of all points. */
function pointsAt(spider: Spider, places: number[]): PointRef[] {
  const found: PointRef[] = [];
  let first = 0;
  spider.legs.forEach((points, leg) => {
    for (const kind of KINDS) {
      const end = first + points[kind].x.length;
      while (places[found.length] < end) found.push({ leg, kind, index: places[found.length] - first });
      first = end;
    }
  });
  return found;
}

function clusterText(spider: Spider, grouping: Grouping | undefined, { leg, kind, index }: PointRef): string {
  if (!grouping) return "";
  const points = spider.legs[leg][kind];
  if (kind === "facilities") return String(grouping.legs[leg].facilityCluster[index] + 1 || "closed");
  const slices = slicesOf(points, grouping.legs[leg])(index);
  return slices.map(([cluster]) => cluster + 1 || "none").join(", ");
}

export class PointTable {
  readonly #app: App;
  readonly #pager: Pager;
  #open = false;

  constructor(app: App) {
    this.#app = app;
    this.#pager = new Pager(25, () => app.refresh());
  }

  render(grouping?: Grouping): Html {
    const count = pointCount(this.#app.store.spider);
    const onToggle = (event: Event): void => {
      this.#open = (event.target as HTMLDetailsElement).open;
      this.#app.refresh();
    };
    return html`<details ?open=${this.#open} @toggle=${onToggle}>
      <summary>Table of points <span class="muted">${number(count)}</span></summary>
      ${this.#open && count > 0 ? this.#table(count, grouping) : undefined}
    </details>`;
  }

  #table(count: number, grouping?: Grouping): Html {
    const app = this.#app;
    const { spider } = app.store;
    const hasIds = spider.legs.some(({ users, facilities }) => users.ids ?? facilities.ids);
    const titles = ["Leg", "Position", "Count", "Label", "Cluster", ...(hasIds ? ["Id"] : [])];
    const row = (at: PointRef): Html => {
      const name = `${NOUN[at.kind]} ${at.index + 1} on ${legName(spider, at.leg)}`;
      const { id = "" } = pointAt(spider, at);
      const { position, count, label } = pointFields(app, at, ` of ${name}`);
      return html`<tr @focusin=${() => app.store.select(at)}>
        <th scope="row" title=${name}>
          <span class="glyph ${at.kind}"></span
          ><span class="unseen">${NOUN[at.kind]} on </span>${legName(spider, at.leg)}
        </th>
        <td>${position}</td>
        <td>${count}</td>
        <td>${label}</td>
        <td>${clusterText(spider, grouping, at)}</td>
        ${hasIds ? html`<td class="id">${id}</td>` : undefined}
        <td>
          ${app.editable ? iconButton("trash", `Delete ${name}`, () => editWith(app, (spider) => removePoint(spider, at))) : undefined}
        </td>
      </tr>`;
    };
    return html`<table class="points" aria-label="Points">
        <thead>
          <tr>
            ${titles.map((title) => html`<th scope="col">${title}</th>`)}
            <td></td>
          </tr>
        </thead>
        <tbody>
          ${pointsAt(spider, this.#pager.indices(count)).map(row)}
        </tbody>
      </table>
      ${this.#pager.controls(count, "points")}`;
  }
}
