// What each example's card says must hold in every optimum, not only in the one that the solver returns.
import assert from "node:assert/strict";
import { test } from "node:test";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { checked } from "../support/checked.js";
import { places } from "../support/data.js";

const distance = (a, b) => (a.leg === b.leg ? Math.abs(a.x - b.x) : a.x + b.x);
const optimum = async (name, changes) => (await checked({ ...GALLERY[name].instance, ...changes })).value;

/** Every way to split `items` into clusters of at least r users that are no wider than `limit`. */
function* clusterings([first, ...rest], r, limit) {
  if (!first) return yield [];
  const near = rest.filter((item) => distance(first, item) <= limit);
  for (let set = 0; set < 1 << near.length; set++) {
    const cluster = [first, ...near.filter((_, index) => (set >> index) & 1)];
    const size = cluster.reduce((sum, item) => sum + (item.count ?? 1), 0);
    if (size < r || cluster.some((a) => cluster.some((b) => distance(a, b) > limit))) continue;
    const left = rest.filter((item) => !cluster.includes(item));
    for (const others of clusterings(left, r, limit)) yield [cluster, ...others];
  }
}

async function optimalClusterings(name) {
  const { instance } = GALLERY[name];
  const all = [...clusterings(places(instance, "users"), instance.r, await optimum(name))];
  assert.ok(all.length > 0);
  return all;
}

test("line: clusters are runs of neighbours", async () => {
  for (const clusters of await optimalClusterings("line")) {
    const order = clusters.flat().map(({ x }) => x);
    assert.deepEqual(order, GALLERY.line.instance.legs[0].users);
  }
});

test("across: each leg's innermost user, and no other, goes to the centre", async () => {
  for (const clusters of await optimalClusterings("across")) {
    const crossing = clusters.filter((cluster) => cluster.some(({ leg }) => leg !== cluster[0].leg));
    assert.deepEqual(crossing, [
      [
        { leg: 0, x: 2 },
        { leg: 1, x: 3 },
        { leg: 2, x: 2 },
      ],
    ]);
  }
});

test("closed: the third user is too far for any best plan, and with r = 2 the facility opens", async () => {
  const { instance } = GALLERY.closed;
  const site = { leg: 2, x: instance.legs[2].facilities[0] };
  const trips = places(instance, "users")
    .map((user) => distance(user, site))
    .sort((a, b) => a - b);
  assert.ok(trips[1] < 2 && trips[2] > (await optimum("closed")));
  const legs = instance.legs.with(2, { ...instance.legs[2], facilities: [] });
  assert.ok((await optimum("closed", { r: 2 })) < (await optimum("closed", { r: 2, legs })));
});

test("football: at r = 14, no best answer keeps every village whole", async () => {
  const villages = GALLERY.football.instance.legs.flatMap(({ users }, leg) =>
    users.map((village) => ({ ...village, leg })),
  );
  assert.ok(clusterings(villages, 14, await optimum("football", { r: 14 })).next().done);
  assert.ok(!clusterings(villages, 11, await optimum("football")).next().done);
});

test("anonymity: every home hides among at least five", async () => {
  assert.ok(Math.min(...(await checked(GALLERY.anonymity.instance)).clusterSizes) >= 5);
});

test("shelters: the longest walk grows at the r that the card names", async () => {
  const r = Number(/Raise r to (\d+)/.exec(GALLERY.shelters.point)[1]);
  assert.ok((await optimum("shelters", { r })) > (await optimum("shelters")));
});
