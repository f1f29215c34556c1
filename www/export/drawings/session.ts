// What only the full app does: keep every drawing across reloads, and open links from the address bar.
import { Fault } from "../../editor/model/fault.js";
import { toSpider } from "../../editor/model/validate.js";
import { Autosave } from "./autosave.js";
import { fromFragment, isShareLink } from "../../editor/state/link.js";
import type { Saved } from "../../editor/state/saved.js";
import { GALLERY } from "../../editor/state/gallery.js";
import type { Cause } from "../../editor/state/store.js";
import type { Shell } from "../../editor/plugin/shell.js";

const SAVE_AFTER_MS = 400;

const WHY_UNSAVED = "it is too large, or storage is full or off";

export class Session {
  readonly autosave = new Autosave();
  readonly #app: Shell;
  /** In a frame the page is someone's embed: it opens links, but leaves storage alone. */
  readonly #usesStorage = window.top === window;
  /** The stored drawing is not what is shown, and only an edit or some work may set it aside. */
  #protectsStored = false;
  /** The fragment that was last opened, which stops being true once the drawing changes. */
  #openedLink = "";
  /** The store's `drawing` at the last change. Another number means that the drawing was replaced. */
  #lastDrawing?: number;
  /** What storage does not hold yet. */
  #unsaved?: Saved;
  #hasWarnedOfUnsaved = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(app: Shell) {
    this.#app = app;
  }

  /** Shows the link in the address bar, or else the stored drawing, or else the paper's example. */
  async start(): Promise<void> {
    let [saved, fault] = await this.#readLink();
    this.#openedLink = location.hash;
    this.#protectsStored = saved !== undefined;
    try {
      if (!saved && this.#usesStorage) saved = this.autosave.restore();
    } catch (cause) {
      this.#protectsStored = true;
      const message = `Your stored drawing cannot be read. ${(cause as Error).message} It is kept as it was.`;
      fault = new Fault("bad-autosave", message, {}, { cause });
    }
    const { store } = this.#app;
    if (saved)
      store.load(saved.spider, { ...saved.view, present: this.#protectsStored && saved.view.present }, saved.stock);
    else store.load(toSpider(GALLERY.paper.instance), {}, true);
    if (!saved && !fault) this.#app.introducedDrawing = store.drawing;
    if (fault) throw fault;
  }

  listen(signal: AbortSignal): void {
    addEventListener("hashchange", () => this.#app.attempt(() => this.#followLink()), { signal });
    addEventListener("pagehide", () => this.flush(), { signal });
    addEventListener("beforeunload", (event) => this.flush() || event.preventDefault(), { signal });
    document.addEventListener("visibilitychange", () => this.flush(), { signal });
    const unsubscribe = this.#app.store.subscribe((cause) => this.#onChange(cause));
    signal.addEventListener("abort", () => {
      this.flush();
      unsubscribe();
    });
  }

  /** Stores what has changed. Returns whether all that the reader made is now safe. */
  flush(): boolean {
    clearTimeout(this.#timer);
    const unsaved = this.#unsaved;
    if (!unsaved) return true;
    const { notices } = this.#app;
    try {
      if (this.autosave.save(unsaved))
        notices.add("The drawing you had before is kept in the menu, under Earlier drawings.");
    } catch {
      const advice = "Save it as JSON to keep it, or delete earlier drawings in the menu.";
      if (!this.#hasWarnedOfUnsaved) notices.add(`This drawing will not survive a reload: ${WHY_UNSAVED}. ${advice}`);
      this.#hasWarnedOfUnsaved = true;
      return unsaved.stock ?? false;
    }
    this.#unsaved = undefined;
    this.#hasWarnedOfUnsaved = false;
    // A reload should bring back the edits, and not the link.
    if (this.#showsLink) history.replaceState(history.state, "", location.href.split("#")[0]);
    return true;
  }

  get #showsLink(): boolean {
    return isShareLink(location.hash) && location.hash === this.#openedLink;
  }

  async #readLink(): Promise<[Saved?, Error?]> {
    if (!isShareLink(location.hash)) return [];
    return fromFragment(location.hash).then(
      (saved) => [saved],
      (error: Error) => [undefined, error],
    );
  }

  async #followLink(): Promise<void> {
    const { hash } = location;
    const [saved, fault] = await this.#readLink();
    if (hash !== location.hash) return;
    if (saved) {
      this.#app.store.open(saved.spider, saved.view);
      this.#protectsStored = true;
      this.#unsaved = undefined;
    }
    this.#openedLink = hash;
    if (fault) throw fault;
  }

  /** However a drawing is replaced, undo and redo included, it comes through here. */
  #leaveDrawing(): void {
    // The notice below takes the place of the usual warning.
    this.#hasWarnedOfUnsaved = true;
    if (!this.flush()) {
      const advice = "Undo brings it back, to be saved as JSON.";
      this.#app.notices.add(`The drawing you had before could not be kept: ${WHY_UNSAVED}. ${advice}`);
    }
    this.#unsaved = undefined;
    this.#hasWarnedOfUnsaved = false;
    this.autosave.keepStored();
  }

  #onChange(cause: Cause): void {
    const { spider, view, stock, drawing } = this.#app.store;
    if (this.#lastDrawing !== undefined && this.#lastDrawing !== drawing) this.#leaveDrawing();
    if (cause === "view" && this.#lastDrawing === undefined) return;
    this.#lastDrawing = drawing;
    if (cause === "edit" || cause === "work") this.#protectsStored = false;
    if (this.#protectsStored || !this.#usesStorage || cause === "load") return;
    this.#unsaved = { spider, view, stock };
    clearTimeout(this.#timer);
    // A reload goes to the address as it was when the reload began, so a link has to go at once.
    if (this.#showsLink && !this.#hasWarnedOfUnsaved) this.flush();
    else this.#timer = setTimeout(() => this.flush(), SAVE_AFTER_MS);
  }
}
