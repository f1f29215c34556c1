// Searches for the lesson's running example. After a build: node --import tsx scripts/lesson-example.ts
import { pathToFileURL } from "node:url";
import { winningContest } from "../www/lesson/contest.js";
import { best, Dice, scatter, type Small } from "../www/lesson/spiders.js";
import { judge, work } from "../www/lesson/working.js";

export const candidate = (seed: number): Small =>
  scatter(new Dice(seed), "clustering", { r: 2, users: [5, 3, 1], facilities: [2, 2, 1], farthest: 14 });

/** The first thing that keeps a spider from carrying the lesson, if there is one. */
export async function flawOf(spider: Small): Promise<string | undefined> {
  const { greedy, lines, rows } = await work(spider);
  const { value, clusters } = await best(spider);
  if (greedy < value + 2) return "greedy does nearly as well";
  if (rows.some(({ cells }) => cells.length > 16)) return "a row of the table is too full for a slide";
  const [first, second] = lines[0][0].terms;
  if (first.cost === second.cost) return "the line case has nothing to choose";
  const judged = await judge(spider, clusters);
  const crossing = judged.filter(({ cluster }) => cluster.u);
  if (crossing.length !== 2 || judged.length === 2) return "it lacks two multi-leg clusters and a single-leg one";
  const contest = await winningContest(spider);
  if (!contest) return "no contest lies on the winning path";
  if (contest.path.filter(({ kind }) => kind === "close").length !== 2) return "the winning path does not close twice";
  if (contest.winner.at(-1)!.legs.length === 0) return "nothing is left to do after the contest";
  if (contest.loser.at(-1)!.cost <= value) return "the path that loses the contest is optimal too";
  return undefined;
}

/** The first seed whose spider has no flaw in either problem. */
export async function search(): Promise<number> {
  for (let seed = 1; ; seed++) {
    const spider = candidate(seed);
    if (!((await flawOf(spider)) ?? (await flawOf({ ...spider, problem: "gathering" })))) return seed;
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) console.log(JSON.stringify(candidate(await search())));
