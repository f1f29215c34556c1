// The reduction from 1-in-3 SAT with the reader's numbers. Rust gives each result, and this lays it out.
import { number } from "../../editor/model/words.js";
import type { Amount } from "../../hardness/sat.js";
import type { Worked } from "../worked.js";
import { literalText, roleText, sum } from "./words.js";
import type { Outcome, SatShown } from "./work.js";

const POWERS = ["·B⁴", "·B³", "·B²", "·B", ""];

const inDigits = ({ digits }: Amount): string =>
  `$${digits.map((digit, place) => number(digit) + POWERS[place]).join(" + ")}$`;

const table = (title: string, head: string[], rows: string[][]): Worked => [
  { title, head, rows: rows.map((cells) => ({ cells })) },
];

const RULE_HEAD = ["What", "Rule", "Here"];

function sizesOf({ reduction: { formula }, days }: Outcome): { n: number; m: number; perLiteral: number } {
  return { n: formula.variables.length, m: formula.clauses.length, perLiteral: days[0].room };
}

function sizes(outcome: Outcome): Worked {
  const { n, m, perLiteral } = sizesOf(outcome);
  const { reduction, days } = outcome;
  const duties = sum(reduction.items.map(({ copies }) => copies));
  return table("The sizes", RULE_HEAD, [
    ["Variables", "$n$", String(n)],
    ["Clauses", "$m$", String(m)],
    ["Items of a literal", "$N = 3m(m + 2) + 1$", `3 × ${m} × (${m} + 2) + 1 = ${perLiteral}`],
    ["Duties", "$2nN$", `2 × ${n} × ${perLiteral} = ${number(duties)}`],
    ["Days", "$n + m + 2$", `${n} + ${m} + 2 = ${days.length}`],
    ["Base", "$B = 100n²m²$", `100 × ${n}² × ${m}² = ${number(reduction.base)}`],
  ]);
}

function amounts({ reduction }: Outcome): Worked {
  const items = reduction.items.filter(({ literal }) => literal.variable === 0);
  const rows = items.map((item) => [
    `${literalText(reduction, item.literal)}, ${roleText(reduction, item)}`,
    number(item.copies),
    `${item.early} or ${item.late}`,
    `${inDigits(item.amount)} = ${number(item.amount.value)}`,
  ]);
  return table("The items of the first variable", ["Item", "Copies", "Day", "Early amount"], rows);
}

function rooms(outcome: Outcome): Worked {
  const { n, m, perLiteral } = sizesOf(outcome);
  const [plain, fillers, clause] = outcome.days.slice(n).map(({ room }) => number(room));
  const half = outcome.reduction.budgets[n - 1];
  return [
    `Here $H$ = ${inDigits(half)} = ${number(half.value)}.`,
    ...table(
      "The room on each day",
      ["Day", "Room", "Here"],
      [
        ["A variable’s", "$N$", String(perLiteral)],
        ["Plain items", "$3mn + n + m(m + 1)/2$", `3 × ${m} × ${n} + ${n} + ${m} × (${m} + 1)/2 = ${plain}`],
        ["Fillers", "the rest of $nN$", `${n} × ${perLiteral} − ${plain} − ${m} = ${fillers}`],
        ["A clause’s", "1", clause],
      ],
    ),
  ];
}

function bounds(outcome: Outcome): Worked {
  const { n, perLiteral } = sizesOf(outcome);
  const { base, budgets, spiderSize } = outcome.reduction;
  const half = budgets[n - 1];
  const digit = Math.max(...half.digits);
  const bound = 3n * BigInt(n * perLiteral + 1) * BigInt(base) ** 4n;
  return [
    ...table("The largest numbers", RULE_HEAD, [
      ["Largest sum of a digit", "4 times the largest digit of $H$", `4 × ${number(digit)} = ${number(4 * digit)}`],
      ["It stays below", "$B$", number(base)],
      ["Largest number", "$3H$", `3 × ${number(half.value)} = ${number(budgets.at(-1)!.value)}`],
      ["It stays below", "$3(nN + 1)B⁴$", `3 × (${n} × ${perLiteral} + 1) × ${number(base)}⁴ = ${number(bound)}`],
    ]),
    `The spider of these duties would have ${number(spiderSize.legs)} legs and ${number(spiderSize.users)} users, ` +
      `with $r$ = ${number(spiderSize.r)}. It is counted here, never built.`,
  ];
}

export function workedSteps({ outcome }: SatShown): Record<string, Worked> {
  const work = (step: (outcome: Outcome) => Worked): Worked =>
    "code" in outcome ? ["Mend the formula to see its numbers here."] : step(outcome);
  return { sizes: work(sizes), amounts: work(amounts), rooms: work(rooms), bounds: work(bounds) };
}
