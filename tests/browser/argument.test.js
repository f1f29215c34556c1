// The views of the paper's argument: Untangle, Algorithm 1, Algorithm 2 and Why it is FPT.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, open, openApp, openHost, SCRIPT } from "../support/browser.js";
import { eventually } from "../support/widget.js";

const SMALL = {
  problem: "clustering",
  r: 2,
  legs: [
    { angle: 150, users: [1, 6, 8], facilities: [7] },
    { angle: 260, users: [2, 5], facilities: [1] },
    { angle: 20, users: [{ x: 3, label: "Ann" }, 9, 10], facilities: [8] },
  ],
};

async function embed(t, view, instance = SMALL) {
  const data = JSON.stringify({ version: 1, instance, view });
  const body = `${SCRIPT}<main><h1>Host</h1><spider-gather height="700" data='${data}'></spider-gather></main>`;
  return openHost(t, body, { reducedMotion: "reduce" });
}

/** Users 1 on A and 9 on C, 6 and 8 on A with 2 and 5 on B, and 3 and 10 on C. */
const TANGLED = { mode: "untangle", groups: [0, 1, 1, 1, 1, 2, 0, 2] };

test("Untangle by pointer: each kind of move, refusals, undo, and Play from where the student stopped", async (t) => {
  const app = await embed(t, TANGLED);
  await app.says(/valid, and its widest cluster is 13/);
  const at = await app.map();
  const move = async (tool, ...points) => {
    await app.press(tool);
    for (const point of points) await app.page.mouse.click(...at.place(...point));
  };
  await move("Swap", [2, 3]);
  await app.says(/Ann \(at 3 on C\) is in cluster 3\. Now choose/);
  await app.page.mouse.click(...at.place(0, 8));
  await app.says(/Not allowed: that would raise the widest cluster from 13 to 18/);
  await assertAccessible(app.page);
  await move("Hand over", [0, 1], [0, 6]);
  await app.says(/cluster 1 would be left with 1 user, and it needs 2/);
  await move("Split", [0, 1]);
  await app.says(/cluster 1 has 2 users, and it takes 4 to split/);
  await move("Merge", [2, 3], [0, 1]);
  await app.says(/You merged cluster 3 into cluster 1\. The widest cluster stays at 13/);
  await move("Hand over", [0, 1], [0, 6]);
  await app.says(/You handed the user at 1 on A over to cluster 2/);
  await move("Split", [0, 8]);
  await app.says(/You split cluster 2\. The widest cluster falls to 7/);
  await app.press("Undo");
  await app.says(/its widest cluster is 13/);
  await app.press("Redo");
  await app.field("Speed").selectOption("8");
  await app.press("Play");
  await app.says(/^Untangled, at a widest cluster of 7\. No cluster has more than 3 users/);
  await app.press("Start again");
  await app.says(/its widest cluster is 13/);
});

test("Untangle by keyboard, in gathering: the rule's moves and the student's mix, and undo in order", async (t) => {
  const app = await embed(t, TANGLED, { ...SMALL, problem: "gathering" });
  await app.says(/longest trip is 9/);
  await app.canvas.focus();
  await app.keys("ArrowRight");
  await app.says(/Cluster 2 has enough users for two, so it splits/);
  await app.keys("1", "ArrowDown", "ArrowUp", "ArrowRight", "Enter", "ArrowRight", "ArrowRight", "Enter");
  await app.says(/You swapped Ann \(at 3 on C\) with the user at 9 on C\. The longest trip falls to 4/);
  await app.keys("Escape", "Control+z");
  await app.says(/valid, and its longest trip is 9/);
  await app.keys("End");
  await app.says(/^Untangled/);
});

test("Untangle starts from the student's own grouping, whatever was untangled before", async (t) => {
  const app = await embed(t, { ...TANGLED, mode: "practice", tangle: [0, 0, 0, 0, 0, 0, 0, 0], shuffle: 3, step: 2 });
  await app.press("Compare with the optimum");
  await app.press("Untangle it");
  await app.says(/valid, and its widest cluster is 13/);
});

test("a stack that two clusters share can be chosen in either", async (t) => {
  const instance = { problem: "clustering", r: 2, legs: [{ users: [1, { x: 4, count: 2 }, 7] }] };
  const app = await embed(t, { mode: "untangle", groups: [0, 0, 1, 1] }, instance);
  await app.says(/no tangle left/);
  const at = await app.map();
  for (const words of [/is in cluster 1/, /is in cluster 2/, /Nothing is left/]) {
    await app.page.mouse.click(...at.place(0, 4));
    await app.says(words);
  }
});

