// A table with a node in each row, which names its parent or the next node. The row's length is that edge's.
import { counted } from "../../editor/model/words.js";
import { ambiguity, quoted } from "../common/reading.js";
import { GRADE, match, offerLengths, type Guess } from "../table/form.js";
import { isTotal, ROOT_MARKS } from "../table/ids.js";
import { choicesOf } from "../table/question.js";
import { LINKED, type TableSample } from "../table/sample.js";
import { FACT_ROLES, parseFacts, VAGUE_FACTS, type NetworkForm, type TableGraph } from "../table/table-graph.js";
import type { Table } from "../table/table.js";
import { bestNamed } from "../table/titles.js";
import { KEY, NODE, whole } from "../table/vocabulary.js";
import { edgeTable } from "./edge-table.js";

const POINTS_AT =
  "parent|next(?:down)?|downstream|down|ds|(?:flows|drains)?(?:in)?to|previous|prev|predecessor|successor|upstream";
/** What is left of a pointer's title without the word that makes it one. */
const POINTER = new RegExp(`^(?:${POINTS_AT})(.*)$|^(.+?)(?:${POINTS_AT})$`);
const NODE_WORDS = whole(`(${NODE}|reach|segment)?(${KEY})?`);

/** `isNamed`: the titles are a pair, as "comid" and "tocomid" are. */
function weigh(sample: TableSample, id: number, parent: number, isNamed: boolean): Guess {
  const { names } = sample;
  const guess = match(sample, parentTable, { id, parent });
  const { columns, doubts } = guess;
  if (!sample.choices.count && names[columns.count!] === "weight") delete columns.count;
  // The distance from the previous stop is not that to the next one.
  const otherWay = /^(next|succ|to|down)/.test(names[parent]) ? "gap_before" : "gap_after";
  const gaps = bestNamed(names, otherWay);
  const lengths = (doubts.length ?? [columns.length!]).filter((column) => !gaps.includes(column));
  const { score, joining } = sample.link(id, parent, sample.rootMarks(id, parent));
  const isLinked = score >= LINKED || (!sample.isWhole && joining > 0.9);
  if (lengths.length === 1 && doubts.length) {
    columns.length = lengths[0];
    delete doubts.length;
  }
  const isMismatched = lengths.length === 0 && !sample.choices.length;
  // A "from" beside a "to" is more likely an end of an edge.
  const isDoubtful = isMismatched || bestNamed(names, "from").includes(id);
  const grade = isNamed ? GRADE.named : isLinked ? GRADE.agreed : GRADE.partial;
  return {
    ...offerLengths(sample, guess),
    score,
    rivalsPoints: isLinked,
    grade: isDoubtful ? Math.min(grade, GRADE.hinted) : grade,
  };
}

/** The guesses at which column a pointer points into. */
function guessIds(sample: TableSample, parent: number, stem: string): Guess[] {
  const { names, columns, rows } = sample;
  const { id: titled } = match(sample, parentTable, { parent }).columns;
  const twin = stem ? names.indexOf(stem) : -1;
  if (sample.choices.id || twin >= 0) return [weigh(sample, sample.choices.id ? (titled ?? 0) : twin, parent, true)];
  const linked = columns
    .filter((id) => id !== parent && sample.distinct(id).size > 0.7 * rows.length)
    .map((id) => weigh(sample, id, parent, false))
    .filter(({ grade }) => grade > GRADE.partial)
    .sort((a, b) => b.score - a.score);
  const best = linked.filter(({ score }) => score > 0.8 * linked[0].score || linked[0].score < LINKED);
  const agreed = best.filter(({ columns }) => columns.id === titled);
  if (best.length > 0) return agreed.length > 0 ? agreed : best.slice(0, 3);
  // No row may name another yet, as in a star whose hub has no row.
  return titled === undefined || !/^parent/.test(names[parent])
    ? []
    : [{ ...weigh(sample, titled, parent, false), grade: GRADE.agreed }];
}

/** With no row of its own, the one root of a tree may be a node like any other, or lie outside the data. */
function askAboutRoot(table: Table, root: string): never {
  const { guess, sheet } = table;
  const { id, parent, length } = guess.columns;
  const asEdges = {
    ...guess,
    form: edgeTable,
    columns: { from: id, to: parent, ...(length !== undefined && { length }) },
  };
  const choices = [asEdges, guess].map((reading, index) => ({
    ...choicesOf(sheet.sample, reading, [])[0],
    label: `${quoted(root)} has ${index === 0 ? "a user, like every node" : "no user"}`,
  }));
  throw ambiguity(`Rows lead to ${quoted(root)}, which has no row of its own.`, choices);
}

async function read(table: Table, network: TableGraph): Promise<void> {
  const { graph } = network;
  const { choices } = table.sheet.sample;
  const hasLengths = table.has("length");
  const known = graph.ids.length;
  let hasRoot = false;
  await table.read(
    (cells) => {
      const id = cells.id.nodeId() || cells.id.refuse("a node's id");
      const named = network.end(cells, "parent");
      const parent = named === id || (ROOT_MARKS.includes(named) && !network.isId(named)) ? "" : named;
      if (!parent && isTotal(id)) cells.id.refuse("a node, and no row of totals");
      const facts = parseFacts(cells);
      network.checkRepeat(id, facts, table);
      return { id, parent, facts, length: parent && hasLengths ? cells.length.distance() : NaN };
    },
    ({ id, parent, facts, length }) => {
      const node = graph.node(id);
      network.describe(node, facts, table);
      hasRoot ||= !parent;
      if (!parent) return;
      const above = graph.node(parent);
      if (!network.describer(above)) graph.setUsers(above, 0);
      graph.addEdge(node, above, length);
    },
  );
  const rowless = graph.ids.flatMap((_, node) => (node < known || network.describer(node) ? [] : node));
  if (rowless.length === 0 || table.survey.badRows.length > 0) return;
  if (rowless.length === 1 && !hasRoot && !choices.parent && !table.has("count"))
    askAboutRoot(table, graph.ids[rowless[0]]);
  const nodes = counted(rowless.length, "node has", "nodes have");
  table.cells.notices.add(`${nodes} no row, such as ${quoted(graph.ids[rowless[0]])}. Such a node has no user.`);
}

export const parentTable: NetworkForm = {
  shape: "parents",
  name: "nodes that name their parents",
  roles: ["id", "parent", "length", ...FACT_ROLES],
  keys: ["parent"],
  needs: ["id", "parent"],
  ignores: VAGUE_FACTS,
  guess(sample) {
    const { names, columns, choices } = sample;
    const chosen = choices.parent ? match(sample, parentTable).columns.parent : undefined;
    const titled = (chosen === undefined ? columns : [chosen]).flatMap((parent) => {
      const [isPointer, after, before] = POINTER.exec(names[parent]) ?? [];
      const stem = after ?? before ?? "";
      const isPlausible = parent === chosen || (isPointer && (NODE_WORDS.test(stem) || names.includes(stem)));
      return isPlausible ? guessIds(sample, parent, stem) : [];
    });
    if (titled.length > 0 || choices.parent) return titled;
    // With no titles to go by, a 0 or -1 that is no id suggests a root.
    return sample
      .linkedPairs()
      .slice(0, 3)
      .flatMap(({ a, b }) => [
        [a, b],
        [b, a],
      ])
      .filter(
        ([id, parent]) => sample.rootMarks(id, parent).length > 0 && sample.distinct(id).size === sample.rows.length,
      )
      .map(([id, parent]) => ({ ...weigh(sample, id, parent, false), grade: GRADE.hinted, rivalsPoints: false }));
  },
  read,
};
