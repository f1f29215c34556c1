// The reduction to a spider, step by step, with the reader's numbers. Rust gives each result, and this lays it out.
import { listed, number } from "../../editor/model/words.js";
import type { Construction, Kept } from "../../hardness/arrears.js";
import { addedUp, type WorkedRow, type Worked } from "../worked.js";
import type { ArrearsShown, ArrearsWork } from "./work.js";

const pair = ({ day, amount }: Kept): string => `(${day}, ${number(amount)})`;
const lOf = ({ threshold }: Construction): number => threshold / 2;

/** What tidying did to the timeline. */
function changes({ duties, budgets }: ArrearsWork, { tidy }: Construction): string[] {
  const dropped = (list: ArrearsWork["budgets"], kept: Kept[]): string[] =>
    list
      .filter((_, index) => !kept.some((entry) => entry.index === index))
      .map(([day]) => day)
      .sort((a, b) => a - b)
      .map(String);
  const options = duties.flatMap((duty, index) =>
    dropped(duty, tidy.duties[index]).map((day) => `Duty ${index + 1} loses its option of day ${day}.`),
  );
  const shift = duties[0][tidy.duties[0][0].index][0] - tidy.duties[0][0].day;
  const last = tidy.budgets.at(-1)!;
  const lastDate = last.day + shift;
  const givenDate = budgets[last.index]?.[0];
  return [
    ...options,
    ...(givenDate === undefined ? [`A budget of ${number(last.amount)} is added on day ${lastDate}.`] : []),
    ...(givenDate > lastDate ? [`The budget of day ${givenDate} moves to day ${lastDate}.`] : []),
    ...dropped(budgets, tidy.budgets).map((day) => `The budget of day ${day} is dropped.`),
    ...(shift > 0 ? [`Day ${shift + 1} becomes day 1.`] : []),
  ];
}

function tidying(work: ArrearsWork, construction: Construction): Worked {
  const { duties, budgets } = construction.tidy;
  const row = (name: string, list: Kept[]): WorkedRow => ({ cells: [name, list.map(pair).join(", ")] });
  const rows = [...duties.map((options, duty) => row(`Duty ${duty + 1}`, options)), row("Budgets", budgets)];
  return [
    changes(work, construction).join(" ") || "The timeline above is tidy already.",
    { title: "The tidy instance", head: ["List", "Options $(a, p)$ or budgets $(b, q)$"], rows },
  ];
}

function constants(construction: Construction): Worked {
  const { tidy, size, threshold } = construction;
  const l = lOf(construction);
  const rows = [
    ["$L$", "the last day + 1", `${tidy.budgets.at(-1)!.day} + 1 = ${l}`],
    ["$r$", "the largest amount or cap + 1", `${number(size.r - 1n)} + 1 = ${number(size.r)}`],
    ["Threshold", "$2L$", `2 × ${l} = ${threshold}`],
  ];
  return [{ title: "L, r and the threshold", head: ["Name", "Rule", "Here"], rows: rows.map((cells) => ({ cells })) }];
}

function longLegs(construction: Construction): Worked {
  const { tidy, long, size, threshold } = construction;
  const rows = long.flatMap(({ end, stacks }, duty): WorkedRow[] => {
    const options = tidy.duties[duty];
    const position = `4 × ${lOf(construction)} − ${options.at(-1)!.day} + 1 = ${end}`;
    const stackRow = ([, x, users]: (typeof stacks)[number], index: number): WorkedRow => {
      const { day, amount } = options[index];
      const next = options[index + 1]?.amount ?? size.r;
      const count = `${number(next)} − ${number(amount)} = ${number(users)}`;
      return { cells: ["", pair(options[index]), `${threshold} − ${day} = ${x}`, count] };
    };
    return [{ cells: [`Duty ${duty + 1}`, "far end", position, number(size.r)] }, ...stacks.map(stackRow)];
  });
  return [{ title: "The long legs", head: ["Leg", "For", "Position", "Users"], rows }];
}

function shortLegs({ tidy: { budgets }, bundles, size }: Construction): Worked {
  const rows = bundles.map(({ length, legs }, index): WorkedRow => {
    if (index === budgets.length) return { cells: ["The spare cluster", String(length), number(legs)] };
    const { day, amount } = budgets[index - 1] ?? { day: 0, amount: 0n };
    const count = `${number(budgets[index].amount)} − ${number(amount)} = ${number(legs)}`;
    return { cells: [`Budget ${pair(budgets[index])}`, `${day} + 1 = ${length}`, count] };
  });
  return [
    { title: "The short legs", head: ["For", "Length", "Legs"], rows },
    `With the long legs, that makes ${number(size.legs)} legs and ${number(size.users)} users.`,
  ];
}

