import { SpiderGatherElement } from "./element/custom-element.js";

// Harmless on a server, and when the script is included twice.
if (globalThis.customElements && !customElements.get("spider-gather"))
  customElements.define("spider-gather", SpiderGatherElement);

export { SpiderGatherElement };
export type { SpiderGatherEventMap } from "./element/events.js";
export type { Score } from "./modes/practice/attempt.js";

declare global {
  interface HTMLElementTagNameMap {
    "spider-gather": SpiderGatherElement;
  }
}
