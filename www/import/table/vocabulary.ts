// The titles by which a column is known, in the simplified form that titles.ts gives them.
import { EVERY_ROLE, type ColumnRole } from "../common/roles.js";

/** Titles of equal rank. A `rival` has as good a claim where one of them is found, but none on its own. */
export interface Rank {
  pattern: RegExp;
  rival?: RegExp;
}

export const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);

const LEG = "legs|legname|legid|line|linename|branch|arm|ray|road|route";
const OTHER_LEG = "(line|route|road|branch)(id|name|no|number|code)|river|street|corridor|track|highway";
const DISTANCE = "positions|pos|distance|dist|distancefromcent(re|er)";
const UNIT = "kms?|mi|miles?|(kilo)?met(re|er)s?";
const AMOUNT = `dist(ance)?|length|gap|${UNIT}|m|(travel|run)?time|min(ute)?s?`;
const ANY_LENGTH = ".*(length|dist(ance)?)(in)?(k?m|mi|miles|ft|feet|(kilo)?met(re|er)s)?|len(k?m|ft)|shapeleng";
const GAP_BEFORE = `.*(${AMOUNT})(from|since|to)?(the)?(prev|last|preceding|prior).*|(from)?prev(ious)?(${AMOUNT})`;
const GAP_AFTER = `.*(${AMOUNT})(to|till|until)?(the)?(next|following).*|(to)?next(${AMOUNT})`;

/** Words for a node. */
export const NODE = "node|stop|station|bus|junction|vertex|point|place|manhole|city|town";
/** Words for what tells nodes apart. */
export const KEY = "id|code|no|nr|num|number|name|key|index";

export const USUAL_POINT_TITLES = [whole(`leg|${LEG}`), whole(`position|${DISTANCE}|x|offset`)];

/** Titles for the distance between two stops that do not say which two. */
export const VAGUE_GAP = whole(
  `gap|spacing|interval|(segment|section|inter(station|stop))(${AMOUNT})|length|${AMOUNT}`,
);

/** After a role's own name, in order of preference. A pair is a pattern and its rival. */
const SYNONYMS: Partial<Record<ColumnRole, (string | [string, string])[]>> = {
  leg: [LEG, OTHER_LEG],
  position: [
    [DISTANCE, "x"],
    `chainage|stationing|mileage|measure|pk|(river|route)?(${UNIT})(post|point|marker)?|cum(ulative)?dist(ance)?|` +
      "dist(ance)?(along.*|(from|to)(the)?(start|origin|cent(re|er)|hub))",
    "x",
    `(?!(${GAP_BEFORE})$)dist(ance)?from(?!.*(line|axis|road|kerb|curb|track)$).+`,
    "mapx|offset",
  ],
  kind: ["type|role|pointtype"],
  count: ["counts|users|people|weight|quantity|qty|population"],
  label: ["labels|name|title", "(stop|station|place|node)(name)?"],
  from: ["source|from(node|stop|station)?(id)?|source(id|node)|node1", "from(node|stop|station)?name"],
  to: ["target|to(node|stop|station)?(id)?|target(id|node)|node2", "to(node|stop|station)?name"],
  length: [
    `len|distance|dist|${UNIT}`,
    ["weight", ANY_LENGTH],
    ["cost|(travel)?time|minutes", ANY_LENGTH],
    `(?!cum|total|.*(from|path|arb))(${ANY_LENGTH})|(${AMOUNT})to(parent|downstream).*|${GAP_BEFORE}|${GAP_AFTER}`,
  ],
  id: ["(node|stop|station)id|code", "node|stop|station", "name", `(${NODE}|child)(${KEY})`, `${NODE}|child`],
  facility: ["facilities|(is|has)facility|site"],
  lat: ["latitude|stoplat", "y|northing"],
  lon: ["lng|long|longitude|stoplon", "x|mapx|easting"],
  line: [`leg|${LEG}`, OTHER_LEG],
  order: ["(stop|station)?(seq|sequence|order)(no|number)?"],
  gap_before: [GAP_BEFORE],
  gap_after: [GAP_AFTER],
};

const toRank = (names: string | [string, string]): Rank =>
  typeof names === "string" ? { pattern: whole(names) } : { pattern: whole(names[0]), rival: whole(names[1]) };

export const RANKS = Object.fromEntries(
  EVERY_ROLE.map((role) => [role, [role.replace("_", ""), ...(SYNONYMS[role] ?? [])].map(toRank)]),
) as Record<ColumnRole, Rank[]>;
