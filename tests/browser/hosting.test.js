// What frameworks, translators and policies do to an element. tests/hosts runs the real ones.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { pipeline, Readable } from "node:stream";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";
import { openApp, openHost, SCRIPT, site } from "../support/browser.js";
import { fixture } from "../support/data.js";
import { eventually } from "../support/widget.js";

const PAIR = {
  problem: "clustering",
  r: 2,
  legs: [
    { angle: 0, users: [1, 2] },
    { angle: 180, users: [4, 9] },
  ],
};
const WIDGET = "<spider-gather></spider-gather>";
const withData = (data, more = "") => `${SCRIPT}<spider-gather data='${data}' ${more}></spider-gather>`;
const LINK = fixture("v1/link.txt").trim();

test("data holds JSON, a saved record or a share link, and attributes override it", async (t) => {
  await (await openHost(t, withData(JSON.stringify(PAIR)))).hasValue(5);
  await (await openHost(t, withData(JSON.stringify({ legs: PAIR.legs }), 'r="4" problem="clustering"'))).hasValue(11);
  for (const data of [
    LINK,
    LINK.slice(1),
    `https://example.org/app/${LINK}`,
    fixture("v1/autosave.json").replace("ö", "o"),
  ])
    await (await openHost(t, withData(data))).says(/T = 2.5/);
  await (await openHost(t, withData(LINK, 'mode="explore"'))).says(/does better/);
});

test("data that is unreadable or was stripped gives an error, and never the default example", async (t) => {
  for (const [body, message] of [
    [withData("[object Object]"), /must be JSON or a share link/],
    [withData(""), /must be JSON or a share link/],
    [withData(LINK.slice(0, -9)), /damaged/],
    [withData('{"legs":'), /malformed/],
    [`${SCRIPT}<spider-gather instance="[object Object]"></spider-gather>`, /written as an attribute/],
    [`${SCRIPT}<spider-gather>${JSON.stringify(PAIR)}</spider-gather>`, /changed on its way/],
    [`${SCRIPT}<spider-gather><script type="text/plain">{}</script></spider-gather>`, /changed on its way/],
    [`${SCRIPT}<spider-gather><script type="application/json"></script></spider-gather>`, /empty/],
    [`${WIDGET}<script>document.querySelector("spider-gather").instance = { r: 1 }</script>${SCRIPT}`, /legs must be/],
  ]) {
    const widget = await openHost(t, body);
    await widget.says(message, ".notice");
    await widget.press("Dismiss");
    await widget.says(/no spider to show/);
    assert.equal(await widget.element.evaluate((element) => element.result), null);
  }
});

for (const delay of [0, 120]) {
  test(`a host that hands each change back after ${delay} ms spoils neither a drag nor undo`, async (t) => {
    const widget = await openHost(t, withData(JSON.stringify(PAIR)));
    await widget.hasValue(5);
    await widget.element.evaluate((element, delay) => {
      window.waiting = 0;
      element.addEventListener("change", ({ detail }) => {
        window.waiting++;
        setTimeout(() => ((element.instance = JSON.parse(JSON.stringify(detail))), window.waiting--), delay);
      });
    }, delay);
    const at = await widget.map();
    await widget.drag(at(180, 9), at(180, 6));
    await widget.page.waitForFunction(() => window.waiting === 0);
    assert.equal(Math.round((await widget.users())[1][1]), 6);
    await widget.press("Undo");
    await widget.hasValue(5);
  });
}

test("setting an equal instance solves nothing again, and setting it after an edit resets", async (t) => {
  const widget = await openHost(t, `${SCRIPT}<main></main>`);
  await widget.page.evaluate((instance) => {
    const element = document.createElement("spider-gather");
    window.solves = 0;
    window.give = () => (element.instance = structuredClone(instance));
    element.addEventListener("solve", () => window.solves++ === 0 && window.give(), true);
    element.setAttribute("r", "4");
    window.give();
    document.querySelector("main").append(element);
  }, PAIR);
  await widget.hasValue(11);
  await widget.page.evaluate(() => window.give());
  await widget.frames();
  assert.equal(await widget.page.evaluate(() => window.solves), 1);
  await widget.press("Gathering");
  await widget.page.evaluate(() => window.give());
  await widget.hasValue(11);
});

