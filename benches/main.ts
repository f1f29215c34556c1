// npm run bench -- [names of benchmarks] [path of an instance file]
import { cpus } from "node:os";
import { drag } from "./drag.js";
import { stress } from "./stress.js";
import { cpsat, dp, file, known, legs, million } from "./targets.js";

const benchmarks: Record<string, () => Promise<void>> = { million, legs, dp, cpsat, known, drag, stress };
const args = process.argv.slice(2);
const named = args.filter((arg) => arg in benchmarks);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log("| Work | Measured | Target |\n|---|---|---|");
for (const name of named.length > 0 ? named : Object.keys(benchmarks).filter((name) => name !== "stress")) {
  await benchmarks[name]();
}
for (const path of args.filter((arg) => !(arg in benchmarks))) await file(path);
