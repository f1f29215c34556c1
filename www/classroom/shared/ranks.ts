// The wasm names users by leg and rank from the centre. This turns such names into places and pictures.
import { placesOf, splitByLeg } from "../../editor/model/grouping.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import type { Cluster, RankedUsers, Run } from "../teaching-types.js";
import type { Place } from "../../editor/model/types.js";
import { named, number } from "../../editor/model/words.js";
import type { Mark, Picture, Span } from "../../editor/scene/picture.js";

export const ring = (at: Place, text?: string): Mark => ({ type: "note", at, ring: true, text });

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
  groups(clusters: readonly Run[][]): Int32Array {
    const groups = new Int32Array(totalOf(this.spider, "users")).fill(-1);
    clusters.forEach((runs, cluster) => {
      for (const { leg, from, to } of runs)
        for (const [, entry] of this.users[leg].slice(from, to)) groups[entry] = cluster;
    });
    return groups;
  }

  /** `facilities` has the one that each cluster opens. One that several choose takes the first's colour. */
  picture(clusters: readonly Run[][], facilities: readonly (number | null)[] = []): Picture {
    const { spider } = this;
    const sites = Int32Array.from({ length: totalOf(spider, "facilities") }, (_, site) => facilities.indexOf(site));
    return { spider, grouping: { legs: splitByLeg(spider, this.groups(clusters), sites) } };
  }

  /** Finished clusters, each at its best facility. */
  answer(clusters: readonly Cluster[]): Picture {
    return this.picture(
      clusters.map(({ runs }) => runs),
      clusters.map(({ facility }) => facility),
    );
  }

  ballPart(runs: readonly Run[]): Mark {
    const spans = new Map<number, Span>();
    for (const run of runs) {
      const from = spans.get(run.leg)?.from ?? (run.from === 0 ? 0 : this.place(run.leg, run.from).x);
      spans.set(run.leg, { leg: run.leg, from, to: this.end(run).x });
    }
    return { type: "shade", spans: [...spans.values()], text: "ball part" };
  }

  /** Draws and names the parts of a special cluster, whose last run is its segment part. */
  anatomy(runs: readonly Run[], cost: number): Mark[] {
    const segment = runs.at(-1)!;
    const u = this.end(runs.at(-2)!);
    const v = this.end(segment);
    const spans = [{ leg: v.leg, from: this.place(v.leg, segment.from).x, to: v.x }];
    return [
      ring(u, "u"),
      ring(v, "v"),
      { type: "measure", ...this.#spanning(u, v, cost), text: `Cost(v, u) = ${number(cost)}` },
      this.ballPart(runs.slice(0, -1)),
      { type: "shade", spans, text: "segment part", tone: "plain" },
    ];
  }

  /** Finds the two places that `cost` was measured between: u and v, or one of them and their facility. */
  #spanning(u: Place, v: Place, cost: number): { from: Place; to: Place } {
    if (this.spider.problem === "clustering") return { from: u, to: v };
    const trip = (user: Place, site: Place): number => Math.abs(user.x + (user.leg === site.leg ? -site.x : site.x));
    const to = placesOf(this.spider, "facilities").find((site) => Math.max(trip(u, site), trip(v, site)) === cost)!;
    return { from: trip(v, to) === cost ? v : u, to };
  }
}
