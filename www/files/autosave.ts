// The app's drawing in localStorage. Before anything else replaces it, it is moved to a shelf.
import { pointCount } from "../core/spider.js";
import { readSaved, writeSaved, type Saved } from "./saved.js";

const CURRENT = "spider-gather:autosave";
const SHELF = "spider-gather:earlier:";
/** More would not fit a browser's usual 5 MB, and would stall the page while being written. */
const MAX_POINTS = 200_000;

export interface Shelved {
  key: string;
  time: number;
  text: string;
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

  /** Declares that the page now shows something else, such as a link, so the stored drawing must be kept. */
  disown(): void {
    this.#own = null;
  }

  /** Returns whether a drawing went to the shelf. Throws, having lost nothing, if storage refuses. */
  save(saved: Saved): boolean {
    if (pointCount(saved.spider) > MAX_POINTS) throw new RangeError("too many points");
    const stored = this.#stored();
    const text = writeSaved(saved);
    const foreign = stored !== null && stored !== this.#own && stored !== text;
    if (foreign && !this.shelf().some((entry) => entry.text === stored)) {
      localStorage.setItem(SHELF + Math.max(Date.now(), (this.shelf()[0]?.time ?? 0) + 1), stored);
    }
    localStorage.setItem(CURRENT, text);
    this.#own = text;
    return foreign;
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

  discard({ key }: Shelved): void {
    localStorage.removeItem(key);
  }

  #stored(): string | null {
    try {
      return localStorage.getItem(CURRENT);
    } catch {
      return null;
    }
  }
}
