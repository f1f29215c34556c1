// Angles that make straight legs of true length resemble a map.
import type { Path } from "./tree.js";

/** Each node's place on a flat map, or NaN where it is not known. */
export interface Chart {
  east: number[];
  north: number[];
}

/** In degrees: of all straight lines from the path's first known place, the one that leaves its nodes nearest their own. */
export function bearing({ origin, nodes, x }: Path, { east, north }: Chart): number | undefined {
  const known = [origin, ...nodes]
    .map((node, index) => ({ node, along: x[index - 1] ?? 0 }))
    .filter(({ node }) => Number.isFinite(east[node] + north[node]));
  let right = 0;
  let up = 0;
  for (const { node, along } of known) {
    right += (along - known[0].along) * (east[node] - east[known[0].node]);
    up += (along - known[0].along) * (north[node] - north[known[0].node]);
  }
  return right || up ? Math.round((Math.atan2(up, right) * 180) / Math.PI) : undefined;
}
