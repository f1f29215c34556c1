// "Earlier drawings": whatever was replaced, to open, rename or delete.
import { html } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { Html } from "../../editor/controls/html.js";
import { Pager } from "../../editor/controls/pager.js";
import { button, iconButton, textField } from "../../editor/controls/parts.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import { counted } from "../../editor/model/words.js";
import type { EarlierDrawing } from "./autosave.js";
import { readSaved, writeSaved, type Saved } from "../../editor/state/saved.js";
import { stillScene } from "../../editor/scene/still.js";
import { toSvgElement } from "../../editor/scene/painters/to-svg.js";
import type { Session } from "./session.js";
import type { Shell } from "../../editor/plugin/shell.js";
import { download } from "../menu/download.js";

const THUMBNAIL = { width: 128, height: 96, magnify: 0.3 };

/** An earlier drawing, read once for as long as the menu is open. */
type Opened = { saved: Saved; thumbnail: SVGElement } | Error;

export class EarlierDrawingsList {
  readonly #app: Shell;
  readonly #session: Session;
  readonly #pager: Pager;
  readonly #previews = new Map<string, Opened>();
  #deleted?: EarlierDrawing;

  constructor(app: Shell, session: Session) {
    this.#app = app;
    this.#session = session;
    this.#pager = new Pager(5, () => app.refresh());
    session.flush();
  }

  render(): Html {
    const drawings = this.#session.autosave.earlier();
    const deleted = this.#deleted;
    if (drawings.length === 0 && !deleted) return undefined;
    const putBack = (): void => this.#change(() => this.#session.autosave.put(deleted!));
    const page = this.#pager.indices(drawings.length).map((index) => drawings[index]);
    return html`<h3>Earlier drawings</h3>
      ${deleted && html`<p class="muted">One drawing was deleted. ${button("Put it back", putBack, "link")}</p>`}
      ${repeat(
        page,
        (entry) => entry.key,
        (entry) => this.#row(entry),
      )}
      ${this.#pager.controls(drawings.length, "drawings")}`;
  }

  #thumbnail(spider: Spider): SVGElement {
    const scene = stillScene({ spider }, THUMBNAIL, false, this.#app.palette);
    return toSvgElement({ ...scene, shapes: scene.shapes.filter((shape) => shape.type !== "text") }, "");
  }

  #read({ text }: EarlierDrawing): Opened {
    if (!this.#previews.has(text)) {
      try {
        const saved = readSaved(text);
        this.#previews.set(text, { saved, thumbnail: this.#thumbnail(saved.spider) });
      } catch (error) {
        this.#previews.set(text, error as Error);
      }
    }
    return this.#previews.get(text)!;
  }

  #change(action: () => void, deleted?: EarlierDrawing): void {
    this.#app.attempt(() => {
      action();
      this.#deleted = deleted;
      // There may now be room for a drawing that storage had refused.
      this.#session.flush();
    });
    this.#app.focus(".sheet");
  }

  #row(entry: EarlierDrawing): Html {
    const app = this.#app;
    const { autosave } = this.#session;
    const time = new Date(entry.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const preview = this.#read(entry);
    const discard = (): void => this.#change(() => autosave.discard(entry), entry);
    const row = (face: Html, verb: string, act: () => void, name: Html, about: string): Html =>
      html`<div class="row drawing">
        ${app.sheets.command(html`<span class="unseen">Set aside ${time}: </span><span aria-hidden="true">${face}</span>${verb}`, act)}
        <div class="grow">${name}<small>${time}</small><small>${about}</small></div>
        ${iconButton("trash", `Delete the drawing set aside ${time}`, discard)}
      </div>`;
    if (preview instanceof Error)
      return row(
        undefined,
        "Save",
        () => download(app, "spider-damaged.json", entry.text),
        "Cannot be read",
        preview.message,
      );

    const { spider, view } = preview.saved;
    const rename = (name: string): void => {
      app.attempt(() =>
        autosave.put({ ...entry, text: writeSaved({ spider: { ...spider, name: name || undefined }, view }) }),
      );
      app.refresh();
    };
    const name = textField(`Name of the drawing set aside ${time}`, spider.name ?? "Untitled", rename);
    const about = `${counted(spider.legs.length, "leg")}, ${counted(totalOf(spider, "users"), "user")}`;
    return row(preview.thumbnail, "Open", () => app.store.open(spider, { ...view, present: false }), name, about);
  }
}
