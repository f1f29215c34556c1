// Overlays inside the widget: the menu, the examples, help, and text to copy.
import { html } from "lit-html";
import { KINDS } from "../core/spider.js";
import { checkLimit, checkWhole, refuse, toSpider } from "../core/validate.js";
import { facilityAtEveryUser } from "../state/edits.js";
import { GALLERY } from "../state/gallery.js";
import { randomInstance } from "../state/random.js";
import { BLANK } from "../state/store.js";
import type { Opener } from "./opening/opener.js";
import type { Shell } from "./shell.js";
import type { Html } from "../controls/html.js";
import { help } from "../controls/help.js";
import { button, iconButton, labelled, numberField, toggle } from "../controls/parts.js";
import type { Session } from "./session.js";
import { embedCode, FORMATS, save, shareLink, type Format } from "./transfer.js";
import { capital } from "../core/words.js";

export type SheetName = "menu" | "examples" | "help";

export interface Surroundings {
  /** Present only in the full app. */
  session?: Session;
  /** The page that opens share links. */
  appUrl?: string;
}

export class Menus {
  readonly #app: Shell;
  readonly #opener: Opener;
  readonly #surroundings: Surroundings;
  #recipe = { legs: 5, users: 40, facilities: 8, seed: 1 };

  constructor(app: Shell, opener: Opener, surroundings: Surroundings) {
    this.#app = app;
    this.#opener = opener;
    this.#surroundings = surroundings;
  }

  open(name: SheetName): void {
    const body = { menu: () => this.#menu(this.#surroundings), examples: () => this.#examples(), help }[name];
    this.#app.sheets.toggle({ title: capital(name), body });
  }

  /** The text is shown too, because a host may forbid the clipboard. */
  async #copy(title: string, text: string, advice: string): Promise<void> {
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    const select = (event: Event): void => (event.target as HTMLTextAreaElement).select();
    const body = (): Html =>
      html`<p>${copied ? "Copied." : "Copy this text."} ${advice}</p>
        <textarea readonly aria-label=${title} .value=${text} @focus=${select}></textarea>`;
    this.#app.sheets.open({ title, body }, ".sheet textarea");
  }

  #menu({ session, appUrl }: Surroundings): Html {
    const app = this.#app;
    const { store } = app;
    const group = (title: string, items: Html): Html =>
      html`<h3>${title}</h3>
        <div class="row chips">${items}</div>`;
    const setting = (key: "snap" | "ticks", label: string): Html =>
      toggle(label, store.view[key], () => store.setView({ [key]: !store.view[key] }));
    const copyLink = async (): Promise<void> =>
      this.#copy("Share link", await shareLink(app, appUrl!), "The link holds the whole spider and the current mode.");
    const copyCode = (): Promise<void> =>
      this.#copy(
        "Embed code",
        embedCode(app),
        "Paste it into a page, and put spider-gather.js where its first line points.",
      );
    return [
      app.readonly
        ? undefined
        : group("Spider", [
            this.#opener.chooser(),
            button("Examples", () => this.open("examples")),
            this.#app.sheets.command("Start blank", () => store.open({ ...BLANK, problem: store.spider.problem })),
            this.#app.sheets.command("Put a facility at every user", () =>
              store.edit(facilityAtEveryUser(store.spider)),
            ),
          ]),
      group(
        "Save",
        Object.entries(FORMATS).map(([format, label]) =>
          this.#app.sheets.command(label, () => save(app, app.stage, format as Format)),
        ),
      ),
      group("Share", [
        appUrl === undefined ? undefined : this.#app.sheets.command("Copy share link", copyLink),
        this.#app.sheets.command("Copy embed code", copyCode),
      ]),
      group("View", [
        setting("ticks", "Distance ticks"),
        app.readonly ? undefined : setting("snap", "Snap to grid"),
        button("Help and keys", () => this.open("help")),
      ]),
      session && this.#shelf(session),
    ];
  }

  #shelf(session: Session): Html {
    const rows = session.autosave.shelf().map((entry) => {
      const time = new Date(entry.time).toLocaleString();
      const discard = (): void => {
        session.autosave.discard(entry);
        this.#app.focus(".sheet");
      };
      return html`<div class="row">
        ${this.#app.sheets.command(`Set aside ${time}`, () => session.reopen(entry), "grow")}${iconButton("trash", `Delete the drawing set aside ${time}`, discard)}
      </div>`;
    });
    return rows.length > 0
      ? html`<h3>Earlier drawings</h3>
          ${rows}`
      : undefined;
  }

  #generate(): void {
    const { store } = this.#app;
    const { legs, users, facilities, seed } = this.#recipe;
    checkLimit(checkWhole(legs, "The number of legs"), "legs", "This recipe");
    checkWhole(seed, "The seed");
    for (const kind of KINDS) {
      const count = this.#recipe[kind];
      if (!Number.isInteger(count) || count < 0) refuse(`The number of ${kind}`, "a whole number, 0 or more", count);
      checkLimit(count, kind, "This recipe");
    }
    const { problem, r } = store.spider;
    store.open(
      toSpider({ name: `Random, seed ${seed}`, ...randomInstance({ legs, users, facilities, seed, problem, r }) }),
    );
  }

  #examples(): Html {
    const cards = Object.values(GALLERY).map(({ point, instance }) =>
      this.#app.sheets.command(
        html`<b>${instance.name}</b><small>${point}</small>`,
        () => this.#app.store.open(toSpider(instance)),
        "card",
      ),
    );
    const fields = Object.entries(this.#recipe).map(([key, value]) => {
      const set = (typed: number): void => {
        this.#recipe = { ...this.#recipe, [key]: typed };
        this.#app.refresh();
      };
      return labelled(capital(key), numberField(capital(key), value, set));
    });
    return html`${cards}
      <h3>Random spider</h3>
      <div class="fields four">${fields}</div>
      <div class="row adders">${this.#app.sheets.command("Generate", () => this.#generate(), "primary")}</div>`;
  }
}
