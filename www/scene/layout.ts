// Where each leg lies on screen, and how large marks can be.
import { KINDS, legAngle, type Kind, type Points, type Spider } from "../core/spider.js";

/** The centre's place in pixels, and pixels for each unit of distance. */
export interface Camera {
  x: number;
  y: number;
  scale: number;
}

export interface Viewport {
  width: number;
  height: number;
  /** Multiplies the size of marks and type. */
  magnify: number;
}

export type XY = [x: number, y: number];

/** Pixels from a leg's last point to its tip. */
const OVERHANG = 26;
/** With more legs than this, bands cannot be told apart and the picture shows a cloud of users. */
const MANY_LEGS = 150;

const farthestCache = new WeakMap<Points, number>();

function farthest(points: Points): number {
  let most = farthestCache.get(points);
  if (most === undefined) farthestCache.set(points, (most = points.x.reduce((a, b) => (a > b ? a : b), 0)));
  return most;
}

export function lastPoint(spider: Spider, leg: number): number {
  return Math.max(farthest(spider.legs[leg].users), farthest(spider.legs[leg].facilities));
}

/** The longest leg's length. */
export function extent(spider: Spider): number {
  return spider.legs.reduce((most, { length = 0 }, leg) => Math.max(most, length, lastPoint(spider, leg)), 0) || 10;
}

export function legLength(spider: Spider, leg: number, longest = extent(spider)): number {
  const last = lastPoint(spider, leg);
  return Math.max(last, spider.legs[leg].length ?? (last > 0 ? 0 : longest));
}

/** 1, 2 or 5 times a power of ten, and at least `least`. */
export function roundStep(least: number): number {
  const power = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((step) => step >= least)!;
}

/** The nearest multiple of `step`, free of binary noise. */
export const roundTo = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(15));

function direction(spider: Spider, leg: number): XY {
  const radians = (legAngle(spider, leg) * Math.PI) / 180;
  return [Math.cos(radians), -Math.sin(radians)];
}

export function fit(spider: Spider, { width, height, magnify }: Viewport): Camera {
  const longest = extent(spider);
  // A spider with nobody on it is being drawn, and needs room on every side.
  const empty = spider.legs.every((leg) => leg.users.x.length === 0);
  const reach = empty ? longest : 0;
  let left = -reach;
  let right = reach;
  let top = -reach;
  let bottom = reach;
  spider.legs.forEach((_, leg) => {
    const [x, y] = direction(spider, leg).map((part) => part * legLength(spider, leg, longest));
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  });
  const room = (size: number, margin: number): number => Math.max(size / 2, size - 2 * margin * magnify);
  const scale = Math.min(room(width, width < 500 ? 50 : 70) / (right - left), room(height, 52) / (bottom - top), 1e300);
  return { x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2, scale };
}

/** One leg on screen. "Along" is pixels from the centre; "aside" is pixels to the right, looking out. */
export class Ray {
  readonly dx: number;
  readonly dy: number;
  readonly tip: number;
  /** The stretch that can be seen; `from > to` if none can. */
  readonly from: number;
  readonly to: number;
  /** How many points are in that stretch. */
  readonly seen: Record<Kind, number> = { users: 0, facilities: 0 };

  constructor(
    spider: Spider,
    readonly leg: number,
    readonly camera: Camera,
    { width, height, magnify }: Viewport,
    longest: number,
  ) {
    [this.dx, this.dy] = direction(spider, leg);
    const overhang = spider.legs.length > MANY_LEGS ? 0 : OVERHANG * magnify;
    this.tip = Math.max(
      legLength(spider, leg, longest) * camera.scale,
      lastPoint(spider, leg) * camera.scale + overhang,
    );
    const [along, aside] = this.locate(width / 2, height / 2);
    const half = Math.sqrt(Math.max(0, (Math.hypot(width, height) / 2 + 60) ** 2 - aside ** 2));
    [this.from, this.to] = half > 0 ? [Math.max(0, along - half), Math.min(this.tip, along + half)] : [0, -1];
    for (const kind of KINDS) {
      const { x } = spider.legs[leg][kind];
      if (this.from === 0 && this.to === this.tip) this.seen[kind] = x.length;
      else for (let index = 0; index < x.length; index++) if (this.shows(x[index])) this.seen[kind]++;
    }
  }

  at(along: number, aside = 0): XY {
    return [this.camera.x + along * this.dx - aside * this.dy, this.camera.y + along * this.dy + aside * this.dx];
  }

  place(x: number): XY {
    return this.at(x * this.camera.scale);
  }

  locate(x: number, y: number): [along: number, aside: number] {
    const right = x - this.camera.x;
    const down = y - this.camera.y;
    return [right * this.dx + down * this.dy, down * this.dx - right * this.dy];
  }

  shows(x: number): boolean {
    const along = x * this.camera.scale;
    return along >= this.from && along <= this.to;
  }

  /** Keeps coordinates near the screen however far one zooms in. */
  clamp(along: number): number {
    return Math.max(this.from, Math.min(this.to, along));
  }

  /** Whether its points of this kind are too close to draw one by one. */
  isDense(kind: Kind): boolean {
    return this.seen[kind] > Math.max(12, (this.to - this.from) / (kind === "users" ? 2.5 : 6));
  }
}

export class Layout {
  readonly rays: Ray[];
  readonly visible: Ray[];
  readonly cloud: boolean;
  /** The radius of a user's dot, from which other sizes follow. */
  readonly dot: number;
  /** Distance between ticks. */
  readonly tick: number;

  constructor(
    readonly spider: Spider,
    readonly camera: Camera,
    readonly viewport: Viewport,
  ) {
    const longest = extent(spider);
    this.rays = spider.legs.map((_, leg) => new Ray(spider, leg, camera, viewport, longest));
    this.visible = this.rays.filter((ray) => ray.from <= ray.to);
    const sparse = this.visible.filter((ray) => ray.seen.users > 0 && !ray.isDense("users"));
    const users = sparse.reduce((sum, ray) => sum + ray.seen.users, 0);
    const spacing = users > 0 ? sparse.reduce((sum, ray) => sum + ray.to - ray.from, 0) / users : Infinity;
    this.cloud = this.visible.length > MANY_LEGS || users > 4000;
    const crowded = this.cloud || this.visible.some((ray) => ray.isDense("users"));
    const largest =
      Math.min(crowded ? 3 : 7.5, 3 + Math.sqrt(viewport.width * viewport.height) / 150) * viewport.magnify;
    this.dot = Math.max(1.8, Math.min(largest, spacing * 0.27, 2 + (90 * viewport.magnify) / this.visible.length));
    this.tick = roundStep((64 * viewport.magnify) / camera.scale);
  }
}
