// The sheet in which a refused table is put right: its first rows, each column's role, and the spider it would give.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Html } from "../../editor/controls/html.js";
import { button, labelled, select } from "../../editor/controls/parts.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import { counted, listed } from "../../editor/model/words.js";
import { rolesOf, type Role } from "../table/columns.js";
import type { Line } from "../table/header.js";
import type { DecimalMark } from "../common/numbers.js";
import type { FileOptions } from "../common/options.js";
import type { Survey } from "../table/table.js";
import { stillScene } from "../../editor/scene/still.js";
import { toSvgElement } from "../../editor/scene/painters/to-svg.js";
import type { App } from "../../editor/state/app.js";
import type { Opening } from "./opening.js";

const ENCODINGS: [string, string][] = [
  ["", "Automatic"],
  ["utf-8", "UTF-8"],
  ["windows-1252", "Western (Windows-1252)"],
  ["macintosh", "Western (Mac)"],
  ["windows-1250", "Central European (Windows-1250)"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["koi8-r", "Cyrillic (KOI8-R)"],
  ["windows-1253", "Greek (Windows-1253)"],
  ["windows-1254", "Turkish (Windows-1254)"],
  ["windows-1255", "Hebrew (Windows-1255)"],
  ["windows-1256", "Arabic (Windows-1256)"],
  ["windows-1257", "Baltic (Windows-1257)"],
  ["windows-1258", "Vietnamese (Windows-1258)"],
  ["windows-874", "Thai (Windows-874)"],
  ["gbk", "Chinese (GBK)"],
  ["big5", "Chinese (Big5)"],
  ["shift_jis", "Japanese (Shift-JIS)"],
  ["euc-kr", "Korean (EUC-KR)"],
];

const MARKS: [DecimalMark | "", string][] = [
  ["", "Automatic"],
  [".", "Point: 1,234.5"],
  [",", "Comma: 1.234,5"],
];

const MOST_COLUMNS = 200;

const progressBar = (share: number | undefined): Html =>
  html`<progress aria-label="Reading" .value=${share ?? 0}></progress>`;

function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): Html {
  const changed = (event: Event): void => onChange((event.target as HTMLInputElement).checked);
  return html`<label class="row"
    ><input type="checkbox" .checked=${live(checked)} @change=${changed} />${label}</label
  >`;
}

function summary(spider: Spider): string {
  const facilities = totalOf(spider, "facilities");
  const points = [counted(totalOf(spider, "users"), "user")];
  if (facilities > 0) points.push(counted(facilities, "facility", "facilities"));
  return `${listed(points)} on ${counted(spider.legs.length, "leg")}.`;
}

export class Preview {
  readonly #app: App;
  readonly #opening: Opening;
  readonly #onOpen: () => void;
  #drawn?: { spider: Spider; picture: SVGElement; summary: string };

  constructor(app: App, opening: Opening, onOpen: () => void) {
    this.#app = app;
    this.#opening = opening;
    this.#onOpen = onOpen;
  }

  render(): Html {
    const { reading, share, options } = this.#opening;
    const { spider, refusal, notices, tables, hasLoops } = reading!;
    const drawn = spider && this.#draw(spider);
    const ready = spider !== undefined && share === undefined;
    const cut = (checked: boolean): void => {
      this.#opening.options = { ...options, loops: checked ? "cut" : "refuse" };
      this.#app.attempt(() => this.#opening.read());
    };
    return html`<div class="preview">
      <div class="verdict">
        <div role="status" aria-busy=${share !== undefined}>
          <p class=${refusal ? "refusal" : "summary"}>${refusal?.text ?? drawn?.summary}</p>
          ${spider && notices.map((notice) => html`<p class="muted">${notice.text}</p>`)}
        </div>
        ${hasLoops ? checkbox("Cut the longest edge of each loop", options.loops === "cut", cut) : undefined}
        ${drawn?.picture}
        <div class="row">
          <button class="primary" aria-disabled=${!ready} @click=${() => ready && this.#onOpen()}>Open</button>
          ${share ? progressBar(share) : undefined}
        </div>
      </div>
      <div class="sources">${tables.map((survey, file) => this.#table(survey, file))}</div>
    </div>`;
  }

