// Directions for legs that have no angle. Every leg stays straight and true to length.
// They start out in a fan, or as on a map. Then each in turn swings, with its branches, to where it has most room.
import { hasFork } from "../../model/forks.js";
import { legAngle, type Spider } from "../../model/spider.js";
import type { Box } from "../shapes.js";
import { fanned } from "./fan.js";
import { direction, squaredDistance } from "./segments.js";
import { COLLISION, Sketch } from "./sketch.js";
import { oncePerLegs } from "../../model/once.js";

const eitherWay = (turns: number[]): number[] => turns.flatMap((turn) => [turn, -turn]);

/** In degrees, the turns that a branch may take from its parent, and a leg from its direction on a map. */
const TURNS = eitherWay([20, 35, 50, 65, 85, 115, 140]);
const STRAYS = eitherWay([0, 6, 12, 20, 30, 40]);
/** For a leg of a map that crosses another. A clear picture matters more than a likeness. */
const WIDE_STRAYS = eitherWay([50, 60, 75, 90]);
/** The angles that a leg at the centre may take in a large tree, which folds there to fill the screen. */
const HEADINGS = eitherWay([10, 20, 30, 45, 65, 90, 115, 135, 150, 160, 170]);
/** Swinging ends after this much of a sketch's `work`, which takes about a quarter of a second. */
const MAX_WORK = 2e7;
const PASSES = 4;
/** Straightened, more legs than this would cross too often for a map to be worth following. */
const MAX_LEGS_OF_MAP = 250;
/** A map with no more legs than this has room enough. */
const MAX_LEGS_OF_SMALL_MAP = 10;

export const normalAngle = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** From -180 to 180. */
const turnBetween = (from: number, to: number): number => normalAngle(to - from + 180) - 180;

/** The turn that a direction takes when a map is stretched sideways. */
function stretchTurn(guide: number): number {
  const [dx, dy] = direction(guide);
  return Math.round(turnBetween(guide, (Math.atan2(-dy, 2.5 * dx) * 180) / Math.PI));
}

/** A box that holds `box` and the tips of some legs. */
function boxAround({ segments }: Sketch, legs: number[], box: Box = [0, 0, 0, 0]): Box {
  let [left, top, right, bottom] = box;
  for (const leg of legs) {
    left = Math.min(left, segments[leg][2]);
    top = Math.min(top, segments[leg][3]);
    right = Math.max(right, segments[leg][2]);
    bottom = Math.max(bottom, segments[leg][3]);
  }
  return [left, top, right, bottom];
}

/** How much room a box needs on a screen that is wider than it is tall. */
const sprawl = ([left, top, right, bottom]: Box): number => Math.max((right - left) / 1.5, bottom - top);

/** Whether two legs leave one another so slowly that their bands merge. */
const runTogether = (sketch: Sketch, a: number, b: number, degrees: number): boolean =>
  sketch.meet(a, b) && Math.abs(turnBetween(sketch.angles[a], sketch.angles[b])) < degrees;

/** On a small map a leg strays only as far as it must, so as not to cross or hide an earlier one. */
function costOnSmallMap(sketch: Sketch, leg: number): number {
  const blocks = (other: number): boolean => sketch.collide(leg, other) || runTogether(sketch, leg, other, 10);
  const isBlocked = sketch.angles.some((_, other) => other < leg && blocks(other));
  return Math.abs(sketch.turns[leg]) + (isBlocked ? COLLISION : 0);
}

/** Whether two long legs that run the same way on the map have changed places. */
function areSwapped({ guides, angles, lengths }: Sketch, a: number, b: number): boolean {
  const onMap = turnBetween(guides[a]!, guides[b]!);
  const areLong = Math.min(lengths[a], lengths[b]) > 1 / 3;
  return areLong && Math.abs(onMap) < 90 && onMap * turnBetween(angles[a], angles[b]) < 0;
}

/** A leg with all that grows from it, which moves as one, and the legs that stay. */
interface Limb {
  leg: number;
  moving: number[];
  staying: number[];
  /** In a large tree, what stays well out of reach is left out: it weighs much the same on every choice. */
  near: number[];
}

function limbOf({ segments, isLarge }: Sketch, { legs }: Spider, leg: number): Limb {
  const moving: number[] = [];
  const staying: number[] = [];
  const moves: boolean[] = [];
  const [x, y] = segments[leg];
  let reach = 0;
  legs.forEach(({ from }, other) => {
    moves[other] = other === leg || (from !== undefined && moves[from.leg]);
    (moves[other] ? moving : staying).push(other);
    if (moves[other]) reach = Math.max(reach, Math.hypot(segments[other][2] - x, segments[other][3] - y));
  });
  const isNear = (other: number): boolean => squaredDistance(x, y, segments[other]) <= (1.5 * reach) ** 2;
  return { leg, moving, staying, near: isLarge ? staying.filter(isNear) : staying };
}

