// Random trees, and writers that put one into each form of file as people and programs do.

/** Node 0 is the root, and each other node has an earlier one for its parent. Each edge runs along an axis. */
export function randomTree({ below, pick }, size = 3 + below(pick([5, 15, 40]))) {
  const [longest, divisor] = [pick([4, 20, 900]), pick([1, 1, 4])];
  const reach = pick([1, 3, size]);
  const nodes = [{ place: [0, 0, 0] }];
  for (let node = 1; node < size; node++) {
    const parent = Math.max(0, node - 1 - below(Math.min(reach, node)));
    const length = (1 + below(longest)) / divisor;
    const place = nodes[parent].place.with(node % 3, nodes[parent].place[node % 3] + length);
    nodes.push({ parent, length, place });
  }
  return nodes;
}

/** The tree with no file in between: each edge is a leg. */
export function toInstance(nodes, hasUser = () => true) {
  const legs = nodes.map(({ parent, length = 0 }, node) => ({
    ...(parent > 0 && { from: { leg: parent, x: nodes[parent].length } }),
    users: hasUser(node) ? [length] : [],
    facilities: [length],
  }));
  return { legs };
}

function shuffled({ below }, items) {
  const result = [];
  for (const item of items) result.splice(below(result.length + 1), 0, item);
  return result;
}

function randomIds(dice, { length }) {
  const name = dice.pick([(n) => n + 1, (n) => n + 1, (n) => 5001 + 7 * n, (n) => `N${n}`, (n) => `Stop_${n}x`]);
  const numbers = Array.from({ length }, (_, node) => node);
  return (dice.below(2) ? numbers : shuffled(dice, numbers)).map((number) => String(name(number)));
}

const EXTRAS = {
  no: (_, row) => row + 1,
  fid: (_, row) => row,
  zone: ({ below }) => 1 + below(3),
  lanes: ({ below }) => 1 + below(4),
  diameter: ({ pick }) => pick([0.05, 0.1, 0.25]),
  year: ({ below }) => 1990 + below(30),
  material: ({ pick }) => pick(["steel", "PVC", "NA"]),
  line: ({ pick }) => pick(["Red", "Blue"]),
  type: ({ pick }) => pick(["rail", "road"]),
};

const LENGTHS = [
  "length",
  "Length [m]",
  "distance",
  "km",
  "weight",
  "len_m",
  "pipe_length",
  "LENGTHKM",
  "time",
  "Länge",
];
const MISSING = ["", "NA", "NaN", "NULL", "None"];

/** Adds columns, and mixes up their order. */
function toTable(dice, titles, rows, { extras = Object.keys(EXTRAS), isBare = false } = {}) {
  const { pick, below } = dice;
  const delimiter = pick([",", ",", ";", "\t", " "]);
  const added = isBare ? [] : shuffled(dice, extras).slice(0, below(4));
  const lines = [
    [...titles, ...added],
    ...rows.map((cells, row) => [...cells, ...added.map((title) => EXTRAS[title](dice, row))]),
  ];
  const columns = [...lines[0].keys()];
  const order = isBare || below(2) ? columns : shuffled(dice, columns);
  const written = (cell) => (delimiter === " " && /^$| /.test(cell) ? `"${cell}"` : cell);
  return lines
    .slice(isBare ? 1 : 0)
    .map((cells) => order.map((column) => written(cells[column])).join(delimiter))
    .join(pick(["\n", "\r\n"]));
}

const inAnyOrder = (dice, rows) => (dice.below(2) ? rows : shuffled(dice, rows));

function edges(dice, nodes) {
  const { pick, below } = dice;
  const ids = randomIds(dice, nodes);
  const ends = pick(
    "from,to source,target Bus1,Bus2 start_node,end_node fnode,tnode u,v bus0,bus1 upstream,downstream station_a,station_b von,nach".split(
      " ",
    ),
  ).split(",");
  const flips = pick([() => true, () => false, () => below(2)]);
  const rows = nodes.slice(1).map(({ parent, length }, index) => {
    const pair = [ids[index + 1], ids[parent]];
    return [...(flips() ? pair.reverse() : pair), length];
  });
  if (below(4) === 0) rows.push([ids[0], pick(MISSING), 0]);
  return toTable(dice, [...ends, pick(LENGTHS)], inAnyOrder(dice, rows), { isBare: below(8) === 0 });
}

