import { SpiderGatherElement } from "./element/custom-element.js";

// Harmless on a server, and when the script is included twice.
if (globalThis.customElements && !customElements.get("spider-gather"))
  customElements.define("spider-gather", SpiderGatherElement);

export { SpiderGatherElement };

declare global {
  interface HTMLElementTagNameMap {
    "spider-gather": SpiderGatherElement;
  }
}
