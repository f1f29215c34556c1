// Questions about shortages and the two reductions.
import { teaching } from "../../classroom/tasks.js";
import { toSpider } from "../../editor/model/validate.js";
import { runHere } from "../../editor/worker/here.js";
import { arrearsToSpider, checkPlan, solveArrears, type Arrears, type Dated } from "../../hardness/arrears.js";
import { satToArrears } from "../../hardness/sat.js";
import { formulaOf, scaled } from "../example.js";
import { amount } from "../notation.js";
import { range, rising, type Dice, type Small } from "../spiders.js";
import { oneOf, yesOrNo, type QuestionMaker } from "./question.js";

export const countShortage: QuestionMaker = async (dice, problem) => {
  const [r, far, site, wanted] = [dice.between(3, 4), dice.between(8, 11), dice.between(2, 4), dice.between(3, 6)];
  const needy = (): Small["legs"][number] => ({ users: [far - dice.between(1, 2), far], facilities: [site] });
  const lender = { users: [...rising(dice.shuffled(range(1, 7)).slice(0, r)), ...range(10, 9 + r)], facilities: [9] };
  const spider: Small = { problem, r, legs: [needy(), needy(), lender] };
  const offset = problem === "gathering" ? site : far;
  const threshold = offset + wanted;
  const reason = await runHere(teaching.reason, toSpider(spider), threshold);
  if (reason?.kind !== "shortage" || reason.legs.join() !== "0,1") return undefined;
  const { reach, needed, available } = reason;
  const cause =
    problem === "gathering" ? `must meet at the facility ${site} out on its own leg` : `holds a user ${far} out`;
  return {
    ask: `Take $r = ${r}$ and $T = ${threshold}$. Legs A and B each need a crossing cluster of their own. Show that $T$ is too small.`,
    blackboard: { spider },
    blanks: [
      { label: "Their reach along C", answer: reach },
      { label: "Users that they must borrow in all", answer: needed },
      { label: "Users of C within that reach", answer: available },
    ],
    working: [
      `Each of the two clusters ${cause}, so its reach is $${threshold} − ${offset} = ${reach}$.`,
      `Each has 2 users and needs ${r}, so together they borrow ${needed}. C has only ${available} within ${reach} of the centre.`,
    ],
  };
};

/** Two duties and two budgets that the reduction takes just as they are, with nothing to drop or shift. */
function drawDebts(dice: Dice): Arrears {
  const lastDay = dice.between(3, 6);
  const duty = (early: number, late: number): Dated[] => {
    const due = dice.between(1, 3);
    return [
      [early, due],
      [late, due + dice.between(1, 3)],
    ];
  };
  const duties = [duty(1, dice.between(2, lastDay)), duty(dice.between(1, lastDay - 1), lastDay)];
  const cap = dice.between(3, duties[0][1][1] + duties[1][1][1]);
  return {
    duties,
    budgets: [
      [dice.between(1, lastDay - 1), dice.between(1, cap - 1)],
      [lastDay, cap],
    ],
  };
}

const debtsTable = ({ duties, budgets }: Arrears): string[][] => [
  ["Debts", "first", "second"],
  ...duties.map((options, at) => [`Duty ${at + 1}`, ...options.map(([day, due]) => `${due} on day ${day}`)]),
  ["Budgets", ...budgets.map(([day, cap]) => `${cap} by day ${day}`)],
];

async function verdictOn(debts: Arrears): Promise<string> {
  const verdicts = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ].map(async (plan) => {
    const { paid, broken } = await checkPlan(debts, plan);
    const days = `days ${plan.map((option, duty) => debts.duties[duty][option][0]).join(" and ")}`;
    return broken.length === 0
      ? `${days} keep both budgets`
      : `${days} pay ${paid[broken[0]]} by day ${debts.budgets[broken[0]][0]}, too much`;
  });
  return `Of the four plans, ${(await Promise.all(verdicts)).join("; ")}.`;
}

export const buildSpider: QuestionMaker = async (dice, problem) => {
  const debts = drawDebts(dice);
  const { threshold, size, long, bundles } = await arrearsToSpider(debts);
  const [half, r] = [threshold / 2, Number(size.r)];
  const [{ end, stacks }] = long;
  const [[early, small], [late, large]] = debts.duties[0];
  const isSolvable = (await solveArrears(debts)) !== null;
  return {
    ask: "Build the spider for these debts.",
    given: debtsTable(debts),
    blanks: [
      { label: "Threshold $2L$", answer: threshold },
      { label: "$r$", answer: r },
      { label: "Far end of long leg 1", answer: end },
      { label: "Position of its innermost stack", answer: stacks[1][1] },
      { label: "Users in that stack", answer: Number(stacks[1][2]) },
      { label: "Short legs in all", answer: Number(size.legs) - long.length },
      yesOrNo("Is there a clustering within $2L$?", isSolvable),
      ...(problem === "gathering" ? [{ label: "Threshold for trips to midpoints", answer: half }] : []),
    ],
    working: [
      `The last day is ${half - 1}, so $L = ${half}$ and $2L = ${threshold}$. The largest amount or cap is ${r - 1}, so $r = ${r}$.`,
      `Long leg 1 has ${r} users at $4 × ${half} − ${late} + 1 = ${end}$, then $${large} − ${small} = ${stacks[0][2]}$ at $${threshold} − ${early} = ${stacks[0][1]}$, and $${r} − ${large} = ${stacks[1][2]}$ at $${threshold} − ${late} = ${stacks[1][1]}$.`,
      `The short legs are ${bundles.map(({ legs, length }) => `${legs} of length ${length}`).join(", ")}: ${Number(size.legs) - long.length} in all.`,
      `${await verdictOn(debts)} So there is ${isSolvable ? "a" : "no"} clustering within ${threshold}.`,
      ...(problem === "gathering"
        ? [`With a facility at every midpoint each cost is halved, so the threshold is ${half}.`]
        : []),
    ],
  };
};

export const countSizes: QuestionMaker = async (dice) => {
  const debts = drawDebts(dice);
  const factor = dice.pick([10, 100, 500]);
  const { size, long, bundles } = await arrearsToSpider(scaled(debts, factor));
  const short = Number(size.legs) - long.length;
  const clauses = dice.between(2, 4);
  const variables = dice.between(3, 3 * clauses);
  const { base } = await satToArrears(formulaOf(variables, clauses));
  return {
    ask: `Multiply every amount and cap below by ${amount(factor)}. Then think of a formula with ${variables} variables and ${clauses} clauses.`,
    given: debtsTable(debts),
    blanks: [
      { label: "Short legs in the spider of the debts", answer: short },
      { label: "The base $B$ for the formula", answer: base },
      oneOf(dice, "The spider stays polynomial if the amounts", [
        "are polynomial in value",
        "have polynomially many digits",
        "are whole numbers",
      ]),
    ],
    working: [
      `The last cap gives ${amount(size.legs - BigInt(long.length) - bundles.at(-1)!.legs)} short legs, and $r = ${amount(size.r)}$ more have length $L$: ${amount(short)} in all.`,
      `$B = 100 × ${variables}^2 × ${clauses}^2 = ${amount(base)}$, and no number has more than five digits in that base.`,
      "The spider has a leg for each unit of money, so it is the values that must be polynomial. Few digits are not enough.",
    ],
  };
};
