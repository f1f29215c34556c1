// A reader at the app, in any engine. Clicks and keys are real input; only looking is done by script.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toSpider } from "../../../www/editor/model/validate.ts";
import { fit, Layout } from "../../../www/editor/scene/layout/layout.ts";
import { eventually } from "../../support/widget.js";

/** Runs in the page. The middle of the first visible control with this name, once it is in view. */
function locate(name) {
  const root = document.querySelector("spider-gather")?.shadowRoot ?? document;
  const control = [...root.querySelectorAll("button, input, summary")].find(
    (control) => (control.ariaLabel ?? control.textContent.trim()) === name && control.offsetParent,
  );
  if (!control) throw new Error(`Nothing is named ${name}`);
  control.scrollIntoView({ block: "nearest" });
  const { x, y, width, height } = control.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

export class Reader {
  constructor(name, engine) {
    this.name = name;
    this.engine = engine;
  }

  /** Calls `action` in the page, with the first widget and then `args`. */
  widget(action, ...args) {
    const source = `return (${action})(document.querySelector("spider-gather"), ...arguments)`;
    return this.engine.evaluate(new Function(source), ...args);
  }

  /** A new page, even if only the fragment differs. */
  async visit(url) {
    await this.engine.goto("about:blank");
    await this.engine.goto(url);
  }

  instance() {
    return this.widget((widget) => widget.instance);
  }

  holds(read, expected) {
    return eventually(async () => assert.deepEqual(await read(), expected));
  }

  hasValue(value) {
    return this.holds(() => this.widget((widget) => widget.result?.value), value);
  }

  hasUsers(users) {
    return this.holds(async () => (await this.instance()).legs.map((leg) => leg.users), users);
  }

  text(selector = ".words") {
    return this.widget(
      (widget, selector) => (widget?.shadowRoot ?? document).querySelector(selector).innerText.replace(/\s+/g, " "),
      selector,
    );
  }

  says(pattern, selector) {
    return eventually(async () => assert.match(await this.text(selector), pattern));
  }

  /** Waits until the picture is up to date and at rest. */
  frames() {
    return this.widget(async (widget) => {
      await new Promise(requestAnimationFrame);
      do await new Promise(requestAnimationFrame);
      while (widget?.shadowRoot?.querySelector("canvas[data-moving]"));
    });
  }

  async stroke(...points) {
    await this.engine.stroke(points);
    await this.frames();
  }

  /** Does not wait for the page to draw, which it never does if the click leaves it. */
  async click(name) {
    await this.engine.stroke([await eventually(() => this.engine.evaluate(locate, name))]);
  }

  async press(...names) {
    for (const name of names) {
      await this.click(name);
      await this.frames();
    }
  }

  async keys(...chords) {
    for (const chord of chords) await this.engine.chord(chord.split("+"));
    await this.frames();
  }

  /** Maps a distance at an angle to page coordinates. Call it while the picture is freshly fitted. */
  async map() {
    await this.frames();
    const { x, y, width, height } = await this.widget((widget) =>
      widget.shadowRoot.querySelector("canvas").getBoundingClientRect().toJSON(),
    );
    const spider = toSpider(await this.instance());
    const viewport = { width, height, magnify: 1 };
    const { camera } = new Layout(spider, fit(spider, viewport), viewport);
    return (degrees, distance) => [
      x + camera.x + distance * camera.scale * Math.cos((degrees * Math.PI) / 180),
      y + camera.y - distance * camera.scale * Math.sin((degrees * Math.PI) / 180),
    ];
  }

  /** Each colour on the canvas, as "r,g,b". */
  colours() {
    return this.widget((widget) => {
      const canvas = widget.shadowRoot.querySelector("canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new Set(new Uint32Array(data.buffer));
      return [...pixels].map((pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255].join());
    });
  }

  /** What Ctrl+V puts in a text field. */
  async clipboard() {
    await this.engine.evaluate(() => document.body.appendChild(document.createElement("textarea")).focus());
    await this.keys("Control+v");
    const field = "body > textarea";
    const pasted = await this.engine.evaluate((field) => document.querySelector(field).value, field);
    await this.engine.evaluate((field) => document.querySelector(field).remove(), field);
    return pasted;
  }

  /** Saves a screenshot, if SCREENSHOTS names a folder. */
  async snap(title) {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    await this.frames();
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${this.name}-${title}.png`), await this.engine.screenshot());
  }
}
