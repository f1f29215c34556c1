// The command and `render`, from the packed tarball in an empty folder outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "../support/browser.js";
import { scratch } from "./scratch.js";

const LABEL = "</script><img src=x onerror=alert(1)>";

const IN_NODE = `
  import { readFileSync } from "node:fs";
  import { readInstance, render, solve } from "spider-gather";
  const instance = await readInstance(readFileSync("stops.csv"), { r: 2 });
  process.stdout.write(render(instance, await solve(instance)));`;

test("the installed command answers in words, draws a figure, and writes a page that needs nothing else", async (t) => {
  const project = scratch(t);
  execFileSync("npm", ["pack", "--pack-destination", project.path()], { stdio: "pipe" });
  const [tarball] = readdirSync(project.path());
  writeFileSync(project.path("package.json"), '{ "private": true }');
  writeFileSync(project.path("stops.csv"), `leg,position,label\nA,1,${LABEL}\nA,8,\nA,9,\nB,2,`);
  project.run("npm", ["install", "--offline", `./${tarball}`]);
  const command = (...args) => project.run("npx", ["--offline", "spider-gather", ...args]);

  assert.equal(command("--version").trim(), JSON.parse(readFileSync("package.json", "utf8")).version);
  assert.match(command("stops.csv", "--r", "2"), /The widest spans 3/);
  for (const output of ["figure.svg", "page.html"]) command("stops.csv", "--r", "2", "--output", output);
  const rendered = project.run("node", ["--input-type=module", "--eval", IN_NODE]);
  assert.equal(readFileSync(project.path("figure.svg"), "utf8"), rendered);

  const address = pathToFileURL(project.path("page.html")).href;
  const widget = await open(t, address, { offline: true });
  await widget.hasValue(3);
  assert.equal((await widget.users())[0][0].label, LABEL);
  await widget.press("Increase r");
  await widget.hasValue(11);
  const still = await open(t, address, { javaScriptEnabled: false });
  assert.ok(await still.page.getByRole("img", { name: /The widest spans 3/ }).isVisible());
});
