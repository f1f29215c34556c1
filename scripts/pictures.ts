// Takes the picture for each page of the guide, from the built pages.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChromium } from "./chromium.js";

const FOLDER = join("docs", "guide", "pictures");
const VIEWPORT = { width: 1100, height: 700 };
/** Longer than any transition, and than What if takes on an example. */
const SETTLE_MS = 1500;

const HOST_PAGE = join(".cache", "host.html");
const HOST = `<!doctype html><title>Notes</title><script src="../dist/spider-gather.js"></script>
  <body style="max-width: 760px; margin: 24px auto; font: 17px/1.5 system-ui">
  <h1>Where to staff the shelters</h1><p>A shelter opens only for 40 people or more. Try another r.</p>
  <spider-gather example="shelters" readonly controls="r zoom" height="530"></spider-gather>`;

/** Made up. Either of its last two columns could be the length, so the reader asks. */
const PIPES = `Bus1,Bus2,R,X
Works,Mill,4,6
Mill,Farm,3,2
Mill,School,5,7
Works,Quay,6,4
Quay,Pier,2,3
Quay,Market,4,4
Works,Hill,7,5`;

const press = (page: Page, name: string | RegExp): Promise<void> => page.getByRole("button", { name }).first().click();

async function openExample(page: Page, name: RegExp, mode = "explore"): Promise<void> {
  await press(page, "Examples");
  await press(page, name);
  await page.getByLabel("Mode", { exact: true }).selectOption(mode);
}

/** For each page of the guide, where to go and what to do there. */
const PICTURES: Record<string, [path: string, act?: (page: Page) => Promise<unknown>]> = {
  editing: ["dist/index.html", (page) => openExample(page, /A river valley/)],
  saving: ["dist/index.html", (page) => press(page, "Menu")],
  files: [
    "dist/index.html",
    async (page) => {
      await press(page, "Menu");
      await page.locator("[type=file]").setInputFiles({ name: "pipes.csv", mimeType: "", buffer: Buffer.from(PIPES) });
    },
  ],
  "what-if": [
    "dist/index.html",
    async (page) => {
      await page.getByLabel("Mode", { exact: true }).selectOption("what-if");
      await press(page, "Gathering");
    },
  ],
  classroom: [
    "dist/index.html",
    async (page) => {
      await openExample(page, /Across the centre/, "table");
      await press(page, "Next contest");
    },
  ],
  lesson: [
    "dist/lesson.html",
    (page) => page.getByText("try each end, and look up the rest").evaluate((text) => text.scrollIntoView()),
  ],
  lab: [
    "dist/lab.html",
    (page) => page.getByText("Pick a day for each duty").evaluate((text) => text.scrollIntoView()),
  ],
  hosts: [HOST_PAGE],
};

export async function takePictures(): Promise<void> {
  mkdirSync(".cache", { recursive: true });
  writeFileSync(HOST_PAGE, HOST);
  const browser = await launchChromium();
  try {
    for (const [name, [path, act]] of Object.entries(PICTURES)) {
      const page = await browser.newPage({ viewport: VIEWPORT, reducedMotion: "reduce" });
      await page.goto(pathToFileURL(path).href);
      await page.waitForTimeout(SETTLE_MS);
      await act?.(page);
      await page.mouse.move(0, 0);
      await page.waitForTimeout(SETTLE_MS);
      await page.screenshot({ path: join(FOLDER, `${name}.png`) });
      await page.close();
    }
  } finally {
    await browser.close();
    rmSync(HOST_PAGE);
  }
  console.error(`Wrote ${FOLDER}.`);
}
