// The arrears problem beside its spider, with solutions mapped both ways.
import { html, render } from "lit-html";
import { arrearsToSpider, checkPlan, clusteringToPlan, planToClustering, solveArrears } from "../core/arrears.js";
import type { Arrears, ArrearsSpider, Ledger, Plan } from "../core/arrears.js";
import { solve } from "../core/solve.js";
import type { Grouping } from "../core/types.js";
import { toSpider } from "../core/validate.js";
import { toFragment } from "../files/link.js";
import { DEFAULT_VIEW } from "../state/view.js";
import type { Html } from "../controls/html.js";
import { button } from "../controls/parts.js";
import { listed, number } from "../core/words.js";
import { bundledPicture, type Focus } from "./bundled-spider.js";
import { Figure } from "./figure.js";
import { timeline } from "./timeline.js";
import { Turns } from "./turns.js";

const START: Arrears = {
  duties: [
    [
      [1, 2],
      [3, 4],
    ],
    [
      [2, 2],
      [4, 3],
    ],
    [
      [1, 1],
      [4, 4],
    ],
  ],
  budgets: [
    [1, 2],
    [2, 3],
    [4, 8],
  ],
};
const MAX_DUTIES = 24;
const MAX_DAYS = 14;
const SOLVE_LIMIT_MS = 10_000;

interface Shown {
  arrears: Arrears;
  plan: Plan;
  ledger: Ledger;
  /** The spider, or why it was not built. */
  reduced: ArrearsSpider | string;
  clustering?: Grouping;
  /** What the last solve found. */
  finding?: string;
}

async function evaluate(arrears: Arrears, plan: Plan): Promise<Shown> {
  // The page counts duties from 1, and has no use for the API's indices.
  if (arrears.duties.some((duty) => duty.length === 0))
    throw new Error("A duty needs at least one day on which it can be paid.");
  if (
    [...arrears.duties.flat(), ...arrears.budgets].some(([, amount]) => !Number.isSafeInteger(amount) || amount < 0)
  ) {
    throw new Error("An amount must be a whole number, 0 or more, with at most 15 digits.");
  }
  const ledger = await checkPlan(arrears, plan);
  const reduced = await arrearsToSpider(arrears).catch((error: Error) => error.message);
  const mappable = typeof reduced !== "string" && ledger.broken.length === 0;
  return { arrears, plan, ledger, reduced, clustering: mappable ? await planToClustering(arrears, plan) : undefined };
}

async function solveDirectly(shown: Shown): Promise<Shown> {
  const plan = await solveArrears(shown.arrears);
  return plan
    ? { ...(await evaluate(shown.arrears, plan)), finding: "Solved exactly." }
    : { ...shown, finding: "No plan meets every budget." };
}

async function solveAsSpider(shown: Shown, { instance, threshold }: ArrearsSpider): Promise<Shown> {
  const clustering = await solve(instance, { threshold, timeLimitMs: SOLVE_LIMIT_MS });
  if (clustering.lowerBound > threshold)
    return { ...shown, finding: `No clustering is within 2L = ${threshold}, so no plan meets every budget.` };
  if (clustering.value! > threshold) return { ...shown, finding: "The solver ran out of time." };
  const finding = `The solver found a clustering of width ${number(clustering.value!)}, within 2L = ${threshold}, and the plan was read off it.`;
  return { ...(await evaluate(shown.arrears, await clusteringToPlan(shown.arrears, clustering))), clustering, finding };
}

export class ArrearsBench {
  readonly #place: HTMLElement;
  readonly #figure = new Figure();
  readonly #turns = new Turns<Shown>(() => this.#render());
  #days = 4;
  #focus?: Focus;

  constructor(place: HTMLElement) {
    this.#place = place;
    this.#turns.take(() => evaluate(START, [0, 0, 0]));
  }

  #openInEditor({ instance }: ArrearsSpider): void {
    this.#turns.take(async () => {
      location.href = `index.html${await toFragment({ spider: toSpider(instance), view: DEFAULT_VIEW })}`;
      return this.#turns.value!;
    });
  }

  #render(): void {
    const { value: shown, error } = this.#turns;
    const alert = html`<p class="bad" role="alert">${error}</p>`;
    render(
      shown
        ? html`<div class="pair">
            <div>${this.#problem(shown)}${alert}</div>
            <div>${this.#spider(shown)}</div>
          </div>`
        : alert,
      this.#place,
    );
  }

  #problem(shown: Shown): Html {
    const { arrears, plan, ledger, finding } = shown;
    const onArrears = (next: Arrears, nextPlan = plan): void => this.#turns.take(() => evaluate(next, nextPlan));
    const onFocus = (focus?: Focus): void => {
      this.#focus = focus;
      this.#render();
    };
    const addDay = (): void => {
      this.#days++;
      this.#render();
    };
    const addDuty = (): void => onArrears({ ...arrears, duties: [...arrears.duties, [[this.#days, 1]]] }, [...plan, 0]);
    const late = ledger.broken.map((budget) => arrears.budgets[budget][0]).sort((a, b) => a - b);
    const status =
      late.length > 0
        ? `This plan breaks the budget of day ${listed(late.map(String))}.`
        : "This plan meets every budget.";
    return html`${timeline({ arrears, plan, ledger, days: this.#days, onArrears, onPlan: (next) => onArrears(arrears, next), onFocus })}
      <div class="buttons">
        ${arrears.duties.length < MAX_DUTIES ? button("Add duty", addDuty) : undefined}
        ${this.#days < MAX_DAYS ? button("Add day", addDay) : undefined}
        ${button("Solve exactly", () => this.#turns.take(() => solveDirectly(shown)), "primary")}
      </div>
      <p role="status"><b class=${late.length > 0 ? "bad" : "good"}>${status}</b> ${finding}</p>`;
  }

  #spider(shown: Shown): Html {
    const { reduced, clustering } = shown;
    if (typeof reduced === "string") return html`<p class="bad" role="alert">${reduced}</p>`;
    const { size, threshold, bundles } = reduced;
    const summary = `${number(size.legs)} legs, ${number(size.users)} users, r = ${number(size.r)}, threshold 2L = ${threshold}.`;
    const focus = this.#focus;
    this.#figure.show(bundledPicture(reduced, clustering, focus), `The spider: ${summary}`);
    const notes = [
      !clustering && "No clusters are drawn, because the plan is not valid.",
      bundles.at(-2)?.budget === null &&
        "A last budget that cannot bind was added, so that every payment date has one.",
      focus &&
        "budget" in focus &&
        !bundles.some(({ budget }) => budget === focus.budget) &&
        "That budget can never be the first to break, so it has no legs.",
    ];
    return html`${this.#figure.element}
      <div class="buttons">
        ${button("Solve the spider at 2L", () => this.#turns.take(() => solveAsSpider(shown, reduced)), "primary")}
        ${button("Open in the editor", () => this.#openInEditor(reduced))}
      </div>
      <p class="size">${summary} ${notes.filter(Boolean).join(" ")}</p>`;
  }
}
