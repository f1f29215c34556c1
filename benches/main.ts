// npm run bench -- [names of benchmarks] [path of an instance file, or of a .jsonl file of cases]
import { cpus } from "node:os";
import { drag, dragOnNetwork } from "./drag.js";
import { reading } from "./reading.js";
import { stress } from "./stress.js";
import { cpsat, dp, file, known, legs, million } from "./targets.js";
import { forks, networks, sizes } from "./trees.js";

const benchmarks: Record<string, () => Promise<void>> = {
  million,
  legs,
  dp,
  cpsat,
  known,
  forks,
  sizes,
  drag,
  reading,
  stress,
};
const args = process.argv.slice(2);
const named = args.filter((arg) => arg in benchmarks);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log("| Work | Measured | Target |\n|---|---|---|");
for (const name of named.length > 0 ? named : Object.keys(benchmarks).filter((name) => name !== "stress")) {
  await benchmarks[name]();
}
for (const path of args.filter((arg) => !(arg in benchmarks))) {
  for (const benchmark of path.endsWith(".jsonl") ? [networks, dragOnNetwork] : [file]) await benchmark(path);
}
