// One table in the preview: its first rows, each column's role, and how its text is read.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Html } from "../../editor/controls/html.js";
import { labelled, select } from "../../editor/controls/parts.js";
import type { App } from "../../editor/state/app.js";
import type { DecimalMark } from "../common/numbers.js";
import type { FileOptions } from "../common/options.js";
import type { Line, TableSurvey } from "../common/reading.js";
import type { ColumnRole } from "../common/roles.js";
import { formOf, TABLE_FORMS } from "../formats/tables.js";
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

const DELIMITERS: [string, string][] = [
  ["", "Automatic"],
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Bar"],
  [" ", "Spaces"],
];

const ROLE_TITLES: Partial<Record<ColumnRole, string>> = {
  gap_before: "from previous stop",
  gap_after: "to next stop",
  along: "along the line",
};

const MOST_COLUMNS = 200;

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): Html {
  const changed = (event: Event): void => onChange((event.target as HTMLInputElement).checked);
  return html`<label class="row"
    ><input type="checkbox" .checked=${live(checked)} @change=${changed} />${label}</label
  >`;
}

export class TableView {
  readonly #app: App;
  readonly #opening: Opening;

  constructor(app: App, opening: Opening) {
    this.#app = app;
    this.#opening = opening;
  }

  render(survey: TableSurvey, file: number): Html {
    const { name, shape, badRows } = survey;
    const { files, reading } = this.#opening;
    const { encoding = "", decimal = "", skipRows, columns } = files[file];
    const choose = (choice: FileOptions): void => this.#app.attempt(() => this.#opening.choose(file, choice));
    const encodings = select("Encoding", ENCODINGS, encoding, (chosen) => choose({ encoding: chosen || undefined }));
    const marks = select("Decimal mark", MARKS, decimal, (chosen) => choose({ decimal: chosen || undefined }));
    const { delimiter = "" } = this.#opening.sources()[file];
    const delimiters = select("Delimiter", DELIMITERS, delimiter, (chosen) =>
      choose({ delimiter: chosen || undefined }),
    );
    const isOneLeg = columns?.leg === null;
    const lacksLeg = shape === "points" && survey.columns.leg === undefined && (isOneLeg || !reading!.spider);
    const oneLeg = (checked: boolean): void => choose({ columns: { ...columns, leg: checked ? null : undefined } });
    const skip = (checked: boolean): void => choose({ skipRows: checked ? "bad" : undefined });
    const causes = badRows.filter(({ cause }) => !reading!.refusal?.text.includes(cause));
    return html`<div role="group" aria-label=${name}>
      ${files[file].source instanceof File ? html`<h3>${name}</h3>` : undefined}
      <div class="row chips">
        ${labelled("Encoding", encodings)}${labelled("Delimiter", delimiters)}${labelled("Decimal mark", marks)}
      </div>
      ${this.#rows(survey, file)} ${lacksLeg ? checkbox("All the points are on one leg", isOneLeg, oneLeg) : undefined}
      ${badRows.length > 0 || skipRows ? checkbox("Leave out the rows that cannot be read", !!skipRows, skip) : undefined}
      ${causes.map(({ cause }) => html`<p class="muted">${cause}</p>`)}
    </div>`;
  }

  /** The first rows and the bad ones. */
  #rows(survey: TableSurvey, file: number): Html {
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

  #heading({ shape, titles, columns }: TableSurvey, file: number, column: number): Html {
    if (column >= titles.length) return "No title";
    const many = this.#opening.files.length > 1;
    const own = formOf(shape).roles;
    // To choose one of the others is to choose another form.
    const roles = new Set([...own, ...TABLE_FORMS.flatMap(({ keys }) => keys), ...(many ? ["id" as const] : [])]);
    const options: [ColumnRole | "", string][] = [
      ["", "none"],
      ...[...roles].map((role): [ColumnRole, string] => [role, ROLE_TITLES[role] ?? role]),
    ];
    const chosen = own.find((role) => columns[role] === column) ?? "";
    const assign = (role: ColumnRole | ""): void =>
      this.#app.attempt(() => this.#opening.assign(file, column, role || undefined));
    return [html`<div>${titles[column].slice(0, 80)}</div>`, select(`Column ${column + 1}`, options, chosen, assign)];
  }
}
