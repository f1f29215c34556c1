// A table with an edge in each row: two ends and a length.
import { GRADE, IDENTIFIER, match, offerLengths, type Guess } from "../table/form.js";
import { isTotal } from "../table/ids.js";
import { LINKED, type TableSample } from "../table/sample.js";
import type { NetworkForm } from "../table/table-graph.js";
import { bestNamed, hasUsualNames, rolesNamed } from "../table/titles.js";
import { KEY, NODE, whole } from "../table/vocabulary.js";

/** The words by which the titles of two ends differ. */
const OPPOSITES = (
  "from to,source target,source destination,origin destination,source dest,src dst,start end,begin end," +
  "beginning ending,starting ending,upstream downstream,up down,us ds,inlet outlet,sending receiving,tail head," +
  "child parent,init term,first second,1 2,0 1,a b,u v,i j,f t"
)
  .split(",")
  .map((pair) => pair.split(" "));

/** What is left of such titles when they are beyond doubt. */
const NODE_WORDS = whole(`(${NODE})s?(${KEY})?|${KEY}`);
/** What is left of titles that come in pairs and name no nodes. */
const MEASURES =
  /^(x|y|z|lat.*|lon.*|lng|.*(time|date|year|day|hour|elev.*|level|height|depth|measure|chainage|pos.*)|km)$/;

/** Columns whose titles differ by a pair of opposites, and what the titles share. Ids come before names. */
function titledPairs({ names, columns }: TableSample): { from: number; to: number; stem: string }[] {
  const pairs = columns.flatMap((from) =>
    OPPOSITES.flatMap(([one, other]) => {
      const name = names[from];
      return [...new Set([name.indexOf(one), name.lastIndexOf(one)])].flatMap((at) => {
        const [before, after] = [name.slice(0, at), name.slice(at + one.length)];
        const to = at < 0 ? -1 : names.indexOf(before + other + after);
        return to < 0 || MEASURES.test(before + after) ? [] : [{ from, to, stem: before + after }];
      });
    }),
  );
  return pairs.sort((p, q) => Number(p.stem.endsWith("name")) - Number(q.stem.endsWith("name")));
}

/** Whether two guesses take the same rows to meet, as a pair of ids and a pair of names do. */
function areAlike(sample: TableSample, ...guesses: Guess[]): boolean {
  const [one, other] = guesses.map(({ columns }) => {
    const ends = [...sample.values(columns.from!), ...sample.values(columns.to!)];
    const lastPlaces = new Map(ends.map((id, place) => [id, place]));
    return ends.map((id) => lastPlaces.get(id)).join();
  });
  return one === other;
}

/** `grade` is what the titles alone earn. The values may raise a hint, or lower anything to one. */
function weigh(sample: TableSample, from: number, to: number, grade: number): Guess {
  const guess = offerLengths(sample, match(sample, edgeTable, { from, to }));
  const { score, joining, isTree } = sample.link(from, to);
  const isLinked = isTree || (score >= LINKED && joining > 0.6);
  // Then the rows may name their parents. Where the titles say "from" and "to", a 0 is a node like any other.
  const marks = sample
    .rootMarks(from, to)
    .filter((mark) => mark !== "0" || grade < GRADE.named || sample.names[to].includes("parent"));
  const hasRoot = marks.length > 0 && sample.distinct(from).size === sample.rows.length;
  guess.score = isTree && !hasRoot ? 1 : score;
  guess.rivalsPoints = isLinked || (!sample.isWhole && joining > 0.9);
  if (hasRoot) guess.grade = GRADE.hinted;
  else if (grade > GRADE.hinted) guess.grade = grade;
  else guess.grade = isLinked ? GRADE.agreed : guess.rivalsPoints || score > 0 ? GRADE.hinted : GRADE.partial;
  return guess;
}

