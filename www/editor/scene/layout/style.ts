// How a picture shows its users, which depends on how crowded they are on screen.
import type { Kind } from "../../model/spider.js";

/** What the style depends on, of a leg that is in view. */
interface LegInView {
  /** In pixels along it. */
  from: number;
  to: number;
  seen: Record<Kind, number>;
  /** It is `on` another leg, unless the leg starts at the centre. */
  joint: { on?: unknown };
  isCrowded(kind: Kind): boolean;
}

/**
 * - dots: every user is a dot, and every cluster a band.
 * - ribbons: a leg is as thick as its crowd. A spider keeps dots on the legs that have room.
 * - threads: a network of many short legs is thin coloured lines.
 * - cloud: there are too many legs to tell apart, and users are specks.
 */
export type Style = "dots" | "ribbons" | "threads" | "cloud";

/** With more legs than this at the centre, or in all, bands cannot be told apart. */
export const MAX_BANDED_AT_CENTRE = 150;
const MAX_BANDED_LEGS = 1200;
/** More dots than this are slow to paint, and too small to see. */
export const MAX_DOTS = 4000;
/** With more users than this, most clusters are shorter than a thread is wide. */
const MAX_THREADED_USERS = 50_000;

export const seenOn = (rays: LegInView[], kind: Kind): number => rays.reduce((sum, ray) => sum + ray.seen[kind], 0);

/** Pixels of leg for each user. */
export const spacingOn = (rays: LegInView[]): number =>
  rays.reduce((sum, ray) => sum + ray.to - ray.from, 0) / seenOn(rays, "users") || Infinity;

/** Whether a network has so many legs in view, or so many users close together on many legs, that bands would merge. */
function isFine(visible: LegInView[], users: number): boolean {
  const isPacked = users > MAX_DOTS || (users > 1000 && spacingOn(visible) < 8);
  return visible.length > (isPacked ? 100 : 500);
}

export function styleOf(visible: LegInView[], forked: boolean): Style {
  if (visible.filter((ray) => !ray.joint.on).length > MAX_BANDED_AT_CENTRE) return "cloud";
  const users = seenOn(visible, "users");
  const crowded = seenOn(
    visible.filter((ray) => ray.isCrowded("users")),
    "users",
  );
  const hasManyLegs = visible.length > MAX_BANDED_LEGS;
  if (forked && users <= MAX_THREADED_USERS && isFine(visible, users)) return "threads";
  if (hasManyLegs || (!forked && users - crowded > MAX_DOTS)) return "cloud";
  // A few packed legs do not make a crowd: their dots overlap, inside bands like any others.
  return users > MAX_DOTS || (!forked && crowded > users / 2) ? "ribbons" : "dots";
}
