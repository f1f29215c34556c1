// The gallery, and the seeded generator.
import { html } from "lit-html";
import type { Html } from "../../controls/html.js";
import { labelled, numberField } from "../../controls/parts.js";
import { KINDS } from "../../model/spider.js";
import { checkLimit, checkWhole, refuse, toSpider } from "../../model/validate.js";
import { capital } from "../../model/words.js";
import { GALLERY, openExample } from "../../state/gallery.js";
import { randomInstance, suitableR } from "../../state/random.js";
import type { Shell } from "../../plugin/shell.js";
import { Thumbnails } from "./thumbnails.js";

export class Examples {
  readonly #app: Shell;
  readonly #thumbnails: Thumbnails;
  #recipe = { legs: 5, users: 40, facilities: 8, seed: 1 };

  constructor(app: Shell) {
    this.#app = app;
    this.#thumbnails = new Thumbnails(app);
  }

  render(): Html {
    const { sheets, store } = this.#app;
    const cards = Object.entries(GALLERY).map(([name, { point, instance }]) =>
      sheets.command(
        html`<span class="thumbnail" aria-hidden="true">${this.#thumbnails.of(instance)}</span>
          <span><b>${instance.name}</b><small>${point}</small></span>`,
        () => openExample(store, name),
        "card example",
      ),
    );
    const fields = Object.entries(this.#recipe).map(([key, value]) => {
      const set = (typed: number): void => {
        this.#recipe = { ...this.#recipe, [key]: typed };
        this.#app.refresh();
      };
      return labelled(capital(key), numberField(capital(key), value, set));
    });
    return html`${cards}
      <h3>Random spider</h3>
      <div class="fields four">${fields}</div>
      <div class="row adders">${sheets.command("Generate", () => this.#generate(), "primary")}</div>`;
  }

  #generate(): void {
    const { store } = this.#app;
    const { legs, users, seed } = this.#recipe;
    checkLimit(checkWhole(legs, "The number of legs"), "legs", "This recipe");
    checkWhole(seed, "The seed");
    for (const kind of KINDS) {
      const count = this.#recipe[kind];
      if (!Number.isInteger(count) || count < 0) refuse(`The number of ${kind}`, "a whole number, 0 or more", count);
      checkLimit(count, kind === "users" ? "stacks" : kind, "This recipe");
    }
    const { problem, r } = store.spider;
    const instance = randomInstance({ ...this.#recipe, problem, r: suitableR(r, users) });
    store.open(toSpider({ name: `Random, seed ${seed}`, ...instance }), {}, true);
  }
}
