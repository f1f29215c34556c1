import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";

async function openBench(t, id, options) {
  const { page } = await open(t, "lab.html", options);
  return new Driver(page, page.locator(id));
}

test("arrears: choose by hand, solve both ways, light up legs, open the spider", async (t) => {
  const lab = await openBench(t, "#arrears");
  const status = (pattern) => lab.says(pattern, "[role=status]");
  const picture = () => lab.canvas.evaluate((canvas) => canvas.toDataURL());
  await status(/breaks the budget of day 1 and 2/);
  await lab.field("Pay duty 1 on day 3").check();
  await status(/meets every budget/);
  await lab.page.getByRole("heading", { level: 1 }).click();
  const seen = new Set([await picture()]);
  for (const field of ["Amount of duty 2 on day 2", "Budget by day 2"]) {
    await lab.field(field).hover();
    seen.add(await picture());
  }
  assert.equal(seen.size, 3);

  await lab.field("Pay duty 3 on day 4").check();
  await status(/breaks the budget of day 4/);
  await lab.press("Solve the spider at 2L");
  await status(/meets every budget.*within 2L = 10/);
  await assertAccessible(lab.page);
  await lab.type("Budget by day 4", 6);
  await status(/breaks/);
  await lab.press("Solve exactly");
  await status(/No plan meets every budget/);
  await lab.press("Solve the spider at 2L");
  await status(/No clustering is within 2L = 10/);

  await lab.type("Amount of duty 1 on day 1", "two");
  await lab.says(/must be a whole number/, "[role=alert]");
  await lab.type("Amount of duty 1 on day 3", 900_000);
  await lab.says(/would have 900010 legs/, "[role=alert] >> nth=1");
  await lab.type("Amount of duty 1 on day 3", 4);
  await lab.type("Budget by day 4", "");
  await lab.says(/cannot bind was added/, ".size");
  await lab.press("Open in the editor");
  await eventually(async () =>
    assert.ok((await new Driver(lab.page).element.evaluate((element) => element.result.value)) <= 10),
  );
});

test("1-in-3 SAT: toggle variables, mix items, and mistype a formula", async (t) => {
  const lab = await openBench(t, "#sat", { colorScheme: "dark" });
  const status = (pattern) => lab.says(pattern, "[role=status]");
  await status(/breaks the budget of day/);
  await assertAccessible(lab.page);
  await lab.press("b = false");
  await status(/meets every budget\. Read back from it: a = false, b = true, c = false, d = false/);
  await lab.type("Copies paid late: a, plain", 1);
  await status(/Your edited plan breaks/);
  await lab.field("Formula").fill("(a | b | c)\n(a | b)");
  await lab.says(/Line 2, column 7/, "[role=alert]");
  await lab.field("Formula").fill("x y z");
  await lab.says(/r = 59,114,755,962,055/, ".size");
});
