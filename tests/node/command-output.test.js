// What the command writes, and where.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Papa from "papaparse";
import { render, solve } from "../../dist/index.js";
import { fromFragment } from "../../www/editor/state/link.ts";
import { whyNotReopened } from "../../www/export/data/reopening.ts";
import { escapeTex } from "../../www/export/figures/tex-text.ts";
import { folder } from "../support/command.js";

const STOPS = { "stops.csv": "leg,position\nA,1\nA,8\nA,9\nB,2" };
const posix = { skip: process.platform === "win32" };
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

const street = (x, id, count) => ({ x, id, count, label: "High Street" });
const CUT = {
  problem: "gathering",
  r: 2,
  loopsCut: 3,
  legs: [
    { users: [street(1, "007"), street(2, "7")], facilities: [{ x: 1, id: "007" }] },
    { from: { leg: 0, x: 2 }, users: [street(9, "far, far", 2)], facilities: [{ x: 9, id: "far, far" }] },
  ],
};

test("every output of a cut network says so, and a result can be joined back by id", async (t) => {
  const { run, read } = folder(t, { "in.json": JSON.stringify(CUT) });
  const outputs = ["txt", "json", "csv", "svg", "tex", "html"].map((extension) => `-o a.${extension}`);
  assert.equal(run(`in.json ${outputs.join(" ")}`).status, 0);
  for (const name of ["a.txt", "a.tex", "a.html"]) assert.match(read(name), /the cut network \(3 loops cut\)/, name);
  assert.match(read("a.svg"), /<text[^>]*>For the cut network \(3 loops cut\)/);
  assert.equal((await fromFragment(`#${/ data="([^"]+)"/.exec(read("a.html"))[1]}`)).spider.loopsCut, 3);

  const rows = rowsOf(read("a.csv"));
  assert.ok(rows.every((row) => row.loops_cut === "3"));
  const served = rows.filter(({ kind }) => kind === "user").map((row) => [row.id, row.facility_id]);
  assert.deepEqual(served, [
    ["007", "007"],
    ["7", "007"],
    ["far, far", "far, far"],
  ]);
  const { loopsCut, legs } = JSON.parse(read("a.json"));
  assert.deepEqual([loopsCut, legs.flatMap(({ users }) => users.map(({ id }) => id))], [3, ["007", "7", "far, far"]]);

  assert.match(run("in.json --r 9").stdout, /cut network/);
  assert.doesNotMatch(run("--format svg", JSON.stringify({ ...CUT, loopsCut: 0 })).stdout, /cut network/);
});

test("several outputs are all written, or none", (t) => {
  const { run, read, list } = folder(t, STOPS);
  const { stdout } = run("stops.csv --r 2 -o a.svg -o - -o a.tex -o a.out --format csv");
  assert.match(stdout, /^leg,position/);
  assert.match(read("a.svg") + read("a.tex") + read("a.out"), /^<svg[^]*tikzpicture[^]*\ufeffleg,position/);
  assert.equal(run("stops.csv --r 2 -o b.svg -o none/b.tex").status, 1);
  assert.equal(run("stops.csv --r 2 -o b.svg -o stops.csv").status, 2);
  assert.deepEqual(list(), ["a.out", "a.svg", "a.tex", "stops.csv"]);
});

test("a file keeps its mode, and links are followed even to nothing", posix, (t) => {
  const { cwd, shell, run, read } = folder(t, { ...STOPS, "shared.txt": "old" });
  fs.chmodSync(join(cwd, "shared.txt"), 0o664);
  shell("mkdir -p deep/er; ln -s deep/er short; ln -s ../new.txt deep/er/second; ln -s short/second first.txt");
  assert.equal(shell('umask 077; "$@" stops.csv --r 2 -o shared.txt -o first.txt').status, 0);
  assert.equal(fs.statSync(join(cwd, "shared.txt")).mode & 0o777, 0o664);
  assert.ok(fs.lstatSync(join(cwd, "first.txt")).isSymbolicLink());
  assert.match(read("deep/new.txt"), /^2 clusters/);
  shell("ln -s shared.txt twin.svg");
  assert.match(run("stops.csv --r 2 -o shared.txt -o twin.svg").stderr, /are one file/);
});

