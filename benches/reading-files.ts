// Large files for the benchmarks of reading.

/** Built in parts, so that making a file takes less memory than reading it. */
export function rows(head: string, count: number, row: (index: number) => string, tail = ""): Uint8Array {
  const parts = [Buffer.from(head)];
  for (let start = 0; start < count; start += 10_000) {
    const part = Array.from({ length: Math.min(10_000, count - start) }, (_, index) => row(start + index));
    parts.push(Buffer.from(part.join("")));
  }
  return Buffer.concat([...parts, Buffer.from(tail)]);
}

/** Ten legs: the edge of row i leads from the node i + 1 towards the node 0. */
const parent = (row: number): number => Math.max(0, row - 9);
const length = (row: number): number => 1 + (row % 7);
const comma = (row: number): string => (row > 0 ? "," : "");
const place = (node: number): number[] => [node % 10, Math.ceil(node / 10)];

const feature = (row: number): string =>
  JSON.stringify({
    type: "Feature",
    geometry: { type: "LineString", coordinates: [place(parent(row)), place(row + 1)] },
  });

/** Each makes a tree of about that many nodes. */
export const NETWORKS: Record<string, (nodes: number) => Uint8Array> = {
  edges: (nodes) => rows("from,to,length\n", nodes, (row) => `n${row + 1},n${parent(row)},${length(row)}\n`),
  parents: (nodes) => rows("id,parent,length\n0,,\n", nodes, (row) => `${row + 1},${parent(row)},${length(row)}\n`),
  stops: (nodes) => rows("line,stop,km to next\n", nodes, (row) => `A,s${row},${length(row)}\n`),
  SWC: (nodes) =>
    rows("0 1 0 0 0 1 -1\n", nodes, (row) => `${row + 1} 3 ${place(row + 1).join(" ")} 0 1 ${parent(row)}\n`),
  Newick: (nodes) => rows(`${"(".repeat(nodes)}A`, nodes, (row) => `:${length(row)})n${row}`, ";"),
  "node-link JSON": (nodes) =>
    rows('{"links":[', nodes, (row) => `${comma(row)}{"source":${row + 1},"target":${parent(row)},"length":1}`, "]}"),
  GeoJSON: (nodes) => rows('{"features":[', nodes, (row) => comma(row) + feature(row), "]}"),
};

export const OVERSIZED: Record<string, () => Uint8Array> = {
  "a star of 3 million edges": () => rows("from,to,length\n", 3e6, (row) => `h,${row},1\n`),
  "a path of 6 million edges": () => rows("from,to,length\n", 6e6, (row) => `${row},${row + 1},1\n`),
  "6 million points with labels": () => rows("leg,position,label\n", 6e6, (row) => `A,1,p${row}\n`),
  "one edge 17 million times": () => rows("from,to,length\n", 17e6, () => "a,b,1\n"),
  "JSON with 15 million empty legs": () => rows('{"r":1,"problem":"clustering","legs":[{}', 15e6, () => ",{}", "]}"),
  "JSON with 30 million users": () => rows('{"r":1,"legs":[{"users":[1', 30e6, () => ",1", "]}]}"),
  "Newick nested 20 million deep": () => rows("", 20e6, () => "(", ";"),
  "a GeoJSON line of 11 million vertices": () =>
    rows('{"type":"LineString","coordinates":[[0,0]', 11e6, (row) => `,[${row},1]`, "]}"),
  "three backticks and a word of 100 kB": () => rows("```", 1e5, () => "a"),
};
