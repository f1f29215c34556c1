// Writes a clustering instance as a gathering one. The solver then finds each optimum for itself.
import { placesOf } from "../editor/model/grouping.js";
import { toInstance, type Spider } from "../editor/model/spider.js";
import type { Instance, Place } from "../editor/model/types.js";

function midpoint(a: Place, b: Place): Place {
  const [near, far] = a.x <= b.x ? [a, b] : [b, a];
  return { leg: far.leg, x: (near.leg === far.leg ? far.x + near.x : far.x - near.x) / 2 };
}

/** The same users, with a facility halfway between every two. With r = 1 a user may pair with itself. */
export function withMidpoints(spider: Spider): Instance {
  const users = placesOf(spider, "users");
  const sites = spider.legs.map(() => new Set<number>());
  users.forEach((user, index) => {
    for (const other of users.slice(0, spider.r === 1 ? index + 1 : index)) {
      const { leg, x } = midpoint(user, other);
      sites[leg].add(x);
    }
  });
  const instance = toInstance(spider);
  const legs = instance.legs.map((leg, index) => ({ ...leg, facilities: [...sites[index]].sort((a, b) => a - b) }));
  return { ...instance, problem: "gathering", legs };
}