test("an output that cannot be written fails before the input is read", posix, (t) => {
  const { cwd, shell, run } = folder(t);
  shell("ln -s none/a.txt lost.txt; ln -s self.txt self.txt; mkdir d.txt shut; touch plain shut/a.txt; chmod 555 shut");
  const paths = ["lost.txt", "self.txt", "d.txt", "plain/a.txt", "new.txt/", `${"long".repeat(70)}.txt`];
  // Root may write anywhere.
  if (process.getuid() !== 0) paths.push("shut/a.txt");
  const outcomes = paths.map((path) => run(`missing.csv --format text -o ${path}`));
  fs.chmodSync(join(cwd, "shut"), 0o755);
  outcomes.forEach(({ status, stderr }, index) =>
    assert.deepEqual([status, stderr.includes(`Cannot write ${paths[index]}`)], [1, true], stderr),
  );
});

test("no stream gets a byte-order mark", posix, (t) => {
  const { shell } = folder(t, STOPS);
  for (const output of ["-", "/dev/stdout", "/dev/fd/1"])
    assert.match(shell(`"$@" stops.csv --r 2 --format csv -o ${output} | cat`).stdout, /^leg,/);
});

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

test("a terminal gets escapes for control characters, by whatever name it is written", { skip: !hasScript }, (t) => {
  const legs = [{ users: [{ x: 1, label: "\u001b[2J\u009b" }] }];
  const { shell } = folder(t, { "a.json": JSON.stringify({ problem: "clustering", r: 1, legs }) });
  const { stdout } = shell(`script -qec "'$1' '$2' a.json --format csv -o - -o /dev/stderr -o /dev/tty" /dev/null`);
  assert.equal(stdout.split("\\u001b[2J\\u009b").length - 1, 3, stdout);
  assert.ok(!stdout.includes("\u001b[2J") && !stdout.includes("\u009b"));
});

test("a billion users are written by stacks in every format", (t) => {
  const users = [1, 2, 8, 9].map((x) => ({ x, count: 250e6, id: `town ${x}` }));
  const instance = { problem: "gathering", r: 400e6, legs: [{ users, facilities: [1, 9] }] };
  const { run, read } = folder(t, { "in.json": JSON.stringify(instance) });
  const { status, stderr } = run("in.json -o a.json -o a.csv -o a.svg -o a.tex -o a.txt -o a.html");
  assert.equal(status, 0, stderr);
  for (const name of ["a.json", "a.csv", "a.svg", "a.tex"]) assert.ok(read(name).length < 20_000, name);
  assert.deepEqual(JSON.parse(read("a.json")).result.legs[0].shares.count, Array(4).fill(250e6));
  assert.deepEqual(
    rowsOf(read("a.csv")).map(({ count }) => count),
    [...Array(4).fill("250000000"), "", ""],
  );
});

test("a file that could not be opened again is pointed out", () => {
  const withRows = (length) => ({ legs: [{ shares: { cluster: { length } } }] });
  assert.equal(whyNotReopened("a.csv", 200e6, withRows(5e6)), undefined);
  assert.match(whyNotReopened("a.json", 202e6).text, /^a\.json .* 202 MB, past the limit of 200 MB/);
  assert.match(whyNotReopened("a.csv", 1e8, withRows(5e6 + 1)).text, /5,000,001 rows/);
});

test("TikZ has no length that TeX cannot hold, and no ligature", async () => {
  const result = await solve(CUT);
  for (const [width, height] of [
    [100, 10_000],
    [10_000, 100],
    [100, 100],
  ]) {
    const tikz = render(CUT, result, { format: "tikz", width, height, caption: true });
    assert.ok(tikz.match(/\d+\.\d+/g).every((length) => length < 16_383));
  }
  assert.doesNotMatch(escapeTex("a--b---c –- ``d'' ,,e !` ?` ?‘ ‘‘f’’"), /[-–]-|`|['’]['’]|,,|[?!‘]‘/);
  assert.equal(escapeTex("King's Cross, well-kept!"), "King's Cross, well-kept!");
});