  #draw(spider: Spider): { picture: SVGElement; summary: string } {
    if (this.#drawn?.spider !== spider) {
      const scene = stillScene({ spider }, { width: 440, height: 320, magnify: 0.85 }, true, this.#app.palette);
      this.#drawn = { spider, picture: toSvgElement(scene, "The spider that would open"), summary: summary(spider) };
    }
    return this.#drawn;
  }

  #table(survey: Survey, file: number): Html {
    const { name, shape, badRows } = survey;
    const { files, reading } = this.#opening;
    const { encoding = "", decimal = "", skipRows, columns } = files[file];
    const choose = (choice: FileOptions): void => this.#app.attempt(() => this.#opening.choose(file, choice));
    const encodings = select("Encoding", ENCODINGS, encoding, (chosen) => choose({ encoding: chosen || undefined }));
    const marks = select("Decimal mark", MARKS, decimal, (chosen) => choose({ decimal: chosen || undefined }));
    const isOneLeg = columns?.leg === null;
    const lacksLeg = shape === "points" && survey.columns.leg === undefined && (isOneLeg || !reading!.spider);
    const oneLeg = (checked: boolean): void => choose({ columns: { ...columns, leg: checked ? null : undefined } });
    const skip = (checked: boolean): void => choose({ skipRows: checked ? "bad" : undefined });
    const causes = badRows.filter(({ cause }) => !reading!.refusal?.text.includes(cause));
    return html`<div role="group" aria-label=${name}>
      ${files[file].source instanceof File ? html`<h3>${name}</h3>` : undefined}
      <div class="row chips">${labelled("Encoding", encodings)}${labelled("Decimal mark", marks)}</div>
      ${this.#rows(survey, file)} ${lacksLeg ? checkbox("All the points are on one leg", isOneLeg, oneLeg) : undefined}
      ${badRows.length > 0 || skipRows ? checkbox("Leave out the rows that cannot be read", !!skipRows, skip) : undefined}
      ${causes.map(({ cause }) => html`<p class="muted">${cause}</p>`)}
    </div>`;
  }

  /** The first rows and the bad ones. */
  #rows(survey: Survey, file: number): Html {
    const { titles, firstRows, badRows } = survey;
    const bad = new Set(badRows.map(({ row }) => row));
    const lines = [...firstRows.filter(({ row }) => !bad.has(row)), ...badRows].sort((a, b) => a.row - b.row);
    const width = Math.max(titles.length, ...lines.map(({ cells }) => cells.length));
    const columns = [...new Array(Math.min(width, MOST_COLUMNS)).keys()];
    const badClass = this.#opening.files[file].skipRows ? "bad left-out" : "bad";
    const line = ({ row, cells }: Line): Html =>
      html`<tr class=${bad.has(row) ? badClass : ""}>
        <th scope="row">${row}${bad.has(row) ? " ✕" : ""}</th>
        ${columns.map((column) => html`<td>${cells[column]?.slice(0, 80)}</td>`)}
      </tr>`;
    return html`<div class="first-rows" role="group" aria-label="First rows" tabindex="0">
      <table>
        <tr>
          <th scope="col">Row</th>
          ${columns.map((column) => html`<th scope="col">${this.#heading(survey, file, column)}</th>`)}
        </tr>
        ${lines.map(line)}
      </table>
    </div>`;
  }

  #heading({ shape, titles, columns }: Survey, file: number, column: number): Html {
    if (column >= titles.length) return "No title";
    const many = this.#opening.files.length > 1;
    const other: readonly Role[] =
      shape === "edges" ? ["leg", "position", ...(many ? ["id" as const] : [])] : rolesOf("edges");
    const roles = [...rolesOf(shape), ...other];
    const options: [Role | "", string][] = [["", "not used"], ...roles.map((role): [Role, string] => [role, role])];
    const chosen = rolesOf(shape).find((role) => columns[role] === column) ?? "";
    const assign = (role: Role | ""): void =>
      this.#app.attempt(() => this.#opening.assign(file, column, role || undefined));
    return [html`<div>${titles[column].slice(0, 80)}</div>`, select(`Column ${column + 1}`, options, chosen, assign)];
  }
}

export const progressBody = (opening: Opening, cancel: () => void): Html =>
  html`<div class="row">${progressBar(opening.share)}${button("Cancel", cancel)}</div>`;
