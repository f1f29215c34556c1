// Firefox, with the same few commands as webkit.js.
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../../scripts/toolchain.ts";

/** `home` takes the downloads. */
export async function launchFirefox(home) {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath(),
    defaultViewport: { width: 1280, height: 800 },
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": home,
      "browser.download.alwaysOpenPanel": false,
    },
  });
  const page = await firefox.newPage();
  return {
    evaluate: (action, ...args) => page.evaluate(action, ...args),
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    back: () => page.evaluate(() => history.back()),
    async stroke([first, ...rest]) {
      await page.mouse.move(...first);
      await page.mouse.down();
      for (const point of rest) await page.mouse.move(...point);
      await page.mouse.up();
    },
    async chord(keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    upload: async (findInput, path) => (await page.evaluateHandle(findInput)).uploadFile(path),
    screenshot: () => page.screenshot(),
    close: () => firefox.close(),
  };
}
