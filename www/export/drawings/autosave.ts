// The app's drawing in localStorage. Before another drawing takes its place there, it is kept as an earlier drawing.
import { Fault } from "../../editor/model/fault.js";
import { pointCount } from "../../editor/model/spider.js";
import { splitView } from "../../editor/state/view.js";
import { readSaved, writeSaved, type Saved } from "../../editor/state/saved.js";

const CURRENT_KEY = "spider-gather:autosave";
const EARLIER_PREFIX = "spider-gather:earlier:";
/** More would not fit a browser's usual 5 MB, and would stall the page while being written. */
const MAX_STORED_POINTS = 200_000;

export interface EarlierDrawing {
  key: string;
  /** When it was set aside, in milliseconds. */
  time: number;
  text: string;
}

/** What tells one stored drawing from another; undefined if there is nothing in it to lose. */
function contentOf(text: string): string | undefined {
  try {
    const { instance, view, stock } = JSON.parse(text);
    return stock || instance.legs.length === 0 ? undefined : JSON.stringify([instance, splitView(view).work]);
  } catch {
    return text;
  }
}

export class Autosave {
  /** The stored text that this page may overwrite: what it opened, or last wrote. */
  #replaceable: string | null = null;

  /** Throws if the stored drawing is damaged. It then stays, and the next save sets it aside. */
  restore(): Saved | undefined {
    const text = this.#stored();
    const saved = text === null ? undefined : readSaved(text);
    this.#replaceable = text;
    return saved;
  }

  /** Declares that the page now shows another drawing, so the stored one must be kept. */
  keepStored(): void {
    this.#replaceable = null;
  }

  /** Returns whether a drawing was set aside. Throws, having lost nothing, if storage refuses. */
  save(saved: Saved): boolean {
    if (pointCount(saved.spider) > MAX_STORED_POINTS)
      throw new Fault("too-large-to-store", "The drawing has too many points to be stored.");
    const stored = this.#stored();
    const text = writeSaved(saved);
    const displaced = stored === null || stored === this.#replaceable ? undefined : contentOf(stored);
    const setsAside = displaced !== undefined && displaced !== contentOf(text);
    // In this order a large drawing never needs room twice.
    localStorage.setItem(CURRENT_KEY, text);
    try {
      if (setsAside) this.#setAside(stored!, displaced);
    } catch (error) {
      localStorage.setItem(CURRENT_KEY, stored!);
      throw error;
    }
    this.#replaceable = text;
    return setsAside;
  }

  /** Newest first. */
  earlier(): EarlierDrawing[] {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(EARLIER_PREFIX));
      const entries = keys.map((key) => ({
        key,
        time: Number(key.slice(EARLIER_PREFIX.length)),
        text: localStorage.getItem(key)!,
      }));
      return entries.sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  put({ key, text }: EarlierDrawing): void {
    try {
      localStorage.setItem(key, text);
    } catch (cause) {
      const why = "Storage is full, so nothing was changed. Delete an earlier drawing to make room.";
      throw new Fault("storage-full", why, {}, { cause });
    }
  }

  discard({ key }: EarlierDrawing): void {
    localStorage.removeItem(key);
  }

  #setAside(text: string, content: string): void {
    const earlier = this.earlier();
    if (earlier.some((entry) => contentOf(entry.text) === content)) return;
    localStorage.setItem(EARLIER_PREFIX + Math.max(Date.now(), (earlier[0]?.time ?? 0) + 1), text);
  }

  #stored(): string | null {
    try {
      return localStorage.getItem(CURRENT_KEY);
    } catch {
      return null;
    }
  }
}
