// Directions for legs that have no angle. Every leg stays straight and true to length, and none cross.
import { hasFork } from "../../model/forks.js";
import { legAngle, type Spider, type SpiderLeg } from "../../model/spider.js";
import { extent, legLength } from "./lengths.js";
import { cross, direction, squaredDistance, type Segment } from "./segments.js";

/** The turns from its parent, in degrees, that a branch may try. */
const TURNS = [20, 35, 50, 65, 85, 115, 140].flatMap((turn) => [turn, -turn]);
/** How far a leg may stray from a direction that it has on a map. */
const STRAYS = [0, 6, 12, 20, 30, 40].flatMap((turn) => [turn, -turn]);
/** Spreading ends after comparing this many pairs of legs, which takes some tens of milliseconds. */
const MAX_PAIRS = 2e6;
const PASSES = 4;
const SMALL_MAP = 10;

export const normalAngle = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** From -180 to 180. */
const turnBetween = (from: number, to: number): number => normalAngle(to - from + 180) - 180;

/**
 * For a leg at the centre its angle, and for a branch its turn from its parent. Each branch, with all that grows from
 * it, gets a range of directions to itself, and the nearer its fork is to the parent's tip, the less that range turns.
 * It then lies in a cone that meets no other, whatever the lengths.
 */
function fanned({ legs }: Spider): number[] {
  const sizes = legs.map(() => 1);
  const branches = legs.map((): number[] => []);
  const roots: number[] = [];
  for (let leg = legs.length - 1; leg >= 0; leg--) {
    const { from } = legs[leg];
    (from ? branches[from.leg] : roots).push(leg);
    if (from) sizes[from.leg] += sizes[leg];
  }
  // How many directions each leg's branches take on its left and on its right, and each branch's place among them.
  const taken = legs.map(() => [0, 0]);
  const places = legs.map(() => ({ side: 0, inner: 0 }));
  branches.forEach((own, parent) => {
    for (const leg of own.sort((a, b) => legs[b].from!.x - legs[a].from!.x)) {
      const side = Number(taken[parent][1] < taken[parent][0]);
      places[leg] = { side, inner: taken[parent][side] };
      taken[parent][side] += sizes[leg];
    }
  });
  const turns = legs.map(() => 0);
  roots.reverse().forEach((leg, rank) => (turns[leg] = (roots.length > 2 ? 450 : 360) - (360 * rank) / roots.length));
  const steps = legs.map(() => 0);
  legs.forEach(({ from }, leg) => {
    if (!from) return void (steps[leg] = Math.min(90, 180 / roots.length) / (Math.max(...taken[leg]) + 1));
    const { side, inner } = places[leg];
    steps[leg] = steps[from.leg];
    turns[leg] = (side ? -1 : 1) * (inner + taken[leg][1 - side] + 1) * steps[leg];
  });
  return turns;
}

/** Lying on another leg, or crossing it, outweighs any nearness. */
const COLLISION = 1e15;

const startsAtTip = ([x, y]: Segment, of: Segment): boolean => Math.hypot(x - of[2], y - of[3]) < 1e-9;

/** How near the tip and the middle of one leg come to another. */
function nearness(own: Segment, other: Segment): number {
  const fromTip = squaredDistance(own[2], own[3], other);
  const fromMiddle = squaredDistance((own[0] + own[2]) / 2, (own[1] + own[3]) / 2, other);
  // A tip may well be where the other leg starts, or with no length where its own does.
  return fromTip < 1e-18 && !startsAtTip(other, own) && !startsAtTip(own, own)
    ? COLLISION
    : 1 / (fromTip + 1e-5) + 0.25 / (fromMiddle + 1e-5);
}

/** How much room the legs need on a screen that is wider than it is tall. */
function sprawl(segments: Segment[]): number {
  const box = [0, 0, 0, 0];
  for (const segment of segments) {
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], segment[axis + 2]);
      box[axis + 2] = Math.max(box[axis + 2], segment[axis + 2]);
    }
  }
  return Math.max((box[2] - box[0]) / 1.5, box[3] - box[1]);
}

/**
 * Fans leave twigs lying along their parents, so each branch then swings to where it has most room.
 * A leg with a guide, such as its bearing on a map, stays near that.
 */
