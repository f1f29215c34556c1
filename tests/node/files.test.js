import assert from "node:assert/strict";
import { test } from "node:test";
import Papa from "papaparse";
import { readInstance, solve } from "../../dist/index.js";
import { toSpider } from "../../www/editor/model/validate.ts";
import { toAssignmentCsv } from "../../www/export/data/assignment-csv.ts";
import { readings } from "../../www/import/common/numbers.ts";
import { attemptReading } from "../../www/import/reader/read.ts";
import { Rows } from "../../www/import/table/rows.ts";
import { dice, fixture } from "../support/data.js";

const CLEAN = fixture("town.csv");
const TOWN = {
  version: 1,
  problem: "gathering",
  r: 3,
  legs: [
    {
      name: "North",
      users: [
        { x: 2.5, label: "Café €" },
        { x: 1250.75, count: 1200, label: "Depot, east" },
      ],
      facilities: [{ x: 5, label: "Hall" }],
    },
    {
      name: "Süd",
      users: [
        { x: 1, count: 3 },
        { x: 30.25, label: "Mühle" },
      ],
      facilities: [12],
    },
  ],
};

const rows = CLEAN.trim()
  .split("\n")
  .map((line) => line.split(/,(?! )/));
const table = (delimiter, change = (cells) => cells) =>
  rows.map((cells, row) => change(cells, row).join(delimiter)).join("\n");
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");

async function read(source, options) {
  const notices = [];
  const instance = await readInstance(source, { r: 3, onNotice: (text) => notices.push(text), ...options });
  return { instance, notices: notices.join(" ") };
}

const VARIANTS = {
  clean: [CLEAN],
  "a Blob": [new Blob([CLEAN])],
  "a byte-order mark": [Buffer.from(`\ufeff${CLEAN}`)],
  "UTF-16 LE": [utf16(`\ufeff${table("\t")}`)],
  "UTF-16 BE": [utf16(`\ufeff${CLEAN}`).swap16()],
  "UTF-16 with no mark": [utf16(CLEAN)],
  "Windows-1252": [windows1252(CLEAN), /Windows-1252/],
  "semicolons and decimal commas": [table(";").replace(/(\d)\.(\d)/g, "$1,$2")],
  "grouped digits": [
    table(";").replace("1250.75;user;1200", "1.250,75;user;1.200").replace("2.5", "2,5").replace("30.25", "30,25"),
  ],
  "quoted thousands": [CLEAN.replace("1250.75,user,1200", '"1,250.75",user,"1,200"')],
  "a sep= line": [`sep=|\r\n${table("|")}`],
  CRLF: [CLEAN.replaceAll("\n", "\r\n")],
  CR: [CLEAN.replaceAll("\n", "\r")],
  "a title": [`[Draft] Survey, 2026\n\n${CLEAN}`, /above the header.*row 1/],
  "empty rows": [CLEAN.replaceAll("\n", "\n,,,,\n\n")],
  "an empty last column": [table(",", (cells) => [...cells, ""])],
  "spaces after commas": [table(", ")],
  "reversed columns": [table(",", (cells) => cells.toReversed())],
  "capitals and synonyms": [
    CLEAN.replace(/.*/, " Line ,Distance (km),TYPE,People,Name").replaceAll("facility", "Facility"),
  ],
  "an extra column": [table(",", (cells, row) => [row ? "x" : "note", ...cells]), /1 \("note"\)/],
  "a comment": [`${CLEAN}# checked\n`, /Row 8/],
  "full-width characters": [CLEAN.replace("2.5,user", "２．５,ｕｓｅｒ")],
  "a code fence": [`\`\`\`csv\n${CLEAN}\`\`\`\n`],
  "JSON with null for unset fields": [JSON.stringify({ ...TOWN, name: null })],
  JSON: [JSON.stringify(TOWN)],
  "JSON in UTF-16": [utf16(`\ufeff${JSON.stringify(TOWN, null, 1)}`)],
  "JSON with no r": [JSON.stringify({ ...TOWN, r: undefined })],
  "JSON with an unknown field": [JSON.stringify({ ...TOWN, author: "me" }), /"author"/],
};

