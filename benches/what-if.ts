// Times the what-if mode in Chromium: on the gallery, and on the first case of each problem in any .jsonl files.
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { launchChromium } from "../scripts/chromium.js";
import type { Instance } from "../www/editor/model/types.js";
import { GALLERY } from "../www/editor/state/gallery.js";
import type {} from "../www/element.js";
import { readCases } from "./cases.js";
import { figure, median, report } from "./measure.js";
import { PROBLEMS } from "./workloads.js";

const FRAME_MS = 1000 / 60;
const RUNS = 3;

interface Timing {
  /** From choosing the mode to the first frame with a finding, and to the frame with the last. */
  first: number;
  whole: number;
  /** For each frame, how long the page's thread was taken up by it. Input has to wait that long at most. */
  waits: number[];
}

/** Runs in the page. With `points`, the mouse circles the picture's middle, and so asks for a preview at most frames. */
const recorder = (points: boolean): string => `new Promise((resolve) => {
  const element = document.querySelector("spider-gather");
  const find = (selector) => element.shadowRoot.querySelector(selector);
  const box = find("canvas").getBoundingClientRect();
  const timing = { waits: [] };
  const start = performance.now();
  const { port1, port2 } = new MessageChannel();
  // The message arrives once the frame's scripts, layout and painting are over.
  port1.onmessage = ({ data: began }) => {
    const now = performance.now();
    timing.waits.push(now - began);
    if (!find(".caption").textContent.startsWith("Trying")) timing.first ??= now - start;
    if (timing.first && !find("progress")) timing.whole ??= now - start;
    if (timing.whole && (!${points} || timing.waits.length > 120)) resolve(timing);
  };
  // Asked for first, it runs before the widget's own callback in every frame.
  requestAnimationFrame(function tick() {
    requestAnimationFrame(tick);
    const turn = timing.waits.length / 40;
    const at = { clientX: box.x + box.width * (0.5 + Math.cos(turn) / 5), clientY: box.y + box.height * (0.5 + Math.sin(turn) / 5) };
    port2.postMessage(performance.now());
    if (${points}) find("canvas").dispatchEvent(new PointerEvent("pointermove", { ...at, pointerType: "mouse" }));
  });
  element.setAttribute("mode", "what-if");
})`;

/** Each run has a page of its own, whose worker has solved only the spider itself. */
async function timeOnce(browser: Browser, instance: Instance, points: boolean): Promise<Timing> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(pathToFileURL("dist/index.html").href);
  await page.getByText("does better").waitFor();
  await page.evaluate((instance) => void (document.querySelector("spider-gather")!.instance = instance), instance);
  await page.waitForFunction(() => document.querySelector("spider-gather")!.result);
  // Lets the browser finish opening the tab, as it would while a person finds the mode.
  await page.waitForTimeout(1000);
  const timing = await page.evaluate<Timing>(recorder(points));
  await page.close();
  return timing;
}

async function medians(browser: Browser, instance: Instance): Promise<Pick<Timing, "first" | "whole">> {
  const runs: Timing[] = [];
  while (runs.length < RUNS) runs.push(await timeOnce(browser, instance, false));
  return { first: median(runs.map(({ first }) => first)), whole: median(runs.map(({ whole }) => whole)) };
}

async function reportWaits(browser: Browser, name: string, instance: Instance): Promise<void> {
  const { waits } = await timeOnce(browser, instance, true);
  const late = waits.filter((wait) => wait > FRAME_MS).length;
  const measured = `median ${figure(median(waits))} ms, longest ${figure(Math.max(...waits))} ms; ${late} of ${waits.length} over a frame`;
  report(`what if: input's wait while pointing, ${name}`, measured, "one frame", late === 0);
}

export async function whatIf(casePaths: string[]): Promise<void> {
  const browser = await launchChromium();
  try {
    for (const [name, { instance }] of Object.entries(GALLERY)) {
      const { whole } = await medians(browser, instance);
      report(`what if: the whole picture, ${name}`, `${figure(whole)} ms`, "250 ms", whole <= 250);
    }
    await reportWaits(browser, "river", GALLERY.river.instance);
    for (const cases of casePaths.map(readCases)) {
      for (const problem of PROBLEMS) {
        const found = cases.find(({ instance }) => instance.problem === problem);
        if (!found) continue;
        const { first, whole } = await medians(browser, found.instance);
        const measured = `${figure(first)} ms (the whole: ${figure(whole)} ms)`;
        report(`what if: the first picture, ${found.name}`, measured, "1,000 ms", first <= 1000);
        await reportWaits(browser, found.name, found.instance);
      }
    }
  } finally {
    await browser.close();
  }
}