function parents(dice, nodes) {
  const { pick } = dice;
  const ids = randomIds(dice, nodes);
  const titles = pick(
    "id,parent node,parent_id comid,tocomid station,next_station ID,NextDownID reach,downstream child,parent Knoten,Vater".split(
      " ",
    ),
  );
  const mark = pick([...MISSING, "0", "-1"]);
  const rows = nodes.map(({ parent, length = pick([0, 0, "", 7]) }, node) => [ids[node], ids[parent] ?? mark, length]);
  return toTable(dice, [...titles.split(","), pick(LENGTHS)], inAnyOrder(dice, rows));
}

/** Each line starts at a node of an earlier one, and goes on to first children. */
function linesOf(nodes) {
  const lines = [];
  nodes.slice(1).forEach(({ parent }, index) => {
    const line = lines.find((line) => line.at(-1) === parent);
    if (line) line.push(index + 1);
    else lines.push([parent, index + 1]);
  });
  return lines;
}

function stops(dice, nodes) {
  const { pick, below } = dice;
  const ids = randomIds(dice, nodes);
  const isBefore = below(2);
  const gap = pick(
    isBefore
      ? ["Distance from previous (km)", "km_from_prev", "gap"]
      : ["distance_to_next", "Minutes to next stop", "spacing"],
  );
  const none = pick([0, ...MISSING]);
  const rows = linesOf(nodes).flatMap((line, index) =>
    line.map((node, place) => {
      const further = isBefore ? place > 0 && node : line[place + 1];
      return [`L${index}`, ids[node], further ? nodes[further].length : none];
    }),
  );
  const titles = [pick(["line", "Route", "colour"]), pick(["station", "stop_name", "Stop ID"]), gap];
  return toTable(dice, titles, rows, { extras: ["no", "zone", "year", "material"] });
}

function swc(dice, nodes) {
  const rows = nodes.map(({ parent, place }, node) => [
    node + 1,
    3,
    ...place,
    0.5,
    parent === undefined ? -1 : parent + 1,
  ]);
  return (
    dice.pick(["", "# traced\n"]) +
    inAnyOrder(dice, rows)
      .map((row) => row.join(dice.pick([" ", "\t", "  "])))
      .join("\n")
  );
}

const childrenOf = (nodes, node) => [...nodes.keys()].filter((child) => nodes[child].parent === node);

function newick({ pick }, nodes) {
  const written = (node) => {
    const children = childrenOf(nodes, node);
    const name = children.length > 0 ? pick(["", "95", `n${node}`]) : pick([`t${node}`, `'it''s (${node})'`]);
    const inside = children.length > 0 ? `(${children.map(written).join(pick([",", ",\n "]))})` : "";
    return `${inside}${name}${pick(["", "", "[&x=1,y]"])}${node > 0 ? `:${nodes[node].length}` : ""}`;
  };
  return `${pick(["", "[&R] "])}${written(0)};\n`;
}

function nodeLink(dice, nodes) {
  const { pick, below } = dice;
  const ids = randomIds(dice, nodes).map((id) => Number(id) || id);
  const end = pick([(node) => ids[node], (node) => ids[node], (node) => node, (node) => ({ id: ids[node] })]);
  const length = pick(["length", "weight", "distance", "value"]);
  const links = nodes
    .slice(1)
    .map((node, index) => ({ source: end(node.parent), target: end(index + 1), [length]: node.length }));
  const parts = [
    ["nodes", ids.map((id) => ({ id, group: below(3) }))],
    [pick(["links", "edges"]), inAnyOrder(dice, links)],
    ["directed", false],
  ];
  return JSON.stringify(Object.fromEntries(shuffled(dice, parts)), null, pick([0, 1]));
}

/** Each edge is a feature, with a bend in it. */
function geoJson(dice, nodes) {
  const { pick, below } = dice;
  const key = pick(["length", "LENGTH", "length_m"]);
  const place = (node) => [7 + node / 1000, 51 + (node % 7) / 1000];
  const features = nodes.slice(1).map(({ parent, length }, index) => {
    const line = [place(parent), [8, 50 + index / 100], place(index + 1)];
    if (below(2)) line.reverse();
    const geometry = below(2)
      ? { type: "LineString", coordinates: line }
      : { coordinates: [line], type: "MultiLineString" };
    return { type: "Feature", properties: { id: index, [key]: length }, geometry };
  });
  return JSON.stringify({ type: "FeatureCollection", features: inAnyOrder(dice, features) });
}

export const WRITERS = { edges, parents, stops, swc, newick, nodeLink, geoJson };

/** Which nodes a form gives a user. */
export const usersIn = (form, nodes) => (node) => form !== "newick" || childrenOf(nodes, node).length === 0;
