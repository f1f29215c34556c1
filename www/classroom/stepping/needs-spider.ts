// The paper's methods know only spiders, whose legs all start at the centre.
import type { Html } from "../../editor/controls/html.js";
import { button } from "../../editor/controls/parts.js";
import { KINDS, type Spider } from "../../editor/model/spider.js";
import type { Showing } from "../../editor/modes/mode.js";
import type { App } from "../../editor/state/app.js";
import { changeLeg, freeAngle, moveFork, removeLeg } from "../../editor/state/edits.js";
import { openExample } from "../../editor/state/gallery.js";

export const NEEDS_SPIDER =
  "This view follows the paper, so it needs a spider, whose legs all start at the centre. This drawing has a fork.";

/** With more legs these modes would refuse the spider anyway. */
const MAX_LEGS_TO_UNFORK = 200;

/** A branch with points becomes a leg from the centre, and an empty one goes. */
export function withoutForks(spider: Spider): Spider {
  return spider.legs.reduceRight((changed, branch, leg) => {
    if (!branch.from) return changed;
    if (KINDS.every((kind) => branch[kind].x.length === 0)) return removeLeg(changed, leg).spider;
    return changeLeg(moveFork(changed, leg, undefined).spider, leg, { angle: freeAngle(changed) }).spider;
  }, spider);
}

/** Says why the drawing cannot be shown, and offers the paper's example in its place. */
export function offerSpider({ store, readonly }: App, caption: string, offer: string, otherWay?: Html): Showing {
  const { spider } = store;
  const open = (): void => openExample(store, "paper", spider.problem);
  return { picture: { spider }, caption, detail: readonly ? undefined : [otherWay, " ", button(offer, open, "link")] };
}

export function explainFork(app: App): Showing {
  const { store } = app;
  const { legs } = store.spider;
  const remove = (): void => store.edit({ spider: withoutForks(store.spider), selection: null });
  const text = legs.filter(({ from }) => from).length > 1 ? "Remove the forks" : "Remove the fork";
  const removal = legs.length <= MAX_LEGS_TO_UNFORK ? button(text, remove, "link") : undefined;
  return offerSpider(app, NEEDS_SPIDER, "Use the paper’s spider", removal);
}
