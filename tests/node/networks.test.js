import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance } from "../../dist/index.js";
import { toSpider } from "../../www/editor/model/validate.ts";
import { toAssignmentCsv } from "../../www/export/data/assignment-csv.ts";
import { toJson } from "../../www/export/data/json.ts";
import { dice, fixture } from "../support/data.js";

async function read(sources, options) {
  const notices = [];
  const instance = await readInstance(sources, { r: 2, onNotice: (text) => notices.push(text), ...options });
  return { instance, legs: instance.legs, notices: notices.join(" ") };
}

const edgeList = (edges) => ["from,to,length", ...edges].join("\n");

/** The distance between two labelled users, found by climbing the forks. */
function distance(legs, ...labels) {
  const [first, second] = labels.map((label) => {
    const leg = legs.findIndex(({ users }) => users.some((user) => user.label === label));
    const way = [{ leg, x: legs[leg].users.find((user) => user.label === label).x, climbed: 0 }];
    for (let last = way[0]; last.leg >= 0; last = way.at(-1))
      way.push({ ...(legs[last.leg].from ?? { leg: -1, x: 0 }), climbed: last.climbed + last.x });
    return way;
  });
  const a = first.find(({ leg }) => second.some((step) => step.leg === leg));
  const b = second.find(({ leg }) => leg === a.leg);
  return a.climbed + b.climbed + Math.abs(a.x - b.x);
}

test("an edge list in any order keeps every distance between its nodes", async () => {
  const { below } = dice(7);
  for (let round = 0; round < 200; round++) {
    const between = [[0]];
    const edges = [];
    for (let node = 1, nodes = 2 + below(12); node < nodes; node++) {
      const parent = below(node);
      const length = below(6);
      between.push([...between[parent].map((far) => far + length), 0]);
      between.slice(0, node).forEach((row, other) => row.push(between[node][other]));
      edges.splice(below(node), 0, below(2) ? `n${parent},n${node},${length}` : `n${node},n${parent},${length}`);
    }
    const { legs } = await read(edgeList(edges));
    assert.equal(legs.flatMap((leg) => leg.users).length, between.length);
    assert.deepEqual(
      between.map((row, a) => row.map((_, b) => distance(legs, `n${a}`, `n${b}`))),
      between,
    );
  }
});

test("one branch point makes a spider; otherwise the centre is midway, and legs follow their longest branch", async () => {
  const star = await read(edgeList(["a,hub,1", "hub,b,0.1", "b,c,0.2", "hub,d,50", "d,e,50"]));
  assert.equal(star.instance.version, 1);
  assert.deepEqual(
    star.legs.map(({ name, users }) => [name, ...users.map(({ x }) => x)]),
    [
      ["a", 0, 1],
      ["c", 0.1, 0.3],
      ["e", 50, 100],
    ],
  );
  assert.match(star.notices, /each node has one user.*each node has a facility/);

  const { instance, legs } = await read(edgeList(["m,p,5", "m,q,5", "p,p1,1", "p,p2,4", "q,q1,4", "q,q2,2"]));
  assert.equal(instance.version, 2);
  assert.deepEqual(
    legs.map(({ name, from }) => [name, from]),
    [
      ["p2", undefined],
      ["q1", undefined],
      ["p1", { leg: 0, x: 5 }],
      ["q2", { leg: 1, x: 5 }],
    ],
  );
});