test("r gives the same before or after instance, and a later instance's own r still counts", async (t) => {
  for (const order of [
    ["r", "instance"],
    ["instance", "r"],
  ]) {
    const widget = await openHost(t, SCRIPT + WIDGET);
    await widget.hasValue(1300);
    await widget.element.evaluate(
      (element, [order, instance]) =>
        order.forEach((name) => (name === "r" ? element.setAttribute("r", "4") : (element.instance = instance))),
      [order, PAIR],
    );
    await widget.hasValue(11);
    await widget.load({ ...PAIR, r: 1 });
    await widget.hasValue(0);
  }
});

test('a flag written as "false" is off', async (t) => {
  const widget = await openHost(
    t,
    `${SCRIPT}<spider-gather present="false" readonly="false" app="false"></spider-gather>`,
  );
  await widget.press("Add leg");
  await widget.press("Gathering");
  await widget.page.reload();
  await widget.hasValue(1300);
});

const TRANSLATORS = {
  "replaces text nodes": `(node, font) => node.replaceWith(font)`,
  "inserts and then removes": `(node, font) => { node.before(font); node.remove(); }`,
  "rewrites whole elements": `(node, font) => node.parentNode?.matches(".caption b, .worst") && node.parentNode.replaceChildren(font)`,
};

for (const [how, swap] of Object.entries(TRANSLATORS)) {
  test(`numbers stay current under a translator that ${how}`, async (t) => {
    const widget = await openHost(t, withData(JSON.stringify(PAIR)));
    await widget.hasValue(5);
    await widget.page.evaluate(`{
      const walker = document.createTreeWalker(document.querySelector("spider-gather").shadowRoot, NodeFilter.SHOW_TEXT);
      const nodes = [];
      while (walker.nextNode()) if (walker.currentNode.data.trim()) nodes.push(walker.currentNode);
      for (const node of nodes) (${swap})(node, Object.assign(document.createElement("font"), { textContent: node.data.toUpperCase() }));
    }`);
    const translated = await widget.element.locator(".toolbar font").count();
    await widget.press("Increase r");
    await widget.says(/1 cluster of at least 3\. The widest spans 11,/i);
    await widget.says(/4 users width 11$/i, ".clusters");
    assert.equal(await widget.element.locator(".toolbar font").count(), translated);
  });
}

test("under Trusted Types it shares a page with Lit, keeps the released policy name, or says what to allow", async (t) => {
  const contents = 'import { html, render } from "lit-html"; render(html`<p>Lit works</p>`, document.body);';
  site.add(
    "lit.js",
    buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, write: false }).outputFiles[0].text,
  );
  const lit = '<script src="lit.js" defer></script>';
  const open = (body, names) =>
    openHost(t, body, {
      headers: { "content-security-policy": `require-trusted-types-for 'script'; trusted-types ${names}` },
    });
  for (const body of [SCRIPT + lit, lit + SCRIPT.replace(">", " defer>")]) {
    const widget = await open(body + WIDGET, "lit-html spider-gather");
    await widget.says(/spans 1,300/);
    await widget.page.getByText("Lit works").waitFor();
  }
  await (await open(SCRIPT + WIDGET, "lit-html")).says(/spans 1,300/);
  await (await open(SCRIPT + WIDGET, "other")).says(/Add spider-gather to its trusted-types/, ".frame");
});

test("moved into an iframe, it keeps its styles and goes on working", async (t) => {
  const { page } = await openHost(t, `${SCRIPT}${WIDGET}<iframe title="Frame" width="1100" height="700"></iframe>`);
  await page.getByText("does better").waitFor();
  await page.evaluate(() => window[0].document.body.append(document.querySelector("spider-gather")));
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Gathering" }).click();
  await frame.getByText("1,196").first().waitFor();
  assert.ok((await frame.locator("canvas").boundingBox()).height > 350);
  await eventually(async () =>
    assert.ok(await frame.locator("canvas").evaluate((canvas) => canvas.width === canvas.clientWidth)),
  );
});

