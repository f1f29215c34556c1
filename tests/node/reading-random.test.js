import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance, solve } from "../../dist/index.js";
import { dice, fixture } from "../support/data.js";
import { randomTree, toInstance, usersIn, WRITERS } from "../support/network-files.js";

const ROUNDS = Number(process.env.ROUNDS ?? 100);

const attempt = (source, options) =>
  readInstance(source, { r: 2, onNotice() {}, ...options }).then(
    (instance) => ({ instance }),
    (error) => ({ error }),
  );

/** The optima, and the number of users. */
async function answers({ legs }) {
  const values = [legs.flatMap((leg) => leg.users).length];
  for (const [problem, r] of Object.entries({ clustering: 2, gathering: 3 }))
    values.push((await solve({ problem, r, legs })).value);
  return values;
}

/** Whether some answers to the reader's questions lead to these values. */
async function canReach(wanted, source, options = {}, depth = 3) {
  const { instance, error } = await attempt(source, options);
  if (instance) return String(await answers(instance)) === String(wanted);
  for (const { options: added } of (depth > 0 && error.data.choices) || []) {
    const columns = { ...options.columns, ...added.columns };
    if (await canReach(wanted, source, { ...options, ...added, columns }, depth - 1)) return true;
  }
  return false;
}

for (const [index, [form, write]] of Object.entries(WRITERS).entries()) {
  test(`a random tree as ${form} gives its own optimum or a question, and never another answer`, async (t) => {
    const random = dice(100 + index);
    let opened = 0;
    let offered = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const nodes = randomTree(random);
      const source = write(random, nodes);
      const wanted = await answers(toInstance(nodes, usersIn(form, nodes)));
      const { instance, error } = await attempt(source);
      if (instance) {
        assert.deepEqual(await answers(instance), wanted, source);
        opened++;
      } else {
        assert.match(error.code, /^(ambiguous|missing-column)$/, `${error.message}\n${source}`);
        if (await canReach(wanted, source)) offered++;
      }
    }
    t.diagnostic(`${form}: of ${ROUNDS}, ${opened} opened unasked, and for ${offered} more a choice was right`);
    assert.ok(opened >= 0.4 * ROUNDS && opened + offered >= 0.9 * ROUNDS);
  });
}

const PIECES = [...`()[]{},;:"'#\\\n\r\t -+.e09`, "NA", "-1", "1e999", "null", "__proto__", "\0", "é", "```", "sep="];

function damaged({ below, pick }, text) {
  let result = text;
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const [at, other] = [below(result.length + 1), below(result.length + 1)];
    const inserted = pick([pick(PIECES), pick(PIECES), "", result.slice(other, other + below(30))]);
    result = result.slice(0, at) + inserted + (below(30) ? result.slice(at + pick([0, 1, 1, below(20)])) : "");
  }
  const bytes = Buffer.from(result, pick(["utf8", "utf8", "utf8", "latin1", "utf16le"]));
  return below(20) ? bytes : bytes.map((byte) => (below(8) ? byte : below(256)));
}

const SEEDS = { ...WRITERS, points: () => fixture("town.csv"), json: () => fixture("v2/file.json") };

for (const [index, [form, write]] of Object.entries(SEEDS).entries()) {
  test(`damaged ${form} gives a valid instance or a worded refusal`, async () => {
    const random = dice(200 + index);
    for (let round = 0; round < 3 * ROUNDS; round++) {
      const bytes = damaged(random, write(random, randomTree(random, 2 + random.below(6))));
      const options = random.pick([{}, {}, { loops: "cut", piece: "largest", skipRows: "bad" }, { lengths: "one" }]);
      const { instance, error } = await attempt(bytes, options);
      const shown = `${error?.message}\n${JSON.stringify(bytes.toString("latin1"))}`;
      if (instance)
        await assert.doesNotReject(readInstance(JSON.stringify(instance), { onNotice: assert.fail }), shown);
      else
        assert.ok(
          error.code !== "unexpected" && (error.code === "bad-json" || !/undefined|\[object/.test(error.message)),
          shown,
        );
    }
  });
}
