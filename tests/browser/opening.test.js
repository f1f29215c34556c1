import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, openHost, SCRIPT, spyOnWorkers } from "../support/browser.js";
import { fixture } from "../support/data.js";
import { eventually } from "../support/widget.js";

const windows1251 = (text) => Buffer.from([...text].map((letter) => letter.charCodeAt(0) - (letter > "~" ? 0x350 : 0)));

async function choose(app, files) {
  await app.press("Menu");
  const listed = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "text/csv",
    buffer: Buffer.from(text),
  }));
  await app.element.locator("[type=file]").setInputFiles(listed);
}

/** Drops a table of this many rows, made in the page. */
const dropRows = (app, ...sizes) =>
  app.canvas.evaluate((canvas, sizes) => {
    for (const rows of sizes) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([`leg,position\n${"A,1.5\n".repeat(rows)}`], "long.csv"));
      canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }
  }, sizes);

const userCount = (app) => app.element.evaluate(({ instance }) => instance.legs[0].users.length);
const hasUsers = (app, count) => eventually(async () => assert.equal(await userCount(app), count));

test("a Windows-1251 table with a totals row is rescued in the preview", async (t) => {
  const app = await openApp(t);
  const before = await app.instance();
  const rows = ["Линия;Остановка;Путь;Люди", "Север;<b>Дуб</b>;1,5;2", "Север;Вяз;4;1", "Юг;Клен;2;3", "Итого;;7,5;6"];
  await choose(app, { "остановки.csv": windows1251(rows.join("\r\n")) });
  await app.says(/Line 1 is not UTF-8/, ".refusal");
  await app.field("Encoding").selectOption("windows-1251");
  await app.says(/no "position" column/, ".refusal");
  await app.says(/Север <b>Дуб<\/b> 1,5/, ".first-rows");
  for (const [index, role] of ["leg", "label", "position", "count"].entries()) {
    await app.field(`Column ${index + 1}`).selectOption(role);
    await app.element.locator(".verdict [aria-busy=false]").waitFor();
  }
  await app.says(/Row 5.*"Итого" looks like a row of totals/, ".refusal");
  await assertAccessible(app.page);
  await app.element.getByRole("button", { name: "Open", exact: true }).click({ force: true });
  await app.field("Leave out the rows that cannot be read").check();
  await app.says(/6 users on 2 legs.*Row 5 was left out/, ".verdict");
  assert.ok((await app.element.locator(".verdict svg text").allTextContents()).includes("Юг"));
  await assertAccessible(app.page);
  assert.deepEqual(await app.instance(), before);

  await app.press("Open");
  await app.hasValue(2.5);
  assert.equal((await app.instance()).name, "остановки");
  assert.deepEqual((await app.users())[0][0], { x: 1.5, count: 2, label: "<b>Дуб</b>" });
  await app.canvas.focus();
  await app.keys("Control+z");
  assert.deepEqual(await app.instance(), before);
});

test("a doubtful number is settled by its decimal mark, and a table can be reread another way", async (t) => {
  const app = await openApp(t);
  const before = await app.instance();
  const files = { "a.csv": 'valley,km\nA,"1,270"\nB,5' };
  await choose(app, files);
  await app.says(/no "leg" column/, ".refusal");
  await app.keys("Escape");
  assert.deepEqual(await app.instance(), before);

  await choose(app, files);
  await app.field("All the points are on one leg").check();
  await app.says(/could be 1270 or 1.27/, ".refusal");
  await app.field("Decimal mark").selectOption(".");
  await app.press("Open");
  await eventually(async () => assert.deepEqual(await app.users(), [[1270, 5]]));

  await app.press("Menu");
  await app.press("Reread the last table…");
  await app.field("Column 1").selectOption("leg");
  await app.says(/on 2 legs/, ".summary");
  await app.press("Open");
  assert.deepEqual(await app.users(), [[1270], [5]]);
});

test("edges and nodes open together, once their loop is cut", async (t) => {
  const app = await openApp(t);
  const nodes = "id,name,count\na,Ash,2\nb,Beech,2\nc,Cedar,1";
  await choose(app, { "wood-nodes.csv": nodes, "wood-edges.csv": "from,to,length\na,b,1\nb,c,2\nc,a,9" });
  await app.says(/a loop: c–b, b–a and a–c/, ".refusal");
  await app.field("Cut the longest edge of each loop").check();
  await app.press("Open");
  await app.hasValue(3);
  await app.says(/cut: c–a \(9\)/, ".notice");
  assert.equal((await app.instance()).name, "wood");
});