for (const [name, [source, notice = /^$/]] of Object.entries(VARIANTS)) {
  test(`reads the same spider from ${name}`, async () => {
    const { instance, notices } = await read(source);
    assert.deepEqual(instance, TOWN);
    assert.match(notices, notice);
  });
}

test("options fill only what the file lacks", async () => {
  assert.equal((await read(JSON.stringify(TOWN), { r: 9 })).instance.r, 3);
  assert.equal((await read("leg,position\nA,1")).instance.problem, "clustering");
  assert.equal((await read(CLEAN, { problem: "clustering" })).instance.problem, "clustering");
  assert.deepEqual((await read('leg,position\nA,"1,234"', { decimal: "." })).instance.legs[0].users, [1234]);
  assert.equal(
    (await read(Buffer.from("leg,position\n\xc4,1", "latin1"), { encoding: "windows-1251" })).instance.legs[0].name,
    "Д",
  );
  await assert.rejects(readInstance(CLEAN), /no r/);
});

test("what is wrong or ambiguous is refused with row, column and cause", async () => {
  for (const [source, message] of [
    ['leg,position\nA,"1,234"', /^Row 2, column 2.*1234 or 1\.234/],
    ["leg;position\nA;1.234", /^Row 2, column 2.*1\.234 or 1234/],
    ["leg,position\n\nA,1,5", /^Row 3, column 3.*only 2 columns/],
    ["leg,position,\nA,1,5", /^Row 2, column 3/],
    ["leg,position\nA,-1", /^Row 2, column 2.*-1/],
    ["leg,position\nA,3 km", /^Row 2, column 2.*"3 km"/],
    ["leg,position\nA,0x10", /^Row 2, column 2/],
    ["leg,position\nA,", /^Row 2, column 2.*missing/],
    ["leg,position\n,1", /^Row 2, column 1.*missing/],
    ["leg,position\nA,1\na,2", /^Row 3, column 1.*row 2/],
    ["leg,position,kind\nA,1,shop", /^Row 2, column 3.*"shop"/],
    ["leg,position,count\nA,1,2.5", /^Row 2, column 3.*2\.5/],
    ["leg,position,count\nA,1,1e12", /^Row 2.*limit/],
    ['leg,position,label\nA,1,"open\nA,2,x', /^Row 2, column 3.*quotation/],
    ["leg,x,distance\nA,1,2", /^Row 1: columns 2.*and 3/],
    ["leg,where\nA,1", /no "position" column/],
    ["leg,position\nA,1\nTotal,1", /^Row 3, column 1.*totals/],
    [Buffer.concat([Buffer.from("leg,position\nSüd,1\n"), Buffer.of(0xff)]), /^Line 3 is not UTF-8/],
    [Buffer.from("leg,position\n\xd1\xe5\xe2\xe5\xf0,1", "latin1"), /^Line 2 .*"encoding"/],
    ["// note\n{}", /JSON is malformed/],
    ["A,1\nB,2", /needs a header/],
    ['{\n"r": 3,,}', /line 2, column 8/],
    ['{"name": "NaN",\n"r": NaN}', /line 2, column 6/],
    ["[1, 2]", /must be an object/],
    [" \n", /empty/],
    [Buffer.from("PK\x03\x04"), /workbook/],
    [{ size: 201e6 }, /limit of 200 MB/],
  ]) {
    await assert.rejects(read(source), { message }, String(source));
  }
});

const positions = async (source, options) =>
  (await read(source, options)).instance.legs.map((leg) => leg.users.map((user) => user.x ?? user));
const optimum = async (source) => (await solve((await read(source, { r: 2 })).instance)).value;

