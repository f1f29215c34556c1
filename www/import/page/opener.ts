// Opens what a reader chooses, drops or pastes: at once if it is clean, and otherwise through a preview.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button } from "../../editor/controls/parts.js";
import type { Sheet, Sheets } from "../../editor/controls/sheets.js";
import type { SourceWithOptions } from "../common/options.js";
import { toFault } from "../../editor/model/fault.js";
import { afterOpening } from "./advice.js";
import type { App } from "../../editor/state/app.js";
import { Opening } from "./opening.js";
import { FilePreview, progressBody } from "./preview.js";

/** A read that is over sooner shows no progress. */
const PATIENCE_MS = 200;

/** "stops.csv" gives "stops"; "bart-edges.csv" and "bart-nodes.csv" give "bart". */
function nameAfter([{ source }]: SourceWithOptions[]): string | undefined {
  if (!(source instanceof File)) return undefined;
  return source.name.replace(/([-_. ](edges|nodes))?\.\w+$/i, "") || undefined;
}

export class Opener {
  readonly #app: App;
  readonly #sheets: Sheets;
  #opening?: Opening;
  /** The progress or the preview, while it shows. */
  #sheet?: Sheet;

  constructor(app: App, sheets: Sheets) {
    this.#app = app;
    this.#sheets = sheets;
  }

  open(sources: (File | string)[]): void {
    if (sources.length > 0) this.#app.attempt(() => this.#start(sources.map((source) => ({ source }))));
  }

  /** The menu's buttons. */
  chooser(): Html {
    const onFiles = (event: Event): void => {
      this.open([...(event.target as HTMLInputElement).files!]);
      this.#sheets.close();
    };
    const last = this.#opening;
    return [
      html`<label class="button">Open a file…<input class="unseen" type="file" multiple @change=${onFiles} /></label>`,
      last?.hasChoices ? button("Reread the last table…", () => this.#reread(last)) : undefined,
    ];
  }

  async #start(files: SourceWithOptions[]): Promise<void> {
    const { store } = this.#app;
    const { drawing } = store;
    this.#closeSheet();
    this.#opening?.cancel();
    // A table has no r, so it takes the current one.
    const opening = (this.#opening = new Opening(files, store.spider.r, () => this.#app.refresh()));
    const progress = { title: "Reading", body: () => progressBody(opening, () => this.#closeSheet()) };
    const timer = setTimeout(() => opening === this.#opening && this.#show(progress, opening), PATIENCE_MS);
    const { spider, refusal, summary, tables } = await opening.read().finally(() => clearTimeout(timer));
    this.#closeSheet();
    // Another drawing that came meanwhile is the later wish.
    if (store.drawing !== drawing) return;
    if (opening.questions.length > 0) return this.#preview(opening);
    if (spider)
      return this.#open(opening, tables.length > 1 || (summary !== undefined && tables[0]?.shape !== "points"));
    if (refusal!.data.choices || tables.some((table) => table.firstRows.length > 0)) this.#preview(opening);
    throw toFault(refusal!);
  }

  /** The way to a preview of a table that opened at once, but not as was meant. */
  #reread(opening: Opening): void {
    opening.options = { ...opening.options, r: this.#app.store.spider.r };
    this.#preview(opening);
    this.#app.attempt(() => opening.read());
  }

  #preview(opening: Opening): void {
    const preview = new FilePreview(this.#app, opening, () => {
      this.#closeSheet();
      this.#app.attempt(() => this.#open(opening, true, true));
    });
    this.#show({ title: "Preview", wide: true, body: () => preview.render() }, opening);
  }

  /** One clean file of points opens as exactly what `readInstance` gives. Anything else is named after its file. */
  #open({ files, reading }: Opening, isNamed: boolean, wasPreviewed = false): void {
    const { spider, summary, notices, tables } = reading!;
    if (this.#app.readonly) return;
    this.#app.store.open(isNamed ? { ...spider!, name: nameAfter(files) } : spider!);
    // A preview has shown them all. What the answer is for bears repeating.
    const news = notices.filter(({ code }) => !wasPreviewed || code === "loops-cut" || code === "piece-taken");
    const said = [summary ?? [], news.map(tables.length > 0 ? afterOpening : ({ text }) => text)].flat();
    if (said.length > 0) this.#app.notify(said.join(" "));
  }

  /** However the sheet goes, the reading ends with it. */
  #show(sheet: Sheet, opening: Opening): void {
    const onClose = (): void => {
      this.#sheet = undefined;
      opening.cancel();
    };
    this.#sheets.open({ ...sheet, onClose });
    this.#sheet = sheet;
  }

  #closeSheet(): void {
    if (this.#sheet) this.#sheets.close();
  }
}
