// Where each leg lies on screen, and how large marks can be. No other file places a leg.
import { KINDS, type Kind, type Spider } from "../../model/spider.js";
import { anglesOf } from "./angles.js";
import { extent, leastLength, legLength, roundStep } from "./lengths.js";
import { direction, type XY } from "./segments.js";
import { MAX_BANDED_AT_CENTRE, MAX_DOTS, seenOn, spacingOn, styleOf, type Style } from "./style.js";

/** The centre's place in pixels, and pixels for each unit of distance. */
export interface Camera {
  x: number;
  y: number;
  scale: number;
  /** A crowded centre is opened into a ring of this radius, in units of distance. Legs start on the ring. */
  ring?: number;
}

export interface Viewport {
  width: number;
  height: number;
  /** Multiplies the size of marks and type. */
  magnify: number;
}

/** Pixels from a leg's last point to its tip. */
const OVERHANG = 26;
const MIN_DOT = 1.8;
/** On a leg with more users than this, some overlap is to be expected. */
const MAX_USERS_STEPPING_ASIDE = 200;
/** Pixels of the ring's radius for each leg that starts on it. */
const RING_PER_LEG = 5.6;

function overhangOf({ legs }: Spider): number {
  const branches = legs.filter((leg) => leg.from).length;
  // Twigs are short, and long overhangs would run into their neighbours.
  return Math.min(OVERHANG, 5 + 150 / branches);
}

/** The radius in pixels that the centre needs, if many legs have users close to it. */
function ringFor(spider: Spider, { width, height, magnify }: Viewport): number {
  const roots = spider.legs.filter((leg) => !leg.from);
  if (roots.length <= 6 || roots.length > MAX_BANDED_AT_CENTRE) return 0;
  // A ring would push apart legs whose branches were laid out to miss each other.
  if (spider.legs.some(({ from, angle }) => from && angle === undefined)) return 0;
  const near = extent(spider) / 5;
  const crowding = roots.filter(({ users }) => users.x.some((x) => x < near)).length;
  return crowding < 5 ? 0 : Math.min(roots.length * RING_PER_LEG * magnify, Math.min(width, height) / 8);
}

export function fit(spider: Spider, viewport: Viewport): Camera {
  const { width, height, magnify } = viewport;
  const directions = anglesOf(spider).map(direction);
  // A spider with nobody on it is being drawn, and needs room on every side.
  const reach = spider.legs.every((leg) => leg.users.x.length === 0) ? extent(spider) : 0;
  const room = (size: number, margin: number): number => Math.max(size / 2, size - 2 * margin * magnify);

  const fitWith = (ring: number): Camera => {
    const [across, down] = [0, 1].map((axis) => {
      const starts: number[] = [];
      let low = -Math.max(reach, ring);
      let high = -low;
      spider.legs.forEach(({ from }, leg) => {
        starts[leg] = from ? starts[from.leg] + from.x * directions[from.leg][axis] : ring * directions[leg][axis];
        const tip = starts[leg] + legLength(spider, leg) * directions[leg][axis];
        low = Math.min(low, tip);
        high = Math.max(high, tip);
      });
      return { size: high - low, middle: (low + high) / 2 };
    });
    const scale = Math.min(
      room(width, width < 500 ? 50 : 70) / across.size,
      room(height, overhangOf(spider) + 26) / down.size,
      1e300,
    );
    return { x: width / 2 - across.middle * scale, y: height / 2 - down.middle * scale, scale, ring };
  };
  const closed = fitWith(0);
  const pixels = ringFor(spider, viewport);
  // The ring takes room, which lowers the scale, so its size is worked out twice.
  return pixels ? fitWith(pixels / fitWith(pixels / closed.scale).scale) : closed;
}

/** Where legs meet: the centre, or a fork `along` pixels out `on` a leg. */
export interface Joint {
  at: XY;
  on?: Ray;
  along: number;
}

/** One leg on screen. "Along" is pixels from its start; "aside" is pixels to the right, looking out. */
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
    { width, height }: Viewport,
    readonly start: XY,
    readonly joint: Joint,
    overhang: number,
  ) {
    [this.dx, this.dy] = direction(anglesOf(spider)[leg]);
    this.tip = Math.max(legLength(spider, leg) * camera.scale, leastLength(spider, leg) * camera.scale + overhang);
    // What can be seen is taken to be the chord of a circle around the screen.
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
    return [this.start[0] + along * this.dx - aside * this.dy, this.start[1] + along * this.dy + aside * this.dx];
  }

  place(x: number): XY {
    return this.at(x * this.camera.scale);
  }

  locate(x: number, y: number): [along: number, aside: number] {
    const right = x - this.start[0];
    const down = y - this.start[1];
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

  /** The part between two positions that is in view, as pixels along, inner end first. */
  inView(a: number, b: number): [from: number, to: number] | undefined {
    const from = Math.max(this.from, Math.min(a, b) * this.camera.scale);
    const to = Math.min(this.to, Math.max(a, b) * this.camera.scale);
    return from <= to ? [from, to] : undefined;
  }

  /** Whether its points of this kind are too close to tell apart. */
  isCrowded(kind: Kind): boolean {
    return this.seen[kind] > Math.max(12, (this.to - this.from) / (kind === "users" ? 2.5 : 4));
  }
}