/** Points may have a source and a target too. Beside their usual titles, only "from", "to" and one distance are edges. */
function leavesNoRoomForPoints({ titles, names }: TableSample, { columns: { from, to, length } }: Guess): boolean {
  if (!hasUsualNames(titles)) return true;
  const hasOneDistance = bestNamed(names, "position").join() === String(length);
  return (
    hasOneDistance && bestNamed(names, "kind").length === 0 && /^from/.test(names[from!]) && /^to/.test(names[to!])
  );
}

function byTitles(sample: TableSample): Guess[] {
  const pairs = titledPairs(sample);
  const named = pairs.filter(({ stem }) => NODE_WORDS.test(stem));
  return (named.length > 0 ? named : pairs)
    .map(({ from, to }) => weigh(sample, from, to, named.length > 0 ? GRADE.named : GRADE.hinted))
    .filter(({ grade }) => grade > GRADE.partial)
    .filter((guess, index, [first]) => index === 0 || !areAlike(sample, guess, first));
}

/** Small whole numbers fool the score, so values alone are a hint, except in the customary three bare columns. */
function byValues(sample: TableSample): Guess[] {
  const pairs = sample.linkedPairs();
  const areNames = (a: number, b: number): boolean => sample.holdsNames(a) && sample.holdsNames(b);
  const isUnknown = (column: number): boolean =>
    rolesNamed([sample.titles[column]]).size === 0 && !IDENTIFIER.test(sample.names[column]);
  if (!sample.hasHeader && sample.titles.length <= 3 && sample.titles.length > 1) {
    const guess = weigh(sample, 0, 1, GRADE.hinted);
    const hasRival = pairs.some(({ b, link }) => b === 2 && link.isTree);
    const isClear = areNames(0, 1) || (guess.score === 1 && sample.rows.length > 2 && !hasRival);
    if (guess.grade === GRADE.agreed && isClear) return [guess];
    // A star shares no ids between its columns, and the first rows of a long table may share few.
    if (guess.rivalsPoints && sample.titles.length === 3 && !pairs.some(({ b }) => b === 1))
      pairs.unshift({ a: 0, b: 1, link: sample.link(0, 1) });
  }
  return pairs.slice(0, 3).map(({ a, b, link }) => ({
    ...weigh(sample, a, b, GRADE.hinted),
    grade: GRADE.hinted,
    rivalsPoints: (areNames(a, b) && link.score >= 0.5) || (link.isTree && isUnknown(a) && isUnknown(b)),
  }));
}

export const edgeTable: NetworkForm = {
  shape: "edges",
  name: "edges",
  roles: ["from", "to", "length"],
  keys: ["from", "to"],
  needs: ["from", "to"],
  guess(sample) {
    const usual = match(sample, edgeTable);
    const { from, to, length } = usual.columns;
    if (from !== undefined && to !== undefined && !usual.doubts.from && !usual.doubts.to)
      return [weigh(sample, from, to, leavesNoRoomForPoints(sample, usual) ? GRADE.certain : GRADE.named)];
    if (sample.choices.from || sample.choices.to) return [usual];
    const titled = byTitles(sample);
    const guesses = titled.length > 0 ? titled : byValues(sample);
    return guesses.length === 0 && (from ?? to) !== undefined && length !== undefined ? [usual] : guesses;
  },
  read(table, network) {
    const { graph } = network;
    const hasLengths = table.has("length");
    return table.read(
      (cells) => {
        const from = network.end(cells, "from");
        const to = network.end(cells, "to");
        if (from && to) return { from, to, length: hasLengths ? cells.length.distance() : NaN };
        if (isTotal(from || to)) cells[from ? "to" : "from"].refuse("a node's id");
        return { from, to, length: NaN };
      },
      ({ from, to, length }) => {
        if (from && to) return graph.addEdge(graph.node(from), graph.node(to), length);
        if (from || to) graph.node(from || to);
        table.missingEnds.add(table.cells.rows.row);
      },
    );
  },
};
