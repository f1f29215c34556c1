// Colours for the solver's clusters: neighbours differ, and a cluster keeps its colour across edits.
import { firstEntry, total, type Spider } from "../core/spider.js";
import type { Result } from "../core/types.js";

export const COLOURS = 8;

export interface Coloured {
  spider: Spider;
  result: Result;
  colours: Int8Array;
}

/** Clusters that follow each other on a leg, and clusters that meet at the centre. */
function neighbours({ legs }: Spider, result: Result) {
  const count = result.clusterSizes.length;
  const near = new Float64Array(count);
  const lastLeg = new Int32Array(count).fill(-1);
  // Linked lists in flat arrays, as there may be millions of clusters.
  const first = new Int32Array(count).fill(-1);
  const next = [] as number[];
  const other = [] as number[];
  const crossing = new Set<number>();
  const innermost = new Set<number>();
  const link = (a: number, b: number): void => {
    next.push(first[a]);
    first[a] = other.push(b) - 1;
  };
  legs.forEach(({ users: { x, counts } }, leg) => {
    const { userCluster } = result.legs[leg];
    const present: number[] = [];
    for (let index = 0, entry = 0; index < x.length; index++) {
      for (const end = entry + (counts?.[index] ?? 1); entry < end; entry++) {
        const cluster = userCluster[entry];
        if (lastLeg[cluster] !== leg) {
          if (lastLeg[cluster] >= 0) crossing.add(cluster);
          present.push(cluster);
          lastLeg[cluster] = leg;
          near[cluster] = x[index];
        } else if (x[index] < near[cluster]) near[cluster] = x[index];
      }
    }
    present.sort((a, b) => near[a] - near[b] || a - b);
    if (present.length > 0) innermost.add(present[0]);
    for (let rank = 1; rank < present.length; rank++) {
      link(present[rank], present[rank - 1]);
      link(present[rank - 1], present[rank]);
    }
  });
  // Each leg's first cluster touches the others at the centre, and differs from them while colours last.
  const central = new Set([...crossing, ...innermost]);
  return { first, next, other, crossing: central.size <= COLOURS ? central : crossing };
}

/** For each cluster, the colour that most of its users had, or -1. A majority vote in one pass. */
function inherited(spider: Spider, result: Result, before?: Coloured): Int8Array {
  const colours = new Int8Array(result.clusterSizes.length).fill(-1);
  const lead = new Int32Array(result.clusterSizes.length);
  if (before?.spider.legs.length !== spider.legs.length || before.result.value === null) return colours;
  result.legs.forEach(({ userCluster }, leg) => {
    const old = before.result.legs[leg].userCluster;
    const was = before.spider.legs[leg].users;
    const now = spider.legs[leg].users;
    // Where a point has left the leg, the entries after it have moved down.
    const gone = Math.max(0, total(was) - total(now));
    const point = gone > 0 ? now.x.findIndex((x, index) => x !== was.x[index]) : -1;
    const from = point < 0 ? Infinity : firstEntry(now, point);
    for (let entry = 0; entry < Math.min(old.length, userCluster.length); entry++) {
      const cluster = userCluster[entry];
      const colour = before.colours[old[entry < from ? entry : entry + gone]];
      if (lead[cluster] === 0) colours[cluster] = colour;
      lead[cluster] += colours[cluster] === colour ? 1 : -1;
    }
  });
  return colours;
}

export function colourClusters(spider: Spider, result: Result, before?: Coloured): Coloured {
  const count = result.clusterSizes.length;
  const colours = new Int8Array(count).fill(-1);
  if (count === 0) return { spider, result, colours };
  const { first, next, other, crossing } = neighbours(spider, result);
  const wished = inherited(spider, result, before);
  const uses = new Array<number>(COLOURS).fill(0);
  let atCentre = 0;

  const paint = (cluster: number, onlyAsWished: boolean): void => {
    if (colours[cluster] >= 0) return;
    let beside = 0;
    for (let link = first[cluster]; link >= 0; link = next[link]) {
      if (colours[other[link]] >= 0) beside |= 1 << colours[other[link]];
    }
    const meets = crossing.has(cluster) && crossing.size <= COLOURS ? atCentre : 0;
    // A clash with a neighbour is worst, then one at the centre, then any reuse at all.
    const penalty = (colour: number): number =>
      ((beside >> colour) & 1) * 2e9 + ((meets >> colour) & 1) * 1e9 + uses[colour];
    let colour = wished[cluster];
    if (colour < 0 || penalty(colour) >= (count <= COLOURS ? 1 : 1e9)) {
      if (onlyAsWished) return;
      colour = 0;
      for (let rival = 1; rival < COLOURS; rival++) if (penalty(rival) < penalty(colour)) colour = rival;
    }
    colours[cluster] = colour;
    uses[colour]++;
    if (crossing.has(cluster)) atCentre |= 1 << colour;
  };
  // Clusters at the centre have the most neighbours, so where colours may run out they choose first.
  const rounds = count <= COLOURS ? [true] : [true, false];
  for (const onlyAsWished of rounds) crossing.forEach((cluster) => paint(cluster, onlyAsWished));
  for (const onlyAsWished of [true, false])
    for (let cluster = 0; cluster < count; cluster++) paint(cluster, onlyAsWished);
  return { spider, result, colours };
}