test("a distance is found under its everyday names", async () => {
  const titles = ["Distance from start (km)", "chainage", "KM", "Milepost", "distance_along_route", "Dist. to centre"];
  for (const title of [...titles, "Cumulative distance [m]", "Distance from Paris", "river km", "Kilometre post"]) {
    const source = `Line,Stop,${title}\nA,Oak,1\nA,Elm,3`;
    assert.equal(await optimum(source), 2, title);
    assert.equal((await read(source)).instance.legs[0].users[1].label, "Elm");
  }
});

test("a map coordinate or a sideways offset gives way to any better column", async () => {
  assert.equal(await optimum("route,chainage,x,y\nA,0,512000,180000\nA,1200,512100,181190"), 1200);
  for (const better of ["position", "distance", "chainage", "km", "distance from start"]) {
    for (const [worse, other] of [
      ["x", "y"],
      ["X (m)", "Y (m)"],
      ["offset", "note"],
      ["distance from centreline", "note"],
    ]) {
      assert.deepEqual(await positions(`road,${worse},${other},${better}\nA,7,8,9`), [[9]], `${better}, ${worse}`);
    }
  }
  assert.deepEqual(await positions("road,x,chainage\nA,7,9"), [[9]]);
  assert.match((await read("road,x,y\nA,7,8")).notices, /may be a map coordinate/);
  await assert.rejects(read("x,y\n7,8"), /no "leg" column/);
});

test("columns that were left out of a readable table still are", async () => {
  const { instance, notices } = await read("line,stop,distance,km,from,to,length\nA,Oak,1,5,p,q,6");
  assert.deepEqual(instance.legs, [{ name: "A", users: [1], facilities: [] }]);
  assert.match(notices, /"stop".*"km".*"from"/);
});

test("kilometre posts and survey stations are read, with their unit", async () => {
  const posts = "leg;position\nA;000+250\nA;001+450";
  assert.equal(await optimum(posts), 1200);
  assert.match((await read(posts)).notices, /in metres/);
  assert.deepEqual(await positions("leg;km\nA;0\nA;K12+005,5\nA;PK 3 + 100"), [[0, 12005.5, 3100]]);
  assert.deepEqual(await positions("leg,chainage\nA,14+50.25\nA,0+05"), [[1450.25, 5]]);
  await assert.rejects(read("leg,km\nA,1+450\nA,2.5"), /Row 3.*like row 2/);
  await assert.rejects(read("leg,km\nA,1+450\nA,1+45"), /Row 3.*like row 2/);
});

test("one column of values is one leg", async () => {
  for (const head of ["x\n", "", "Height\n", "Survey, 2026\n\nx\n", "\ufeffkm\r\n"]) {
    assert.equal(await optimum(`${head}10\n12\n30\n31\n`), 2, head);
    assert.deepEqual(await positions(`${head}10\n12\n30\n31`), [[10, 12, 30, 31]]);
  }
  assert.deepEqual(await positions("x\n1,5\n2,25"), [[1.5, 2.25]]);
  assert.deepEqual(await positions("1,5\n2,25", { decimal: "," }), [[1.5, 2.25]]);
  assert.deepEqual(await positions("Stop;km;people\nOak;1,5;2"), [[1.5]]);
  await assert.rejects(read("1,5\n2,25"), /needs a header/);
  await assert.rejects(read("valley,km\nA,1\nB,2"), /no "leg" column/);
  await assert.rejects(read("Stop,km\nOak,1\nTotal,1"), /Row 3.*totals/);
  assert.deepEqual(await positions("valley,km\nA,1\nB,2", { columns: { leg: null } }), [[1, 2]]);
});

test("a row with a count of 0 holds no user", async () => {
  const source = "leg,position,population\nA,1,0\nA,2,1\nA,3,1";
  assert.equal(await optimum(source), 1);
  assert.match((await read(source)).notices, /^Row 2 has a count of 0/);
  assert.deepEqual((await read("leg,x,kind,count\nA,1,facility,0")).instance.legs[0].facilities, [1]);
});

