// The text that "Copy embed code" gives, in each of its forms, for pasting into a host.
import assert from "node:assert/strict";
import { open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";
import { exercise } from "./drive.js";

/** Each means something to HTML, Markdown, MDX, Vue, Jinja or a minifier. */
const LABELS = [
  `</script><!-- "a" & 'b' &amp;`,
  "{{ x }} {% y %} ${z} {#w}",
  "*a* _b_ `c` [d](e) | \\ :tada:",
  "two  spaces <b>é 駅 😀",
  "$x$ https://example.com/?a=1&b=2",
  "=1+1 @a ---",
];

const labelled = (positions, from) => positions.map((x, index) => ({ x, label: LABELS[from + index] }));

const AWKWARD = {
  name: LABELS.join(" "),
  problem: "clustering",
  r: 2,
  legs: [
    { name: "<A> {a}", users: labelled([1, 7, 9], 0) },
    { name: '"B" `b`', users: labelled([2, 4, 5], 3) },
  ],
};

let copied;

/** `plain` is what the command gives at first. The others come of its two toggles. */
export function embedCodes(t) {
  return (copied ??= copy(t));
}

async function copy(t) {
  const app = await open(t);
  await app.hasValue(1300);
  await app.load(AWKWARD);
  await app.hasValue(3);
  const instance = await app.instance();
  let latest = await app.copied("Copy embed code");
  const toggled = async (option) => {
    const before = latest;
    await app.press(option);
    await eventually(async () =>
      assert.notEqual((latest = await app.element.locator("textarea").inputValue()), before),
    );
    return latest;
  };
  const plain = latest;
  const pictured = await toggled("With a picture until it loads");
  const picturedBare = await toggled("With the script tag");
  const bare = await toggled("With a picture until it loads");
  await app.page.close();
  return { instance, plain, pictured, bare, picturedBare, all: [plain, pictured, bare, picturedBare].join("\n") };
}

/** Every figure on the page holds the copied spider, labels and all, and the first can be edited. */
export async function showsPasted(t, page, count = 4) {
  const { instance } = await embedCodes(t);
  const figures = page.locator("spider-gather");
  await eventually(async () => assert.equal(await figures.count(), count));
  for (const figure of await figures.all()) {
    await figure.scrollIntoViewIfNeeded();
    await eventually(async () => assert.deepEqual(await figure.evaluate((element) => element.instance), instance));
  }
  await exercise(new Driver(page));
}
