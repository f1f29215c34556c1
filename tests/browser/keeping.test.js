// Nothing that a reader made is lost.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, openHost, SCRIPT, site } from "../support/browser.js";
import { fixture } from "../support/data.js";
import { Driver, eventually } from "../support/widget.js";

const FILE = fixture("v1/file.json");
const shelf = (app) =>
  app.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(":earlier:")).length);
const shows = (app, instance) => eventually(async () => assert.deepEqual(await app.instance(), instance));

async function example(app, name) {
  await app.press("Examples");
  await app.press(name);
}

async function draw(app) {
  await app.press("Add user");
  return app.instance();
}

function transfer(app, type) {
  return app.canvas.evaluate(
    (canvas, [type, text]) => {
      const data = new DataTransfer();
      data.items.add(new File([text], "file.json"));
      canvas.focus();
      const options = { dataTransfer: data, clipboardData: data, bubbles: true, composed: true };
      canvas.dispatchEvent(new (type === "drop" ? DragEvent : ClipboardEvent)(type, options));
    },
    [type, FILE],
  );
}

const REPLACEMENTS = {
  "an example": (app) => example(app, /^Shelters/),
  "the generator": (app) => example(app, "Generate"),
  "a blank": (app) => app.press("New"),
  async "an exercise"(app) {
    await app.field("Mode").selectOption("practice");
    await app.press("Start this exercise");
  },
  async "a file"(app) {
    await app.press("Menu");
    await app.element.locator("[type=file]").setInputFiles("tests/fixtures/v1/file.json");
  },
  "a drop": (app) => transfer(app, "drop"),
  "a paste": (app) => transfer(app, "paste"),
  async "a link"(app) {
    await app.page.goto(`${site.url}index.html${fixture("v1/link.txt").trim()}`);
    await app.says(/T = 2.5/);
    await app.press("Increase r");
  },
  async "the lab"(app) {
    await app.page.goto(`${site.url}lab.html`);
    await app.page.getByRole("button", { name: "Open in the editor" }).click();
    await app.says(/does better/);
    await app.press("Increase r");
  },
  async "the host page"(app) {
    await app.load(JSON.parse(FILE));
    await app.press("Increase r");
  },
};

for (const [way, replace] of Object.entries(REPLACEMENTS)) {
  test(`a drawing replaced by ${way} is in Earlier drawings after a reload`, async (t) => {
    const app = await openApp(t);
    const mine = await draw(app);
    await replace(app);
    await eventually(async () => assert.notDeepEqual(await app.instance(), mine));
    const other = await app.instance();
    await app.page.reload();
    await shows(app, other);
    await app.press("Menu");
    await app.press(/^Set aside/);
    await shows(app, mine);
  });
}

test("untouched examples do not fill the library, and no drawing is in it twice", async (t) => {
  const app = await openApp(t);
  for (const name of [/^Shelters/, "Generate", /^A line/]) await example(app, name);
  await app.field("Mode").selectOption("chart");
  await app.page.reload();
  await app.press("New");
  await example(app, /^Shelters/);
  await draw(app);
  await app.page.reload();
  assert.equal(await shelf(app), 0);
  await app.press("New");
  for (const name of ["Undo", "Redo", "Undo", "Redo", "Menu"]) await app.press(name);
  assert.equal(await shelf(app), 1);
});

test("the library shows name, date and thumbnail, and renames and deletes; a released shelf opens", async (t) => {
  const app = await openApp(t, { locale: "en-GB", timezoneId: "UTC" });
  await app.page.evaluate(
    (text) => localStorage.setItem("spider-gather:earlier:1700000000000", text),
    fixture("v1/autosave.json"),
  );
  await app.press("Menu");
  await app.says(/14 Nov 2023.*3 legs, 6 users/, ".drawing");
  assert.ok((await app.element.locator(".drawing > button svg circle").count()) >= 4);
  await assertAccessible(app.page);
  const name = app.element.getByLabel(/^Name of the drawing/);
  assert.equal(await name.inputValue(), "Fixture");
  await name.fill("<b>Mine</b>");
  await name.press("Enter");
  await app.press(/^Delete the drawing/);
  assert.equal(await shelf(app), 0);
  await app.press("Put it back");
  await app.press(/^Set aside/);
  await shows(app, { ...JSON.parse(FILE), name: "<b>Mine</b>" });
  await app.says(/T = 2.5/);
});

