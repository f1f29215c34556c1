// Formats that we know by sight and do not read. Each is named, with a way on.
import { Fault } from "../../editor/model/fault.js";

const BY_GIS = "Export its lines as GeoJSON, with QGIS or ogr2ogr";
const BY_NETWORKX = "Save it as node-link JSON with NetworkX, or export its edges as CSV";
const FROM_STOPS = "Make a table of each line's stops in order, with the distance from the previous one";

/** By the start of the file, with each byte as one character. The first that matches counts. */
const OTHER_FORMATS: [start: RegExp, format: string, wayOn: string][] = [
  /* eslint-disable no-control-regex -- Binary formats are known by such bytes. */
  [
    /^PK\x03\x04[^]{26}([\w-]+\/)?(agency|calendar\w*|routes|shapes|stops|stop_times|trips)\.txt/,
    "a GTFS feed",
    FROM_STOPS,
  ],
  [/^(\0\0'\n|PK\x03\x04[^]{26}[^\0]{1,200}\.(shp|shx|dbf|prj|cpg))/, "a shapefile", BY_GIS],
  [/^(PK\x03\x04|\xd0\xcf\x11\xe0)/, "a workbook or an archive", "Save the sheet as CSV, or unpack the archive"],
  [/^SQLite format 3\0/, "a GeoPackage or another SQLite database", BY_GIS],
  [/^\x1f\x8b/, "a gzip archive", "Unpack it"],
  /* eslint-enable no-control-regex */
  [/^\s*<[^]*<(graphml|gexf)\b/, "GraphML or GEXF", BY_NETWORKX],
  [/^\s*<[^]*<(kml|gpx|osm|gml:\w+)\b/, "a map in XML", BY_GIS],
  [/^\s*\{\s*"type"\s*:\s*"Topology"/, "TopoJSON", BY_GIS],
  [/^\s*((#|Creator |Version ).*\n\s*)*graph\s*\[\s/, "GML", BY_NETWORKX],
  [/^\s*((\/\/|#).*\n\s*|\/\*[^*]*\*\/\s*)*(strict\s+)?(di)?graph\b[^\n,;{]*\n?\{/i, "Graphviz DOT", BY_NETWORKX],
  [/^\s*#NEXUS/i, "NEXUS", "Export its tree as Newick"],
  [/^(?=.*\btrip_id\b)(?=.*\bstop_sequence\b)(?=.*\barrival_time\b)/, "a GTFS timetable", FROM_STOPS],
];

export function refuseOtherFormats(start: string): void {
  const [, format, wayOn] = OTHER_FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  if (format) throw new Fault("other-format", `This is ${format}. ${wayOn}, and open that.`, { format });
}
