// spider-gather/element: the editor with every plug-in.
import { defineElement } from "./editor/element/custom-element.js";
import { PLUGINS } from "./plugins.js";

defineElement(PLUGINS);

export { SpiderGatherElement } from "./editor/element/custom-element.js";
export type { Score, SpiderGatherEventMap } from "./editor/element/host/events.js";
