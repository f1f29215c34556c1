// The arrears problem beside its spider, with solutions mapped both ways.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { button } from "../../editor/controls/parts.js";
import { toSpider } from "../../editor/model/validate.js";
import { toFragment } from "../../editor/state/link.js";
import { DEFAULT_VIEW } from "../../editor/state/view.js";
import type { Experiment, Runner } from "../runner.js";
import { StillFigure } from "../figure.js";
import { spiderPicture } from "./picture.js";
import { paymentTable } from "./payments.js";
import { workedSteps } from "./steps.js";
import { timeline } from "./timeline.js";
import { notes, replacements, shortage, summary, verdict } from "./words.js";
import { check, evaluate, MAX_DAYS, MAX_DUTIES, solveAsSpider, solveDirectly, ARREARS_START } from "./work.js";
import type { Focus, ArrearsShown, ArrearsWork } from "./work.js";

export class ArrearsExperiment implements Experiment<ArrearsWork, ArrearsShown> {
  readonly name = "arrears";
  readonly start = ARREARS_START;
  readonly check = check;
  readonly evaluate = evaluate;
  readonly workedSteps = workedSteps;
  readonly #figure = new StillFigure();
  #focus?: Focus;

  draw(shown: ArrearsShown, runner: Runner<ArrearsWork, ArrearsShown>): Html {
    const { days } = shown.work;
    const width = days > 7 ? "stacked" : days > 5 ? "even" : "";
    return html`<div class="pair ${width}">
      <div>${this.#problem(shown, runner)}</div>
      <div>${this.#spider(shown, runner)}</div>
    </div>`;
  }

  #problem(shown: ArrearsShown, runner: Runner<ArrearsWork, ArrearsShown>): Html {
    const { work, ledger, finding } = shown;
    const { duties, plan, days } = work;
    const onEdit = (changes: Partial<ArrearsWork>): void => runner.edit({ ...work, ...changes });
    const onFocus = (focus?: Focus): void => {
      this.#focus = focus;
      runner.render();
    };
    const addDuty = (): void => onEdit({ duties: [...duties, [[days, 1]]], plan: [...plan, 0] });
    return html`${timeline({ work, ledger, onEdit, onFocus })}
      <p class="bad" role="alert">${runner.refusal?.text}</p>
      <div class="buttons">
        ${duties.length < MAX_DUTIES ? button("Add duty", addDuty) : undefined}
        ${days < MAX_DAYS ? button("Add day", () => onEdit({ days: days + 1 })) : undefined} ${runner.historyButtons()}
      </div>
      <p role="status">
        <b class=${ledger.broken.length > 0 ? "bad" : "good"}>${verdict(shown)}</b>
        ${runner.busy ? "Solving…" : finding}
      </p>
      <div class="buttons">
        ${button("Solve exactly", () => runner.search(() => solveDirectly(shown)), "primary")}
      </div>`;
  }

  #spider(shown: ArrearsShown, runner: Runner<ArrearsWork, ArrearsShown>): Html {
    const { work, reduced } = shown;
    if ("code" in reduced) return html`<p class="bad" role="alert">${reduced.text}</p>`;
    const solve = (): void => runner.search((signal) => solveAsSpider(shown, reduced, signal));
    const openInEditor = (): void =>
      runner.search(async () => {
        location.href = `index.html${await toFragment({ spider: toSpider(reduced.instance), view: DEFAULT_VIEW })}`;
        return shown;
      });
    this.#figure.show((narrow) => spiderPicture(reduced, narrow, this.#focus), `The spider: ${summary(reduced)}`);
    return html`<figure>
        ${this.#figure.element}
        ${reduced.payments?.length ? paymentTable(reduced.payments, Number(reduced.size.r)) : undefined}
        <figcaption>${[...replacements(work, reduced), shortage(reduced)].join(" ")}</figcaption>
      </figure>
      <div class="buttons">
        ${button("Solve the spider at 2L", solve, "primary")} ${button("Open in the editor", openInEditor)}
      </div>
      <p class="size">${[summary(reduced), ...notes(work, reduced, this.#focus)].join(" ")}</p>`;
  }
}
