// The line recurrence on leg A: each way to begin, drawn over the cell that it reads.
import { html } from "lit-html";
import type { Place } from "../../editor/model/types.js";
import { drawBlackboard } from "../blackboard.js";
import { example } from "../example.js";
import { prose } from "../formula.js";
import { amount, applied, legLetter, nameOf, tailFormula } from "../notation.js";
import { work, type Tail } from "../working.js";
import { costlyWay, type FigureMaker } from "./figure.js";

export const lineCase: FigureMaker = async (problem) => {
  const whole = example(problem);
  const [tails] = (await work(whole)).lines;
  // The one facility of another leg that a run on A would use is drawn beyond the centre, as a second leg.
  const offLeg = tails.flatMap(({ terms }) => terms.map(({ first }) => first.meeting)).find(({ leg }) => leg > 0);
  const spider = { ...whole, legs: [whole.legs[0], ...(offLeg ? [{ users: [], facilities: [offLeg.x] }] : [])] };
  const names = ["A", legLetter(offLeg?.leg ?? 0)];
  const drawn = ({ leg, x }: Place): Place => ({ leg: Math.min(leg, 1), x });
  const users = spider.legs[0].users.map((x) => ({ leg: 0, x }));

  const option = (from: number, { first, rest, cost }: Tail["terms"][number]): unknown => {
    const after = users.slice(from + first.members.length);
    const [start, end] = costlyWay(first);
    const picture = drawBlackboard({
      spider,
      names,
      bands: [
        { places: first.members, tone: "cluster-0" },
        ...(after.length ? [{ places: after, tone: "R" as const }] : []),
      ],
      fills: [
        { places: [first.near], tone: "u" },
        { places: [first.v], tone: "v" },
      ],
      tags: [
        { at: first.near, text: "u", tone: "u" },
        { at: first.v, text: "v", tone: "v" },
      ],
      ways: [[drawn(start), drawn(end)]],
      open: problem === "gathering" ? [drawn(first.meeting)] : [],
      faded: users.slice(0, from),
    });
    const terms = `$max(Cost(v, u), R⁺(v))$ $= ${applied("max", [first.cost, rest])} = ${amount(cost)}$`;
    return html`<div class="option ${cost === tails[from].value ? "chosen" : ""}">
      ${picture}
      <p>${prose(`First cluster of ${first.members.length}: ${terms}`)}</p>
    </div>`;
  };

  return {
    start: 0,
    stops: [...users.keys()].reverse(),
    view(from, go) {
      const { terms } = tails[from];
      const read = terms.map(({ first }) => from + first.members.length);
      const cell = ({ value }: Tail, at: number): unknown =>
        html`<button
          class=${read.includes(at) ? "read" : ""}
          data-thing="R"
          aria-pressed=${at === from}
          ?disabled=${at === users.length}
          @click=${() => go(at)}
        >
          <small>${at < users.length ? nameOf(users[at]) : "nobody"}</small>${at < from ? "?" : amount(value)}
        </button>`;
      const alone = html`<div class="option">
        ${drawBlackboard({ spider, names, fills: [{ places: [users[from]], tone: "u" }], faded: users.slice(0, from) })}
        <p>One user is too few for a cluster.</p>
      </div>`;
      return html`<div class="options">${terms.length > 0 ? terms.map((term) => option(from, term)) : alone}</div>
        <div class="tails" role="group" aria-label="The table of R">${prose("$R⁻$")}${tails.map(cell)}</div>
        <p class="worked" aria-live="polite">${prose(`$${tailFormula(users[from], tails[from])}$`)}</p>`;
    },
  };
};
