// spider-gather/light: the editor alone.
import { defineElement } from "./editor/element/custom-element.js";

defineElement([]);

export { SpiderGatherElement } from "./editor/element/custom-element.js";
export type { SpiderGatherEventMap } from "./editor/element/host/events.js";
