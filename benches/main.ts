// npm run bench -- [names of benchmarks] [an instance file, a .jsonl file of cases, or another build's dist folder]
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { against } from "./against.js";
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
const paths = args.filter((arg) => !(arg in benchmarks));
const builds = paths.filter((path) => statSync(path).isDirectory());
const usual = builds.length > 0 ? [] : Object.keys(benchmarks).filter((name) => name !== "stress");

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log("| Work | Measured | Target |\n|---|---|---|");
for (const name of named.length > 0 ? named : usual) await benchmarks[name]();
for (const path of paths) {
  if (builds.includes(path)) await against(path);
  else for (const benchmark of path.endsWith(".jsonl") ? [networks, dragOnNetwork] : [file]) await benchmark(path);
}
