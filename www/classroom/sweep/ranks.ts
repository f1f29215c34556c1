// The wasm names users by leg and rank from the centre. This turns such names into places and pictures.
import { splitByLeg } from "../../editor/model/grouping.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import type { Place } from "../../editor/model/types.js";
import { COST, named, number } from "../../editor/model/words.js";
import type { Mark, Picture, Span } from "../../editor/scene/picture.js";
import type { Cluster, Measure, RankedUsers, Run } from "../teaching-types.js";
import { clusterColour, inRole, type PaperRole } from "../diagrams/roles.js";

export const ring = (at: Place, text?: string): Mark => ({ type: "note", at, ring: true, text });

export const ringAs = (role: "u" | "v", at: Place): Mark => ({ ...ring(at, role), ...inRole(role) });

/** Draws a distance, if there is one to draw. */
export const measured = (measure: Measure | null, text: string, role: PaperRole = "cost"): Mark[] =>
  measure ? [{ type: "measure", from: measure.from, to: measure.to, text, ...inRole(role) }] : [];

export const sizeOf = (runs: readonly Run[]): number => runs.reduce((size, { from, to }) => size + to - from, 0);

export class Ranks {
  /** The legs that have users. */
  readonly legs: number[];

  constructor(
    readonly spider: Spider,
    readonly users: RankedUsers,
  ) {
    this.legs = users.flatMap((list, leg) => (list.length > 0 ? [leg] : []));
  }

  place(leg: number, rank: number): Place {
    return { leg, x: this.users[leg][rank][0] };
  }

  /** The place of a run's outermost user. */
  end({ leg, to }: Run): Place {
    return this.place(leg, to - 1);
  }

  name(place: Place): string {
    return named(this.spider, "users", place);
  }

  /** Each user's cluster or -1, with the legs end to end. */
  groups(clusters: readonly Cluster[]): Int32Array {
    const groups = new Int32Array(totalOf(this.spider, "users")).fill(-1);
    clusters.forEach(({ runs }, cluster) => {
      for (const { leg, from, to } of runs)
        for (const [, entry] of this.users[leg].slice(from, to)) groups[entry] = cluster;
    });
    return groups;
  }

  /** Each cluster is tied to its facility. One that several choose takes the first's colour. */
  picture(clusters: readonly Cluster[]): Picture {
    const { spider } = this;
    const chosen = clusters.map(({ facility }) => facility);
    const sites = Int32Array.from({ length: totalOf(spider, "facilities") }, (_, site) => chosen.indexOf(site));
    return {
      spider,
      grouping: { legs: splitByLeg(spider, this.groups(clusters), sites) },
      colours: clusters.map((_, cluster) => clusterColour(cluster)),
      sharedFacilities: clusters.flatMap(({ facility, measure }, cluster) =>
        facility !== null && sites[facility] !== cluster ? [{ ...measure!.to, cluster }] : [],
      ),
    };
  }

  /** Draws the cost of the dearest cluster. */
  dearest(clusters: readonly Cluster[], name = COST[this.spider.problem], role?: PaperRole): Mark[] {
    const [worst] = clusters.filter(({ measure }) => measure).sort((a, b) => b.cost - a.cost);
    return worst ? measured(worst.measure, `${name} ${number(worst.cost)}`, role) : [];
  }

  ballPart(runs: readonly Run[], text = "ball part"): Mark {
    const spans = new Map<number, Span>();
    for (const run of runs) {
      const from = spans.get(run.leg)?.from ?? (run.from === 0 ? 0 : this.place(run.leg, run.from).x);
      spans.set(run.leg, { leg: run.leg, from, to: this.end(run).x });
    }
    return { type: "shade", spans: [...spans.values()], joined: true, text, ...inRole("ball") };
  }

  /** Draws and names the parts of a special cluster, whose last run is its segment part. */
  anatomy({ runs, cost, measure }: Cluster): Mark[] {
    const segment = runs.at(-1)!;
    const v = this.end(segment);
    const spans = [{ leg: v.leg, from: this.place(v.leg, segment.from).x, to: v.x }];
    return [
      ringAs("u", this.end(runs.at(-2)!)),
      ringAs("v", v),
      ...measured(measure, `Cost(v, u) = ${number(cost)}`),
      this.ballPart(runs.slice(0, -1)),
      { type: "shade", spans, text: "segment part", tone: "plain", ...inRole("segment") },
    ];
  }
}
