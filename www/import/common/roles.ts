// What a table can be, and what its columns can stand for.

/** Points; or a network as edges, as rows that name their parents or as stops in order; or the nodes of one. */
export type TableShape = "points" | "edges" | "parents" | "stops" | "nodes";

export const EVERY_ROLE = [
  ...(["leg", "position", "kind", "count", "label", "from_leg", "from_position"] as const),
  ...(["from", "to", "length", "id", "facility", "lat", "lon", "z"] as const),
  ...(["parent", "line", "order", "gap_before", "gap_after", "along"] as const),
];

export type ColumnRole = (typeof EVERY_ROLE)[number];

/** Each role's column, counted from 0. */
export type Columns = Partial<Record<ColumnRole, number>>;

/** A role's column by its title or by its number from 1, or null for none. */
export type ColumnChoices = Partial<Record<ColumnRole, string | number | null>>;
