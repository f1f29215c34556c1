// Films a real drag in the built app, for the README. The page's clock moves a frame at a time, so any machine will do.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { toSpider } from "../www/editor/model/validate.js";
import { fit, Layout } from "../www/editor/scene/layout/layout.js";
import type { XY } from "../www/editor/scene/layout/segments.js";
import { GALLERY } from "../www/editor/state/gallery.js";
import { launchChromium } from "./chromium.js";
import { runQuietly } from "./shell.js";
import { systemProgram } from "./toolchain.js";

const OUTPUT = "docs/drag.gif";
const FRAMES_A_SECOND = 20;
/** The user that is dragged, and the positions on its leg that it visits. */
const LEG = 1;
const STOPS = [210, 800, 210];

/** A screenshot shows no pointer, so the page gets one. */
function showPointer(): void {
  const pointer = document.body.appendChild(document.createElement("div"));
  const arrow = "polygon(0 0, 100% 62%, 55% 66%, 0 100%)";
  pointer.style.cssText = `position:fixed;width:14px;height:21px;background:#111;clip-path:${arrow};pointer-events:none`;
  addEventListener("pointermove", ({ x, y }) => Object.assign(pointer.style, { left: `${x}px`, top: `${y}px` }), true);
}

export async function filmDemo(): Promise<void> {
  const ffmpeg = systemProgram("ffmpeg", "ffmpeg");
  const folder = mkdtempSync(join(tmpdir(), "spider-gather-"));
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1020, height: 660 } });
  await page.clock.install({ time: 0 });
  await page.goto(pathToFileURL("dist/index.html").href);
  await page.getByText("does better").waitFor();
  await page.evaluate(showPointer);
  await page.clock.pauseAt(3_600_000);
  const box = (await page.locator("canvas").boundingBox())!;
  const spider = toSpider(GALLERY.paper.instance);
  const viewport = { ...box, magnify: 1 };
  const ray = new Layout(spider, fit(spider, viewport), viewport).rays[LEG];
  const onPage = ([x, y]: XY): XY => [box.x + x, box.y + y];

  let frames = 0;
  async function film(seconds: number, from: number, to: number): Promise<void> {
    for (let frame = 1; frame <= seconds * FRAMES_A_SECOND; frame++) {
      const share = (1 - Math.cos((Math.PI * frame) / (seconds * FRAMES_A_SECOND))) / 2;
      await page.mouse.move(...onPage(ray.place(from + share * (to - from))));
      // The worker keeps real time.
      await pause(30);
      await page.clock.runFor(1000 / FRAMES_A_SECOND);
      await page.screenshot({ path: join(folder, `${frames++}.png`) });
    }
  }
  await page.mouse.move(...onPage(ray.place(STOPS[0])));
  await page.mouse.down();
  // Starts the drag before the first frame, which is the one shown where pictures do not move.
  for (const x of [STOPS[0] + 40, STOPS[0], STOPS[0]]) {
    await page.mouse.move(...onPage(ray.place(x)));
    await pause(100);
    await page.clock.runFor(500);
  }
  for (let stop = 1; stop < STOPS.length; stop++) {
    await film(2.5, STOPS[stop - 1], STOPS[stop]);
    await film(1, STOPS[stop], STOPS[stop]);
  }
  await browser.close();

  const ownPalette = "split[a][b];[a]palettegen=max_colors=128[p];[b][p]paletteuse=dither=none";
  const input = ["-framerate", String(FRAMES_A_SECOND), "-i", join(folder, "%d.png")];
  runQuietly(ffmpeg, ["-y", ...input, "-filter_complex", ownPalette, OUTPUT]);
  rmSync(folder, { recursive: true });
  console.error(`Wrote ${OUTPUT}.`);
}
