import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance, solve } from "../../dist/index.js";
import { toSpider } from "../../www/editor/model/validate.ts";
import { toAssignmentCsv } from "../../www/export/data/assignment-csv.ts";

/** Rows are separated by " / ". */
const lines = (text) => text.replaceAll(" / ", "\n");

async function read(sources, options) {
  const messages = [];
  const given = typeof sources === "string" ? lines(sources) : sources;
  const instance = await readInstance(given, { r: 2, onMessage: (message) => messages.push(message), ...options });
  const users = instance.legs.flatMap((leg) => leg.users);
  return { instance, users, messages, said: messages.map(({ text }) => text).join(" ") };
}

const optimum = async (sources, options) => (await solve((await read(sources, options)).instance)).value;
const refusal = (sources, options) =>
  read(sources, options).then(
    () => assert.fail(`It opened: ${sources}`),
    (error) => error,
  );
const ids = async (sources, options) => (await read(sources, options)).users.map(({ id }) => id).sort();

/** The optimum after each choice of the question that the file raises. */
async function optima(source, options) {
  const { code, data } = await refusal(source, options);
  assert.equal(code, "ambiguous", source);
  return Promise.all(data.choices.map((choice) => optimum(source, { ...options, ...choice.options })));
}

const CLEAR = {
  "ends that differ by a digit": ["Name,Bus1,Bus2,Length / L1,1,2,1 / L2,2,3,5 / L3,3,4,1", 1],
  "edges beside a line's name": ["line,station1,station2,distance / Red,A,B,2 / Red,B,C,2 / Red,C,D,9 / Red,D,E,2", 4],
  "ids beside names": ["from_bus,to_bus,from_bus_name,to_bus_name,km / 1,2,Oak,Elm,1 / 2,3,Elm,Ash,5", 6],
  "ids that turned to floats": ["source,target,weight / 1,2.0,1 / 2,3.0,1 / 3,1e+05,1 / 100000,5,1", 2],
  "NULL at the ends": ["from,to,length / Hub,N1,1 / N1,N2,9 / N2,NULL,0 / Hub,S1,1 / S1,S2,8 / S2,NULL,", 9],
  "an edge that is commented out": ["from,to,length / A,B,1 / B,C,1 / # C,A,50", 2],
  "a node whose name starts with #": ["from,to,length / a,#1,1 / #1,b,2", 3],
  "a row that looks like titles": ["from,to,length,type / V,W,1,rail / W,X,3,road / X,Y,2,rail / Y,Z,2,rail", 4],
  "spaces and no header": ["ash birch 1.0 / birch cedar 2.0 / cedar dale 1.0", 1],
  "aligned columns under a commented header": ["# from to length /   101\t102  150 /   102 103 250 ", 400],
  "R's row names": ['"from" "to" "length" / "1" "New Town" "b" 1 / "2" "b" "c" 2', 3],
  "R's row names with commas": ['"leg","position" / "1","A",1 / "2","A",4', 3],
  "a last column with an empty title": ['"leg","position","" / A,1,x / A,4,y', 3],
  "a root with no parent": ["id,parent,length / A,,0 / B,A,1 / C,A,2 / D,B,3", 3],
  "a parent of 0 that is a row": ["id,parent,length / 0,-1, / 1,0,2 / 2,1,3", 5],
  "children and parents": ["child,parent,length / b,a,2 / c,a,3", 5],
  "parents and coordinates": ["id,parent,x,y / 1,0,0,0 / 2,1,3,4", 5],
  "the distance from the previous stop": [
    "Line,Station,Distance (km from previous) / R,Quay,0 / R,Mill,2 / R,Oak,2 / R,Ford,9 / R,End,2",
    4,
  ],
  "lines that cross": ["line,stop,km to next / R,a,1 / R,X,1 / R,b, / G,c,5 / G,X,", 5],
  "a line that is named once, and branches": [
    "line,stop,distance from previous / R,a,0 / ,b,1 / ,c,1 / ,b,0 / ,d,7",
    7,
  ],
  SWC: ["# traced / 1 1 0 0 0 1 -1 / 2 3 3 4 0 1 1 / 3 3 3 4 12 1 2", 17],
  Newick: ["[&R] ((A:1,'B''s (2)':2)95:10,(C:1,D[x]:1e0):10):3;", 3],
  "node-link JSON by index": ['{"nodes":[{"name":"a"},{"name":"a"}],"links":[{"source":0,"target":1,"weight":4}]}', 4],
  "node-link JSON with places": [
    '{"nodes":[{"id":[0,0],"pos":[0,0]},{"id":[3,4],"pos":[3,4]}],"edges":[{"source":[0,0],"target":[3,4]}]}',
    5,
  ],
};