test("embed code with a picture shows it until the script has loaded, and nothing below it moves", async (t) => {
  const app = await openApp(t);
  await app.copied("Copy embed code");
  await app.press("With a picture until it loads");
  const code = await eventually(async () => /.*<svg.*/.exec(await app.element.locator("textarea").inputValue())[0]);
  for (const width of [1000, 360]) {
    const body = `<style>svg { max-width: 100%; height: auto }</style>${code.replace(/<script.*?script>/, "")}<p id="below">Text</p>`;
    const widget = await openHost(t, body, { viewport: { width, height: 800 } });
    const top = async () => (await widget.page.locator("#below").boundingBox()).y;
    const picture = widget.page.locator("spider-gather > svg");
    assert.match(await picture.getAttribute("aria-label"), /The widest spans 1,300/);
    assert.equal((await picture.boundingBox()).height, 600);
    const before = await top();
    await widget.page.addScriptTag({ url: "spider-gather.js" });
    await widget.hasValue(1300);
    assert.deepEqual([await top(), await picture.isVisible()], [before, false]);
  }
});

test("under Trusted Types it solves in a worker, and breaks no rule", async (t) => {
  const policy =
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; require-trusted-types-for 'script'; trusted-types spider-gather";
  const init = () => {
    window.violations = [];
    addEventListener("securitypolicyviolation", (event) => window.violations.push(event.violatedDirective));
  };
  const widget = await openHost(t, SCRIPT + WIDGET, { init, headers: { "content-security-policy": policy } });
  await widget.hasValue(1300);
  assert.deepEqual([widget.page.workers().length, await widget.page.evaluate(() => window.violations)], [1, []]);
});

test("a figure that is removed while it loads has loaded when it comes back", async (t) => {
  const widget = await openHost(t, `${SCRIPT}<main></main>`);
  for (const stayMs of [0, 5, 20]) {
    await widget.page.evaluate(async (stayMs) => {
      const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
      const main = document.querySelector("main");
      main.innerHTML = '<spider-gather exercise="2:7"></spider-gather>';
      const element = main.firstChild;
      await wait(stayMs);
      element.remove();
      await wait(100);
      main.append(element);
    }, stayMs);
    await widget.says(/does better/);
    assert.equal((await widget.instance()).name, "Exercise 2:7");
    await widget.element.evaluate((element) => element.remove());
    await eventually(() => assert.equal(widget.page.workers().length, 0));
  }
});

test("an unknown field gets a notice, however the spider is given", async (t) => {
  const mistyped = { problem: "clustering", r: 2, legs: [{ user: [50, 90], users: [1, 2] }] };
  const record = JSON.stringify({ version: 1, instance: mistyped });
  for (const body of [
    withData(JSON.stringify(mistyped)),
    withData(record),
    withData(`v1.${deflateSync(record).toString("base64url")}`),
    `${SCRIPT}${WIDGET}<script>document.querySelector("spider-gather").instance = ${JSON.stringify(mistyped)}</script>`,
  ])
    await (await openHost(t, body)).says(/legs\[0\] has an unknown field "user"/, ".notice");
});

test("a src with no stated length is dropped as it passes the limit", async (t) => {
  const chunk = Buffer.alloc(1e6, " ");
  let sentMegabytes = 0;
  const server = createServer((_, response) => {
    response.writeHead(200, { "access-control-allow-origin": "*" });
    const chunks = function* () {
      for (; sentMegabytes < 600; sentMegabytes++) yield chunk;
    };
    pipeline(Readable.from(chunks()), response, () => {});
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close());
  const widget = await openHost(t, `${SCRIPT}<spider-gather src="http://127.0.0.1:${server.address().port}/">`);
  await widget.says(/past the limit of 200 MB/, ".notice");
  assert.ok(sentMegabytes < 400, `${sentMegabytes} MB were sent`);
});
