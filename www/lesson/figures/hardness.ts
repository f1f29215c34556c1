// The spider of some debts under each plan, and how the sizes in the two reductions grow.
import { html } from "lit-html";
import type { Place } from "../../editor/model/types.js";
import { counted } from "../../editor/model/words.js";
import { arrearsToSpider, attemptPlan, checkPlan } from "../../hardness/arrears.js";
import { satToArrears } from "../../hardness/sat.js";
import { drawBlackboard, type Blackboard } from "../blackboard.js";
import { DEBTS, formulaOf, scaled } from "../example.js";
import { amount } from "../notation.js";
import type { Small } from "../spiders.js";
import { grid, picker, says, type FigureMaker } from "./figure.js";

/** The long legs point east. The short ones fan out to the west, the shortest farthest apart. */
const ANGLES = [16, -16, 85, 275, 135, 225, 110, 158, 180, 202, 250];

export const arrearsSpider: FigureMaker = async () => {
  const { long, bundles, size, threshold } = await arrearsToSpider(DEBTS);
  const stacks = long.map(({ end, stacks }) => [
    ...stacks.map(([, x, users]) => ({ x, users })),
    { x: end, users: size.r },
  ]);
  const short = bundles.flatMap(({ length, legs }) => Array.from({ length: Number(legs) }, () => [length]));
  const positions = [...stacks.map((leg) => leg.map(({ x }) => x)), ...short];
  const legs = positions.map((users, leg) => ({ angle: ANGLES[leg], users, facilities: [] }));
  const spider: Small = { problem: "clustering", r: Number(size.r), legs };
  const tags = stacks.flatMap((own, leg) => own.map(({ x, users }) => ({ at: { leg, x }, text: `×${users}` })));

  return {
    start: 0,
    stops: [0, 3, 1, 2],
    async view(state, go) {
      const plan = [state & 1, state >> 1];
      const { clustering, payments } = await attemptPlan(DEBTS, plan);
      const { paid, broken } = await checkPlan(DEBTS, plan);
      // A long leg lists its innermost user last, and that user is always in the payment cluster.
      const clusterOf = (leg: number): number => clustering.legs[leg].userCluster.at(-1)!;
      const parts = plan.flatMap((option, duty): NonNullable<Blackboard["fills"]> => {
        const border = long[duty].stacks[option][1];
        const own = positions[duty].map((x) => ({ leg: duty, x }));
        const payment = clusterOf(duty);
        const borrowed: Place[] = legs.flatMap(({ users }, leg) =>
          leg >= long.length && clusterOf(leg) === payment ? [{ leg, x: users[0] }] : [],
        );
        return [
          { places: [...own.filter(({ x }) => x <= border), ...borrowed], tone: `cluster-${duty}` },
          { places: own.filter(({ x }) => x > border), tone: "cluster-2" },
        ];
      });
      const names = legs.map((_, leg) => (leg < long.length ? String(leg + 1) : ""));
      const description = "Two long legs, one for each duty, and nine short legs with one user each.";
      const choice = (duty: number): unknown => {
        const options = DEBTS.duties[duty].map(([day, due]) => `pay ${due} on day ${day}`);
        return picker(`Duty ${duty + 1}`, options, plan[duty], (option) => go(state ^ ((plan[duty] ^ option) << duty)));
      };
      const budgets = DEBTS.budgets.map(([day, cap], at) => [
        `by day ${day}`,
        `${cap}`,
        `${paid[at]}${broken.includes(at) ? " ✕" : ""}`,
      ]);
      const findings = payments.map(
        ({ own, taken, missing, reach }, duty) =>
          `Payment ${duty + 1} has ${counted(Number(own), "user")} of its own and finds ${taken} within ${reach} of the centre${missing > 0n ? `: ${missing} too few` : ""}.`,
      );
      return html`${drawBlackboard({ spider, bands: parts, fills: parts, tags, names, description })}
        <div class="beside">
          <div>${choice(0)}${choice(1)}</div>
          ${grid([["Budget", "cap", "paid"], ...budgets])}
        </div>
        ${says(`$r = ${size.r}$ and $2L = ${threshold}$. ${findings.join(" ")}`)}`;
    },
  };
};

const still = (rows: string[][]): ReturnType<FigureMaker> => ({ start: 0, stops: [0], view: () => grid(rows) });

export const growingAmounts: FigureMaker = async () => {
  const row = async (factor: number): Promise<string[]> => {
    const debts = scaled(DEBTS, factor);
    const { size } = await arrearsToSpider(debts);
    const digits = [...debts.duties.flat(), ...debts.budgets].flat().join("").length;
    return [`× ${amount(factor)}`, amount(digits), amount(size.legs), amount(size.users)];
  };
  return still([
    ["Amounts and caps", "Digits in the input", "Legs", "Users"],
    ...(await Promise.all([1, 10, 100, 1000].map(row))),
  ]);
};

export const growingFormulas: FigureMaker = async () => {
  const row = async (clauses: number): Promise<string[]> => {
    const { base, budgets } = await satToArrears(formulaOf(3 * clauses, clauses));
    const [lead, power] = Number(budgets.at(-1)!.value).toExponential(1).split("e+");
    return [`${3 * clauses}`, `${clauses}`, amount(base), `$${lead} × 10^${power}$`];
  };
  return still([["Variables", "Clauses", "Base", "Largest number"], ...(await Promise.all([1, 2, 4].map(row)))]);
};