export class Layout {
  readonly rays: Ray[] = [];
  readonly visible: Ray[];
  readonly centre: Joint;
  /** The radius of the centre's ring in pixels, or 0. */
  readonly ring: number;
  readonly forked: boolean;
  readonly style: Style;
  /** The radius of a user's dot, from which other sizes follow. */
  readonly dot: number;
  /** Half the width of a band. */
  readonly band: number;
  /** Distance between ticks. */
  readonly tick: number;
  readonly #hasDenseFacilities: boolean;

  constructor(
    readonly spider: Spider,
    readonly camera: Camera,
    readonly viewport: Viewport,
  ) {
    const { magnify } = viewport;
    this.centre = { at: [camera.x, camera.y], along: 0 };
    this.ring = (camera.ring ?? 0) * camera.scale;
    const branches = spider.legs.filter((leg) => leg.from).length;
    this.forked = branches > 0;
    this.#layRays(spider.legs.length - branches > MAX_BANDED_AT_CENTRE ? 0 : overhangOf(spider) * magnify);
    this.visible = this.rays.filter((ray) => ray.from <= ray.to);

    this.style = styleOf(this.visible, this.forked);
    this.#hasDenseFacilities = this.style === "threads" || seenOn(this.visible, "facilities") > MAX_DOTS;
    this.dot = this.#dotRadius();
    this.band = Math.min(this.dot * 1.2 + 5.5, this.dot * 1.9 + 1.5);
    this.tick = roundStep((64 * magnify) / camera.scale);
  }

  get cloud(): boolean {
    return this.style === "cloud";
  }

  /** Whether a leg's points of this kind are not drawn one by one. In a network that is so for all legs or for none. */
  isDense(ray: Ray, kind: Kind): boolean {
    if (kind === "facilities") return this.forked ? this.#hasDenseFacilities : ray.isCrowded(kind);
    return this.style !== "dots" && (this.forked || ray.isCrowded(kind));
  }

  /** How far aside each user of a leg is drawn. Dots that would hide each other step to alternate sides. */
  asides(leg: number): (index: number) => number {
    const { x } = this.spider.legs[leg].users;
    const close = (this.dot * 0.9) / this.camera.scale;
    const order =
      this.style === "threads" || x.length > MAX_USERS_STEPPING_ASIDE ? [] : [...x.keys()].sort((a, b) => x[a] - x[b]);
    const asides: number[] = [];
    order.forEach((index, rank) => {
      const previous = order[rank - 1];
      if (x[index] - x[previous] < close) asides[index] = -(asides[previous] ??= this.dot * 0.7);
    });
    return (index) => asides[index] ?? 0;
  }

  /** As large as each of several limits allows. */
  #dotRadius(): number {
    const { width, height, magnify } = this.viewport;
    const { visible } = this;
    const roomy = visible.filter((ray) => ray.seen.users > 0 && !ray.isCrowded("users"));
    const roots = visible.filter((ray) => !ray.joint.on).length;
    const isPacked = this.style !== "dots" || visible.some((ray) => ray.isCrowded("users") && ray.seen.users > 30);
    const forScreen = Math.min(isPacked ? 3 : 7.5, 3 + Math.sqrt(width * height) / 150) * magnify;
    const forNeighbours = spacingOn(roomy) * (this.forked ? 0.25 : 0.27);
    const forLegs = 2 + (90 * magnify) / Math.max(roots, 1.3 * (visible.length - roots));
    const forRing = this.ring ? Math.max(3, this.ring / roots) : Infinity;
    return Math.max(MIN_DOT, Math.min(forScreen, forNeighbours, forLegs, forRing));
  }

  #layRays(overhang: number): void {
    const { spider, camera, rays } = this;
    const forks = new Map<string, Joint>();
    spider.legs.forEach(({ from }, leg) => {
      const [dx, dy] = direction(anglesOf(spider)[leg]);
      const on = from && rays[from.leg];
      const start: XY = on ? on.place(from.x) : [camera.x + this.ring * dx, camera.y + this.ring * dy];
      let joint = on?.joint ?? this.centre;
      if (from && from.x > 0) {
        const key = `${from.leg} ${from.x}`;
        joint = forks.get(key) ?? { at: start, on, along: from.x * camera.scale };
        forks.set(key, joint);
      }
      rays.push(new Ray(spider, leg, camera, this.viewport, start, joint, overhang));
    });
  }
}
