// Finds the spider that an element's markup asks for. Data that is there but unreadable is an error.
import type { Spider } from "../../model/spider.js";
import { isRecord, refuse, toSpider } from "../../model/validate.js";
import { fromFragment } from "../../state/link.js";
import { toSaved } from "../../state/saved.js";
import { checkFileSize } from "../../../import/reading/decode.js";
import { parseJson } from "../../model/json.js";
import { exerciseName, exerciseSpider, parseExercise } from "../../../classroom/exercises.js";
import { GALLERY } from "../../state/gallery.js";
import type { View } from "../../state/view.js";
import { overrides } from "./attributes.js";
import type { Opener } from "../../../import/page/opener.js";

export const SOURCE_ATTRIBUTES = ["src", "data", "example", "exercise"];

export type Use = (spider: Spider, view?: Partial<View>) => void;

const ADVICE = "Put the spider in the data attribute, which every tool leaves alone.";

async function fetchFile(src: string): Promise<Blob> {
  const response = await fetch(src).catch((cause) => {
    const advice =
      location.protocol === "file:"
        ? "A page opened from disk cannot fetch files; use the data attribute."
        : "Check the address, CORS, and the page's connect-src.";
    throw new Error(`Could not load ${src}. ${advice}`, { cause });
  });
  if (!response.ok) throw new Error(`Could not load ${src}: the server answered ${response.status}.`);
  checkFileSize(Number(response.headers.get("content-length")));
  return response.blob();
}

const inVitePress = (): boolean => "__VP_HASH_MAP__" in window;

const ENTITIES: Record<string, string> = { quot: '"', "#39": "'", lt: "<", gt: ">", amp: "&" };

export function inlineData(host: Element): string | undefined {
  const script = host.querySelector(':scope > script[type="application/json" i], :scope > script[type="text/csv" i]');
  const text = script?.textContent ?? undefined;
  // Vue's server rendering escapes a script's text, which no browser undoes.
  return inVitePress() ? text?.replace(/&(quot|#39|lt|gt|amp);/g, (_, name) => ENTITIES[name]) : text;
}

/** VitePress drops an inline script in the browser, and leaves no trace. Only its server's copy can tell. */
async function servedData(host: Element): Promise<string | undefined> {
  if (!inVitePress()) return undefined;
  const index = [...document.querySelectorAll(host.localName)].indexOf(host);
  const twin = await fetchFile(location.href)
    .then(
      async (page) =>
        new DOMParser().parseFromString(await page.text(), "text/html").querySelectorAll(host.localName)[index],
    )
    .catch(() => undefined);
  if (twin) return inlineData(twin);
  throw new Error(`VitePress may have removed this figure's data. ${ADVICE} For the default, write example="paper".`);
}

/** Throws if the markup shows that the author gave a spider which did not arrive. */
function checkNothingLost(host: Element): void {
  if (host.hasAttribute("instance")) {
    const cause = "The instance was written as an attribute, as React and Vue do before this script has loaded.";
    throw new Error(`${cause} Import "spider-gather/element" first. Or: ${ADVICE}`);
  }
  if (host.querySelector("script, template") || /\blegs\W{1,8}\[|\bleg\W+position\b/i.test(host.textContent!))
    throw new Error(`This figure's data was changed on its way into the page. ${ADVICE}`);
}

async function readData(data: string, host: HTMLElement, use: Use): Promise<void> {
  const encoded = /^(?:[^{]*#)?(v\d+\.\S*)$/.exec(data.trim())?.[1];
  if (!encoded && !data.trim().startsWith("{")) refuse("The data attribute", "JSON or a share link", data);
  const parsed = encoded ? undefined : parseJson(data);
  if (isRecord(parsed) && !parsed.instance) return use(toSpider({ ...overrides(host), ...parsed }));
  const { spider, view } = encoded ? await fromFragment(`#${encoded}`) : toSaved(parsed);
  use(spider, view);
}

/** Passes the spider to `use`. Returns false, having done nothing, if the markup asks for none. */
export async function readSource(host: HTMLElement, opener: Opener, use: Use): Promise<boolean> {
  const [src, data, example, exercise] = SOURCE_ATTRIBUTES.map((name) => host.getAttribute(name));
  const inline = inlineData(host);
  // Waiting a moment lets the code that made this element add its listeners.
  await Promise.resolve();
  const fill = overrides(host);
  if (src !== null) await opener.read(await fetchFile(src), fill, use);
  else if (data !== null) await readData(data, host, use);
  else if (inline !== undefined) await opener.read(inline, fill, use);
  else if (exercise !== null) {
    const choice = parseExercise(exercise);
    if (!choice) refuse("The exercise attribute", 'a level and a seed, such as "2:7"', exercise);
    const spider = await exerciseSpider(choice, fill.problem ?? "clustering");
    use(spider, (fill.r ?? spider.r) === spider.r ? { exercise: exerciseName(choice) } : {});
  } else if (example !== null) {
    if (!Object.hasOwn(GALLERY, example))
      refuse("The example attribute", `one of ${Object.keys(GALLERY).join(", ")}`, example);
    use(toSpider(GALLERY[example].instance));
  } else {
    checkNothingLost(host);
    const served = await servedData(host);
    if (served === undefined) return false;
    await opener.read(served, fill, use);
  }
  return true;
}