test("with storage full, the reader is told, nothing stored is dropped, and deleting makes room", async (t) => {
  const app = await openApp(t);
  const mine = await draw(app);
  await app.page.reload();
  await shows(app, mine);
  await app.page.evaluate(() => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("spider-gather:earlier:1", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // That much more does not fit.
      }
    }
  });
  const stored = () => app.page.evaluate(() => localStorage.getItem("spider-gather:autosave"));
  const before = await stored();
  await example(app, /^Shelters/);
  const second = await draw(app);
  await app.says(/will not survive a reload/, ".notice");
  await app.press("New");
  await app.says(/before could not be kept.*Undo brings it back/, ".notice");
  await app.press("Undo");
  await app.press("Menu");
  assert.deepEqual([await stored(), await shelf(app)], [before, 1]);
  await app.press(/^Delete the drawing/);
  await app.page.reload();
  await shows(app, second);
  await app.press("Menu");
  await app.press(/^Set aside/);
  await shows(app, mine);
});

async function groupTwo(app) {
  await app.says(/Make groups/);
  await app.canvas.focus();
  await app.keys("ArrowDown", "ArrowRight", "Enter", "ArrowDown", "ArrowRight", "Enter");
  await app.says(/8 users to go/);
}

test("undo takes back a grouping click, then the exercise with its level; a reload keeps both", async (t) => {
  const app = await openApp(t);
  await app.field("Mode").selectOption("practice");
  await app.press("Start this exercise");
  await app.says(/at least 2/);
  await app.field("Level").selectOption("2");
  await app.says(/at least 3/);
  await groupTwo(app);
  await app.field("Mode").selectOption("explore");
  await app.keys("Control+z");
  await app.says(/9 users to go/);
  await app.keys("Control+z", "Control+z");
  assert.deepEqual([(await app.instance()).name, await app.field("Level").inputValue()], ["Exercise 1:1", "1"]);
  await app.keys("Control+y", "Control+y", "Control+y");
  await app.page.reload();
  await app.says(/8 users to go/);
  assert.equal(await app.field("Level").inputValue(), "2");
});

test("a grouping made on a linked exercise, or in a figure that remembers, survives reload and Back", async (t) => {
  const figure = (exercise) =>
    `${SCRIPT}<spider-gather mode="practice" exercise="${exercise}" remember="one" app-url="index.html"></spider-gather>`;
  const embed = await openHost(t, figure("2:1"));
  await embed.says(/Make groups/);
  const linked = new Driver(await embed.page.context().newPage());
  await linked.page.goto(await embed.copied("Copy share link"));
  await embed.keys("Escape");
  for (const widget of [embed, linked]) {
    await widget.page.bringToFront();
    await groupTwo(widget);
    await widget.page.reload();
    await widget.says(/8 users to go/);
    await widget.page.goto("about:blank");
    await widget.page.goBack();
    await widget.says(/8 users to go/);
  }
  await embed.page.goto(site.add("host.html", figure("2:2")));
  await embed.says(/Make groups/);
});

test("in a sandboxed frame, Save offers the text to copy", async (t) => {
  const { page } = await openHost(
    t,
    '<iframe title="App" sandbox="allow-scripts" src="index.html" width="1100" height="700"></iframe>',
  );
  const app = new Driver(page, page.frameLocator("iframe").locator("spider-gather"));
  await app.hasValue(1300);
  assert.deepEqual(JSON.parse(await app.copied("JSON")), await app.instance());
  await app.says(/does not allow downloads/, ".sheet");
});
