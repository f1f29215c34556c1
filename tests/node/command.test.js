import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { readInstance, render, solve } from "../../dist/index.js";
import { COMMAND, folder } from "../support/command.js";
import { AWKWARD_TEXT, fixture, stubbornInstance } from "../support/data.js";

const STOPS = "leg,position\nA,1\nA,8\nA,9\nB,2";
const PLAIN = { problem: "clustering", r: 2, legs: [{ users: [1, 8, 9] }, { users: [2] }] };

const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);

test("the command writes a billion users by their stacks, and fewer one by one too", (t) => {
  const towns = (count) => `leg,position,count\nA,1,${9 * count}\nA,4,${count}`;
  const { run } = folder(t, { "few.csv": towns(20_000), "many.csv": towns(1e8), "more.csv": `${towns(1e8)}\nA,5,1` });
  const firstLeg = (line) => JSON.parse(run(`${line} --format json`).stdout).result.legs[0];
  assert.equal(firstLeg("few.csv -r 100000").userCluster.length, 200_000);
  const shares = { stack: [0, 0, 1], cluster: [0, 1, 1], count: [5e8, 4e8, 1e8] };
  assert.deepEqual(firstLeg("many.csv -r 500000000"), { shares, facilityCluster: [] });
  for (const format of ["text", "csv", "svg", "tikz", "html"]) {
    const { status, stdout } = run(`many.csv -r 2 --format ${format}`);
    assert.deepEqual([status, stdout.length > 0 && stdout.length < 1e6], [0, true], format);
  }
  assert.match(run("more.csv -r 2").stderr, /1,000,000,001, past the limit/);
});

test("render draws the answer, with a caption on request", async () => {
  const result = await solve(PLAIN);
  const words = (options) => textsOf(render(PLAIN, result, options)).join(" ");
  assert.match(words(), /width 3/);
  assert.doesNotMatch(words(), /widest/);
  assert.match(words({ caption: true }), /r = 2.*The widest spans 3/);
  assert.match(words({ caption: "Our town" }), /Our town$/);
  assert.doesNotMatch(textsOf(render(PLAIN)).join(" "), /width/);
  assert.match(render(PLAIN, result, { width: 300, height: 200 }), /viewBox="0 0 300 200"/);
  assert.match(render(PLAIN, result, { format: "tikz" }), /\\begin\{tikzpicture\}[^]*width 3/);
  assert.throws(() => render(PLAIN, result, { format: "png" }), /format must be/);
  assert.throws(() => render(PLAIN, result, { width: NaN }), /width must be/);
  assert.throws(() => render({ ...PLAIN, legs: [{ users: [1] }] }, result), /grouping/);
});

test("the command prints the answer in words, with notices apart", (t) => {
  const { run } = folder(t, { "plain.json": JSON.stringify(PLAIN) });
  const { status, stdout, stderr } = run("--r 2", `Survey\n${STOPS}`);
  assert.equal(status, 0);
  assert.match(stdout, /^2 clusters of at least 2\. The widest spans 3, and no grouping does better\..*\n$/);
  assert.match(stderr, /above the header/);
  assert.match(run("plain.json -r 4").stdout, /at least 4.*spans 11/);
  assert.match(run("--help").stdout, /^Usage/);
});

test("the extension chooses the format", async (t) => {
  const { run, read, list } = folder(t, { "stops.csv": STOPS, "out.svg": "old" });
  const names = ["out.TEX", "out.csv", "out.json", "out.svg"];
  for (const name of names) assert.equal(run(`stops.csv --r 2 --caption -o ${name}`).status, 0);
  assert.deepEqual(list(), [...names, "stops.csv"]);
  const instance = await readInstance(STOPS, { r: 2 });
  const result = await solve(instance);
  assert.equal(read("out.svg"), render(instance, result, { caption: true }));
  assert.equal(read("out.TEX"), render(instance, result, { caption: true, format: "tikz" }));
  for (const name of ["out.csv", "out.json"])
    assert.deepEqual(await readInstance(read(name), { r: 2, onNotice() {} }), instance);
  assert.deepEqual(JSON.parse(read("out.json")).result.legs[0].userCluster, [...result.legs[0].userCluster]);
  assert.equal(`\ufeff${run("stops.csv --r 2 --format csv").stdout}`, read("out.csv"));
});

