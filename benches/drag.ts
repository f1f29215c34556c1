// Drags a point among 10,000 users on 30 legs in Chromium, and times the frames.
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { launchChromium } from "../scripts/chromium.js";
import type { Problem } from "../www/core/types.js";
import { toSpider } from "../www/core/validate.js";
import { fit, Layout } from "../www/scene/layout.js";
import { randomInstance } from "../www/state/random.js";
import type {} from "../www/element.js";
import { figure, median, PROBLEMS, report } from "./measure.js";

const SECONDS = 6;
const FRAME_MS = 1000 / 60;

interface Recording {
  frames: number[];
  longTasks: number[];
  changes: number;
}

/** Runs in the page, from the first edit until the finger lifts. */
const RECORDER = `window.recording = new Promise((resolve) => {
  const recording = { frames: [], longTasks: [], changes: 0 };
  requestAnimationFrame(function tick(time) { if (recording.changes) recording.frames.push(time); requestAnimationFrame(tick); });
  new PerformanceObserver((list) => recording.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  addEventListener("change", () => recording.changes++);
  addEventListener("pointerup", () => resolve(structuredClone(recording)), true);
}); undefined`;

/** The share of frames on time, and the number of tasks over 50 ms. */
async function dragOnce(browser: Browser, problem: Problem): Promise<[number, number]> {
  const instance = randomInstance({
    seed: 1,
    legs: 30,
    users: 10_000,
    facilities: problem === "gathering" ? 300 : 0,
    problem,
    r: 10,
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, hasTouch: true });
  await page.goto(pathToFileURL("dist/index.html").href);
  await page.getByText("does better").waitFor();
  await page.evaluate((instance) => void (document.querySelector("spider-gather")!.instance = instance), instance);
  await page.getByText("at least 10").waitFor();
  const box = (await page.locator("canvas").boundingBox())!;
  const spider = toSpider(instance);
  const viewport = { ...box, magnify: 1 };
  const ray = new Layout(spider, fit(spider, viewport), viewport).rays[4];
  const from = spider.legs[4].users.x.find((x) => x > 15 && x < 20)!;
  const [x, y] = ray.place(from);
  const [toX, toY] = ray.place(98);

  // Chromium plays the finger itself, a move a frame. Sending moves from here would take a third of a core.
  const session = await page.context().newCDPSession(page);
  // Lets the browser finish opening the tab, as it would while a person finds a point.
  await page.waitForTimeout(1500);
  await page.evaluate(RECORDER);
  await session.send("Input.synthesizeScrollGesture", {
    gestureSourceType: "touch",
    x: box.x + x,
    y: box.y + y,
    xDistance: toX - x,
    yDistance: toY - y,
    speed: Math.round(Math.hypot(toX - x, toY - y) / SECONDS),
  });
  const { frames, longTasks, changes } = await page.evaluate<Recording>("window.recording");
  await page.close();
  if (changes < frames.length / 2) throw new Error("The drag did not move a point in most frames.");
  const gaps = frames.slice(1).map((time, index) => time - frames[index]);
  const onTime =
    gaps.filter((gap) => gap < 1.5 * FRAME_MS).length / Math.round((frames.at(-1)! - frames[0]) / FRAME_MS);
  return [onTime, longTasks.length];
}

export async function drag(): Promise<void> {
  const browser = await launchChromium();
  for (const problem of PROBLEMS) {
    const runs: [number, number][] = [];
    while (runs.length < 5) runs.push(await dragOnce(browser, problem));
    const shares = runs.map(([onTime]) => 100 * onTime);
    const longTasks = runs.reduce((sum, run) => sum + run[1], 0);
    const measured = `${figure(median(shares))}% of frames on time (worst ${figure(Math.min(...shares))}%); ${longTasks} tasks over 50 ms in all`;
    report(
      `dragging among 10,000 users on 30 legs, ${problem}; 5 drags`,
      measured,
      "95%; none",
      median(shares) >= 95 && longTasks === 0,
    );
  }
  await browser.close();
}
