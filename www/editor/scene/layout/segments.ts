// Plane geometry of straight segments.

export type XY = [x: number, y: number];
export type Segment = [fromX: number, fromY: number, toX: number, toY: number];

/** The unit vector at an angle in degrees anticlockwise from east, with y down. */
export function direction(degrees: number): XY {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), -Math.sin(radians)];
}

export function squaredDistance(x: number, y: number, segment: Segment): number {
  const right = x - segment[0];
  const down = y - segment[1];
  const dx = segment[2] - segment[0];
  const dy = segment[3] - segment[1];
  const share = Math.max(0, Math.min(1, (right * dx + down * dy) / (dx * dx + dy * dy || 1)));
  return (right - share * dx) ** 2 + (down - share * dy) ** 2;
}

const sideOf = (x: number, y: number, line: Segment): number =>
  (line[2] - line[0]) * (y - line[1]) - (line[3] - line[1]) * (x - line[0]);

const straddles = (a: Segment, b: Segment): boolean => sideOf(a[0], a[1], b) * sideOf(a[2], a[3], b) < 0;

export const cross = (a: Segment, b: Segment): boolean => straddles(a, b) && straddles(b, a);

const fromEnds = (ends: Segment, other: Segment): number =>
  Math.min(squaredDistance(ends[0], ends[1], other), squaredDistance(ends[2], ends[3], other));

/** The least distance between two segments. */
export const gapBetween = (a: Segment, b: Segment): number =>
  cross(a, b) ? 0 : Math.sqrt(Math.min(fromEnds(a, b), fromEnds(b, a)));