for (const [name, [source, value]] of Object.entries(CLEAR)) {
  test(`opens ${name} unasked`, async () => assert.equal(await optimum(source), value));
}

test("one message says what was understood, and onNotice does not hear it", async () => {
  const source = "Bus1,Bus2,Length / 1,2,1 / 2,3,5";
  const heard = [];
  const { messages } = await read(source, { onNotice: (...all) => heard.push(all) });
  const text = 'Read as edges (from "Bus1", to "Bus2", length "Length"): 3 nodes and 3 users.';
  assert.deepEqual(messages[0], { code: "understood", text, data: {} });
  assert.deepEqual(
    heard,
    messages.slice(1).map(({ text }) => [text]),
  );
});

test("two readings that give different trees are a question, whose choices open the file", async () => {
  const feeder = "Branch,From Bus,To Bus,R (ohm),X (ohm) / 1,1,2,0.1,1 / 2,2,3,0.2,5 / 3,3,4,0.1,2";
  assert.deepEqual(
    (await optima(feeder)).slice(0, 2).map((value) => value.toFixed(1)),
    ["0.1", "2.0"],
  );
  for (const [source, values] of [
    ["from,to,length / a,b,1 / b,c,1 / #c,b,50", [2, 50]],
    ["from,to,length / 1,-1,9 / 2,1,1 / 3,2,1", [2, 9]],
    ["id,parent,length / b,a,1 / c,b,5", [6, 5]],
    ["von,nach,km,line / a,b,1,R / b,c,5,R / c,d,2,R", [2, 4]],
    ["line,station,distance / R,a,0 / R,b,9 / R,c,1 / R,d,2", [9, 7]],
    ["line,station,km / R,a,0 / R,X,1.5 / R,b,20.5 / G,c,0 / G,X,8", [19, 20.5, 19]],
    ["from,to,pipe_length,cost / a,b,1,7", [1, 7, 1]],
    ['{"links":[{"source":"a","target":"b","value":3}]}', [3, 1]],
  ]) {
    assert.deepEqual(await optima(source), values, source);
  }
  const digits = "101 102 150 / 102 103 250 / 103 104 100";
  assert.deepEqual(await optima(digits), [150, 2_001_950]);
  assert.equal(await optimum("1 250 / 1 500"), 250);
  const { message } = await refusal(digits);
  assert.match(message, /Spaces separate columns: \{"delimiter":" "\}/);
});

test("a table titled leg and position holds points, even if its other columns make a tree", async () => {
  for (const others of ["source,target,length", "from,to,length", "id,parent,length", "start,end,km"]) {
    const source = `leg,position,${others} / A,1,a,b,2 / A,4,b,c,3 / B,2,a,d,5 / B,7,d,e,1`;
    const { users, said } = await read(source);
    assert.deepEqual(users, [1, 4, 2, 7]);
    assert.match(said, /left out: 3 .*, 4 .*, 5 /);
  }
});

test("a repeated edge is called a row only in a table", async () => {
  const link = { source: "a", target: "b", length: 1 };
  assert.match((await read(JSON.stringify({ links: [link, link] }))).said, /1 link repeats an edge/);
});

test("with no lengths, 1 is offered; given lengths are never mixed with others", async () => {
  for (const source of ["from,to / a,b / b,c", "a b / b c", "(A,B);", "(A:1,B);"]) {
    const { code, data } = await refusal(source);
    assert.equal(code, "no-lengths", source);
    assert.equal(await optimum(source, data.choices[0].options), 2);
  }
  const files = ["from,to\na,b", "id,lat,lon\na,0,179.5\nb,0,-179.5"];
  assert.equal(Math.round(await optimum(files)), 111_195);
});

test("a mark for a missing value is no node, unless a table of nodes has it", async () => {
  for (const mark of ["", "NA", "NaN", "NULL", "None", "#N/A"]) {
    const { code, data } = await refusal(`from,to,length / a,b,1 / b,${mark},1 / c,d,1 / d,${mark},1`);
    assert.deepEqual([code, data.count], ["pieces", 2], mark);
  }
  assert.deepEqual(await ids(["from,to,length\nZA,NA,1\nNA,AO,1", "id\nZA\nNA\nAO"]), ["AO", "NA", "ZA"]);
  assert.deepEqual(await ids("id,parent,length / NA,,0 / AO,NA,1"), ["AO", "NA"]);
});