/** A duty's option in the tidy instance: the chosen one, or the later and no dearer one that stands in for it. */
interface ChosenOption extends Kept {
  duty: number;
  /** Its place among the leg's stacks, outermost first. */
  stack: number;
}

function choices({ duties, plan }: ArrearsWork, { tidy }: Construction): ChosenOption[] {
  return tidy.duties.map((options, duty) => {
    const dateOf = (option: number): number => duties[duty][option][0];
    const stack = options.findIndex(({ index }) => dateOf(index) >= dateOf(plan[duty]));
    return { ...options[stack], duty, stack };
  });
}

/** How many short legs of each length there are, up to `length`. */
const legsUpTo = ({ bundles }: Construction, length: number): bigint[] =>
  bundles.filter((bundle) => bundle.length <= length).map(({ legs }) => legs);

/** A row that ends with the short legs that are wanted, and those that there are. */
function demandRow(cells: string[], wanted: ChosenOption[], supply: bigint[]): WorkedRow {
  const amounts = wanted.map(({ amount }) => amount);
  const total = (terms: bigint[]): bigint => terms.reduce((a, b) => a + b, 0n);
  return { cells: [...cells, addedUp(amounts), addedUp(supply)], holds: total(amounts) <= total(supply) };
}

function planToClusters(work: ArrearsWork, construction: Construction): Worked {
  const { long, size } = construction;
  const byDay = choices(work, construction).sort((a, b) => a.day - b.day);
  const rows = byDay.map((choice, turn) => {
    const { end, stacks } = long[choice.duty];
    const innermost = stacks[choice.stack - 1]?.[1] ?? end;
    const own = `${number(size.r)} − ${number(choice.amount)} = ${number(size.r - choice.amount)}`;
    const cells = [`Duty ${choice.duty + 1} ${pair(choice)}`, `${end} − ${innermost} = ${end - innermost}`, own];
    return demandRow(cells, byDay.slice(0, turn + 1), legsUpTo(construction, choice.day));
  });
  const head = [
    "Pays $(a, p)$",
    "Width of its end cluster",
    "Users left, $r − p$",
    "Short legs wanted so far",
    "Short legs of length $≤ a$",
  ];
  return [{ title: "The plan as clusters", head, rows }];
}

function clustersToPlan(work: ArrearsWork, construction: Construction): Worked {
  const { tidy, long, threshold } = construction;
  const chosen = choices(work, construction);
  const borders = chosen.map(({ duty, stack, day, amount }): WorkedRow => {
    const [, x] = long[duty].stacks[stack];
    return { cells: [`Duty ${duty + 1}`, String(x), `${threshold} − ${x} = ${day}`, number(amount)] };
  });
  const budgets = tidy.budgets.map((budget) => {
    const due = chosen.filter(({ day }) => day <= budget.day);
    const names = listed(due.map(({ duty }) => String(duty + 1))) || "none";
    return demandRow([pair(budget), names], due, legsUpTo(construction, budget.day));
  });
  return [
    {
      title: "The plan read off the clusters",
      head: ["Leg", "Border user at $x$", "Day $a = 2L − x$", "Amount $p$"],
      rows: borders,
    },
    {
      title: "The budgets as counts of short legs",
      head: ["Budget $(b, q)$", "Duties with $a ≤ b$", "Short legs they need", "Short legs of length $≤ b$"],
      rows: budgets,
    },
  ];
}

function growth({ work, scaled }: ArrearsShown): Worked {
  const amounts = [...work.duties.flat(), ...work.budgets].map(([, amount]) => BigInt(amount));
  const rows = scaled.map(({ factor, size }): WorkedRow => {
    const digits = amounts.map((amount) => amount * BigInt(factor)).join("").length;
    return { cells: [`× ${number(factor)}`, ...[digits, size.r, size.legs, size.users].map(number)] };
  });
  const head = ["Amounts and caps", "Digits to write them", "$r$", "Legs", "Users"];
  return [{ title: "The spider as the amounts grow", head, rows }];
}

export function workedSteps(shown: ArrearsShown): Record<string, Worked> {
  const { work, construction } = shown;
  const steps: Record<string, () => Worked> = {
    tidying: () => tidying(work, construction),
    constants: () => constants(construction),
    "long-legs": () => longLegs(construction),
    "short-legs": () => shortLegs(construction),
    clusters: () => planToClusters(work, construction),
    plan: () => clustersToPlan(work, construction),
    growth: () => growth(shown),
  };
  const empty = ["Add a duty to the timeline to see its numbers here."];
  return Object.fromEntries(Object.entries(steps).map(([id, step]) => [id, work.duties.length > 0 ? step() : empty]));
}
