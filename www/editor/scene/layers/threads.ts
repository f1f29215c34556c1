// A network too fine for dots and bands: each leg is a thin line in the colours of the clusters along it.
import { firstClusters } from "../../model/shares.js";
import type { Points } from "../../model/spider.js";
import { Batches, type Shape } from "../shapes.js";
import type { Context } from "./context.js";
import { once } from "../../model/once.js";

/** The indices of a leg's users, from its start to its tip. A drag changes one leg, so the others keep theirs. */
const outward = once(({ x }: Points): number[] => [...x.keys()].sort((a, b) => x[a] - x[b]));

/** Each user colours its own edge: back to the user or the fork before it, or else to the start of its leg. */
export function drawThreads({ picture, layout, inks }: Context): Shape[] {
  const { legs } = picture.spider;
  const forks = legs.map((): number[] => []);
  for (const { from } of legs) if (from) forks[from.leg].push(from.x);
  const batches = new Batches();
  for (const ray of layout.visible) {
    const { users } = legs[ray.leg];
    const clusters = picture.grouping && firstClusters(users, picture.grouping.legs[ray.leg]);
    const order = outward(users);
    const clusterAt = (rank: number): number => clusters?.[order[rank]] ?? -1;
    const positionAt = (rank: number): number => users.x[order[rank]] ?? 0;
    // One line serves each run of users of one cluster.
    for (let first = 0, last = 0; first < order.length; first = ++last) {
      while (last + 1 < order.length && clusterAt(last + 1) === clusterAt(first)) last++;
      let start = positionAt(first - 1);
      for (const fork of forks[ray.leg]) if (fork > start && fork < positionAt(first)) start = fork;
      const part = ray.inView(start, positionAt(last));
      if (part) batches.add(inks(clusterAt(first)).solid, [...ray.at(part[0]), ...ray.at(part[1] + 0.01)]);
    }
  }
  return batches.stroked(1.2 * layout.dot);
}
