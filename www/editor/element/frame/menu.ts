// The sheets that the toolbar opens: the menu, the examples and help.
import { html } from "lit-html";
import { help, type HelpRow } from "../../controls/help.js";
import type { Html } from "../../controls/html.js";
import { button, toggle } from "../../controls/parts.js";
import type { Hooks, MenuPart, MenuSection } from "../../plugin/plugin.js";
import { facilityAtEveryUser } from "../../state/edits.js";
import { openBlank } from "../../state/gallery.js";
import type { SheetName, Shell } from "../../plugin/shell.js";
import { Examples } from "./examples.js";

const section = ([title, items]: MenuSection): Html =>
  items.some(Boolean)
    ? html`<h3>${title}</h3>
        <div class="row chips">${items}</div>`
    : undefined;

export class Menu {
  readonly #app: Shell;
  readonly #hooks: readonly Hooks[];
  readonly #keys: HelpRow[];
  readonly #examples: Examples;

  constructor(app: Shell, hooks: readonly Hooks[], keys: HelpRow[]) {
    this.#app = app;
    this.#hooks = hooks;
    this.#keys = keys;
    this.#examples = new Examples(app);
  }

  open(name: SheetName): void {
    const { sheets } = this.#app;
    if (name === "help") return sheets.toggle({ title: "Help", body: () => help(this.#keys) });
    if (name === "examples") return sheets.toggle({ title: "Examples", body: () => this.#examples.render() });
    const added = this.#hooks.flatMap((hooks) => hooks.openMenu?.() ?? []);
    sheets.toggle({ title: "Menu", body: () => this.#render(added.map((render) => render())) });
  }

  #render(added: MenuPart[]): Html {
    const app = this.#app;
    const { store, sheets } = app;
    const setting = (key: "snap" | "ticks", label: string): Html =>
      toggle(label, store.view[key], () => store.setView({ [key]: !store.view[key] }));
    const spider = [
      added.map(({ openers }) => openers),
      button("Examples", () => app.openSheet("examples")),
      sheets.command("Start blank", () => openBlank(store)),
      sheets.command("Put a facility at every user", () => store.edit(facilityAtEveryUser(store.spider))),
    ];
    const view = [
      setting("ticks", "Distance ticks"),
      app.readonly ? undefined : setting("snap", "Snap to grid"),
      button("Help and keys", () => app.openSheet("help")),
    ];
    return [
      section(["Spider", app.readonly ? [] : spider]),
      added.flatMap(({ sections = [] }) => sections.map(section)),
      section(["View", view]),
      added.map(({ footer }) => footer),
    ];
  }
}
