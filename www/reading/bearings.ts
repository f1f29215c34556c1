// Angles that make straight legs of true length resemble a map.
import type { Path } from "./tree.js";

/** Each node's place on a flat map, or NaN where it is not known. */
export interface Chart {
  east: number[];
  north: number[];
}

/** Degrees anticlockwise from east, for each path whose nodes have places. */
export function bearings(paths: Path[], { east, north }: Chart): (number | undefined)[] {
  return paths.map(({ origin, nodes, x }) => {
    const known = [origin, ...nodes]
      .map((node, index) => ({ node, along: x[index - 1] ?? 0 }))
      .filter(({ node }) => Number.isFinite(east[node] + north[node]));
    // Of all straight lines from the first known place, this one leaves the nodes nearest their own.
    let right = 0;
    let up = 0;
    for (const { node, along } of known) {
      right += (along - known[0].along) * (east[node] - east[known[0].node]);
      up += (along - known[0].along) * (north[node] - north[known[0].node]);
    }
    return right || up ? Math.round((Math.atan2(up, right) * 180) / Math.PI + 360) % 360 : undefined;
  });
}
