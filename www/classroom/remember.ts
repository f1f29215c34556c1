// With the remember attribute, a figure keeps a student's work across reloads.
import { toInstance, type Spider } from "../editor/model/spider.js";
import { splitView, type Work } from "../editor/state/view.js";
import type { Shell } from "../editor/plugin/shell.js";

function keyOf(host: HTMLElement): string | undefined {
  const name = host.getAttribute("remember");
  return name === null ? undefined : `spider-gather:work:${host.ownerDocument.location.pathname}:${name}`;
}

/** The work stored for this figure, if it was done on this very spider. */
export function recall(host: HTMLElement, spider: Spider): Work {
  const key = keyOf(host);
  try {
    const { instance, work } = JSON.parse(key ? localStorage.getItem(key)! : "null") ?? {};
    const fits = instance && JSON.stringify(instance) === JSON.stringify(toInstance(spider));
    return fits ? splitView(work).work : {};
  } catch {
    return {};
  }
}

export function rememberWork(app: Shell): void {
  const { host, store } = app;
  let stored: string | undefined;
  store.subscribe((cause) => {
    const key = keyOf(host);
    if (!key || cause === "edit") return;
    const work = JSON.stringify(splitView(store.view).work);
    const changed = cause !== "load" && stored !== undefined && work !== stored;
    stored = work;
    try {
      if (changed) localStorage.setItem(key, `{"instance":${JSON.stringify(toInstance(store.spider))},"work":${work}}`);
    } catch {
      app.notify("Your work will not survive a reload, because storage is full or off.");
    }
  });
}
