// Checks untrusted input and copies it into a Spider. Every error names the place and the cause.
import { Fault, type Message } from "./fault.js";
import { forkDepths, hasFork } from "./forks.js";
import { PositionPool } from "./position-pool.js";
import { KINDS, MAX_FACILITIES, MAX_LEGS, MAX_POSITION, MAX_STACKS, MAX_USERS, NO_POINTS } from "./spider.js";
import type { Kind, Points, Spider, SpiderLeg } from "./spider.js";
import type { Place, Problem } from "./types.js";

export type Fields = Record<string, unknown>;
type Texts = (string | undefined)[];

const MAX_NOTICES = 10;

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

export function refuse(place: string, wanted: string, value: unknown): never {
  const found = value === undefined ? "missing" : shown(value);
  throw new Fault("bad-value", `${place} must be ${wanted}, but it is ${found}.`, { place, wanted, found });
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

const isPosition = (x: unknown): x is number => typeof x === "number" && x >= 0 && x <= MAX_POSITION;

export function checkPosition(x: unknown, place: string): number {
  return isPosition(x) ? x + 0 : refuse(place, "a number from 0 to 1e15", x);
}

export function checkWhole(value: unknown, place: string): number {
  return Number.isInteger(value) && (value as number) >= 1
    ? (value as number)
    : refuse(place, "a whole number, 1 or more", value);
}

export function checkR(r: unknown): number {
  return Number.isSafeInteger(checkWhole(r, "r")) ? (r as number) : refuse("r", "below 2^53", r);
}

export function checkAngle(angle: unknown, place: string): number {
  return Number.isFinite(angle) ? (angle as number) + 0 : refuse(place, "a number of degrees", angle);
}

export function checkProblem(problem: unknown): Problem {
  return problem === "clustering" || problem === "gathering"
    ? problem
    : refuse("problem", '"clustering" or "gathering"', problem);
}

const LIMITS = { legs: MAX_LEGS, users: MAX_USERS, stacks: MAX_STACKS, facilities: MAX_FACILITIES };

export function checkLimit(found: number, what: keyof typeof LIMITS, place: string): void {
  const limit = LIMITS[what];
  if (found <= limit) return;
  const [has, may] = [found, limit].map((number) => number.toLocaleString("en-US"));
  const noun = what === "stacks" ? "stacks of users" : what;
  const text = `${place} brings the number of ${noun} to ${has}, past the limit of ${may}.`;
  throw new Fault("past-limit", text, { place, what, found, limit });
}

/** Programs in other languages write null for a field that is not set. */
function optional<T>(value: unknown, check: () => T): T | undefined {
  return value === undefined || value === null ? undefined : check();
}

function checkText(text: unknown, place: string): string | undefined {
  return optional(text, () => (typeof text === "string" ? text : refuse(place, "text", text)));
}

class InstanceChecker {
  readonly totals = { users: 0, stacks: 0, facilities: 0 };
  /** The first place at which each unknown field was seen. */
  readonly unknown = new Map<string, string>();
  readonly #pool: PositionPool;

  constructor(legs: unknown) {
    this.#pool = new PositionPool(Array.isArray(legs) && legs.length <= MAX_LEGS ? legs : []);
  }

  fields(value: unknown, place: string, known: readonly string[], wanted = "an object"): Fields {
    if (!isRecord(value)) refuse(place, wanted, value);
    for (const key in value) if (!known.includes(key) && !this.unknown.has(key)) this.unknown.set(key, place);
    return value;
  }

  fork(value: unknown, index: number, place: string): Place {
    const { leg, x } = this.fields(value, place, ["leg", "x"], 'a place such as { "leg": 0, "x": 4.5 }');
    if (index === 0) refuse(place, "left out, as the first leg starts at the centre", value);
    if (typeof leg !== "number" || !Number.isInteger(leg) || leg < 0 || leg >= index) {
      refuse(`${place}.leg`, `the index of an earlier leg, ${index > 1 ? `0 to ${index - 1}` : "which is 0"}`, leg);
    }
    return { leg: leg + 0, x: checkPosition(x, `${place}.x`) };
  }

  leg(value: unknown, index: number, version: unknown): SpiderLeg {
    const place = `legs[${index}]`;
    // In version 1 `from` is an unknown field, which may well hold a station's name.
    const named = version !== 2 && isRecord(value) && typeof value.from === "string";
    const known = named ? LEG_FIELDS : FORKED_LEG_FIELDS;
    const { name, from, angle, length, users, facilities } = this.fields(value, place, known);
    const fork = named ? undefined : optional(from, () => this.fork(from, index, `${place}.from`));
    const leg = {
      name: checkText(name, `${place}.name`),
      angle: optional(angle, () => checkAngle(angle, `${place}.angle`)),
      length: optional(length, () => checkPosition(length, `${place}.length`)),
      users: this.points(users, "users", `${place}.users`),
      facilities: this.points(facilities, "facilities", `${place}.facilities`),
    };
    return fork ? { ...leg, from: fork } : leg;
  }

  points(value: unknown, kind: Kind, place: string): Points {
    if (value === undefined || value === null) return NO_POINTS;
    const typed = ArrayBuffer.isView(value) && "length" in value;
    if (!typed && !Array.isArray(value)) refuse(place, "a list of positions", value);
    const list = value as ArrayLike<unknown>;
    if (kind === "users") checkLimit((this.totals.stacks += list.length), "stacks", place);
    checkLimit((this.totals[kind] += list.length), kind, place);
    if (list.length === 0) return NO_POINTS;
    const x = this.#pool.take(list.length);
    if (value instanceof Float64Array && allPositions(value)) {
      x.set(value);
      return { x };
    }

    let counts: Uint32Array | undefined, labels: Texts | undefined, ids: Texts | undefined;
    for (let index = 0; index < list.length; index++) {
      const item = list[index];
      if (isPosition(item)) {
        x[index] = item;
        continue;
      }
      const here = `${place}[${index}]`;
      // An `id` of any other type is the caller's own, and so is an unknown field.
      const hasId = isRecord(item) && (typeof item.id === "string" || typeof item.id === "number");
      const point = this.fields(item, here, hasId ? NODE_FIELDS : POINT_FIELDS, "a number from 0 to 1e15");
      if (hasId) (ids ??= [])[index] = String(point.id);
      x[index] = checkPosition(point.x, `${here}.x`);
      if (point.count !== undefined && point.count !== 1) {
        if (kind === "facilities") refuse(`${here}.count`, "left out, as only users have a count", point.count);
        const count = checkWhole(point.count, `${here}.count`);
        checkLimit((this.totals.users += count - 1), kind, `${here}.count`);
        (counts ??= new Uint32Array(list.length).fill(1))[index] = count;
      }
      if (point.label !== undefined) (labels ??= [])[index] = checkText(point.label, `${here}.label`);
    }
    return { x, counts, labels, ids };
  }
}

const LEG_FIELDS = ["name", "angle", "length", "users", "facilities"];
const FORKED_LEG_FIELDS = [...LEG_FIELDS, "from"];
const POINT_FIELDS = ["x", "count", "label"];
const NODE_FIELDS = [...POINT_FIELDS, "id"];

function allPositions(list: Float64Array): boolean {
  // Reading these once makes the loop twice as fast.
  const { length } = list;
  const most = MAX_POSITION;
  for (let index = 0; index < length; index++) {
    const x = list[index];
    if (!(x >= 0 && x <= most)) return false;
  }
  return true;
}

/** Refuses a fork, or a point beyond one, that is past the limit on distance from the centre. */
export function checkDepths(spider: Pick<Spider, "legs">): void {
  if (!hasFork(spider)) return;
  forkDepths(spider).forEach((depth, leg) => {
    const tooDeep = (place: string, x: number): never =>
      refuse(`The distance of legs[${leg}].${place} from the centre`, "at most 1e15", depth + x);
    if (depth > MAX_POSITION) tooDeep("from", 0);
    if (depth === 0) return;
    for (const kind of KINDS) {
      const { x } = spider.legs[leg][kind];
      for (let index = 0; index < x.length; index++) {
        if (depth + x[index] > MAX_POSITION) tooDeep(`${kind}[${index}]`, x[index]);
      }
    }
  });
}

function reportUnknownFields(unknown: Map<string, string>, onNotice: (notice: Message) => void): void {
  for (const [field, place] of [...unknown].slice(0, MAX_NOTICES)) {
    const text = `${place} has an unknown field ${shown(field)}, which was left out.`;
    onNotice({ code: "unknown-field", text, data: { place, field } });
  }
}

export function toSpider(instance: unknown, onNotice?: (notice: Message) => void): Spider {
  const checker = new InstanceChecker(isRecord(instance) && instance.legs);
  const known = ["version", "name", "problem", "r", "loopsCut", "legs"];
  // The command writes its answer beside the spider.
  if (isRecord(instance) && isRecord(instance.result) && "status" in instance.result) known.push("result");
  const { version, name, problem, r, loopsCut, legs } = checker.fields(instance, "The instance", known);
  if (version !== undefined && version !== 1 && version !== 2)
    refuse("version", "1 or 2, the ones this release reads", version);
  if (!Array.isArray(legs)) refuse("legs", "a list", legs);
  checkLimit(legs.length, "legs", "legs");
  const cut = (loopsCut ?? 0) === 0 ? 0 : checkWhole(loopsCut, "loopsCut");
  const spider = {
    name: checkText(name, "name"),
    problem: checkProblem(problem),
    r: checkR(r),
    // Spread first, as `map` alone would skip a hole and `Array.from` is slow.
    legs: [...legs].map((leg, index) => checker.leg(leg, index, version)),
  };
  checkDepths(spider);
  if (onNotice) reportUnknownFields(checker.unknown, onNotice);
  // Added here, as a spread in the middle of the object above slows every small solve.
  return cut > 0 ? { ...spider, loopsCut: cut } : spider;
}
