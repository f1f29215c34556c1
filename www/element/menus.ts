// Overlays inside the widget: the menu, the examples, help, and text to copy.
import { html } from "lit-html";
import { KINDS } from "../core/spider.js";
import { checkLimit, checkWhole, refuse, toSpider } from "../core/validate.js";
import type { Stage } from "../stage/stage.js";
import { facilityAtEveryUser } from "../state/edits.js";
import { GALLERY } from "../state/gallery.js";
import { randomInstance } from "../state/random.js";
import { BLANK } from "../state/store.js";
import type { App, Html } from "../state/app.js";
import { help } from "../controls/help.js";
import { button, iconButton, labelled, numberField, toggle } from "../controls/parts.js";
import type { Session } from "./session.js";
import { embedCode, FORMATS, openFiles, save, shareLink, type Format } from "./transfer.js";
import { capital } from "../core/words.js";

export type SheetName = "menu" | "examples" | "help";

export interface Surroundings {
  /** Present only in the full app. */
  session?: Session;
  /** The page that opens share links. */
  appUrl?: string;
}

export class Sheets {
  readonly #app: App;
  readonly #stage: Stage;
  #open?: SheetName | { title: string; text: string; note: string };
  #opener?: HTMLElement;
  #recipe = { legs: 5, users: 40, facilities: 8, seed: 1 };

  constructor(app: App, stage: Stage) {
    this.#app = app;
    this.#stage = stage;
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  open(name: SheetName): void {
    if (this.#open === name) return this.close();
    if (!this.#open) this.#opener = (this.#stage.canvas.getRootNode() as ShadowRoot).activeElement as HTMLElement;
    this.#open = name;
    this.#app.focus(".sheet");
  }

  close(): void {
    this.#open = undefined;
    this.#app.focus("canvas");
    this.#opener?.focus({ preventScroll: true });
  }

  render(surroundings: Surroundings): Html {
    const open = this.#open;
    if (!open) return undefined;
    const title = typeof open === "string" ? capital(open) : open.title;
    const body =
      typeof open !== "string"
        ? html`<p>${open.note}</p>
            <textarea
              readonly
              aria-label=${title}
              .value=${open.text}
              @focus=${(event: Event) => (event.target as HTMLTextAreaElement).select()}
            ></textarea>`
        : { menu: () => this.#menu(surroundings), examples: () => this.#examples(), help }[open]();
    return html`<div class="veil" @click=${() => this.close()}></div>
      <div class="sheet" role="dialog" aria-label=${title} tabindex="0">
        <div class="row heading">
          <h2>${title}</h2>
          ${iconButton("close", "Close", () => this.close())}
        </div>
        ${body}
      </div>`;
  }

  /** A button that closes the sheet and then acts. */
  #command(label: Html, action: () => unknown, kind = ""): Html {
    const run = (): void => {
      this.close();
      this.#app.attempt(action);
    };
    return button(label, run, kind);
  }

  /** The text is shown too, because a host may forbid the clipboard. */
  async #copy(title: string, text: string, advice: string): Promise<void> {
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    this.#open = { title, text, note: `${copied ? "Copied." : "Copy this text."} ${advice}` };
    this.#app.focus(".sheet textarea");
  }

  #menu({ session, appUrl }: Surroundings): Html {
    const app = this.#app;
    const { store } = app;
    const group = (title: string, items: Html): Html =>
      html`<h3>${title}</h3>
        <div class="row chips">${items}</div>`;
    const onFiles = (event: Event): void => {
      openFiles(app, (event.target as HTMLInputElement).files!);
      this.close();
    };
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
            html`<label class="button"
              >Open JSON or CSV…<input class="unseen" type="file" accept=".json,.csv,.tsv,.txt" @change=${onFiles}
            /></label>`,
            button("Examples", () => this.open("examples")),
            this.#command("Start blank", () => store.open({ ...BLANK, problem: store.spider.problem })),
            this.#command("Put a facility at every user", () => store.edit(facilityAtEveryUser(store.spider))),
          ]),
      group(
        "Save",
        Object.entries(FORMATS).map(([format, label]) =>
          this.#command(label, () => save(app, this.#stage, format as Format)),
        ),
      ),
      group("Share", [
        appUrl === undefined ? undefined : this.#command("Copy share link", copyLink),
        this.#command("Copy embed code", copyCode),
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
        ${this.#command(`Set aside ${time}`, () => session.reopen(entry), "grow")}${iconButton("trash", `Delete the drawing set aside ${time}`, discard)}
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
      this.#command(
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
      <div class="row adders">${this.#command("Generate", () => this.#generate(), "primary")}</div>`;
  }
}