test("Algorithm 1 by keyboard: dead ends, the best choice, going back and a rival", async (t) => {
  const app = await embed(t, { mode: "choices" });
  await app.says(/best finish from here costs 4/);
  await app.canvas.focus();
  for (const [key, words] of [
    ["b", /stay on their leg, at cost R⁻ = 7.*costs 7; the optimum is 4/],
    ["c", /j = 1 user\. The best finish/],
    ["b", /Every way on from here is a dead end/],
    ["b", /A dead end: that leaves fewer than 2 users/],
    ["ArrowLeft", /Every way on/],
    ["ArrowLeft", /j = 1 user\. The best finish/],
    ["ArrowLeft", /R⁻ = 7/],
    ["d", /R⁻ = 7/],
    ["Enter", /segment part of 1 user of C closes cluster 1/],
  ]) {
    await app.keys(key);
    await app.says(words);
  }
  await app.says(/Yours has paid 7, and another path here 10\. Algorithm 2 keeps yours/, ".working");
  await app.press("Show the merge");
  await app.element.getByRole("button", { name: /^close: 1 user of C: paid 7/ }).waitFor();
  await app.element
    .getByRole("button", { name: /paid 10, j = 0/ })
    .last()
    .waitFor();
  await app.press("Show the merge");
  await app.canvas.focus();
  await assertAccessible(app.page);
  await app.keys("ArrowRight");
  await app.says(/Every way on|dead end/);
  await app.press("Start again");
  await app.says(/sweep starts/);
  for (const words of [/closes cluster 1/, /at 2 on B and everyone/, /complete.*is 4, which is the optimum/]) {
    await app.press("Make the best choice");
    await app.says(words);
  }
});

test("Algorithm 2: the table fills in order, and the current cell stays in view", async (t) => {
  const app = await openApp(t, { viewport: { width: 1024, height: 640 }, reducedMotion: "reduce" });
  await app.field("Mode").selectOption("table");
  await app.says(/It starts from one cell/);
  const inView = () =>
    eventually(async () =>
      assert.ok(
        await app.element.locator(".diagram .current").evaluate((cell) => {
          const { x, y, width, height } = cell.getBoundingClientRect();
          return cell.getRootNode().elementFromPoint(x + width / 2, y + height / 2) === cell;
        }),
      ),
    );
  await app.canvas.focus();
  await app.keys("ArrowRight");
  await app.says(/One move from the row above leads to S = \{A, B, C, D, E\}, j = 1.*Row 1 of 13/);
  assert.equal(await app.element.locator(".diagram button").count(), 2);
  await app.keys("n");
  await app.says(/Row 2 of 13/);
  await app.keys("c");
  await app.says(/2 moves from the row above compete/);
  assert.equal(await app.element.locator(".working p").count(), 2);
  assert.equal(await app.element.locator(".diagram .taken").count(), 1);
  await assertAccessible(app.page);
  await app.element.locator(".diagram .taken").click();
  await app.says(/Row 1 of 13/);
  for (const step of [160, 420, 255, 700]) {
    const before = await app.element.locator(".words").innerText();
    await app.field("Step").fill(String(step));
    await eventually(async () => assert.notEqual(await app.element.locator(".words").innerText(), before));
    await inView();
  }
  await app.field("Step").press("End");
  await app.says(/widest cluster of 1,300\. The table filled 758 cells/);
  await inView();
});

test("Why it is FPT: users beyond the cut-off add no rows, and never reach the drawing", async (t) => {
  const app = await embed(t, { mode: "fpt" }, { ...SMALL, problem: "gathering" });
  await app.says(/8 users, the table has 8 rows.*= 9 on a leg\. A leg adds rows only until/);
  await app.says(/Algorithm 1 on every path: 397 Algorithm 2 once on every state: 125/, ".working");
  await app.press("More users");
  await app.says(/14 users, the table has 14 rows/);
  await app.canvas.focus();
  await app.keys("End");
  await app.says(/56 users, the table has 27 rows.*no further user can add a row/);
  await app.keys("ArrowLeft");
  await app.says(/50 users, the table has 27 rows/);
  assert.equal((await app.users()).flat().length, 8);
  await assertAccessible(app.page);
});