test("pieces are listed by size, and one opens on request, with only its own loops", async () => {
  const source = "from,to,length / x,y,1 / y,x,2 / a,b,1 / b,c,1";
  const { data } = await refusal(source);
  assert.deepEqual(data.pieces, [
    { node: "a", nodes: 3 },
    { node: "x", nodes: 2 },
  ]);
  assert.deepEqual(await ids(source, data.choices[0].options), ["a", "b", "c"]);
  assert.match(
    (await read(source, { piece: "c" })).said,
    /Of 2 separate pieces, that of "c" was opened\. 2 nodes are left out/,
  );
  assert.equal((await refusal(source, { piece: "y" })).code, "loops");
  assert.equal((await read(source, { piece: "y", loops: "cut" })).instance.loopsCut, 1);
  assert.match((await refusal(source, { piece: "z" })).message, /piece must be/);
});

test("ids and the mark of a cut network come back from the assignment", async () => {
  const files = ["from,to,length\nn1,n2,1\nn2,=3,5\n=3,n1,9", "id,name\nn1,High Street\nn2,Mill\n=3,High Street"];
  const { instance, users } = await read(files, { loops: "cut" });
  assert.deepEqual(users.map(({ id, label }) => `${id} ${label}`).sort(), [
    "=3 High Street",
    "n1 High Street",
    "n2 Mill",
  ]);
  const result = await solve(instance);
  const again = await read([toAssignmentCsv(toSpider(instance), result)]);
  assert.deepEqual([again.users, again.instance.loopsCut], [users, 1]);
  assert.doesNotMatch(again.said, /loops_cut/);
  assert.deepEqual((await read([JSON.stringify({ ...instance, result })])).messages, []);
  assert.deepEqual((await read("id,leg,position / 7,A,1")).users, [1]);
});

test("the summary counts no row that was left out, and a wrapped name is whole", async () => {
  assert.match((await read("leg,x,count / A,1,2 / Total,1,2", { skipRows: "bad" })).said, /: 2 users on 1 leg\./);
  assert.deepEqual(await ids("(Gink / go:1,Pinus:2);"), ["Ginkgo", "Pinus"]);
});

