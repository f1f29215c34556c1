// The paper's methods know only spiders, whose legs all start at the centre.
import { button } from "../../editor/controls/parts.js";
import type { App } from "../../editor/state/app.js";
import { openExample } from "../../editor/state/gallery.js";
import type { Showing } from "../../editor/modes/mode.js";

export const NEEDS_SPIDER =
  "This view follows the paper, so it needs a spider, whose legs all start at the centre. This drawing has a fork.";

/** Says why the drawing cannot be shown, and offers the paper's example in its place. */
export function offerSpider({ store, readonly }: App, caption: string, offer: string): Showing {
  const { spider } = store;
  const open = (): void => openExample(store, "paper", spider.problem);
  return { picture: { spider }, caption, detail: readonly ? undefined : button(offer, open, "link") };
}
