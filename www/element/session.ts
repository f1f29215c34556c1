// What only the full app does: keep the drawing across reloads, and open links from the address bar.
import { toSpider } from "../core/validate.js";
import { Autosave, type Shelved } from "../files/autosave.js";
import { fromFragment, isShareLink } from "../files/link.js";
import { readSaved, type Saved } from "../files/saved.js";
import { GALLERY } from "../state/gallery.js";
import type { Cause } from "../state/store.js";
import type { App } from "../state/app.js";
import { download } from "./transfer.js";

const SAVE_AFTER_MS = 400;

export class Session {
  readonly autosave = new Autosave();
  readonly #app: App;
  /** In a frame the page is someone's embed: it opens links, but leaves storage alone. */
  readonly #saves = window.top === window;
  /** The stored drawing is not what is shown, and only an edit may set it aside. */
  #visiting = false;
  #timer?: ReturnType<typeof setTimeout>;
  #warned = false;

  constructor(app: App) {
    this.#app = app;
  }

  /** Shows the link in the address bar, or else the stored drawing, or else the paper's example. */
  async start(): Promise<void> {
    let [saved, fault] = await this.#linked();
    this.#visiting = saved !== undefined;
    try {
      if (!saved && this.#saves) saved = this.autosave.restore();
    } catch (cause) {
      this.#visiting = true;
      fault = new Error(`Your stored drawing cannot be read. ${(cause as Error).message} It is kept as it was.`, {
        cause,
      });
    }
    this.#app.store.load(saved?.spider ?? toSpider(GALLERY.paper.instance));
    if (saved) this.#app.store.setView({ ...saved.view, present: this.#visiting && saved.view.present });
    if (fault) throw fault;
  }

  listen(signal: AbortSignal): void {
    addEventListener("hashchange", () => this.#app.attempt(() => this.#follow()), { signal });
    addEventListener("pagehide", () => this.#flush(), { signal });
    document.addEventListener("visibilitychange", () => this.#flush(), { signal });
    const unsubscribe = this.#app.store.subscribe((cause) => this.#onChange(cause));
    signal.addEventListener("abort", () => {
      this.#flush();
      unsubscribe();
    });
  }

  /** Opens a shelved drawing. One that cannot be read is handed over as a file. */
  reopen(entry: Shelved): void {
    try {
      this.#visit(readSaved(entry.text));
    } catch (cause) {
      download("spider-damaged.json", entry.text);
      throw new Error(`That drawing cannot be read, so it was downloaded as it is. ${(cause as Error).message}`, {
        cause,
      });
    }
    this.#onChange("edit");
  }

  async #linked(): Promise<[Saved?, Error?]> {
    if (!isShareLink(location.hash)) return [];
    return fromFragment(location.hash).then(
      (saved) => [saved],
      (error: Error) => [undefined, error],
    );
  }

  async #follow(): Promise<void> {
    const [saved, fault] = await this.#linked();
    if (fault) throw fault;
    if (saved) this.#visit(saved);
  }

  #visit({ spider, view }: Saved): void {
    this.#flush();
    this.autosave.disown();
    // Undo brings back even a drawing that was too large to store.
    this.#app.store.open(spider);
    clearTimeout(this.#timer);
    this.#visiting = true;
    this.#timer = undefined;
    this.#app.store.setView(view);
  }

  #onChange(cause: Cause): void {
    if (cause === "edit") this.#visiting = false;
    if (this.#visiting || !this.#saves || cause === "load") return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), SAVE_AFTER_MS);
  }

  #flush(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    try {
      if (this.autosave.save(this.#app.store))
        this.#app.notify("The drawing you had before is kept in the menu, under Earlier drawings.");
      // The link no longer describes the drawing, and a reload should bring back the edits.
      if (isShareLink(location.hash)) history.replaceState(history.state, "", location.href.split("#")[0]);
      this.#warned = false;
    } catch {
      if (!this.#warned)
        this.#app.notify(
          "This drawing will not survive a reload: it is too large, or storage is full or off. Save it as JSON to keep it.",
        );
      this.#warned = true;
    }
  }
}