test("a table with no rows is refused, unless it is the assignment of an empty spider", async () => {
  for (const source of [
    " leg,position,label A,2,a A,8,b ",
    "leg,position",
    "leg;position\n;\n# none\n",
    "x",
    "from,to,length",
  ])
    await assert.rejects(read(source), /has no rows/, source);
  const empty = { problem: "clustering", r: 3, legs: [] };
  assert.deepEqual((await read(toAssignmentCsv(toSpider(empty), await solve(empty)))).instance.legs, []);
});

test("options choose columns and leave out rows", async () => {
  const source = "Отчёт\nЛиния;Где;Сколько\n;км;чел.\nA;1,5;2\nB;3;1\nИтого;4,5;3";
  const columns = { leg: "линия", position: 2, count: "Сколько" };
  await assert.rejects(read(source), /Row 2 looks like the header/);
  await assert.rejects(read(source, { columns }), /Row 3, column 2.*"км"\. Row 6 cannot be read either/);
  for (const skipRows of [[3, 6], "bad"]) {
    const { instance, notices } = await read(source, { columns, skipRows });
    assert.deepEqual(
      instance.legs.map((leg) => leg.users),
      [[{ x: 1.5, count: 2 }], [3]],
    );
    assert.match(notices, /Rows 3 and 6 were left out/);
  }
  const subtotals = await read("leg,x\nA,1\nSubtotal,1\nB,2\nSubtotal,2", { skipRows: "bad" });
  assert.deepEqual([subtotals.instance.legs.length, subtotals.notices], [2, "Rows 3 and 5 were left out, as asked."]);
  assert.deepEqual(await positions("A,1\nB,2", { columns: { leg: 1, position: 2 } }), [[1], [2]]);
  assert.deepEqual(await positions("leg,x,distance\nA,1,2", { columns: { position: "x" } }), [[1]]);
  assert.deepEqual(await positions("leg,x,type\nA,1,shop", { columns: { kind: null } }), [[1]]);
  assert.deepEqual(await positions('leg,x\nA,"1\nA,2\nA,"3"', { skipRows: "bad" }), [[2, 3]]);
  for (const [options, message] of [
    [{ columns: { position: "nope" } }, /no column "nope"/],
    [{ columns: { position: 9 } }, /no column 9/],
    [{ columns: { position: 0 } }, /columns.position must be/],
    [{ columns: { place: 1 } }, /role must be one of/],
    [{ columns: { leg: 2, position: 2 } }, /two roles/],
    [{ skipRows: "all" }, /skipRows must be/],
    [{ skipRows: [2, 3, 4, 5, 6, 7] }, /no rows/],
    [{ encoding: "klingon" }, /encoding must be/],
    [{ loops: true }, /loops must be/],
  ]) {
    await assert.rejects(read(CLEAN, options), message);
  }
});

test("a refusal carries the first rows, each column's role and the bad rows, as plain data", async () => {
  const source = Buffer.from(`leg,note,km\n${"A,\xd1\xe5\xe2\xe5\xf0,1\n".repeat(9)}A,,far`, "latin1");
  const undecoded = await attemptReading(source, { r: 2 });
  assert.match(undecoded.refusal.text, /not UTF-8/);
  assert.deepEqual(undecoded.tables[0].columns, { leg: 0, position: 2 });
  const { tables, spider } = structuredClone(await attemptReading(source, { r: 2, encoding: "windows-1251" }));
  assert.equal(spider, undefined);
  assert.deepEqual(tables[0].firstRows[0], { row: 2, cells: ["A", "Север", "1"] });
  assert.deepEqual(
    tables[0].badRows.map(({ row, cells }) => [row, cells]),
    [[11, ["A", "", "far"]]],
  );
});

