import assert from "node:assert/strict";
import { open } from "../support/browser.js";
import { serve } from "../support/server.js";

export async function publish(t, folder) {
  const server = await serve(folder, "/docs/");
  t.after(server.close);
  return server.url;
}

export async function visit(t, folder, page = "") {
  return open(t, (await publish(t, folder)) + page);
}

/** Every site shows the same spider. Edits it by pointer and by keys that its host also listens for. */
export async function exercise(widget) {
  await widget.hasValue(3);
  const address = widget.page.url();
  await widget.page.mouse.click(...(await widget.map())(0, 4));
  const added = (await widget.users())[0][3];
  assert.ok(Math.abs((added.x ?? added) - 4) < 0.15);
  await widget.keys("ArrowLeft", "ArrowRight", "n", "p", "s", "w", " ", "Delete", "]");
  await widget.hasValue(8);
  assert.equal(widget.page.url(), address);
  assert.ok(await widget.canvas.evaluate((canvas) => canvas.matches(":focus")));
}

/** Vue runs the embed code's script tag, but not without a word. docs/guide/hosts.md says so. */
const VUE_ON_SCRIPTS = "Failed to resolve component: script";

/** Fails the test if a page of this profile logs an error or a warning, as a framework does when hydration goes wrong. */
export function forbidComplaints(t, page) {
  const complaints = [];
  page.context().on("console", (message) => {
    const isComplaint = ["error", "warning"].includes(message.type());
    const isExpected = message.location().url.endsWith("favicon.ico") || message.text().includes(VUE_ON_SCRIPTS);
    if (isComplaint && !isExpected) complaints.push(message.text());
  });
  t.after(() => assert.deepEqual(complaints, []));
}
