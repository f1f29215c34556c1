import { SpiderGatherElement } from "./editor/element/custom-element.js";

// Harmless on a server, and when the script is included twice.
if (globalThis.customElements && !customElements.get("spider-gather"))
  customElements.define("spider-gather", SpiderGatherElement);

export { SpiderGatherElement };
export type { SpiderGatherEventMap } from "./editor/element/host/events.js";
export type { Score } from "./classroom/practice/attempt.js";

declare global {
  interface HTMLElementTagNameMap {
    "spider-gather": SpiderGatherElement;
  }
}
