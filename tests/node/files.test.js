import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance } from "../../dist/index.js";
import { fixture } from "../support/data.js";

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
