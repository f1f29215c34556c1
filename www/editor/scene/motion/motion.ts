// Transitions from one still picture to the next, as pure functions of time.
import { isSlowToAnimate, isSlowToDrag } from "../effort.js";
import { drawRipples, drawTravellers } from "./accents.js";
import { anglesOf } from "../layout/angles.js";
import { changesBetween, membersOf, type Changes, type Member } from "./changes.js";
import { inksFor } from "../layers/context.js";
import type { Layout } from "../layout/layout.js";
import type { Picture } from "../picture.js";
import { sameShape, type Palette, type Scene } from "../shapes.js";
import { between, pairUp, type ShapePair } from "./tween.js";

const MORPH_MS = 330;
const RIPPLE_MS = 450;
/** A trip has to be followed by eye from end to end, so it takes longer. */
const TRIP_MS = 700;

/** A picture, and the scene that shows it at rest. */
export interface Still {
  picture: Picture;
  layout: Layout;
  palette: Palette;
  scene: Scene;
  /** Changes when one drawing replaces another. */
  drawing: number;
  /** Something is being dragged, and must not lag behind the pointer. */
  held: boolean;
}

/** A still picture, and whatever is under way toward it. Each part has the time at which it began. */
export interface Motion {
  still: Still;
  morph?: { start: number; from: Scene; pairs: ShapePair[] };
  ripples?: { start: number; changes: Changes };
  trips?: { start: number; travellers: Member[] };
}

const skipsMotion = ({ picture, layout, held }: Still): boolean =>
  layout.cloud || (held ? isSlowToDrag : isSlowToAnimate)(picture.spider);

/** Whether the legs lie where they lay. Legs never glide, so shapes that did would come off them. */
function legsStayPut(before: Still, after: Still): boolean {
  const [was, now] = [before, after].map(({ picture }) => picture.spider);
  const stays = ({ from }: (typeof was.legs)[number], leg: number): boolean =>
    anglesOf(was)[leg] === anglesOf(now)[leg] &&
    from?.leg === now.legs[leg].from?.leg &&
    from?.x === now.legs[leg].from?.x;
  return (
    before.layout.camera === after.layout.camera &&
    before.layout.viewport === after.layout.viewport &&
    before.palette.background === after.palette.background &&
    was.legs.every(stays)
  );
}

function sameMovingParts(before: Still, after: Still): boolean {
  const [was, now] = [before, after].map(({ scene }) => scene.shapes.filter(({ key }) => key));
  return was.length === now.length && was.every((shape, index) => sameShape(shape, now[index]));
}

function morphed({ still, morph }: Motion, now: number): Scene {
  if (!morph) return still.scene;
  // Quick at first, so that it gets somewhere even if it is interrupted at every frame.
  const share = 1 - (1 - Math.min(1, (now - morph.start) / MORPH_MS)) ** 2;
  return { ...still.scene, shapes: between(morph.pairs, share) };
}

/** The same motion without the parts that have ended. */
export function settled({ still, morph, ripples, trips }: Motion, now: number): Motion {
  const running = <Part extends { start: number }>(part: Part | undefined, duration: number): Part | undefined =>
    part && now < part.start + duration ? part : undefined;
  return {
    still,
    morph: running(morph, MORPH_MS),
    ripples: running(ripples, RIPPLE_MS),
    trips: running(trips, TRIP_MS),
  };
}

export const isMoving = ({ morph, ripples, trips }: Motion): boolean => Boolean(morph ?? ripples ?? trips);

/** Turns toward a new still picture, from wherever `motion` has got to. */
export function toward(still: Still, motion: Motion | undefined, now: number): Motion {
  if (skipsMotion(still)) return { still };
  const { picture, scene, held } = still;
  const tripsOf = (members: Member[]): Motion["trips"] => {
    const served = new Set(picture.grouping?.legs.flatMap(({ facilityCluster }) => [...facilityCluster]));
    const travellers = members.filter(({ cluster }) => served.has(cluster));
    return travellers.length > 0 ? { start: now, travellers } : undefined;
  };
  if (!motion || skipsMotion(motion.still) || !legsStayPut(motion.still, still))
    return { still, trips: motion?.still.drawing === still.drawing ? undefined : tripsOf(membersOf(picture)) };

  const before = motion.still;
  const next = { ...settled(motion, now), still };
  const changes = changesBetween(before.picture, picture);
  const regrouped = changes.users.length + changes.facilities.length > 0;
  const { highlight } = picture;
  // Pointing at a cluster shows at once, and so does a drag that leaves the grouping as it is.
  const restarts = regrouped || (!held && highlight === before.picture.highlight && !sameMovingParts(before, still));
  const begun = restarts ? { start: now, from: morphed(motion, now) } : next.morph;
  next.morph = begun && { ...begun, pairs: pairUp(begun.from, scene, held) };
  if (regrouped) {
    next.ripples = before.picture.grouping && picture.grouping && { start: now, changes };
    next.trips = tripsOf(changes.users);
  } else if (highlight !== undefined && highlight !== before.picture.highlight) {
    next.trips = tripsOf(membersOf(picture).filter(({ cluster }) => cluster === highlight));
  }
  return next;
}

/** What to paint at a moment. */
export function sceneAt(motion: Motion, now: number): Scene {
  const { still, ripples, trips } = motion;
  const scene = morphed(motion, now);
  if (!ripples && !trips) return scene;
  const setting = { ...still, inks: inksFor(still.picture, still.palette) };
  const accents = [
    ripples ? drawRipples(setting, ripples.changes, (now - ripples.start) / RIPPLE_MS) : [],
    trips ? drawTravellers(setting, trips.travellers, (now - trips.start) / TRIP_MS) : [],
  ];
  return { ...scene, shapes: scene.shapes.concat(...accents) };
}
