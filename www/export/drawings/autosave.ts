// The app's drawing in localStorage. Before another drawing takes its place there, it moves to a shelf.
import { pointCount } from "../../editor/model/spider.js";
import { splitView } from "../../editor/state/view.js";
import { readSaved, writeSaved, type Saved } from "../../editor/state/saved.js";

const CURRENT = "spider-gather:autosave";
const SHELF = "spider-gather:earlier:";
/** More would not fit a browser's usual 5 MB, and would stall the page while being written. */
const MAX_STORED_POINTS = 200_000;

export interface Shelved {
  key: string;
  time: number;
  text: string;
}

/** What tells one stored drawing from another; undefined if there is nothing in it to lose. */
function substance(text: string): string | undefined {
  try {
    const { instance, view, stock } = JSON.parse(text);
    return stock || instance.legs.length === 0 ? undefined : JSON.stringify([instance, splitView(view).work]);
  } catch {
    return text;
  }
}

export class Autosave {
  /** The stored text that this page may overwrite: what it opened, or last wrote. */
  #own: string | null = null;

  /** Throws if the stored drawing is damaged. It then stays, and the next save shelves it. */
  restore(): Saved | undefined {
    const text = this.#stored();
    const saved = text === null ? undefined : readSaved(text);
    this.#own = text;
    return saved;
  }

  /** Declares that the page now shows another drawing, so the stored one must be kept. */
  disown(): void {
    this.#own = null;
  }

  /** Returns whether a drawing went to the shelf. Throws, having lost nothing, if storage refuses. */
  save(saved: Saved): boolean {
    if (pointCount(saved.spider) > MAX_STORED_POINTS) throw new RangeError("too many points");
    const stored = this.#stored();
    const text = writeSaved(saved);
    const earlier = stored === null || stored === this.#own ? undefined : substance(stored);
    const shelving = earlier !== undefined && earlier !== substance(text);
    // In this order a large drawing never needs room twice.
    localStorage.setItem(CURRENT, text);
    try {
      if (shelving) this.#shelve(stored!, earlier);
    } catch (error) {
      localStorage.setItem(CURRENT, stored!);
      throw error;
    }
    this.#own = text;
    return shelving;
  }

  /** Newest first. */
  shelf(): Shelved[] {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(SHELF));
      const entries = keys.map((key) => ({
        key,
        time: Number(key.slice(SHELF.length)),
        text: localStorage.getItem(key)!,
      }));
      return entries.sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  put({ key, text }: Shelved): void {
    try {
      localStorage.setItem(key, text);
    } catch (cause) {
      throw new Error("Storage is full, so nothing was changed. Delete an earlier drawing to make room.", { cause });
    }
  }

  discard({ key }: Shelved): void {
    localStorage.removeItem(key);
  }

  #shelve(text: string, itsSubstance: string): void {
    const shelf = this.shelf();
    if (shelf.some((entry) => substance(entry.text) === itsSubstance)) return;
    localStorage.setItem(SHELF + Math.max(Date.now(), (shelf[0]?.time ?? 0) + 1), text);
  }

  #stored(): string | null {
    try {
      return localStorage.getItem(CURRENT);
    } catch {
      return null;
    }
  }
}
