// The numbers and names that the prose takes from the solver, by the `data-fact` attribute of their place.
import type { TraceStep } from "../classroom/teaching-types.js";
import type { Problem } from "../editor/model/types.js";
import { counted } from "../editor/model/words.js";
import { winningContest } from "./contest.js";
import { example, oneShort, shortage } from "./example.js";
import { legLetter, nameOf, stateOf } from "./notation.js";
import { best, withUser, type Small } from "./spiders.js";
import { work } from "./working.js";

function recipe(spider: Small, path: TraceStep[]): string {
  const move = ({ kind, leg, user, segment }: TraceStep): string => {
    const at = `at ${nameOf({ leg, x: spider.legs[leg].users[user] })}`;
    if (!segment) return `${at} ${kind === "drop" ? "stay" : kind}`;
    return `${at} close with ${counted(segment.to - segment.from, "user")} of ${legLetter(segment.leg)}`;
  };
  return path.map(move).join(", then ");
}

export async function facts(problem: Problem): Promise<Record<string, string | number>> {
  const spider = example(problem);
  const { greedy, cutOff, lines } = await work(spider);
  const { winner, loser } = (await winningContest(spider))!;
  const [tails] = lines;
  const helper = tails.findIndex(({ value }, at) => value < tails[at + 1].value);
  const tail = (at: number): string => `$R⁻(A${spider.legs[0].users[at]}) = ${tails[at].value}$`;
  return {
    problem,
    optimum: (await best(spider)).value,
    greedy,
    winner: recipe(spider, winner),
    loser: recipe(spider, loser),
    "winner-cost": winner.at(-1)!.cost,
    "loser-cost": loser.at(-1)!.cost,
    "contest-state": stateOf(winner.at(-1)!),
    "falling-tail": `${tail(helper + 1)}, but with one user more, ${tail(helper)}`,
    "cut-off": cutOff,
    "shortage-optimum": (await best(shortage(problem))).value,
    "one-short": (await best(oneShort(problem))).value,
    "one-more": (await best(withUser(oneShort(problem), 1, 6))).value,
  };
}