test("a node table, before or after the edges, gives names, counts, facilities and angles", async () => {
  const edges = "Source;Target;Distance (km)\n1;2;1,5\n1;3;2\n1;4;3";
  const nodes =
    "id,name,count,facility,lat,lon\n1,Hub,0,yes,60,179.5\n2,North,5,,61,179.5\n3,Bay,,no,59,-178.5\n4,End,0,0,,";
  for (const sources of [
    [edges, nodes],
    [nodes, edges],
  ]) {
    const { instance, legs, notices } = await read(sources);
    assert.equal(instance.problem, "gathering");
    assert.deepEqual(legs, [
      {
        name: "North",
        angle: 90,
        users: [{ x: 1.5, count: 5, label: "North", id: "2" }],
        facilities: [{ x: 0, label: "Hub", id: "1" }],
      },
      { name: "Bay", angle: 315, users: [{ x: 2, label: "Bay", id: "3" }], facilities: [] },
      { name: "End", length: 3, users: [], facilities: [] },
    ]);
    assert.match(notices, /^File \d: Rows 2 and 5 have a count of 0[^"]*$/);
  }
  const foreign = ["von,nach,Länge\na,b,1", "Ort,Leute\na,4"];
  const columns = { from: "von", to: "nach", length: "Länge", id: "Ort", count: "Leute" };
  const { legs, notices } = await read(foreign, { columns });
  assert.deepEqual(legs[0].users.map(({ count }) => count ?? 1).sort(), [1, 4]);
  assert.match(notices, /lacks 1 node/);
});

test("legs that the map would lay on each other are turned apart", async () => {
  const nodes = "id,x,y\nhub,0,0\na,5,0\nb,9,0\nc,-5,0";
  const [a, b, c] = (await read([edgeList(["hub,a,5", "hub,b,9", "hub,c,5"]), nodes])).legs.map((leg) => leg.angle);
  assert.deepEqual([a, c], [0, 180]);
  assert.ok(b >= 10 && b <= 15);
});

test("a loop is named, or cut at its longest edge on request; an edge given both ways is none", async () => {
  const looped = edgeList(["a,b,1", "b,c,9", "c,a,2", "c,d,4"]);
  await assert.rejects(read(looped), /a loop: b–a, a–c and c–b\. .*"cut"/);
  const { legs, notices } = await read(looped, { loops: "cut" });
  assert.equal(distance(legs, "b", "d"), 7);
  assert.match(notices, /cut: b–c \(9\)/);
  await assert.rejects(read(edgeList(["a,b,1", "b,a,2", "b,b,1"])), /2 loops/);
  assert.match((await read(edgeList(["a,b,1", "b,a,1"]))).notices, /1 row repeats an edge/);
});

test("ids in another case are one node only where the network would otherwise be in pieces", async () => {
  const { legs, notices } = await read([edgeList(["Elm,Oak,1", "OAK,Fir,2"]), "id,count\nfir,7"]);
  assert.equal(distance(legs, "Elm", "Fir"), 3);
  assert.equal(legs.flatMap((leg) => leg.users).find((user) => user.label === "Fir").count, 7);
  assert.match(notices, /"OAK" for "Oak"/);
  assert.equal(distance((await read(edgeList(["a,b,1", "b,A,2"]))).legs, "a", "A"), 3);
});

test("what is wrong with a network is refused with its place", async () => {
  const edges = edgeList(["a,b,1"]);
  for (const [sources, message] of [
    [edgeList(["a,b,1", "c,d,1", "e,d,1"]), /2 separate pieces.*"c" \(3 nodes\) and "a"/],
    [edgeList(["a,b,-1"]), /Row 2, column 3/],
    [edgeList(["a,b,1", "Total,,1"]), /Row 3, column 2.*missing/],
    [edgeList(["a,b,1e15", "b,c,1e15", "c,d,1e15"]), /1e15/],
    ["id,lat,lon\na,1,2", /together with the list of their edges/],
    ["from,length\na,1", /no "to" column/],
    ["from,to\na,b", /no "length" column/],
    [[edges, "id,count\nz,1"], /File 2: Row 2, column 1.*some edge/],
    [[edges, "id,count\na,1\na,2"], /Row 3.*earlier row/],
    [[edges, "id,facility\na,maybe"], /Row 2, column 2.*"maybe"/],
    [[edges, "id,count\na,2e9"], /Row 2.*limit/],
    [[edges, "leg,position\nA,1"], /needs an "id"/],
  ]) {
    await assert.rejects(read(sources), message);
  }
});

test("a long comb and a long chain of forks overflow no stack", async () => {
  const comb = Array.from({ length: 15_000 }, (_, at) => `s${at},s${at + 1},2\ns${at},t${at},1`);
  assert.equal((await read(edgeList(comb))).legs.length, 15_001);
  const chain = Array.from({ length: 19_999 }, (_, leg) => `L${leg},1,L${leg + 1},1`);
  const { legs } = await read(["leg,position,from_leg,from_position", ...chain, "L19999,1"].join("\n"));
  assert.deepEqual([legs[0].name, legs.at(-1).from], ["L19999", { leg: 19_998, x: 1 }]);
});

test("a table of points carries forks in and out, and bad ones are refused", async () => {
  const instance = JSON.parse(fixture("v2/file.json"));
  const ungrouped = { userCluster: new Int32Array(9).fill(-1), facilityCluster: new Int32Array(2).fill(-1) };
  const csv = toAssignmentCsv(toSpider(instance), { legs: instance.legs.map(() => ungrouped) });
  const essence = ({ name, from, users, facilities }) => ({ name, from, users, facilities });
  for (const source of [csv, fixture("v2/assignment.csv")])
    assert.deepEqual((await read(source)).legs.map(essence), instance.legs.map(essence));

  for (const [rows, message] of [
    ["A,1,A,1", /"A" starts on itself/],
    ["A,1,B,1\nB,1,A,1", /starts on itself, or on one of its own branches/],
    ["A,1,Z,1", /no row has that leg/],
    ["A,1\nB,1,A", /Row 3, column 4.*missing/],
    ["A,1\nB,1,,2", /Row 3, column 3.*missing/],
    ["A,1\nB,1,A,1\nB,2,A,2", /Row 4.*somewhere else/],
  ]) {
    await assert.rejects(read(`leg,position,from_leg,from_position\n${rows}`), message);
  }
});

test("a version 2 file opens whole", async () => {
  const instance = JSON.parse(fixture("v2/file.json"));
  assert.deepEqual((await read(fixture("v2/file.json"))).instance, instance);
  assert.deepEqual(JSON.parse(toJson(toSpider(instance))), instance);
});
