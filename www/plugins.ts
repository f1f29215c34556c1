// What the full script adds to the editor. The order is that of the menu and of the list of modes.
import { classroom } from "./classroom/plugin.js";
import { exporter } from "./export/plugin.js";
import { importer } from "./import/plugin.js";
import { whatIf } from "./what-if/plugin.js";

export const PLUGINS = [importer, exporter, classroom, whatIf] as const;

type NameOfMode<Plugin> = Plugin extends { modes: readonly { name: infer Name }[] } ? Name : never;

export type ModeName = "explore" | NameOfMode<(typeof PLUGINS)[number]>;
