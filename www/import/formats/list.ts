// Every format. To add one, write its file and list it here.
import type { Format } from "../common/format.js";
import type { NetworkForm } from "../table/table-graph.js";
import { edgeTable } from "./edge-table.js";
import { geoJson } from "./geojson.js";
import { instance } from "./instance.js";
import { newick } from "./newick.js";
import { nodeLink } from "./node-link.js";
import { parentTable } from "./parent-table.js";
import { stopTable } from "./stop-table.js";
import { swc } from "./swc.js";

/** The first that recognises a file reads it. */
export const FORMATS: Format[] = [geoJson, nodeLink, instance, newick, swc];

/** The ways in which a table can hold a network. Of two that are equally sure, the first wins. */
export const NETWORK_FORMS: NetworkForm[] = [edgeTable, parentTable, stopTable];
