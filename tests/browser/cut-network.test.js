// A network whose loops were cut, and its node ids, on the page and in what the page saves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openApp } from "../support/browser.js";
import { eventually } from "../support/widget.js";

const users = ["n1", "n2"].map((id, x) => ({ x: x + 1, label: "High Street", id }));
const NETWORK = { version: 1, problem: "clustering", r: 2, loopsCut: 2, legs: [{ users, facilities: [] }] };
const CUT = /the cut network \(2 loops cut\)/;

test("ids and the cut mark show, and outlast an edit, saving, printing and a reload", async (t) => {
  const app = await openApp(t);
  await app.load(NETWORK);
  await app.element.getByText("Table of points").click();
  await app.type("Position of user 2 on A", "5");
  await app.says(/spans 4,.*the cut network/);
  assert.deepEqual(await app.element.locator(".points .id").allTextContents(), ["n1", "n2"]);
  for (const format of ["SVG", "TikZ"]) assert.match(String(await app.download(format)), CUT);
  assert.match(String(await app.download("Assignment CSV")), /A,5,user,1,High Street,1,,,n2,,2/);

  await app.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await eventually(async () => assert.match(await app.element.locator(".printed").textContent(), CUT));
  await app.page.reload();
  await app.says(CUT);
  assert.deepEqual((await app.instance()).legs[0].users[1], { ...users[1], x: 5 });
});
