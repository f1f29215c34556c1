// What the command says about its input, and that the options which it prints do what it says.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseArguments } from "../../www/command/arguments.ts";
import { toArguments } from "../../www/command/reader-flags.ts";
import { printable, quoted } from "../../www/command/terminal.ts";
import { folder } from "../support/command.js";
import { AWKWARD_TEXT } from "../support/data.js";

const posix = { skip: process.platform === "win32" };
const offered = ({ stderr }) => [...stderr.matchAll(/^ {4}(--.*)$/gm)].map(([, options]) => options);

test("a shell gives back any quoted argument as it was", posix, (t) => {
  const texts = ["a b", "it's", '"$HOME" `x` \\ !', "*", "~", "=a", "a,b", "#", "two\nlines %s\\n'", "\u001b\u202e日"];
  const all = [...texts, ...AWKWARD_TEXT.map((text) => `id=${text}.`).filter((text) => !text.includes("\0"))];
  const line = all.map(quoted).join(" ");
  assert.equal(printable(line), line);
  assert.deepEqual(folder(t).shell(`printf '%s\\0' ${line}`).stdout.split("\0").slice(0, -1), all);
});

test("every reader option comes back from its flags", () => {
  const network = { loops: "cut", piece: "-3", lengths: "one" };
  for (const delimiter of [",", "\t", " ", "-", ":"]) {
    const columns = { from: "a=b", to: 2, label: null };
    const own = { columns, delimiter, encoding: "gbk", decimal: ",", comments: "keep", skipRows: [2, 40] };
    assert.deepEqual(parseArguments(["a.csv", ...toArguments({ ...own, ...network })]).shared, { ...own, ...network });
    const { inputs, shared } = parseArguments(["a.csv", "-", ...toArguments({ ...own, ...network }, "-")]);
    assert.deepEqual([inputs.map(({ options }) => options), shared], [[{}, own], network]);
  }
});

test("each reading of an ambiguous file runs as it is printed", posix, (t) => {
  const edges = `from,to,"the pipe's $ize","fall\nof pipe"\na,b,1.5,10.5\nb,c,2.5,20.5\nc,d,4.5,40.5`;
  const { shell } = folder(t, { "my pipes.csv": edges, "n.csv": "id,count\na,1\nb,1\nc,1\nd,1" });
  for (const files of ["'my pipes.csv'", "n.csv 'my pipes.csv'"]) {
    const asked = shell(`"$@" ${files} --r 4`);
    assert.deepEqual([asked.status, asked.stdout], [2, ""]);
    const spans = offered(asked).map(
      (options) => /spans ([\d.]+),/.exec(shell(`"$@" ${files} --r 4 ${options}`).stdout)?.[1],
    );
    assert.deepEqual(spans.toSorted(), ["3", "71.5", "8.5"], asked.stderr);
  }
});

test("following the first advice leads through pieces, loops and bad rows to an answer", posix, (t) => {
  const { shell } = folder(t, { "e.csv": "from,to,length\na,b,1\nb,c,2\nc,a,9\nc,d,soon\nx,y,1" });
  assert.match(shell('"$@" e.csv --r 3').stderr, /Row 5.* add --skip-rows bad/);
  let line = '"$@" e.csv --r 3 --skip-rows bad';
  let outcome = shell(line);
  for (let step = 0; step < 2 && outcome.status === 2; step++) outcome = shell((line += ` ${offered(outcome)[0]}`));
  assert.match(outcome.stdout, /spans 3,.*for the cut network \(1 loop cut\)/, line + outcome.stderr);
  assert.match(outcome.stderr.split("\n")[0], /3 nodes/, "the first line says what was understood");
  assert.doesNotMatch(outcome.stderr, /option/);
});

test("the command's own JSON and CSV open again, with their ids and the cut mark", (t) => {
  const files = {
    "e.csv": "from,to,length\n007,b,1\nb,c,2\nc,007,9",
    "n.csv": "id,name\n007,High Street\nb,High Street",
  };
  const { run, read } = folder(t, files);
  assert.equal(run("e.csv n.csv --r 3 --loops cut -o a.json -o a.csv").status, 0);
  assert.match(read("a.csv"), /High Street.*,007,,1\r\n/);
  assert.equal(run("a.json -o b.json").stderr, "");
  assert.equal(read("b.json"), read("a.json"));
  run("a.csv --r 3 --problem clustering -o b.csv");
  assert.equal(read("b.csv"), read("a.csv"));
});
