// What the full script adds to the editor. The order is that of the menu and of the list of modes.
import { classroom } from "./classroom/plugin.js";
import type { Plugin } from "./editor/plugin/plugin.js";
import { exporter } from "./export/plugin.js";
import { importer } from "./import/plugin.js";
import { whatIf } from "./what-if/plugin.js";

/** Spelled out, because the published types must not reach the plug-ins' own, which name lit-html. */
export type ModeName =
  "explore" | "why" | "chart" | "practice" | "untangle" | "choices" | "table" | "steps" | "fpt" | "what-if";

/** @internal */
export const PLUGINS: readonly (Plugin & { modes?: readonly { name: ModeName }[] })[] = [
  importer,
  exporter,
  classroom,
  whatIf,
];
