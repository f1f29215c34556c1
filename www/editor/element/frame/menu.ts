// The sheets that the toolbar opens: the menu, the examples and help.
import { html } from "lit-html";
import { help } from "../../controls/help.js";
import type { Html } from "../../controls/html.js";
import { button, toggle } from "../../controls/parts.js";
import { facilityAtEveryUser } from "../../state/edits.js";
import { openBlank } from "../../state/gallery.js";
import type { Opener } from "../../../import/page/opener.js";
import type { Session } from "../../../export/drawings/session.js";
import type { SheetName, Shell } from "../../shell.js";
import { classCommands } from "../../../classroom/materials/class-materials.js";
import { Examples } from "./examples.js";
import { Library } from "../../../export/drawings/library.js";
import { FORMATS, save, type Format } from "../../../export/saving.js";
import { copyEmbedCode, copyLink } from "../../../export/sharing.js";

const group = (title: string, items: Html[]): Html =>
  items.some(Boolean)
    ? html`<h3>${title}</h3>
        <div class="row chips">${items}</div>`
    : undefined;

export class Menu {
  readonly #app: Shell;
  readonly #opener: Opener;
  readonly #examples: Examples;
  #captions = false;

  constructor(app: Shell, opener: Opener) {
    this.#app = app;
    this.#opener = opener;
    this.#examples = new Examples(app);
  }

  /** Only the full app has a `session`. */
  open(name: SheetName, session?: Session): void {
    const { sheets, host } = this.#app;
    if (name === "help") return sheets.toggle({ title: "Help", body: help });
    if (name === "examples") return sheets.toggle({ title: "Examples", body: () => this.#examples.render() });
    const library = session && new Library(this.#app, session);
    const appUrl = host.getAttribute("app-url") ?? (session && location.href);
    sheets.toggle({ title: "Menu", body: () => [this.#commands(appUrl), library?.render()] });
  }

  #commands(appUrl?: string): Html {
    const app = this.#app;
    const { store, sheets } = app;
    const setting = (key: "snap" | "ticks", label: string): Html =>
      toggle(label, store.view[key], () => store.setView({ [key]: !store.view[key] }));
    const flipCaptions = (): void => {
      this.#captions = !this.#captions;
      app.refresh();
    };
    const spider = [
      this.#opener.chooser(),
      button("Examples", () => app.openSheet("examples")),
      sheets.command("Start blank", () => openBlank(store)),
      sheets.command("Put a facility at every user", () => store.edit(facilityAtEveryUser(store.spider))),
    ];
    const formats = Object.entries(FORMATS).map(([format, label]) =>
      sheets.command(label, () => save(app, format as Format, this.#captions)),
    );
    return [
      group("Spider", app.readonly ? [] : spider),
      group("Save", [formats, toggle("Caption on figures", this.#captions, flipCaptions)]),
      group("Share", [
        appUrl === undefined ? undefined : sheets.command("Copy share link", () => copyLink(app, appUrl)),
        sheets.command("Copy embed code", () => copyEmbedCode(app)),
      ]),
      group("For class", classCommands(app)),
      group("View", [
        setting("ticks", "Distance ticks"),
        app.readonly ? undefined : setting("snap", "Snap to grid"),
        button("Help and keys", () => app.openSheet("help")),
      ]),
    ];
  }
}