test("several tables of points add up, each with its own options and its name in messages", async () => {
  const sites = { source: "A;5;f\nC;1;f", name: "sites.csv", columns: { leg: 1, position: 2, kind: 3 } };
  const { instance } = await read(["leg,x\nA,1\nB,2", sites]);
  assert.deepEqual(
    instance.legs.map(({ users, facilities }) => [users, facilities]),
    [
      [[1], [5]],
      [[2], []],
      [[], [1]],
    ],
  );
  await assert.rejects(read([CLEAN, new File(["leg,x\nA,no"], "b.csv")]), /b\.csv: Row 2/);
  await assert.rejects(read([CLEAN, "{}"]), /File 2: A JSON file/);
  await assert.rejects(read([CLEAN, CLEAN], { skipRows: [2] }), /belong to one file/);
  await assert.rejects(read([]), /no file/);
});

test("reading stops at the row that passes a limit, and when it is aborted", async () => {
  const legs = Array.from({ length: 20_005 }, (_, leg) => `L${leg},1`).join("\n");
  await assert.rejects(read(`leg,x\n${legs}\nA,bad`, { skipRows: "bad" }), /Row 20002 brings the number of legs/);
  const controller = new AbortController();
  const shares = [];
  const onProgress = (share) => shares.push(share) && controller.abort();
  const long = `leg,x\n${"A,1\n".repeat(4e6)}`;
  await assert.rejects(attemptReading(long, { r: 2 }, { signal: controller.signal, onProgress }), {
    name: "AbortError",
  });
  assert.ok(shares.length === 1 && shares[0] > 0 && shares[0] < 1);
});

test("rows split as Papa Parse splits them, and numbers read as JavaScript reads them", () => {
  const { below, pick, list } = dice(5);
  for (let round = 0; round < 500; round++) {
    const delimiter = pick([",", ";", "\t"]);
    const cell = () => list(4, () => pick(["a", '"', ",", ";", "\t", "\n", " ", "é"])).join("");
    const table = [["x", "y"], ...list(4, () => [cell(), cell(), ...list(2, cell)])];
    const text = Papa.unparse(table, { delimiter, newline: pick(["\n", "\r\n", "\r"]), quotes: below(2) === 0 });
    const found = [];
    for (const rows = new Rows(text, delimiter); rows.next();) found.push(rows.cells);
    assert.deepEqual(found, table);
    const number = `${below(10 ** below(9))}.${list(17, () => below(10)).join("")}`;
    assert.equal(readings(number).point, Number(number));
    assert.equal(readings(number.replace(".", ",")).comma, Number(number));
  }
});

test("no separator or line break lets a label start a formula, and reading restores it", async () => {
  const { pick, list } = dice(6);
  const pieces = [...";,|\t\n\"' =+-@＝＋－＠x"];
  const labels = [
    "x;=1+1;y",
    "x\n=1+1",
    "＝1",
    ...Array.from({ length: 1000 }, () => list(6, () => pick(pieces)).join("")),
  ];
  for (const label of labels.map((label) => label.trim()).filter(Boolean)) {
    const instance = { problem: "gathering", r: 1, legs: [{ name: label, users: [{ x: 1, label }], facilities: [2] }] };
    const csv = toAssignmentCsv(toSpider(instance), await solve(instance));
    assert.doesNotMatch(csv, /[;,|\t\r\n][" ]*[=+\-@＝＋－＠]/, label);
    assert.deepEqual((await read(csv)).instance.legs, instance.legs);
  }
});

test("an assignment that the first release wrote keeps its apostrophes, and a leg called Total", async () => {
  const head = "\ufeffleg,position,kind,count,label,cluster,facility_leg,facility_position\r\n";
  const { legs } = (await read(`${head}A,1,user,1,"x;'=1",1,,\r\nA,2,user,1,'＝1,1,,\r\nTotal,3,user,1,''=1,1,,\r\n`))
    .instance;
  assert.deepEqual(
    legs.flatMap((leg) => leg.users.map((user) => user.label)),
    ["x;'=1", "'＝1", "'=1"],
  );
});
