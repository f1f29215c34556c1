// Spiders, random trees and groupings to draw, and distances on them worked out the slow way.
import { toSpider } from "../../www/editor/model/validate.ts";

export const SMALL = {
  problem: "clustering",
  r: 2,
  legs: [
    { angle: 0, length: 10, users: [2, 8] },
    { angle: 90, length: 10, users: [3] },
    { angle: 200, length: 10, users: [4] },
  ],
};

/** Lengths span three orders of size. Forks fall at 0, at tips, and on each other. */
export function randomTree({ below, pick, list }, most = 12) {
  const legs = [];
  for (let leg = 0, count = 2 + below(most - 1); leg < count; leg++) {
    const length = (4 + below(40)) * pick([1, 1, 1, 0.1, 10]);
    const position = () => (below(21) / 20) * length;
    const parent = pick([leg - 1, below(leg)]);
    const forks = leg === 1 || (leg > 0 && below(6) > 0);
    const from = forks ? { leg: parent, x: (below(7) / 6) * legs[parent].length } : undefined;
    legs.push({ from, length, users: list(4, position), facilities: list(1, position) });
  }
  return toSpider({ problem: "gathering", r: 1, legs });
}

/** Any grouping at all, into at most `clusters`, each with at most one facility. */
export function randomGrouping({ below }, spider, clusters) {
  let opened = 0;
  return {
    legs: spider.legs.map(({ users, facilities }) => ({
      userCluster: Int32Array.from(users.x, () => below(clusters)),
      facilityCluster: Int32Array.from(facilities.x, () => (opened < clusters && below(2) ? opened++ : -1)),
    })),
  };
}

export function treeDistance({ legs }, a, b) {
  if (a.leg === b.leg) return Math.abs(a.x - b.x);
  const [later, other] = a.leg > b.leg ? [a, b] : [b, a];
  return later.x + treeDistance({ legs }, legs[later.leg].from ?? { leg: -1, x: 0 }, other);
}
