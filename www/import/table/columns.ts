// What a table's columns stand for, going by their titles.

/** One point a row, a network's edges, or its nodes. */
export type Shape = "points" | "edges" | "nodes";

const ROLES = {
  points: ["leg", "position", "kind", "count", "label", "from_leg", "from_position"],
  edges: ["from", "to", "length"],
  nodes: ["id", "label", "count", "facility", "lat", "lon"],
} as const;

export type Role = (typeof ROLES)[Shape][number];

/** Each role's column, counted from 0. */
export type Columns = Partial<Record<Role, number>>;

/** A role's column by its title or by its number from 1, or null for none. */
export type ColumnChoices = Partial<Record<Role, string | number | null>>;

export const rolesOf = (shape: Shape): readonly Role[] => ROLES[shape];

export const EVERY_ROLE: readonly Role[] = [...new Set(Object.values(ROLES).flat())];

const LEG = "legs|legname|legid|line|linename|branch|arm|ray|road|route";
const DISTANCE = "positions|pos|distance|dist|distancefromcent(re|er)";
const UNIT = "kms?|mi|miles?|(kilo)?met(re|er)s?";
const STOP = "(stop|station|place|node)(name)?";

/** A role goes to a column with its own name, or else with the first of these names that the table has. */
const SYNONYMS: Record<Role, string[]> = {
  leg: [LEG, "(line|route|road|branch)(id|name|no|number|code)|river|street|corridor|track|highway"],
  position: [
    DISTANCE,
    `chainage|stationing|mileage|measure|pk|(river|route)?(${UNIT})(post|point|marker)?|cum(ulative)?dist(ance)?|` +
      "dist(ance)?(along.*|(from|to)(the)?(start|origin|cent(re|er)|hub))",
    "x",
    "dist(ance)?from(?!.*(line|axis|road|kerb|curb|track)$).+",
    "mapx|offset",
  ],
  kind: ["type|role|pointtype"],
  count: ["counts|users|people|weight|quantity|qty|population"],
  label: ["labels|name|title", STOP],
  from_leg: [],
  from_position: [],
  from: ["source|from(node|stop|station)?(id|name)?|source(id|node)|node1"],
  to: ["target|to(node|stop|station)?(id|name)?|target(id|node)|node2"],
  length: [`len|distance|dist|${UNIT}`, "weight", "cost|(travel)?time|minutes"],
  id: ["(node|stop|station)id|code", "node|stop|station", "name"],
  facility: ["facilities|(is|has)facility|site"],
  lat: ["latitude|stoplat", "y|northing"],
  lon: ["lng|long|longitude|stoplon", "x|mapx|easting"],
};

const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);

const PATTERNS = new Map(EVERY_ROLE.map((role) => [role, [role.replace("_", ""), ...SYNONYMS[role]].map(whole)]));

/** "Distance (km)" and "distance_km" both become "distance", but a "river km" is no river. */
function simplified(title: string): string {
  const lower = title.trim().slice(0, 200).normalize("NFKC").toLowerCase();
  const withoutUnit = lower.replace(/[([].*[)\]]$|(?<!^river|^route)[ _](in )?(k?m|mi|miles|(kilo)?met(re|er)s)$/, "");
  return withoutUnit.replace(/[^\p{L}\p{N}]/gu, "");
}

/** Beside a y, an x is a map coordinate. */
function namesOf(titles: string[]): string[] {
  const names = titles.map(simplified);
  return names.includes("y") ? names.map((name) => (name === "x" ? "mapx" : name)) : names;
}

const USUAL = [whole(`leg|${LEG}`), whole(`position|${DISTANCE}|x|offset`)];

/** Whether there is a leg and a position by the commonest names. */
export function hasUsualNames(titles: string[]): boolean {
  const names = titles.map(simplified);
  return USUAL.every((pattern) => names.some((name) => pattern.test(name)));
}

export function findTitle(titles: string[], wanted: string): number {
  const folded = (title: string): string => title.trim().normalize().toLowerCase();
  const exact = titles.indexOf(wanted);
  return exact >= 0 ? exact : titles.map(folded).indexOf(folded(wanted));
}

export interface Match {
  columns: Columns;
  /** Why the titles do not settle it. */
  doubt?: string;
  /** The position was taken for want of a better column. */
  fromMap: boolean;
}

export function matchColumns(titles: string[], shape: Shape, choices: ColumnChoices = {}): Match {
  const names = namesOf(titles);
  const columns: Columns = {};
  let doubt: string | undefined;
  const free = (pattern: RegExp): number[] =>
    names.flatMap((name, column) => (pattern.test(name) && !Object.values(columns).includes(column) ? [column] : []));

  for (const role of rolesOf(shape)) {
    const choice = choices[role];
    if (choice === undefined || choice === null) continue;
    const column = typeof choice === "number" ? choice - 1 : findTitle(titles, choice);
    if (column in titles) columns[role] = column;
    else doubt ??= `there is no column ${JSON.stringify(choice)} to take for the ${role}.`;
  }
  for (const role of rolesOf(shape).filter((role) => choices[role] === undefined)) {
    // Programs rely on a table with the usual names giving bare numbers unless it has a "label" or a "name".
    const patterns = PATTERNS.get(role)!.slice(0, role === "label" && hasUsualNames(titles) ? 2 : undefined);
    const rank = patterns.findIndex((pattern) => free(pattern).length > 0);
    if (rank < 0) continue;
    // On its own, an x has as good a claim as a distance.
    const rivals = role === "position" && rank === 1 ? whole(`${DISTANCE}|x`) : patterns[rank];
    const [first, second] = free(rivals);
    if (second === undefined || (role === "label" && rank === 2)) columns[role] = first;
    else {
      const both = `columns ${first + 1} ("${titles[first]}") and ${second + 1} ("${titles[second]}")`;
      doubt ??= `${both} could both be the ${role}. Keep the name "${role}" for only one.`;
    }
  }
  return { columns, doubt, fromMap: !choices.position && names[columns.position ?? -1] === "mapx" };
}

/** The roles that some title could stand for, however many could. */
export function rolesNamed(titles: string[], choices: ColumnChoices = {}): Set<Role> {
  const names = namesOf(titles);
  const isNamed = (role: Role): boolean => {
    const choice = choices[role];
    if (typeof choice === "string") return findTitle(titles, choice) >= 0;
    return PATTERNS.get(role)!.some((pattern) => names.some((name) => pattern.test(name)));
  };
  return new Set(EVERY_ROLE.filter(isNamed));
}

/** Points may have a source and a target too. Beside the usual names, only "from", "to" and one distance make edges. */
export function isEdgeList(titles: string[], choices: ColumnChoices = {}): boolean {
  if (choices.from || choices.to || choices.length) return true;
  if (choices.leg || choices.position || choices.id) return false;
  const { from, to, length } = matchColumns(titles, "edges", choices).columns;
  if (from === undefined || to === undefined) {
    const named = rolesNamed(titles);
    return (from ?? to) !== undefined && length !== undefined && !named.has("position") && !named.has("id");
  }
  if (!hasUsualNames(titles)) return true;
  const { position, kind } = matchColumns(titles, "points").columns;
  return (
    position === length &&
    kind === undefined &&
    /^from/.test(simplified(titles[from])) &&
    /^to/.test(simplified(titles[to]))
  );
}
