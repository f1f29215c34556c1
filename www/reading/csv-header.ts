// Finds a table's header row, and with it the delimiter and the columns.
import Papa from "papaparse";

export type Role = "leg" | "position" | "kind" | "count" | "label";

/** The first name of each is the proper one, and wins if a file has it beside a synonym. */
const NAMES: Record<Role, string[]> = {
  leg: ["leg", "legs", "legname", "legid", "line", "linename", "branch", "arm", "ray", "road", "route"],
  position: [
    "position",
    "positions",
    "pos",
    "x",
    "distance",
    "dist",
    "distancefromcentre",
    "distancefromcenter",
    "offset",
  ],
  kind: ["kind", "type", "role", "pointtype"],
  count: ["count", "counts", "users", "people", "weight", "quantity", "qty", "population"],
  label: ["label", "labels", "name", "title"],
};

export interface Header {
  delimiter: string;
  /** Counted from 1, as a spreadsheet shows it. */
  row: number;
  cells: string[];
  columns: Partial<Record<Role, number>>;
}

/** "Distance (km)" and "distance_km" both become "distance". */
function simplified(cell: string): string {
  const withoutUnit = cell
    .trim()
    .toLowerCase()
    .replace(/[([].*[)\]]$|[ _](in )?(k?m|mi|miles|(kilo)?met(re|er)s)$/, "");
  return withoutUnit.replace(/[^\p{L}\p{N}]/gu, "");
}

function columnsOf(cells: string[], row: number): Header["columns"] {
  const names = cells.map(simplified);
  const columns: Header["columns"] = {};
  for (const [role, known] of Object.entries(NAMES) as [Role, string[]][]) {
    const wanted = names.includes(role) ? [role] : known;
    const [first, second] = names.flatMap((name, column) => (wanted.includes(name) ? [column] : []));
    if (second !== undefined) {
      const both = `columns ${first + 1} ("${cells[first]}") and ${second + 1} ("${cells[second]}")`;
      throw new Error(`Row ${row}: ${both} could both be the ${role}. Keep the name "${role}" for only one.`);
    }
    if (first !== undefined) columns[role] = first;
  }
  return columns;
}

export function findHeader(text: string): Header {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  let nearMiss = "";
  for (const delimiter of declared ? [declared] : [",", ";", "\t", "|"]) {
    const rows = Papa.parse<string[]>(text.slice(0, 200_000), { delimiter, newline: "\n", preview: 200 }).data;
    for (const [index, cells] of rows.entries()) {
      const has = (role: Role): boolean => cells.some((cell) => NAMES[role].includes(simplified(cell)));
      if (has("leg") && has("position"))
        return { delimiter, row: index + 1, cells, columns: columnsOf(cells, index + 1) };
      if (has("leg") !== has("position")) {
        nearMiss ||= `Row ${index + 1} looks like the header, but has no "${has("leg") ? "position" : "leg"}" column. `;
      }
    }
  }
  throw new Error(`${nearMiss}A table needs a header row that names the columns "leg" and "position".`);
}
