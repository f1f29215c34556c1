// With the remember attribute, a figure keeps a student's work across reloads: one record for each page, name and
// spider. docs/reference/storage.md gives the keys.
import { toInstance, type Spider } from "../editor/model/spider.js";
import { isRecord, toSpider } from "../editor/model/validate.js";
import type { Shell } from "../editor/plugin/shell.js";
import { sameSpider } from "../editor/state/same.js";
import type { Cause } from "../editor/state/store.js";
import { splitView, validFields, type Work } from "../editor/state/view.js";
import { pageAddress } from "./page-address.js";
import { WORK_CHECKS } from "./work.js";

function read(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function parse(text: string | null): Record<string, unknown> | undefined {
  try {
    const record: unknown = JSON.parse(text ?? "");
    return isRecord(record) ? record : undefined;
  } catch {
    return undefined;
  }
}

function isInstanceOf(spider: Spider, instance: unknown): boolean {
  try {
    return sameSpider(toSpider(instance), spider);
  } catch {
    return false;
  }
}

/** The same for equal work, in whatever order its fields were set. */
const toText = (work: Work): string => JSON.stringify(work, Object.keys(work).sort());

export class RememberedWork {
  readonly #shell: Shell;
  /** The work when the store last changed. */
  #shown = "{}";
  /** What was stored under which key, when this figure last read or wrote it. */
  #seen?: { key: string; text: string | null };

  constructor(shell: Shell) {
    this.#shell = shell;
    shell.store.subscribe((cause) => this.#onChange(cause));
  }

  get #name(): string | null {
    return this.#shell.host.getAttribute("remember");
  }

  get #work(): Work {
    return splitView(this.#shell.store.view).work;
  }

  /** The work stored for this figure on this very spider. */
  recall(spider: Spider): Work | undefined {
    if (this.#name === null) return undefined;
    const key = this.#keyFor(spider);
    this.#seen = { key, text: read(key) };
    const work = parse(this.#seen.text) ?? this.#releasedWork(spider);
    return work ? validFields(work, WORK_CHECKS) : undefined;
  }

  /** Shows what other tabs do, until `signal` aborts. */
  follow(signal: AbortSignal): void {
    const view = this.#shell.host.ownerDocument.defaultView;
    const catchUp = (): void => void this.#showUnseen();
    view?.addEventListener("storage", catchUp, { signal });
    // A page that Back revives has missed those events.
    view?.addEventListener("pageshow", catchUp, { signal });
  }

  #keyFor(spider: Spider): string {
    const page = pageAddress(this.#shell.host.ownerDocument);
    return `spider-gather:remember:${JSON.stringify([page, this.#name, toInstance(spider)])}`;
  }

  /** Releases up to a65b15e kept one record for each path and name. It is only ever read. */
  #releasedWork(spider: Spider): unknown {
    const record = parse(read(`spider-gather:work:${this.#shell.host.ownerDocument.location.pathname}:${this.#name}`));
    return record && isInstanceOf(spider, record.instance) ? record.work : undefined;
  }

  /** The changes that turn the figure's work into `work`. */
  #changesTo(work: Work): Work {
    const cleared = Object.fromEntries(Object.keys(this.#work).map((field) => [field, undefined]));
    return { ...cleared, ...work };
  }

  #onChange(cause: Cause): void {
    if (this.#name === null) return;
    const { store, stage } = this.#shell;
    const before = this.#shown;
    this.#shown = toText(this.#work);
    if (cause === "load") return;
    if (cause !== "edit") return this.#shown === before ? undefined : this.#save();
    // Another r, problem or drawing has work of its own. A drag passes through too many to look them up.
    const work = stage.dragging ? undefined : this.recall(store.spider);
    if (!work) return;
    this.#shown = toText(work);
    store.setView(this.#changesTo(work));
  }

  /** If other work has been stored since this figure looked, shows it as a step that can be undone. */
  #showUnseen(): boolean {
    if (this.#name === null || !this.#seen) return false;
    const { store } = this.#shell;
    const key = this.#keyFor(store.spider);
    const text = read(key);
    if (text === null || (key === this.#seen.key && text === this.#seen.text)) return false;
    const work = this.recall(store.spider);
    if (!work || toText(work) === this.#shown) return false;
    this.#shown = toText(work);
    store.work(this.#changesTo(work));
    return true;
  }

  #save(): void {
    const shell = this.#shell;
    if (this.#showUnseen()) return shell.notify("This is work that was stored elsewhere. Undo brings back yours.");
    const key = this.#keyFor(shell.store.spider);
    try {
      localStorage.setItem(key, this.#shown);
      this.#seen = { key, text: this.#shown };
    } catch {
      shell.notify("Your work will not survive a reload, because storage is full or off.");
    }
  }
}
