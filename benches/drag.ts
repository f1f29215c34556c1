// Drags a point in Chromium, and times the frames.
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { launchChromium } from "../scripts/chromium.js";
import type { Instance } from "../www/editor/model/types.js";
import { toSpider } from "../www/editor/model/validate.js";
import { fit, Layout } from "../www/editor/scene/layout/layout.js";
import { lastPoint } from "../www/editor/scene/layout/lengths.js";
import { randomInstance } from "../www/editor/state/random.js";
import type {} from "../www/element.js";
import { readCases } from "./cases.js";
import { figure, median, report, sum } from "./measure.js";
import { PROBLEMS } from "./workloads.js";

const SECONDS = 6;
const FRAME_MS = 1000 / 60;

interface Recording {
  frames: number[];
  longTasks: number[];
  /** The time of each edit. */
  changes: number[];
  /** For each solve that was answered, when it was asked for and when the answer came. */
  answers: [number, number][];
}

interface Drag {
  /** The share of frames on time. */
  onTime: number;
  /** Tasks over 50 ms. */
  longTasks: number;
  /** The frames within which 95% of the edits had their answer, or that of a later edit. */
  lag: number;
}

/** Runs in the page, from the first edit until the finger lifts. */
const RECORDER = `window.recording = new Promise((resolve) => {
  const recording = { frames: [], longTasks: [], changes: [], answers: [] };
  requestAnimationFrame(function tick(time) { if (recording.changes.length) recording.frames.push(time); requestAnimationFrame(tick); });
  new PerformanceObserver((list) => recording.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  addEventListener("change", () => recording.changes.push(performance.now()));
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request, ...rest) {
    const asked = performance.now();
    const onReply = ({ data }) => {
      if (data.id !== request.id || data.type === "update") return;
      this.removeEventListener("message", onReply);
      if (data.type === "done") recording.answers.push([asked, performance.now()]);
    };
    if (request.name === "solve") this.addEventListener("message", onReply);
    post.call(this, request, ...rest);
  };
  addEventListener("pointerup", () => resolve(structuredClone(recording)), true);
}); undefined`;

/** An edit asks for its solve just before it is announced. */
const ANNOUNCING_MS = 2;

function lagInFrames({ changes, answers }: Recording): number {
  const answered = (edit: number): number => answers.find(([asked]) => asked >= edit - ANNOUNCING_MS)?.[1] ?? Infinity;
  const lags = changes.map((edit) => answered(edit) - edit).sort((a, b) => a - b);
  return lags[Math.floor(0.95 * lags.length)] / FRAME_MS;
}

async function dragOnce(browser: Browser, instance: Instance, leg: number): Promise<Drag> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, hasTouch: true });
  await page.goto(pathToFileURL("dist/index.html").href);
  await page.getByText("does better").waitFor();
  await page.evaluate((instance) => void (document.querySelector("spider-gather")!.instance = instance), instance);
  await page.getByText(`at least ${instance.r.toLocaleString("en-US")}`).waitFor();
  const box = (await page.locator("canvas").boundingBox())!;
  const spider = toSpider(instance);
  const viewport = { ...box, magnify: 1 };
  const ray = new Layout(spider, fit(spider, viewport), viewport).rays[leg];
  const length = lastPoint(spider, leg);
  const from = spider.legs[leg].users.x.toSorted().find((x) => x > 0.15 * length)!;
  const [x, y] = ray.place(from);
  const [toX, toY] = ray.place(0.98 * length);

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
  const recording = await page.evaluate<Recording>("window.recording");
  const { frames, longTasks, changes } = recording;
  await page.close();
  if (changes.length < frames.length / 2) throw new Error("The drag did not move a point in most frames.");
  const gaps = frames.slice(1).map((time, index) => time - frames[index]);
  const onTime =
    gaps.filter((gap) => gap < 1.5 * FRAME_MS).length / Math.round((frames.at(-1)! - frames[0]) / FRAME_MS);
  return { onTime, longTasks: longTasks.length, lag: lagInFrames(recording) };
}

async function reportDrags(work: string, instance: Instance, leg: number): Promise<void> {
  const browser = await launchChromium();
  const runs: Drag[] = [];
  try {
    while (runs.length < 5) runs.push(await dragOnce(browser, instance, leg));
  } finally {
    await browser.close();
  }
  const shares = runs.map(({ onTime }) => 100 * onTime);
  const longTasks = sum(runs.map((run) => run.longTasks));
  const lag = median(runs.map((run) => run.lag));
  const measured = `${figure(median(shares))}% of frames on time (worst ${figure(Math.min(...shares))}%); ${longTasks} tasks over 50 ms in all; the answer within ${figure(lag)} frames`;
  report(`dragging ${work}; 5 drags`, measured, "95%; none; 3", median(shares) >= 95 && longTasks === 0 && lag <= 3);
}

export async function drag(): Promise<void> {
  for (const problem of PROBLEMS) {
    const facilities = problem === "gathering" ? 300 : 0;
    const instance = randomInstance({ seed: 1, legs: 30, users: 10_000, facilities, problem, r: 10 });
    await reportDrags(`among 10,000 users on 30 legs, ${problem}`, instance, 4);
  }
}

/** Drags along the longest leg of the first case of each problem in some .jsonl files. */
export async function dragOnNetworks(paths: string[]): Promise<void> {
  const cases = paths.flatMap(readCases);
  for (const problem of PROBLEMS) {
    const found = cases.find(({ instance }) => instance.problem === problem);
    if (!found) continue;
    const spider = toSpider(found.instance);
    const lengths = spider.legs.map((_, leg) => lastPoint(spider, leg));
    await reportDrags(`on ${found.name}`, found.instance, lengths.indexOf(Math.max(...lengths)));
  }
}
