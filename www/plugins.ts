// What the full script adds to the editor. The order is that of the menu and of the list of modes.
import { classroom } from "./classroom/plugin.js";
import type { Plugin } from "./editor/plugin/plugin.js";
import { exporter } from "./export/plugin.js";
import { importer } from "./import/plugin.js";
import { whatIf } from "./what-if/plugin.js";

/** @internal */
export const PLUGINS = [importer, exporter, classroom, whatIf] satisfies Plugin[];

/** A value, so that the published types list the names. The plug-ins' own types would bring in lit-html. */
export const pluginModes = () =>
  PLUGINS.flatMap((plugin) => ("modes" in plugin ? plugin.modes.map(({ name }) => name) : []));

export type ModeName = "explore" | ReturnType<typeof pluginModes>[number];
