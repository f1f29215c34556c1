// Angles that make straight legs of true length resemble a map.
import type { Path } from "./tree.js";

/** Each node's place on a flat map, or NaN where it is not known. */
export interface Chart {
  east: number[];
  north: number[];
}

/** A leg as it will be drawn: from a point, `length` along the unit vector (dx, dy). */
interface Stroke {
  x: number;
  y: number;
  dx: number;
  dy: number;
  length: number;
}

/** The turns, in degrees, that a leg may try in order to get clear of those before it. */
const SWINGS = Array.from({ length: 31 }, (_, index) => (index % 2 ? 3 : -3) * Math.ceil(index / 2));
/** The cosine of 10°. Legs that meet at less than that hide each other. */
const ALONGSIDE = 0.985;
/** Swinging compares every pair, and with more legs than this the picture is a cloud anyway. */
const MAX_SWUNG = 300;

/** Of all straight lines from the path's first known place, the one that leaves its nodes nearest their own. */
function bearing({ origin, nodes, x }: Path, { east, north }: Chart): number {
  const known = [origin, ...nodes]
    .map((node, index) => ({ node, along: x[index - 1] ?? 0 }))
    .filter(({ node }) => Number.isFinite(east[node] + north[node]));
  let right = 0;
  let up = 0;
  for (const { node, along } of known) {
    right += (along - known[0].along) * (east[node] - east[known[0].node]);
    up += (along - known[0].along) * (north[node] - north[known[0].node]);
  }
  return right || up ? Math.round((Math.atan2(up, right) * 180) / Math.PI) : NaN;
}

function meets(a: Stroke, b: Stroke): boolean {
  const howFar = (own: Stroke, other: Stroke): number =>
    ((other.x - own.x) * other.dy - (other.y - own.y) * other.dx) /
    (own.dx * other.dy - own.dy * other.dx) /
    own.length;
  return [howFar(a, b), howFar(b, a)].every((share) => share >= 0 && share <= 1);
}

/** Degrees anticlockwise from east, for each path whose nodes have places. */
export function bearings(paths: Path[], chart: Chart): (number | undefined)[] {
  const strokes: Stroke[] = [];
  return paths.map((path) => {
    const { from, origin } = path;
    const parent = from && strokes[from.leg];
    const strokeAt = (angle: number): Stroke => ({
      x: parent ? parent.x + from.x * parent.dx : 0,
      y: parent ? parent.y + from.x * parent.dy : 0,
      dx: Math.cos((angle * Math.PI) / 180),
      dy: Math.sin((angle * Math.PI) / 180),
      length: path.x.at(-1)!,
    });
    // Straightening makes legs cross or run together that on the map do not.
    const isClear = (own: Stroke): boolean =>
      !strokes.some((other, leg) => {
        const cosine = own.dx * other.dx + own.dy * other.dy;
        if (other === parent) return Math.abs(cosine) > ALONGSIDE;
        return paths[leg].origin === origin ? cosine > ALONGSIDE : meets(own, other);
      });
    const best = bearing(path, chart);
    const swings = paths.length > MAX_SWUNG ? [] : SWINGS;
    const angle = best + (swings.find((swing) => isClear(strokeAt(best + swing))) ?? 0);
    strokes.push(strokeAt(angle));
    return Number.isNaN(angle) ? undefined : (angle + 360) % 360;
  });
}
