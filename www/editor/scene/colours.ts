// Colours for the solver's clusters: those near each other on screen differ, and each keeps its colour across edits.
import { forEachShare, sharesOn } from "../model/shares.js";
import { firstEntry, pointCount, total, type Points, type Spider, type SpiderLeg } from "../model/spider.js";
import type { LegGrouping, Result } from "../model/types.js";
import { fit, Layout } from "./layout/layout.js";
import { routes } from "./layers/routes.js";
import { gapBetween, type Segment } from "./layout/segments.js";

export const COLOURS = 8;

export interface Coloured {
  spider: Spider;
  result: Result;
  colours: Int8Array;
}

/** Nearness is judged at one usual size, so that colours are the same in every view and export. */
const USUAL_VIEW = { width: 900, height: 620, magnify: 1 };
/** Beyond these, bands are too small to matter, and only neighbours along the legs are told apart. */
const MAX_LAID_OUT_POINTS = 3000;
const MAX_CLUSTERS_ON_SCREEN = 150;
const MANY = 30;

/** What it costs for clusters this many pixels apart to share a colour. */
const clashAt = (gap: number): number => 1 / (1 + (gap / 30) ** 2);
/** Clusters that follow each other on a leg. */
const IN_A_ROW = 20;
/** A cluster gives up its colour only for one that clashes less by this much. */
const LOYALTY = clashAt(60);
/** For each colour of the palette, the one that looks most like it: blue and teal, orange and red, and so on. */
const LOOKALIKE = [6, 7, 6, 7, 3, 1, 2, 1];

/** Weighted pairs of clusters, as linked lists in flat arrays: there may be millions. */
class Clashes {
  readonly #first: Int32Array;
  readonly #next: number[] = [];
  readonly #other: number[] = [];
  readonly #weight: number[] = [];

  constructor(count: number) {
    this.#first = new Int32Array(count).fill(-1);
  }

  add(a: number, b: number, weight: number): void {
    if (a === b) return;
    this.#link(a, b, weight);
    this.#link(b, a, weight);
  }