/** Opens a limb's fan as far as its neighbours allow. Its turns all grow by one factor, so its own legs do not cross. */
function widen(sketch: Sketch, { leg, moving, near }: Limb): void {
  const { angles, turns } = sketch;
  const scale = (factor: number): void => {
    for (const own of moving.slice(1)) {
      turns[own] *= factor;
      sketch.lay(own);
    }
  };
  const halfAngle = Math.max(...moving.map((own) => Math.abs(angles[own] - angles[leg])));
  for (let wider = 70; halfAngle > 0 && wider > 1.3 * halfAngle; wider /= 2) {
    scale(wider / halfAngle);
    if (!moving.some((own) => near.some((other) => sketch.nearness(own, other) >= COLLISION))) return;
    scale(halfAngle / wider);
  }
}

/** Gives a limb the best of some turns. */
function swing(sketch: Sketch, { legs }: Spider, { leg, moving, staying, near }: Limb, choices: number[]): void {
  const { turns, guides } = sketch;
  const isGuided = guides[leg] !== undefined;
  const stayingBox = boxAround(sketch, staying);

  /** It gives up, and is too low, once it has passed `limit`. */
  function crowding(limit: number): number {
    // Of two places with as much room, the one that leads onward looks more like a branch.
    const bend = isGuided ? turns[leg] / 45 : legs[leg].from ? turns[leg] / 110 : 0;
    const swapped = isGuided && staying.some((other) => areSwapped(sketch, leg, other));
    const merged = isGuided && near.some((other) => runTogether(sketch, leg, other, 18));
    const weight =
      (swapped ? 100 : 1) * (merged ? 10 : 1) * (1 + bend ** 2) * sprawl(boxAround(sketch, moving, stayingBox)) ** 8;
    let cost = 0;
    for (const own of moving) {
      for (const other of near) cost += sketch.nearness(own, other);
      if (cost * weight > limit) break;
    }
    return cost * weight;
  }

  const take = (turn: number): void => {
    turns[leg] = turn;
    for (const own of moving) sketch.lay(own);
  };
  let best = turns[leg];
  let least = Infinity;
  for (const turn of [best, ...choices]) {
    take(turn);
    const cost = isGuided && legs.length <= MAX_LEGS_OF_SMALL_MAP ? costOnSmallMap(sketch, leg) : crowding(least);
    if (cost < least) best = turn;
    least = Math.min(least, cost);
  }
  take(best);
}

/** An angle for each leg. With no guides, no two legs cross. A leg with a guide, its bearing on a map, stays near that. */
export function spread(spider: Spider, bearings: readonly (number | undefined)[] = []): number[] {
  const { legs } = spider;
  const guides = legs.length <= MAX_LEGS_OF_MAP ? bearings : [];
  // A crowded map starts out stretched. Legs that must keep their order could not get there one at a time.
  const turns = fanned(spider).map((turn, leg) =>
    guides[leg] === undefined ? turn : legs.length > MAX_LEGS_OF_SMALL_MAP ? stretchTurn(guides[leg]) : 0,
  );
  const sketch = new Sketch(spider, turns, guides);
  const { isLarge } = sketch;
  const choicesOf = (leg: number): number[] | undefined => {
    if (legs[leg].angle !== undefined) return undefined;
    if (guides[leg] !== undefined) {
      const isCaught = legs.length > MAX_LEGS_OF_SMALL_MAP && legs.some((_, other) => sketch.collide(leg, other));
      return isCaught ? [...STRAYS, ...WIDE_STRAYS] : STRAYS;
    }
    return legs[leg].from ? TURNS : isLarge ? HEADINGS : undefined;
  };
  for (let pass = 0; pass < PASSES; pass++) {
    for (let leg = 0; leg < legs.length && sketch.work < MAX_WORK; leg++) {
      const choices = choicesOf(leg);
      if (!choices) continue;
      const limb = limbOf(sketch, spider, leg);
      sketch.work += 5 * legs.length;
      if (limb.moving.length * limb.near.length * choices.length > MAX_WORK / 4) continue;
      swing(sketch, spider, limb, choices);
      if (pass === 0 && isLarge && guides[leg] === undefined) widen(sketch, limb);
    }
  }
  return sketch.angles.map((angle, leg) => legs[leg].angle ?? Number(normalAngle(angle).toFixed(6)));
}

/** Each leg's angle: its own, or else one chosen for it. */
export const anglesOf = oncePerLegs((spider: Spider): readonly number[] => {
  const { legs } = spider;
  const open = hasFork(spider) && legs.some(({ angle }) => angle === undefined);
  return open ? spread(spider) : legs.map((_, leg) => legAngle(spider, leg));
});
