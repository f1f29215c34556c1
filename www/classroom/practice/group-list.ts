// Grouping without aiming: a menu for each user.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { select } from "../../editor/controls/parts.js";
import { placesOf } from "../../editor/model/grouping.js";
import type { Place } from "../../editor/model/types.js";
import { capital, named } from "../../editor/model/words.js";
import type { Store } from "../../editor/state/store.js";
import { fittingGroups } from "./attempt.js";

export function groupList(store: Store, groups: readonly number[]): Html {
  const { spider } = store;
  const names =
    spider.problem === "gathering"
      ? placesOf(spider, "facilities").map((site, index) => `${index + 1}: ${named(spider, "facilities", site)}`)
      : Array.from({ length: Math.min(groups.length, Math.max(...groups) + 2) }, (_, group) => `Group ${group + 1}`);
  const options: [number, string][] = [[-1, "None"], ...names.entries()];
  const row = (place: Place, user: number): Html => {
    const name = capital(named(spider, "users", place));
    const choose = (group: number): void =>
      store.work({ groups: fittingGroups(spider, store.view.groups).with(user, group) });
    return html`<label class="row"
      ><span class="grow">${name}</span>${select(name, options, groups[user], choose)}</label
    >`;
  };
  return html`<details>
    <summary>Group from a list</summary>
    ${placesOf(spider, "users").map(row)}
  </details>`;
}
