// A first direction for every leg of a tree, such that no two legs cross whatever their lengths.
import type { Spider } from "../../model/spider.js";

const [LEFT, RIGHT] = [0, 1];

/**
 * In degrees: for a leg at the centre its angle, and for a branch its turn from its parent.
 *
 * The legs that grow from one leg at the centre are each given one of some evenly spaced directions. A branch and all
 * that grows from it take consecutive ones, and a branch nearer its parent's tip takes those nearer its parent's own.
 * Each branch then lies in a cone that meets no other.
 */
export function fanned({ legs }: Spider): number[] {
  /** How many directions each leg needs, with all that grows from it. */
  const sizes = legs.map(() => 1);
  const branches = legs.map((): number[] => []);
  const roots: number[] = [];
  for (let leg = legs.length - 1; leg >= 0; leg--) {
    const { from } = legs[leg];
    (from ? branches[from.leg] : roots).push(leg);
    if (from) sizes[from.leg] += sizes[leg];
  }
  /** How many directions each leg's branches take on its left and on its right. */
  const taken = legs.map(() => [0, 0]);
  /** Each branch's side, and how many directions lie between its cone and its parent. */
  const places = legs.map(() => ({ side: LEFT, between: 0 }));
  branches.forEach((own, parent) => {
    for (const leg of own.sort((a, b) => legs[b].from!.x - legs[a].from!.x)) {
      const side = taken[parent][RIGHT] < taken[parent][LEFT] ? RIGHT : LEFT;
      places[leg] = { side, between: taken[parent][side] };
      taken[parent][side] += sizes[leg];
    }
  });
  const turns = legs.map(() => 0);
  roots.reverse().forEach((leg, rank) => (turns[leg] = (roots.length > 2 ? 450 : 360) - (360 * rank) / roots.length));
  /** The angle from one direction to the next. */
  const steps = legs.map(() => 0);
  legs.forEach(({ from }, leg) => {
    steps[leg] = from ? steps[from.leg] : Math.min(90, 180 / roots.length) / (Math.max(...taken[leg]) + 1);
    if (!from) return;
    const { side, between } = places[leg];
    turns[leg] = (side === LEFT ? 1 : -1) * (between + taken[leg][1 - side] + 1) * steps[leg];
  });
  return turns;
}