const forbidWorkers = () => void (window.Worker = undefined);

for (const [where, init] of Object.entries({ "the worker": spyOnWorkers, "the main thread": forbidWorkers })) {
  test(`a long read in ${where} shows progress, and changes nothing if it is cancelled or overtaken`, async (t) => {
    const app = await openApp(t, { init });
    await app.element.evaluate((element) => {
      window.opened = [];
      element.addEventListener("change", () => window.opened.push(element.instance.legs[0].users.length));
    });
    // The page itself cancels, so that a slow test cannot come too late.
    await app.element.evaluate(({ shadowRoot }) => {
      const watcher = new MutationObserver(() => {
        if (!(shadowRoot.querySelector(".sheet progress")?.value > 0)) return;
        window.cancelled = true;
        watcher.disconnect();
        shadowRoot.querySelector(".sheet progress + button").click();
      });
      watcher.observe(shadowRoot, { subtree: true, childList: true, attributes: true });
    });
    await dropRows(app, 4_900_000);
    await app.page.waitForFunction(() => window.cancelled);
    await dropRows(app, 200_000, 3);
    await hasUsers(app, 3);
    // Reads take turns, so the abandoned ones would have ended before this longer one.
    await dropRows(app, 400_000);
    await hasUsers(app, 400_000);
    assert.deepEqual(await app.page.evaluate(() => window.opened), [3, 400_000]);
  });
}

test("tables load and save on a page with an AMD loader, which hears nothing of it", async (t) => {
  const loader = "<script>window.defined = 0; window.define = () => defined++; define.amd = {};</script>";
  const inline = `<script type="text/csv">${fixture("town.csv")}</script>`;
  const widget = await openHost(
    t,
    `<meta charset="utf-8">${loader}${SCRIPT}<spider-gather r="3">${inline}</spider-gather>`,
  );
  await widget.hasValue(1245.75);
  assert.match(String(await widget.download("Assignment CSV")), /"Depot, east"/);
  assert.equal(await widget.page.evaluate(() => window.defined), 0);
});

test("a question opens the preview with the best guess, and nothing opens until it is confirmed", async (t) => {
  const app = await openApp(t);
  const before = await app.instance();
  await choose(app, { "feeder.csv": "From Bus,To Bus,R,X\n1,2,1,3\n2,3,4,5\n" });
  await app.says(/could both be the length/, ".question");
  await app.says(/length "R"\): 3 nodes and 3 users/, ".summary");
  await assertAccessible(app.page);
  await app.element.getByRole("radio", { name: /length "X"/ }).check();
  await app.says(/length "X"/, ".summary");
  assert.deepEqual(await app.instance(), before);
  await app.press("Open");
  await app.hasValue(8);
  await app.says(/^Read as edges \(from "From Bus"/, ".notice");
});

test("a delimiter and a piece are chosen in the preview, which speaks of its own controls", async (t) => {
  const app = await openApp(t);
  await choose(app, { "rivers.csv": "sep=,\nid|parent|length\na||\nb|a|1\nc|a|2\nd|c|3\nx||\ny|x|4\nz|y|5" });
  await app.says(/Row/, ".refusal");
  await app.field("Delimiter").selectOption("|");
  await app.says(/2 separate pieces/, ".refusal");
  assert.doesNotMatch(await app.element.locator(".verdict").textContent(), /option/);
  await app.field("Piece").selectOption("x");
  await app.says(/3 nodes/, ".summary");
  await app.press("Open");
  await app.hasValue(9);
});

test("a file that is no table opens at once, or gets a preview of its choices", async (t) => {
  const app = await openApp(t);
  await choose(app, { "apes.nwk": "((A:1,B:2):4,C:1);" });
  await app.hasValue(7);
  assert.equal((await app.instance()).name, "apes");
  await choose(app, { "bare.nwk": "((A,B),C);" });
  await app.says(/Count each edge as 1/, ".question");
  await app.press("Open");
  await app.hasValue(3);
});