  /** Fills `costs` with what each colour would cost `cluster`, given the others' colours. */
  price(cluster: number, colours: Int8Array, costs: Float64Array): void {
    costs.fill(0);
    for (let link = this.#first[cluster]; link >= 0; link = this.#next[link]) {
      const colour = colours[this.#other[link]];
      if (colour < 0) continue;
      costs[colour] += this.#weight[link];
      costs[LOOKALIKE[colour]] += Math.min(1, this.#weight[link]) * LOYALTY * 0.45;
    }
  }

  #link(from: number, to: number, weight: number): void {
    this.#next.push(this.#first[from]);
    this.#weight.push(weight);
    this.#first[from] = this.#other.push(to) - 1;
  }
}

/** Clusters that follow each other on a leg, and the first clusters of legs that start side by side. */
function clashAlongLegs({ legs }: Spider, result: Result, clashes: Clashes, atStarts: boolean): void {
  const near = new Float64Array(result.clusterSizes.length);
  const lastLeg = new Int32Array(near.length).fill(-1);
  const rows: { cluster: number; x: number }[][] = [];
  const parents = new Set(legs.map(({ from }) => from?.leg));
  const innermost: number[] = [];
  legs.forEach(({ users, from }, leg) => {
    const row: number[] = [];
    forEachShare(users, result.legs[leg], (cluster, index) => {
      if (lastLeg[cluster] !== leg) row.push(cluster);
      if (lastLeg[cluster] !== leg || users.x[index] < near[cluster]) near[cluster] = users.x[index];
      lastLeg[cluster] = leg;
    });
    row.sort((a, b) => near[a] - near[b] || a - b);
    for (let rank = 1; rank < row.length; rank++) clashes.add(row[rank - 1], row[rank], IN_A_ROW);
    if (!atStarts) return;
    if (parents.has(leg)) rows[leg] = row.map((cluster) => ({ cluster, x: near[cluster] }));
    if (row.length === 0) return;
    const beforeFork = from && rows[from.leg].findLast(({ x }) => x <= from.x);
    if (beforeFork) clashes.add(beforeFork.cluster, row[0], 1);
    if (from) return;
    for (const other of innermost.slice(-4)) clashes.add(other, row[0], 1);
    innermost.push(row[0]);
  });
}

function clashOnScreen(spider: Spider, result: Result, clashes: Clashes): void {
  const count = result.clusterSizes.length;
  const layout = new Layout(spider, fit(spider, USUAL_VIEW), USUAL_VIEW);
  const pieces = routes({ picture: { spider, grouping: result }, layout }).flatMap(({ ray, stops, links }) => {
    const piece = (cluster: number, from: number, to: number) => {
      const [x, y] = ray.at((from + to) / 2);
      return { cluster, x, y, half: (to - from) / 2, segment: [...ray.at(from), ...ray.at(to)] as Segment };
    };
    return [
      ...stops.map(({ cluster, from, to }) => piece(cluster, from, to)),
      // A link from the centre runs on inside its ring.
      ...links.map(({ cluster, from, to, joints }) =>
        piece(cluster, joints[0] === layout.centre ? -layout.ring : from, to),
      ),
    ];
  });
  // Among many clusters, only close ones can hope to differ.
  const horizon = count > MANY ? 70 : Infinity;
  const gaps = new Float64Array(count * count).fill(horizon);
  pieces.sort((a, b) => a.cluster - b.cluster);
  pieces.forEach((a, index) => {
    for (let next = index + 1; next < pieces.length; next++) {
      const b = pieces[next];
      const pair = a.cluster * count + b.cluster;
      const mayBeNearer = (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < (gaps[pair] + a.half + b.half) ** 2;
      if (mayBeNearer && a.cluster !== b.cluster) gaps[pair] = Math.min(gaps[pair], gapBetween(a.segment, b.segment));
    }
  });
  gaps.forEach((gap, pair) => {
    if (gap < horizon)
      clashes.add(Math.floor(pair / count), pair % count, clashAt(gap) * (gap < 2 * layout.band ? 4 : 1));
  });
}

/** Another drawing's colours would only be in the way. An edit leaves some leg's first or last user where it was. */
function isEditOf(before: Spider, after: Spider): boolean {
  const kept = ({ users: { x } }: SpiderLeg, leg: number): boolean =>
    x.length > 0 && [0, -1].some((end) => x.at(end) === after.legs[leg].users.x.at(end));
  return before.legs.length <= after.legs.length && before.legs.some(kept);
}

/** Reads `userCluster` at rising entries, without writing it out. */
function clusterReader(users: Points, leg: LegGrouping): (entry: number) => number | undefined {
  const shares = sharesOn(users, leg);
  if (!shares) return (entry) => leg.userCluster[entry];
  let row = 0;
  let passed = 0;
  return (entry) => {
    while (passed + shares.count[row] <= entry) passed += shares.count[row++];
    return shares.cluster[row];
  };
}

/** For each cluster, the colour that most of its users had, or -1. A majority vote in one pass. */
function inherited(spider: Spider, result: Result, before?: Coloured): Int8Array {
  const colours = new Int8Array(result.clusterSizes.length).fill(-1);
  const lead = new Int32Array(result.clusterSizes.length);
  if (!before || before.result.value === null || !isEditOf(before.spider, spider)) return colours;
  before.result.legs.forEach((old, leg) => {
    const was = before.spider.legs[leg].users;
    const now = spider.legs[leg].users;
    // Where a point has left the leg, the entries after it have moved down.
    const gone = was === now ? 0 : Math.max(0, total(was) - total(now));
    const point = gone > 0 ? now.x.findIndex((x, index) => x !== was.x[index]) : -1;
    const from = point < 0 ? Infinity : firstEntry(now, point);
    const oldCluster = clusterReader(was, old);
    let entry = 0;
    forEachShare(now, result.legs[leg], (cluster, _, count) => {
      const middle = entry + (count >> 1);
      entry += count;
      const former = oldCluster(middle < from ? middle : middle + gone);
      if (former === undefined) return;
      const colour = before.colours[former];
      lead[cluster] += colours[cluster] === colour ? count : -count;
      if (lead[cluster] >= 0) return;
      colours[cluster] = colour;
      lead[cluster] *= -1;
    });
  });
  return colours;
}

export function colourClusters(spider: Spider, result: Result, before?: Coloured): Coloured {
  const count = result.clusterSizes.length;
  const colours = new Int8Array(count).fill(-1);
  const clashes = new Clashes(count);
  // A drag changes a few of many clusters, and the others bring along colours that were chosen on screen.
  const mostlyKept =
    count > MANY &&
    before?.spider.r === spider.r &&
    before.spider.problem === spider.problem &&
    isEditOf(before.spider, spider);
  const onScreen =
    count > COLOURS && count <= MAX_CLUSTERS_ON_SCREEN && pointCount(spider) <= MAX_LAID_OUT_POINTS && !mostlyKept;
  if (count > COLOURS) clashAlongLegs(spider, result, clashes, !onScreen);
  if (onScreen) clashOnScreen(spider, result, clashes);
  const wished = inherited(spider, result, before);
  const uses = new Int32Array(COLOURS);
  const costs = new Float64Array(COLOURS);
  // While colours last, each cluster has its own. After that, use only breaks ties.
  const reuse = count <= COLOURS ? 1 : 0.01 / count;

  const paint = (cluster: number, onlyAsWished: boolean): void => {
    if (colours[cluster] >= 0) uses[colours[cluster]]--;
    clashes.price(cluster, colours, costs);
    let best = 0;
    for (let colour = 0; colour < COLOURS; colour++) {
      costs[colour] += reuse * uses[colour] - (colour === wished[cluster] ? LOYALTY : 0);
      if (costs[colour] < costs[best]) best = colour;
    }
    if (onlyAsWished && best !== wished[cluster]) return;
    colours[cluster] = best;
    uses[best]++;
  };
  for (let cluster = 0; cluster < count; cluster++) if (wished[cluster] >= 0) paint(cluster, true);
  for (let cluster = 0; cluster < count; cluster++) if (colours[cluster] < 0) paint(cluster, false);
  // Early clusters chose before their neighbours had, so all look again.
  for (let turn = 0; onScreen && turn < 3 * count; turn++) paint(turn % count, false);
  return { spider, result, colours };
}