test("GeoJSON lines are split where they share a vertex, and share out a stated length", async () => {
  const line = (coordinates, properties) => ({ properties, geometry: { type: "LineString", coordinates } });
  const crs = { properties: { name: "EPSG:27700" } };
  const file = (...features) => JSON.stringify({ crs, features });
  const main = [
    [0, 0],
    [0, 3],
    [0, 3],
    [4, 3],
    [4, 16],
  ];
  const spur = [
    [4, 3],
    [5, 3],
  ];
  const well = { geometry: { type: "Point", coordinates: [0, 0] } };
  const measured = await read(file(line(main), line(spur), well));
  assert.deepEqual(measured.users.map(({ id, x }) => `${id}: ${x}`).sort(), ["0 0: 7", "4 16: 13", "4 3: 0", "5 3: 1"]);
  assert.match(measured.said, /map's units.*1 feature has no line/);
  const stated = await read(file(line(main, { Length: 40 }), line(spur, { Length: "9" })));
  assert.deepEqual(
    stated.users.map(({ x }) => x).sort((a, b) => a - b),
    [0, 9, 14, 26],
  );
  const mixed = file(line(main, { length: 40 }), line(spur, { length: null }));
  assert.equal(await optimum(mixed, (await refusal(mixed)).data.choices[0].options), 13);
  assert.equal(Math.round(await optimum('{"type":"LineString","coordinates":[[0,0],[0,1]]}')), 111_195);
});

test("what is wrong in a format is refused with its place", async () => {
  for (const [source, message] of [
    ["(A:1,B:-2);", /Line 1, column 10: Newick needs a length/],
    ["((A:1,B:2):1;", /needs "," or "\)"/],
    ["(A:1,B:2); / (A:2,B:1);", /Line 2.*second tree/],
    ["1 1 0 0 0 1 -1 / 2 1 0 0 0 1 7", /parent in line 2/],
    ["1 1 0 0 0 1 -1 / 1 1 0 0 0 1 -1", /id in line 2/],
    ["1 1 0 0 0 1 -1 / 2 1 0 0", /Line 2 must be an id/],
    ['{"nodes":[{"id":"a"}],"links":[{"source":"a","target":"b"}]}', /links\[0\] must be one of the nodes.*"b"/],
    ['{"links":[{"source":1,"target":2,"length":1}', /malformed/],
    ['{"features":[]}', /no lines/],
    ["line,stop,seq,km from previous / R,a,1,0 / R,c,3,1 / R,b,2,1", /Row 4.*in order/],
    ["id,parent,length,users / a,,0,1 / b,a,1,5 / b,a,1,6", /Row 4.*earlier row/],
    [["leg,km\nA,1+450", "leg,km\nB,2.5"], /File 2: Row 2.*like row 2 of File 1/],
    [["(A:1,B:2);", "id\nA"], /File 1: A Newick file/],
  ]) {
    assert.match((await refusal(source)).message, message);
  }
});

test("other formats are named, with a way on", async () => {
  const zip = (name) => `PK\x03\x04${"\0".repeat(26)}${name}`;
  for (const [start, name] of [
    ["SQLite format 3\0\x10\0\x01\x01\0", /GeoPackage/],
    ["\0\0'\n\0\0\0\0", /shapefile/],
    [zip("roads.shp"), /shapefile/],
    [zip("agency.txt"), /GTFS/],
    [zip("[Content_Types].xml"), /workbook/],
    ["trip_id,arrival_time,stop_id,stop_sequence\n1,8:00,a,1", /GTFS/],
    ['<?xml version="1.0"?>\n<graphml>', /GraphML/],
    ['Creator "x"\ngraph\n[\n node [ id 0 ]', /GML/],
    ["// roads\ndigraph G {\n a -> b\n}", /DOT/],
  ]) {
    const { code, message } = await refusal([Buffer.from(start, "latin1")]);
    assert.equal(code, "other-format");
    assert.match(message, new RegExp(`${name.source}.*, and open that\\.$`));
  }
});

test("a delimiter can be chosen, and a sep= line is no data", async () => {
  assert.equal(await optimum("leg:position / A:1 / A:3", { delimiter: ":" }), 2);
  assert.equal(await optimum("sep=; / A;1 / A;3", { columns: { leg: 1, position: 2 } }), 2);
  assert.deepEqual(
    (await read("leg,position / #1,1 / North,3")).instance.legs.map(({ name }) => name),
    ["#1", "North"],
  );
  assert.match((await refusal("x / 1", { delimiter: "ab" })).message, /delimiter must be/);
});

test("an East Asian encoding reads as the standard says, or the refusal names the decoder", async () => {
  for (const [encoding, bytes, label] of [
    ["gbk", "\x95\x34\xb2\x35", "𠮷"],
    ["big5", "\x87\x40", "䏰"],
    ["euc-kr", "\x8c\x63", "똠"],
  ]) {
    const outcome = await read([Buffer.from(`leg,position,label\nA,1,${bytes}`, "latin1")], { encoding }).catch(
      (error) => error,
    );
    if (outcome.users || encoding === "gbk") assert.equal(outcome.users[0].label, label);
    else assert.match(outcome.message, /Line 2 .*this platform cannot decode/);
  }
});

test("a file that has changed since it was chosen is said to have", async () => {
  const changed = { size: 1, arrayBuffer: () => Promise.reject(new DOMException("permissions", "NotReadableError")) };
  assert.match((await refusal([changed])).message, /^The file has changed/);
});

test("input past a limit is refused where it passes it, before what follows is read", async () => {
  const many = (item, count = 20_005) => Array.from({ length: count }, (_, index) => item(index));
  for (const [source, message] of [
    [`from,to,length\n${many((n) => `hub,${n},1`).join("\n")}\nbad`, /^Row 20002 brings the number of legs/],
    [`(${many((n) => `t${n}:1`)},(((`, /^Line 1, column \d+ brings the number of legs/],
    [`1 1 0 0 0 1 -1\n${many((n) => `${n + 2} 1 1 0 0 1 1`).join("\n")}\nbad`, /^Line 20002 brings the number of legs/],
    [`{"links":[${many((n) => `{"source":"hub","target":${n},"length":1}`)},0]}`, /^links\[20000\] brings/],
    [`{"legs":[${"{},".repeat(400_000)}bad`, /^legs\[20000\] brings the number of legs/],
    [`{"legs":[{"users":[${"1,".repeat(5_000_001)}bad`, /^legs\[0\]\.users brings the number of stacks/],
    [`{"legs":[],"notes":${"[".repeat(1_100_000)}`, /more than 1,000,000 lists and objects/],
  ]) {
    const error = await refusal([source]);
    assert.match(error.message, message);
    assert.equal(error.code, "past-limit");
  }
});

test("deep nesting overflows no stack, and a long word or a repeated edge costs little", async () => {
  const depth = 50_000;
  assert.equal(await optimum([`${"(".repeat(depth)}A:1${"):1".repeat(depth - 1)},B:1);`]), depth + 1);
  const nested = "[".repeat(depth) + "]".repeat(depth);
  assert.equal((await refusal([`{"links":[{"source":${nested},"target":1}]}`])).code, "bad-value");
  assert.equal((await refusal([`{"type":"LineString","coordinates":${nested}}`])).code, "bad-value");
  assert.equal((await refusal(["```" + "a".repeat(1e6)])).code, "no-rows");
  assert.match((await read([`from,to,length\n${"a,b,1\n".repeat(depth)}`])).said, /2 nodes.*49,999 rows repeat/);
});
