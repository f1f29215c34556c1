// The lesson's one figure in two parts: the gathering half follows the clustering half.
import { hasFork } from "../editor/model/forks.js";
import { totalOf } from "../editor/model/spider.js";
import { toSpider } from "../editor/model/validate.js";
import type { SpiderGatherElement } from "../editor/element/custom-element.js";
import { withMidpoints } from "./midpoints.js";

/** The midpoints grow with the square of this. The page's note gives the same number. */
const MAX_USERS = 100;

const clustering = document.querySelector<SpiderGatherElement>("#widths")!;
const gathering = document.querySelector<SpiderGatherElement>("#midpoints")!;
const note = document.querySelector<HTMLElement>("#no-midpoints")!;

clustering.addEventListener("change", () => {
  const spider = toSpider(clustering.instance);
  const follows = !hasFork(spider) && totalOf(spider, "users") <= MAX_USERS;
  gathering.hidden = !follows;
  note.hidden = follows;
  if (follows) gathering.instance = withMidpoints(spider);
});
