import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import Papa from "papaparse";
import { readInstance } from "../../dist/index.js";
import { toInstance } from "../../www/editor/model/spider.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { fromFragment, toFragment } from "../../www/editor/state/link.ts";
import { readSaved, writeSaved } from "../../www/editor/state/saved.ts";
import { toEmbedCode } from "../../www/export/figures/embed-code.ts";
import { toAssignmentCsv } from "../../www/export/data/assignment-csv.ts";
import { toJson } from "../../www/export/data/json.ts";
import { randomInstance } from "../../www/editor/state/random.ts";
import { DEFAULT_VIEW } from "../../www/editor/state/view.ts";
import { checked } from "../support/checked.js";
import { dice, fixture, randomSmall } from "../support/data.js";

const opened = ({ spider, view }) => ({ instance: toInstance(spider), view });
const fragmentOf = (content) => `#v1.${deflateSync(content).toString("base64url")}`;

test("a file, link, autosave or embed code gives back exactly what was saved", async () => {
  const random = dice(3);
  for (let round = 0; round < 200; round++) {
    const instance = randomSmall(random, true);
    const view = {
      ...DEFAULT_VIEW,
      mode: random.pick(["why", "steps"]),
      step: round,
      threshold: round / 7,
      groups: [0, -1],
    };
    const saved = { spider: toSpider(instance), view };
    assert.deepEqual(await readInstance(toJson(saved.spider)), instance);
    assert.deepEqual(opened(await fromFragment(await toFragment(saved))), { instance, view });
    assert.deepEqual(opened(readSaved(writeSaved(saved))), { instance, view });
    const [, data] = /data="(.*?)"/.exec(await toEmbedCode(saved, { scriptUrl: "x.js" }));
    assert.deepEqual(opened(await fromFragment(`#${data}`)), { instance, view });
  }
});

test("the assignment CSV holds no formula, gives each user's cluster, and reads back", async () => {
  const random = dice(4);
  const labelsOf = ({ legs }) =>
    new Set(legs.flatMap((leg) => [...leg.users, ...leg.facilities].map((point) => point.label)).filter(Boolean));
  for (let round = 0; round < 200; round++) {
    const instance = randomSmall(random, true);
    const result = await checked(instance);
    const csv = toAssignmentCsv(toSpider(instance), result);
    const rows = Papa.parse(csv.trim(), { header: true }).data;
    assert.deepEqual(
      rows.flatMap(Object.values).filter((cell) => /^[=+\-@]/.test(cell)),
      [],
    );
    const clusters = rows
      .filter((row) => row.kind === "user")
      .flatMap((row) => Array(Number(row.count)).fill(row.cluster - 1));
    assert.deepEqual(
      clusters,
      result.legs.flatMap((leg) => [...leg.userCluster]),
    );
    const again = await readInstance(csv, { r: instance.r, problem: instance.problem, onNotice() {} });
    assert.equal((await checked(again)).value, result.value);
    assert.deepEqual(labelsOf(again), labelsOf(instance));
  }
});

test("version 1 files, links and autosaves still open whole", async () => {
  const instance = JSON.parse(fixture("v1/file.json"));
  const view = {
    mode: "why",
    present: false,
    snap: true,
    ticks: false,
    step: 4,
    threshold: 2.5,
    groups: [0, 0, 1, -1, 1, 1],
  };
  assert.deepEqual(await readInstance(fixture("v1/file.json")), instance);
  assert.deepEqual(opened(await fromFragment(fixture("v1/link.txt").trim())), { instance, view });
  assert.deepEqual(opened(readSaved(fixture("v1/autosave.json"))), { instance, view });
});

test("version 2 links and autosaves open whole, with their forks and the student's work", async () => {
  const instance = JSON.parse(fixture("v2/file.json"));
  const view = { ...DEFAULT_VIEW, mode: "practice", groups: [0, -1], active: 1, hints: 2 };
  assert.deepEqual(opened(await fromFragment(fixture("v2/link.txt").trim())), { instance, view });
  assert.deepEqual(opened(readSaved(fixture("v2/autosave.json"))), { instance, view });
});

test("a damaged, future, oversized or explosive link says so", async () => {
  const link = fixture("v1/link.txt").trim();
  for (const [fragment, message] of [
    [link.slice(0, -9), /damaged/],
    [link.slice(0, 60) + (link[60] === "A" ? "B" : "A") + link.slice(61), /damaged/],
    ["#v1.%%%", /damaged/],
    [link.replace("v1", "v2"), /version 2/],
    [fragmentOf('{"version":1,"instance":{"problem":"gathering","r":0,"legs":[]}}'), /r must be/],
    [fragmentOf(Buffer.alloc(300e6, " ")), /inflates past the limit/],
  ]) {
    await assert.rejects(fromFragment(fragment), { message });
  }
  const spider = toSpider(
    randomInstance({ seed: 1, legs: 3, users: 20_000, facilities: 0, problem: "clustering", r: 2 }),
  );
  await assert.rejects(toFragment({ spider, view: DEFAULT_VIEW }), /too big for a link/);
});
