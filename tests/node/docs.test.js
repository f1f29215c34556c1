import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

const under = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => join(folder, name));
const PAGES = ["README.md", ...under("docs", /\.md$/)];

const prose = (page) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test("every link in the docs leads to a file, and to a heading in it", () => {
  const broken = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});

test("every page that the source names is there", () => {
  const sources = ["src", "www", "scripts", "benches"].flatMap((folder) => under(folder, /\.(rs|ts|js|html|css)$/));
  const named = sources.flatMap((path) => readFileSync(path, "utf8").match(/docs\/[\w/-]+\.md/g) ?? []);
  assert.ok(named.length > 0);
  assert.deepEqual(
    named.filter((page) => !existsSync(page)),
    [],
  );
});

test("the README lists every page, and every guide page has a picture", () => {
  const readme = readFileSync("README.md", "utf8");
  assert.deepEqual(
    PAGES.slice(1).filter((page) => !readme.includes(`](${page.replaceAll("\\", "/")}`)),
    [],
  );
  assert.deepEqual(
    under("docs/guide", /\.md$/).filter((page) => !/!\[.+\]\(pictures\/.+\.png\)/.test(prose(page))),
    [],
  );
});