test("Step through says so exactly when it ends in another optimum than Explore's", async (t) => {
  const app = await embed(t, { mode: "steps", step: 999 });
  await app.says(/Everyone is grouped.*step \d+ of \d+\. ?$/);
  const legs = [[2, 8, 16], [2], [18], [0, 7]].map((users) => ({ users }));
  await app.load({ problem: "clustering", r: 2, legs });
  await app.says(/Explore shows a different grouping at the same cost/);
});

test("work in these views goes into links and survives a reload, and stale work does no harm", async (t) => {
  const app = await openApp(t, { reducedMotion: "reduce" });
  await app.field("Mode").selectOption("choices");
  await app.press(/^stay on B/);
  await app.says(/at 210 on B and everyone beyond it/);
  const visitor = await open(t, await app.copied("Copy share link"));
  await visitor.says(/at 210 on B and everyone beyond it/);
  await app.page.reload();
  await app.says(/at 210 on B and everyone beyond it/);

  const stale = await embed(t, { mode: "choices", choices: [1, 77, 0], tangle: [0, 0, 1e12], step: 1e15 });
  await stale.says(/at 1 on A joins the ball part/);
  await stale.press("Make the best choice");
  await stale.says(/at 2 on B/);
  await stale.field("Mode").selectOption("untangle");
  await stale.says(/This grouping is valid/);
});

test("each view needs a feasible spider that is small enough, and says what is wrong", async (t) => {
  const app = await openApp(t, { reducedMotion: "reduce" });
  const forked = { ...SMALL, legs: [...SMALL.legs, { from: { leg: 0, x: 4 }, users: [1, 2] }] };
  const crowd = { ...SMALL, legs: [{ users: [{ x: 1, count: 500 }] }] };
  for (const mode of ["steps", "untangle", "choices", "table", "fpt"]) {
    await app.field("Mode").selectOption(mode);
    for (const [instance, words] of [
      [{ ...SMALL, legs: [{}] }, /no users yet/],
      [{ ...SMALL, r: 9 }, /Set r to 8/],
      [crowd, /too big to .*500 users/],
      [forked, /needs a spider/],
    ]) {
      await app.load(instance);
      await app.says(words);
    }
    await app.press("Use the paper’s spider");
    await eventually(async () => assert.equal(await app.element.locator(".dock").count(), 1));
  }
});

test("a clicker drives each view while presenting", async (t) => {
  const app = await embed(t, { ...TANGLED, present: true });
  for (const [mode, before, after] of [
    ["untangle", /is valid/, /so it splits/],
    ["choices", /sweep starts/, /closes cluster 1/],
    ["table", /starts from one cell/, /One move from/],
    ["fpt", /n = 8 users/, /n = 14 users/],
  ]) {
    await app.element.evaluate((element, mode) => element.setAttribute("mode", mode), mode);
    await app.says(before);
    await app.canvas.focus();
    await app.keys("PageDown");
    await app.says(after);
    await app.keys("PageUp");
    await app.says(before);
  }
});

test("Algorithm 1 by pointer: the tree grows, pointing previews a choice, and an earlier branch can be taken", async (t) => {
  const app = await embed(t, { mode: "choices" });
  await app.says(/Next is the user at 1 on A, with S = \{A, B, C\}, j = 0.* 2 ≤ 1 \+ p ≤ 3/, ".working");
  const boxes = app.element.locator(".diagram button");
  const names = async () =>
    (await boxes.evaluateAll((all) => all.map((box) => box.ariaLabel.split(": paid")[0]))).join();
  await eventually(async () =>
    assert.equal(
      await names(),
      "stay on A,join,close: 1 user of B,close: 2 users of B,close: 1 user of C,close: 2 users of C",
    ),
  );
  const drawn = () => app.frames().then(() => app.canvas.evaluate((canvas) => canvas.toDataURL()));
  const before = await drawn();
  await boxes.nth(3).hover();
  await app.says(/^Preview: .*segment part of 2 users of B closes cluster 1 at Cost\(v, u\) = 6/, ".working");
  assert.notEqual(await drawn(), before);
  await app.element.locator(".caption").hover();
  await app.says(/^Next is/, ".working");
  assert.ok((await drawn()) === before);
  await boxes.nth(1).click();
  await app.says(/at 1 on A joins the ball part/);
  assert.ok((await boxes.count()) > 6);
  await boxes.nth(0).click();
  await app.says(/at 1 on A and everyone beyond it/);
  await app.press("Undo");
  await app.says(/at 1 on A joins the ball part/);
});