export function spread(spider: Spider, guides: readonly (number | undefined)[] = []): number[] {
  const { legs } = spider;
  const isGuided = (leg: number): boolean => guides[leg] !== undefined;
  // A crowded map starts out stretched sideways. Legs that must keep their order could not get there one at a time.
  const turns = fanned(spider).map((turn, leg) => {
    if (!isGuided(leg)) return turn;
    const [dx, dy] = direction(guides[leg]!);
    return legs.length <= SMALL_MAP
      ? 0
      : Math.round(turnBetween(guides[leg]!, (Math.atan2(-dy, 2.5 * dx) * 180) / Math.PI));
  });
  const unit = extent(spider);
  const angles = legs.map(() => 0);
  const segments: Segment[] = [];
  // Legs that start at one point share a number here, so that rounding cannot make them cross.
  const starts: number[] = [];
  const forks = new Map<string, number>();
  legs.forEach(({ from }, leg) => {
    const key = `${from?.leg} ${from?.x}`;
    if (!forks.has(key)) forks.set(key, from?.x === 0 ? starts[from.leg] : leg);
    starts[leg] = forks.get(key)!;
  });
  const touching = (a: number, b: number): boolean =>
    starts[a] === starts[b] || legs[starts[a]].from?.leg === b || legs[starts[b]].from?.leg === a;
  const lay = (leg: number): void => {
    const { from, angle } = legs[leg];
    const onward = (x: number, y: number, along: number, distance: number): [number, number] => {
      const [dx, dy] = direction(angles[along]);
      return [x + (dx * distance) / unit, y + (dy * distance) / unit];
    };
    angles[leg] = angle ?? (guides[leg] ?? (from ? angles[from.leg] : 0)) + turns[leg];
    const [x, y] = from ? onward(segments[from.leg][0], segments[from.leg][1], from.leg, from.x) : [0, 0];
    segments[leg] = [x, y, ...onward(x, y, leg, legLength(spider, leg))];
  };
  legs.forEach((_, leg) => lay(leg));

  const collides = (a: number, b: number): boolean => cross(segments[a], segments[b]) && !touching(a, b);

  /** A small map has room enough. A leg strays only as far as it must, so as not to cross or hide an earlier one. */
  const costOnMap = (branch: number): number => {
    const hides = (other: number): boolean =>
      touching(branch, other) && Math.abs(turnBetween(angles[branch], angles[other])) < 10;
    const blocked = legs.some((_, other) => other < branch && (collides(branch, other) || hides(other)));
    return Math.abs(turns[branch]) + (blocked ? COLLISION : 0);
  };

  const costInCrowd = (branch: number, moving: Set<number>, others: number[]): number => {
    let cost = 0;
    for (const leg of moving) {
      for (const other of others) {
        cost += nearness(segments[leg], segments[other]) + nearness(segments[other], segments[leg]);
        if (collides(leg, other)) cost += COLLISION;
      }
    }
    // Long lines that run the same way on a map keep their order.
    const swapped = (other: number): boolean => {
      const onMap = turnBetween(guides[branch]!, guides[other]!);
      const long = Math.min(legLength(spider, branch), legLength(spider, other)) > unit / 3;
      return long && Math.abs(onMap) < 90 && onMap * turnBetween(angles[branch], angles[other]) < 0;
    };
    if (isGuided(branch) && others.some(swapped)) cost *= 100;
    // Of two places with as much room, the one that leads onward looks more like a branch.
    return cost * (1 + (turns[branch] / (isGuided(branch) ? 45 : 110)) ** 2) * sprawl(segments) ** 8;
  };

  let pairs = 0;
  const swing = (branch: number): void => {
    const moving = new Set([branch]);
    legs.forEach(({ from }, leg) => from && moving.has(from.leg) && moving.add(leg));
    const others = [...legs.keys()].filter((leg) => !moving.has(leg));
    const choices = [turns[branch], ...(isGuided(branch) ? STRAYS : TURNS)];
    pairs += (moving.size + 1) * legs.length * choices.length;
    if (pairs > MAX_PAIRS) return;
    const take = (turn: number): void => {
      turns[branch] = turn;
      moving.forEach(lay);
    };
    const costs = choices.map((turn) => {
      take(turn);
      return isGuided(branch) && legs.length <= SMALL_MAP ? costOnMap(branch) : costInCrowd(branch, moving, others);
    });
    take(choices[costs.indexOf(Math.min(...costs))]);
  };
  const free = [...legs.keys()].filter((leg) => (legs[leg].from || isGuided(leg)) && legs[leg].angle === undefined);
  for (let pass = 0; pass < PASSES; pass++) for (const branch of free) if (pairs <= MAX_PAIRS) swing(branch);
  return angles.map((angle, leg) => legs[leg].angle ?? Number(normalAngle(angle).toFixed(6)));
}

const known = new WeakMap<readonly SpiderLeg[], number[]>();

/** Each leg's angle: its own, or else one chosen for it. */
export function anglesOf(spider: Spider): readonly number[] {
  const { legs } = spider;
  if (!known.has(legs)) {
    const open = hasFork(spider) && legs.some(({ angle }) => angle === undefined);
    known.set(legs, open ? spread(spider) : legs.map((_, leg) => legAngle(spider, leg)));
  }
  return known.get(legs)!;
}