test("the reader's options apply to every file, or to the one that is named", (t) => {
  const nodes = Buffer.from("\xca\xee\xe4;n\na;2\nc;1\nall;3", "latin1");
  const { run } = folder(t, { "e.csv": 'from,to,far\na,b,"1,000"\nb,c,2\nc,a,5000', "n.csv": nodes });
  const options = [
    "--encoding n.csv:windows-1251",
    "--column length=far",
    "--decimal .",
    "--loops cut",
    "--column id=Код",
    "--skip-rows n.csv:4",
  ];
  const command = (options) => run(["e.csv n.csv --r 3 --column n.csv:count=2", ...options].join(" "));
  assert.match(command(options).stdout, /spans 1,002/);
  for (const option of options) {
    const { status, stderr } = command(options.filter((other) => other !== option));
    assert.deepEqual([status, stderr.includes(option.split(" ")[0])], [2, true], stderr);
  }
});

test("exit codes tell bad input, infeasible and unproven apart, and a failure leaves the output as it was", async (t) => {
  const files = { "stops.csv": STOPS, "hard.json": JSON.stringify(await stubbornInstance()), "out.svg": "old" };
  const { run, read, list } = folder(t, files);
  for (const [line, status, message] of [
    ["stops.csv -o out.svg", 2, /--r 3/],
    ["stops.csv --r two -o out.svg", 2, /r must be.*"two"/],
    ["stops.csv --r 2 --time-limit soon", 2, /seconds/],
    ["stops.csv --r 2 --colour", 2, /--colour/],
    ["stops.csv --r 2 -o out.png", 2, /extension/],
    ["none.csv --r 2 -o out.svg", 2, /Cannot read none\.csv/],
    ["stops.csv --r 2 -o ./stops.csv", 2, /replace the input/],
    ["stops.csv --r 2 -o none/out.svg", 1, /Cannot write/],
    ["stops.csv --r 5 --format json", 3, /\b5\b/],
    ["hard.json --time-limit 0.05 --format svg", 4, /Not proven optimal/],
  ]) {
    const outcome = run(line);
    assert.equal(outcome.status, status, line);
    assert.match(outcome.stderr, message);
    assert.equal(outcome.stdout === "", status < 3);
  }
  assert.deepEqual(Object.fromEntries(list().map((name) => [name, read(name)])), files);
});

test("a write that fails halfway leaves the old file and no other", { skip: process.platform === "win32" }, (t) => {
  const { cwd, read, list } = folder(t, { "town.csv": fixture("town.csv"), "out.svg": "old" });
  const limited = ["-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "sh", process.execPath, COMMAND];
  const { status, stderr } = spawnSync("sh", [...limited, "town.csv", "--r", "2", "-o", "out.svg"], {
    cwd,
    encoding: "utf8",
  });
  assert.match(stderr, /Cannot write out\.svg/);
  assert.deepEqual([status, read("out.svg"), list()], [1, "old", ["out.svg", "town.csv"]]);
});

test("a log behind /dev/stdout is added to, and not replaced", { skip: process.platform === "win32" }, (t) => {
  const { cwd, read } = folder(t, { "stops.csv": STOPS, log: "before\n" });
  const args = [process.execPath, COMMAND, "stops.csv", "--r", "2", "--format", "text", "-o", "/dev/stdout"];
  spawnSync("sh", ["-c", '"$@" >> log', "sh", ...args], { cwd });
  assert.match(read("log"), /^before\n2 clusters/);
});

test("labels stay text in every output, the terminal included", (t) => {
  const label = `\u001b[2J\u009b\u202e${AWKWARD_TEXT[0]}\n\\input{x}`;
  const users = [{ x: 1, label }, 2];
  const { run } = folder(t, { "a.json": JSON.stringify({ ...PLAIN, name: label, legs: [{ name: label, users }] }) });
  const output = (format) => run(`a.json --caption --format ${format}`).stdout;
  for (const line of [output("text"), run("--r 1", `leg,position\nA,"${label}"`).stderr]) {
    assert.match(line, /\\u001b\[2J\\u009b\\u202e/);
    assert.doesNotMatch(line.trimEnd(), /[\p{Cc}\u202e]/u);
  }
  for (const format of ["svg", "html"]) assert.doesNotMatch(output(format), /<img src=x/);
  assert.doesNotMatch(output("tikz"), /\\input/);
});
