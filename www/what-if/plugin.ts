// What if: where on the legs one more point, or a moved one, would help.
import type { Plugin } from "../editor/plugin/plugin.js";
import styles from "./what-if.css";
import { WhatIf } from "./what-if.js";

export const whatIf = {
  modes: [
    { name: "what-if", title: "What if", group: "Explore", usesSelection: true, create: (app) => new WhatIf(app) },
  ],
  styles,
  keys: [["Enter, arrows, Home", "In What if: point at a place or take it, move along the legs, go to the best place"]],
} as const satisfies Plugin;
