// Drives a <spider-gather> from outside, as a reader would.
import assert from "node:assert/strict";
import { toSpider } from "../../www/editor/model/validate.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";

export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 30_000);

/** Retries an assertion until it holds. */
export async function eventually(assertion, deadline = Date.now() + PATIENCE_MS) {
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}

export class Driver {
  constructor(page, element = page.locator("spider-gather").first()) {
    Object.assign(this, { page, element, canvas: element.locator("canvas") });
  }

  instance() {
    return this.element.evaluate((element) => element.instance);
  }

  async users() {
    return (await this.instance()).legs.map((leg) => leg.users);
  }

  async load(instance) {
    await this.element.evaluate((element, instance) => (element.instance = instance), instance);
    await this.frames();
  }

  hasValue(value) {
    return eventually(async () => assert.equal(await this.element.evaluate((element) => element.result?.value), value));
  }

  says(pattern, selector = ".words") {
    return eventually(async () =>
      assert.match((await this.element.locator(selector).innerText()).replace(/\s+/g, " "), pattern),
    );
  }

  /** Waits until the picture is up to date and at rest. */
  frames() {
    return this.element.evaluate(async (element) => {
      const frame = () => new Promise(requestAnimationFrame);
      await frame();
      do await frame();
      while (element.shadowRoot?.querySelector("canvas[data-moving]"));
    });
  }

  press(name) {
    return this.element.getByRole("button", { name, exact: typeof name === "string" }).click();
  }

  field(name) {
    return this.element.getByLabel(name, { exact: true });
  }

  async type(name, text) {
    await this.field(name).fill(String(text));
    await this.field(name).press("Enter");
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.frames();
  }

  /** Maps a distance at an angle to page coordinates. Call it while the picture is freshly fitted. */
  async map() {
    await this.canvas.scrollIntoViewIfNeeded();
    await this.frames();
    const box = await this.canvas.boundingBox();
    const viewport = await this.canvas.evaluate((canvas) => ({
      width: canvas.clientWidth,
      height: canvas.clientHeight,
      magnify: 1,
    }));
    const spider = toSpider(await this.instance());
    const { camera, rays } = new Layout(spider, fit(spider, viewport), viewport);
    const onPage = ([x, y]) => [box.x + (x * box.width) / viewport.width, box.y + (y * box.height) / viewport.height];
    const at = (angle, distance, aside = 0) => {
      const cos = Math.cos((angle * Math.PI) / 180);
      const sin = Math.sin((angle * Math.PI) / 180);
      const along = distance * camera.scale;
      return onPage([camera.x + along * cos + aside * sin, camera.y - along * sin + aside * cos]);
    };
    return Object.assign(at, {
      tip: (leg) => onPage(rays[leg].at(rays[leg].tip)),
      place: (leg, x, aside = 0) => onPage(rays[leg].at(x * camera.scale, aside)),
    });
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 6 });
    await this.page.mouse.up();
  }

  /** Real touches. Each finger is [from, to]. */
  async swipe(...fingers) {
    const session = await this.page.context().newCDPSession(this.page);
    for (let step = 0; step <= 8; step++) {
      const touchPoints = fingers.map(([[x, y], [toX, toY]], id) => ({
        id,
        x: x + ((toX - x) * step) / 8,
        y: y + ((toY - y) * step) / 8,
      }));
      await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
      await this.frames();
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  /** The drawn colour at a point of the page, as "r,g,b". */
  async pixel(point) {
    await this.frames();
    return this.canvas.evaluate((canvas, [x, y]) => {
      const box = canvas.getBoundingClientRect();
      const at = [((x - box.left) * canvas.width) / box.width, ((y - box.top) * canvas.height) / box.height];
      return canvas
        .getContext("2d")
        .getImageData(...at, 1, 1)
        .data.slice(0, 3)
        .join();
    }, point);
  }

  async download(format) {
    await this.press("Menu");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(format)]);
    return Buffer.concat(await (await download.createReadStream()).toArray());
  }

  async copied(command) {
    await this.press("Menu");
    await this.press(command);
    return this.element.locator("textarea").inputValue();
  }
}
