// Pens, trackpads, input methods, other keyboards, and hosts that are short of memory or recolour the page.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { openApp, openHost, SCRIPT } from "../support/browser.js";
import { SMALL } from "../support/drawing.js";
import { eventually } from "../support/widget.js";

async function openSmall(t, options) {
  const app = await openApp(t, options);
  await app.load(SMALL);
  await app.hasValue(7);
  return [app, await app.map(), await app.page.context().newCDPSession(app.page)];
}

const rounded = async (app) => (await app.users()).map((users) => users.map(Math.round));

for (const palmFirst of [false, true]) {
  test(`a palm that lands ${palmFirst ? "before" : "during"} a pen drag is ignored`, async (t) => {
    const [app, at, session] = await openSmall(t, { hasTouch: true });
    const pen = (type, [x, y]) =>
      session.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1, pointerType: "pen" });
    const palm = (type, ...points) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    if (palmFirst) await palm("touchStart", at(90, 7));
    await pen("mousePressed", at(0, 8));
    await pen("mouseMoved", at(0, 7));
    if (!palmFirst) await palm("touchStart", at(90, 7));
    await palm("touchMove", at(60, 7));
    await pen("mouseMoved", at(0, 6));
    await palm("touchEnd");
    await pen("mouseMoved", at(0, 5));
    await pen("mouseReleased", at(0, 5));
    assert.deepEqual(await rounded(app), [[2, 5], [3], [4]]);
  });
}

test("a sideways scroll pans, and Safari's pinch zooms", async (t) => {
  const [app, at] = await openSmall(t);
  const [x, y] = at(0, 8, 4);
  const colour = await app.pixel([x, y]);
  await app.page.mouse.move(...at(45, 6));
  await app.page.mouse.wheel(70, 10);
  await eventually(async () => assert.equal(await app.pixel([x - 70, y - 10]), colour));
  await app.press("Fit");
  await app.frames();
  const handled = await app.canvas.evaluate(
    (canvas, [clientX, clientY]) =>
      [1, 0.8, 0.5].map((scale, index) => {
        const event = new MouseEvent(index ? "gesturechange" : "gesturestart", { clientX, clientY, cancelable: true });
        return !canvas.dispatchEvent(Object.assign(event, { scale }));
      }),
    at(0, 0),
  );
  assert.deepEqual(handled, [true, true, true]);
  assert.equal(await app.pixel(at(0, 4, 3)), colour);
});

test("Ctrl+click deletes where it asks for the menu, and never leaves a press behind", async (t) => {
  const [app, at] = await openSmall(t);
  const ctrlPress = async ([clientX, clientY]) => {
    await app.page.mouse.move(clientX, clientY);
    await app.page.mouse.down();
    await app.canvas.evaluate((canvas, init) => canvas.dispatchEvent(new MouseEvent("contextmenu", init)), {
      clientX,
      clientY,
      ctrlKey: true,
    });
    await app.page.mouse.up();
  };
  await ctrlPress(at(0, 8));
  await ctrlPress(at(90, 7));
  assert.deepEqual(await app.users(), [[2], [3], [4]]);
});

test("letter keys work on a Russian layout, and follow the letters on a French one", async (t) => {
  const [app, , session] = await openSmall(t);
  await app.canvas.focus();
  for (const [key, code] of [
    ["д", "KeyL"],
    ["Г", "KeyU"],
    ["а", "KeyF"],
    ["q", "KeyU"],
    ["u", "KeyQ"],
  ])
    await session.send("Input.dispatchKeyEvent", { type: "keyDown", key, code });
  const { users, facilities } = (await app.instance()).legs[3];
  assert.deepEqual([users.length, facilities.length], [2, 1]);
});

test("the Enter that confirms composed text stays in the field", async (t) => {
  const [app, at, session] = await openSmall(t);
  await app.page.mouse.click(...at(0, 8));
  await app.field("Label").focus();
  const enter = (windowsVirtualKeyCode) =>
    session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", code: "Enter", windowsVirtualKeyCode });
  await session.send("Input.imeSetComposition", { text: "とうきょう", selectionStart: 5, selectionEnd: 5 });
  await enter(13);
  await session.send("Input.insertText", { text: "東京駅" });
  // Safari ends the composition first.
  await enter(229);
  await app.keys("Backspace", "Enter");
  assert.deepEqual((await app.users())[0], [2, { x: 8, label: "東京" }]);
});

test("figures that are hidden or far from view hold no pixels, in the page and after a move to a frame", async (t) => {
  const figures = Array.from(
    { length: 60 },
    (_, index) => `<div ${index % 2 ? "hidden" : ""}><spider-gather readonly controls="none"></spider-gather></div>`,
  );
  const { page } = await openHost(t, SCRIPT + figures.join(""), { deviceScaleFactor: 2 });
  await page.evaluate(() => (window.figures = [...document.querySelectorAll("spider-gather")]));
  const holds = (check) =>
    eventually(async () =>
      check(
        await page.evaluate(() =>
          window.figures.flatMap((figure, index) => {
            const canvas = figure.shadowRoot.querySelector("canvas");
            return canvas.width > 0 && canvas.getContext("2d").getImageData(1, 1, 1, 1).data[3] > 0 ? index : [];
          }),
        ),
      ),
    );
  await holds((painted) => assert.ok(painted[0] === 0 && painted.length <= 4, String(painted)));
  await page.evaluate(() => window.figures[58].scrollIntoView());
  await holds((painted) => assert.ok(painted[0] > 48 && painted.includes(58), String(painted)));
  await page.evaluate(() => {
    window.figures[58].parentNode.hidden = true;
    window.figures[59].parentNode.hidden = false;
  });
  await holds((painted) => assert.ok(painted.includes(59) && !painted.includes(58), String(painted)));

  await page.evaluate(() => {
    const frame = Object.assign(document.createElement("iframe"), { width: 900, height: 500 });
    document.body.replaceChildren(frame);
    frame.contentDocument.body.append(...window.figures.slice(0, 12));
  });
  await holds((painted) => assert.ok(painted[0] === 0 && painted.length <= 4, String(painted)));
  await page.evaluate(() => window.figures[11].scrollIntoView());
  await holds((painted) => assert.ok(painted[0] > 5 && painted.includes(11), String(painted)));
});

for (const attributes of ["", 'theme="light"', 'theme="dark"']) {
  test(`under Dark Reader, and after it, the canvas matches its frame and its text stands out: ${attributes}`, async (t) => {
    const app = await openHost(t, `${SCRIPT}<spider-gather example="shelters" ${attributes}></spider-gather>`);
    await app.hasValue(3);
    await app.page.addScriptTag({ path: createRequire(import.meta.url).resolve("darkreader") });
    const look = () =>
      app.canvas.evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const frame = getComputedStyle(canvas.closest(".frame"));
        const text = frame.color.match(/\d+/g).map(Number);
        const inked = data.some(
          (_, at) => at % 4 === 0 && text.every((value, channel) => data[at + channel] === value),
        );
        const contrast = Math.abs(text[1] - data[1]);
        return {
          same: frame.backgroundColor === `rgb(${data.slice(0, 3).join(", ")})`,
          inked,
          contrast,
          green: data[1],
        };
      });
    for (const [change, dark] of [
      ["DarkReader.enable({})", true],
      ["DarkReader.disable()", attributes.includes("dark")],
    ]) {
      await app.page.evaluate(change);
      await eventually(async () => {
        const { same, inked, contrast, green } = await look();
        assert.deepEqual([same, inked, contrast > 150, green < 60], [true, true, true, dark], change);
      });
    }
  });
}
