// Data in a script inside the element, and the ways in which hosts lose it.
import { Fault } from "../../model/fault.js";
import { fetchFile } from "./fetch-file.js";

const ADVICE = "Put the spider in the data attribute, which every tool leaves alone.";

const ENTITIES: Record<string, string> = { quot: '"', "#39": "'", lt: "<", gt: ">", amp: "&" };

const inVitePress = (): boolean => "__VP_HASH_MAP__" in window;

const lost = (text: string): Fault => new Fault("data-lost", text);

export function inlineData(host: Element): string | undefined {
  const script = host.querySelector(':scope > script[type="application/json" i], :scope > script[type="text/csv" i]');
  const text = script?.textContent ?? undefined;
  // Vue's server rendering escapes a script's text, which no browser undoes.
  return inVitePress() ? text?.replace(/&(quot|#39|lt|gt|amp);/g, (_, name) => ENTITIES[name]) : text;
}

/** VitePress drops an inline script in the browser, and leaves no trace. Only its server's copy can tell. */
async function servedData(host: Element): Promise<string | undefined> {
  const index = [...document.querySelectorAll(host.localName)].indexOf(host);
  const findTwin = async (page: Blob): Promise<Element | undefined> =>
    new DOMParser().parseFromString(await page.text(), "text/html").querySelectorAll(host.localName)[index];
  const twin = await fetchFile(location.href)
    .then(findTwin)
    .catch(() => undefined);
  if (twin) return inlineData(twin);
  throw lost(`VitePress may have removed this figure's data. ${ADVICE} For the default, write example="paper".`);
}

/** For an element that seems to have no data: finds what its author gave, or throws if that did not arrive. */
export async function recoverData(host: Element): Promise<string | undefined> {
  if (host.hasAttribute("instance")) {
    const cause = "The instance was written as an attribute, as React and Vue do before this script has loaded.";
    throw lost(`${cause} Import "spider-gather/element" first. Or: ${ADVICE}`);
  }
  if (host.querySelector("script, template") || /\blegs\W{1,8}\[|\bleg\W+position\b/i.test(host.textContent!))
    throw lost(`This figure's data was changed on its way into the page. ${ADVICE}`);
  return inVitePress() ? servedData(host) : undefined;
}
