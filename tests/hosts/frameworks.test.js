// The npm package as a React and a Vue component, with its types.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";
import { exercise, forbidComplaints, publish } from "./drive.js";
import { embedCodes, showsPasted } from "./pasted.js";
import { packed, scratch } from "./scratch.js";

function project(t, site, ...packages) {
  const folder = scratch(t, site);
  folder.write("package.json", '{ "private": true, "type": "module" }');
  // The package has just been built.
  folder.install(packed(t, "--ignore-scripts"), "vite@8.4.4", "typescript@5.9.3", ...packages);
  return folder;
}

/** A development build, in which a framework says what it dislikes. Returns a function that opens one case. */
async function build(t, folder) {
  folder.run("npx", ["vite", "build", "--base", "./", "--mode", "development"], { NODE_ENV: "development" });
  folder.addScript("dist");
  const url = await publish(t, folder.path("dist"));
  return async (t, name, { late = false } = {}) => {
    const widget = await open(t, "about:blank");
    forbidComplaints(t, widget.page);
    await widget.page.goto(`${url}?case=${name}${late ? "&late" : ""}`);
    if (late) await widget.element.evaluate(() => window.define().then(() => {}));
    return widget;
  };
}

const hostShows = ({ page }, text) =>
  eventually(async () => assert.equal(await page.locator("output").innerText(), text));

/** The host stores every change and sets it back. */
async function isControlled(widget) {
  await widget.hasValue(3);
  const at = await widget.map();
  await widget.page.mouse.move(...at(0, 7));
  await widget.page.mouse.down();
  for (const x of [6.5, 6, 5.5, 5, 4.5, 4]) {
    await widget.page.mouse.move(...at(0, x));
    await widget.frames();
  }
  await widget.page.mouse.up();
  const [dragged] = await widget.users();
  assert.ok(Math.abs(dragged[1] - 4) < 0.15, String(dragged));
  await hostShows(widget, JSON.stringify(dragged));
  await widget.press("Undo");
  await hostShows(widget, "[1,7,9]");
  await widget.press("Redo");
  await hostShows(widget, JSON.stringify(dragged));
  await widget.page.getByRole("button", { name: "Reset" }).click();
  await eventually(async () => assert.deepEqual((await widget.users())[0], [1, 7, 9]));
}

/** The host renders again at every solve, with `present` and `readonly` false. */
async function isUncontrolled(widget) {
  await hostShows(widget, "3");
  assert.equal(await widget.element.locator(".frame.present").count(), 0);
  await exercise(widget);
  await hostShows(widget, "8");
  await widget.element.evaluate((element) => element.setAttribute("present", ""));
  await widget.element.locator(".frame.present").waitFor();
}

async function refusesLateInstance(widget) {
  await widget.says(/written as an attribute/, ".frame");
  assert.equal(await widget.element.evaluate((element) => element.result), null);
}

test("React", async (t) => {
  const folder = project(
    t,
    "react",
    "react@19.3.1",
    "react-dom@19.3.1",
    "@types/react@19.3.4",
    "@types/react-dom@19.3.0",
  );
  folder.write("pasted.tsx", `export default () => <>\n${(await embedCodes(t)).all}</>;`);
  await t.test("TSX takes the tag and the embed code, and refuses misuse", () => void folder.run("npx", ["tsc"]));
  const show = await build(t, folder);

  for (const name of ["Controlled", "LateEcho", "ControlledByData"]) {
    await t.test(`${name}: a drag lasts, undo works, and the host can reset`, async (t) =>
      isControlled(await show(t, name)),
    );
  }
  await t.test("uncontrolled", async (t) => isUncontrolled(await show(t, "Uncontrolled")));
  await t.test("an object literal and an onsolve that sets state solve once", async (t) => {
    const widget = await show(t, "Literal");
    await hostShows(widget, "1");
    for (let round = 0; round < 15; round++) await widget.frames();
    assert.equal(await widget.page.locator("output").innerText(), "1");
  });
  await t.test("r gives the same before and after instance", async (t) => {
    const { page } = await show(t, "Order");
    const both = [0, 1].map((index) => new Driver(page, page.locator("spider-gather").nth(index)));
    for (const widget of both) await widget.hasValue(8);
    await page.getByRole("button", { name: "Raise" }).click();
    for (const widget of both) await widget.hasValue(14);
  });
  await t.test("defined late, data works and instance says what to do", async (t) => {
    await isControlled(await show(t, "ControlledByData", { late: true }));
    await refusesLateInstance(await show(t, "Uncontrolled", { late: true }));
  });
  await t.test("pasted embed code", async (t) => showsPasted(t, (await show(t, "Pasted")).page));
});

test("Vue", async (t) => {
  const folder = project(t, "vue", "vue@3.5.48", "vue-tsc@3.4.3", "@vitejs/plugin-vue@6.1.2");
  const { all, bare, picturedBare } = await embedCodes(t);
  folder.write("Pasted.vue", `<template>\n${bare}${picturedBare}</template>`);
  await t.test(
    "strict templates take the tag and script-less embed code, and refuse misuse",
    () => void folder.run("npx", ["vue-tsc"]),
  );
  folder.write("Pasted.vue", `<template>\n${all}</template>`);
  const show = await build(t, folder);

  await t.test("controlled", async (t) => isControlled(await show(t, "Controlled")));
  await t.test("uncontrolled", async (t) => isUncontrolled(await show(t, "Uncontrolled")));
  await t.test("defined late, instance.prop works and a plain instance says what to do", async (t) => {
    await isControlled(await show(t, "Controlled", { late: true }));
    await refusesLateInstance(await show(t, "Uncontrolled", { late: true }));
  });
  await t.test("pasted embed code", async (t) => showsPasted(t, (await show(t, "Pasted")).page));
});
