// Opens what a reader chooses, drops or pastes.
import { html } from "lit-html";
import type { Html } from "../../controls/html.js";
import type { Sheets } from "../../controls/sheets.js";
import type { Spider } from "../../core/spider.js";
import type { Source } from "../../reading/decode.js";
import { readSpider } from "../../reading/read.js";
import type { App } from "../../state/app.js";

export class Opener {
  readonly #app: App;
  readonly #sheets: Sheets;

  constructor(app: App, sheets: Sheets) {
    this.#app = app;
    this.#sheets = sheets;
  }

  /** Reads a file and passes on, as one message, whatever the reader left out. Rejects if it is refused. */
  async read(
    source: Source,
    fill: Partial<Pick<Spider, "r" | "problem">>,
    use: (spider: Spider) => void,
  ): Promise<void> {
    const notices: string[] = [];
    use(await readSpider(source, { ...fill, onNotice: (text) => notices.push(text) }));
    if (notices.length > 0) this.#app.notify(notices.join(" "));
  }

  /** A table has no r, so it takes the current one. */
  openSource(source: Source): void {
    const { store } = this.#app;
    this.#app.attempt(() => this.read(source, { r: store.spider.r }, (spider) => store.open(spider)));
  }

  openFiles(files: FileList): void {
    if (files.length > 1) this.#app.notify("Open one file at a time.");
    else if (files[0]) this.openSource(files[0]);
  }

  /** The menu's button. */
  chooser(): Html {
    const onFiles = (event: Event): void => {
      this.openFiles((event.target as HTMLInputElement).files!);
      this.#sheets.close();
    };
    return html`<label class="button"
      >Open JSON or CSV…<input class="unseen" type="file" accept=".json,.csv,.tsv,.txt" @change=${onFiles}
    /></label>`;
  }
}