test("Start again brings back the author's figure, even after a new tangle and a reload", async (t) => {
  const figure = (view) => {
    const data = JSON.stringify({ version: 1, instance: SMALL, view });
    return openHost(t, `${SCRIPT}<spider-gather remember="one" data='${data}'></spider-gather>`);
  };
  for (const field of ["groups", "tangle"]) {
    const app = await figure({ mode: "untangle", [field]: [0, 1, 1, 2, 2, 0, 3, 3] });
    await app.says(/its widest cluster is 4/);
    await app.press("New tangle");
    await app.says(/its widest cluster is 13/);
    await app.page.reload();
    await app.says(/its widest cluster is 13/);
    await app.press("Start again");
    await app.says(/its widest cluster is 4/);
  }
  const app = await figure({ mode: "choices", choices: [1] });
  await app.press(/^stay on B/);
  await app.says(/at 2 on B and everyone/);
  await app.press("Start again");
  await app.says(/at 1 on A joins the ball part/);
});

test("each mode keeps its place, a fork can be removed, and New leads to the editor", async (t) => {
  const app = await openApp(t, { reducedMotion: "reduce" });
  const enter = (mode) => app.field("Mode").selectOption(mode);
  await enter("table");
  await app.press("Next contest");
  await app.says(/compete/);
  const place = await app.field("Step").getAttribute("aria-valuetext");
  for (const mode of ["explore", "fpt", "table"]) await enter(mode);
  await app.says(/compete/);
  assert.equal(await app.field("Step").getAttribute("aria-valuetext"), place);

  await enter("choices");
  const branches = [{ from: { leg: 0, x: 4 }, users: [1, 2] }, { from: { leg: 1, x: 1 } }];
  await app.load({ ...SMALL, legs: [...SMALL.legs, ...branches] });
  await app.press("Remove the forks");
  await app.says(/S holding A, B, C and D/);
  assert.deepEqual((await app.users()).slice(3), [[1, 2]]);

  await enter("fpt");
  await app.press("New");
  await app.says(/Drag from the centre/);
  assert.equal(await app.field("Mode").inputValue(), "explore");
});

test("a page can light a thing in a figure, and leave out controls", async (t) => {
  const app = await embed(t, { mode: "choices", choices: [4] });
  await app.says(/closes cluster 1/);
  const set = (name, value) => app.element.evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
  const looks = new Set();
  for (const role of ["none", "u", "v", "S", "ball", "segment", "R", "cost"]) {
    await set("spotlight", role);
    await app.frames();
    looks.add(await app.canvas.evaluate((canvas) => canvas.toDataURL()));
  }
  // Here v is all of the segment part, so those two look alike.
  assert.equal(looks.size, 7);
  await set("mode", "table");
  await set("omit", "speed jumps working");
  await app.says(/starts from one cell/);
  const parts = [
    app.field("Speed"),
    app.element.getByText("Next row"),
    app.element.locator(".working"),
    app.field("Step"),
  ];
  assert.deepEqual(await Promise.all(parts.map((part) => part.isVisible())), [false, false, false, true]);
});

for (const [name, viewport, present] of [
  ["on a phone", { width: 390, height: 720 }, false],
  ["in Present", { width: 1024, height: 768 }, true],
]) {
  test(`${name} the table, the tree and the plots are in view, and larger than the spider`, async (t) => {
    const app = await openApp(t, { viewport, reducedMotion: "reduce" });
    for (const mode of ["table", "choices", "fpt"]) {
      await app.element.evaluate(
        (element, attributes) => attributes.forEach((pair) => element.setAttribute(...pair)),
        [
          ["mode", mode],
          ["present", present],
        ],
      );
      await app.frames();
      await eventually(async () => {
        const [diagram, spider] = await Promise.all(
          [app.element.locator(".diagram"), app.canvas].map((one) => one.boundingBox()),
        );
        assert.ok(diagram.y + diagram.height <= viewport.height, mode);
        assert.ok(diagram.width * diagram.height > spider.width * spider.height, mode);
        const sizes = await app.element
          .locator(".diagram text")
          .evaluateAll((all) => all.map((text) => +text.getAttribute("font-size")));
        assert.ok(sizes.length > 10 && Math.min(...sizes) >= (present ? 14 : 9.5), `${mode} ${sizes[0]}`);
      });
      await assertAccessible(app.page);
    }
  });
}
