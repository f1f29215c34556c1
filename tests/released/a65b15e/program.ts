// Written against release a65b15e, and never edited: it must type-check and run with every later release.
import assert from "node:assert/strict";
import { check, readInstance, render, solve } from "spider-gather";
import type { FileOptions, Instance, Leg, Place, ReadOptions, RenderOptions, SourceWithOptions } from "spider-gather";
import type { Result } from "spider-gather";
import type { Score, SpiderGatherElement, SpiderGatherEventMap } from "spider-gather/element";

const fork: Place = { leg: 0, x: 8 };
const spur: Leg = { name: "Spur", from: fork, users: [1], facilities: [0.5] };
const tree: Instance = {
  version: 2,
  problem: "clustering",
  r: 2,
  legs: [{ name: "Trunk", users: [{ x: 1, count: 2 }, 10], facilities: [2] }, spur],
};

const clustered: Result = await solve(tree);
assert.deepEqual([clustered.status, clustered.value], ["optimal", 3]);
assert.deepEqual(clustered.legs[0].userCluster, Int32Array.of(0, 0, 1));
assert.deepEqual(clustered.legs[1].userCluster, Int32Array.of(1));
assert.deepEqual(await check(tree, clustered), { valid: true, value: 3, ungrouped: 0, sizes: [2, 2], costs: [0, 3] });
assert.equal((await solve({ ...tree, problem: "gathering" })).value, 2.5);
await assert.rejects(solve(tree, { algorithm: "dp" }), /fork/);

// A result is plain data: it can be copied, and a program may build or change one.
const copy: Result = { ...structuredClone(clustered) };
assert.deepEqual(copy, clustered);
copy.legs[0].userCluster[2] = 0;
copy.legs[1].userCluster[0] = 0;
assert.equal((await check(tree, copy)).value, 9);
const { status, value, lowerBound, clusterSizes, clusterCosts, bottleneck } = clustered;
const legs = clustered.legs.map(({ userCluster, facilityCluster }) => ({ userCluster, facilityCluster }));
const rebuilt: Result = { status, value, lowerBound, legs, clusterSizes, clusterCosts, bottleneck };

const formats: Record<NonNullable<RenderOptions["format"]>, RegExp> = { svg: /<svg/, tikz: /\\begin\{tikzpicture\}/ };
for (const [format, pattern] of Object.entries(formats) as [keyof typeof formats, RegExp][]) {
  const figure: string = render(tree, rebuilt, { format, width: 500, height: 300, caption: true });
  assert.match(figure, pattern);
  assert.match(figure, /width 3/);
}
assert.match(render(tree, null, { caption: "A & B" }), /A &(#38|amp); B/);
assert.doesNotMatch(render(tree), /width 3/);
assert.throws(() => render(tree, clustered, { width: 5 }), Error);

const heard: string[] = [];
const onNotice = (text: string): void => void heard.push(text);
const edges = "from,to,length\na,b,1\nb,c,2\nb,d,4\nc,d,9\n";
const own: FileOptions = { encoding: "windows-1251", columns: { id: 1, count: "Люди", label: null }, skipRows: [4] };
const nodeBytes = Buffer.from("key,\xcb\xfe\xe4\xe8\na,2\nb,1\nall,?\nc,1\nd,2\n", "latin1");
const nodes: SourceWithOptions = { source: nodeBytes, name: "nodes", ...own };
const loops: Record<NonNullable<ReadOptions["loops"]>, boolean> = { refuse: false, cut: true };
for (const [choice, opens] of Object.entries(loops) as [keyof typeof loops, boolean][]) {
  const reading = readInstance([edges, nodes], { r: 2, loops: choice, onNotice });
  if (!opens) await assert.rejects(reading, /loop/);
  else assert.equal((await solve(await reading)).value, 2);
}
assert.ok(heard.some((text) => /cut|loop/i.test(text)));

const points = "km;way\n1,5;A\nsoon;A\n4;A\n";
const options: ReadOptions = { r: 2, columns: { position: "km", leg: 2 }, skipRows: "bad", decimal: ",", onNotice };
assert.deepEqual((await readInstance(points, options)).legs[0].users, [1.5, 4]);
const forked = "leg,position,from_leg,from_position\nA,1,,\nB,2,A,4\n";
assert.deepEqual((await readInstance([forked, "leg,position\nA,6"], { r: 1 })).legs[1].from, { leg: 0, x: 4 });

/** Never called, as there is no page here. It holds the element's types. */
export function onPage(element: SpiderGatherElement): void {
  const onScore = ({ detail }: SpiderGatherEventMap["score"]): Score => detail;
  element.addEventListener("score", onScore);
  element.removeEventListener("score", onScore);
  element.addEventListener("score", ({ detail: { score, value, optimum, hints, problem, exercise } }) => {
    const numbers: (number | null)[] = [score, value, optimum, hints];
    const texts: (string | null)[] = [problem, exercise];
    return [numbers, texts];
  });
  element.addEventListener("change", ({ detail }) => detail.legs[0].from?.x);
  element.addEventListener("solve", ({ detail }) => detail.legs[0].userCluster.length);
  element.addEventListener("error", ({ detail, message }) => detail.message + message);
}
console.log("The released program ran to its end.");
