// Where a quoted distance lies, so that it can be drawn.
import type { Spider } from "../editor/model/spider.js";
import type { Place } from "../editor/model/types.js";
import { compute } from "../editor/worker/client.js";
import { solveTask } from "../editor/worker/tasks.js";

export interface Ends {
  from: Place;
  to: Place;
}

/**
 * The ends of the width, or of the longest trip, of `users` as one cluster. It may use any facility, or only `site`.
 * The solver finds them, on a spider that has no other users.
 */
export async function costEnds(spider: Spider, users: Place[], site?: Place, signal?: AbortSignal): Promise<Ends> {
  const pointsOn = (leg: number, places: Place[]) => ({
    x: Float64Array.from(places.filter((place) => place.leg === leg).map(({ x }) => x)),
  });
  const legs = spider.legs.map((points, leg) => ({
    ...points,
    users: pointsOn(leg, users),
    facilities: site ? pointsOn(leg, [site]) : points.facilities,
  }));
  const { bottleneck } = await compute(solveTask, [{ ...spider, legs, r: users.length }, {}], signal);
  return bottleneck!;
}
