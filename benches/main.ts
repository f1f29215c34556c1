// npm run bench -- [names of benchmarks] [instance files] [.jsonl files of cases] [another build's dist folder]
// docs/internals/performance.md says what each runs.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { against } from "./against.js";
import { drag, dragOnNetworks } from "./drag.js";
import { populations } from "./populations.js";
import { reading, readingLarge } from "./reading.js";
import { stress } from "./stress.js";
import { cpsat, dp, file, known, legs, million } from "./targets.js";
import { forks, networks, sizes, stopped } from "./trees.js";
import { whatIf } from "./what-if.js";

const benchmarks: Record<string, () => Promise<void>> = {
  million,
  legs,
  dp,
  cpsat,
  known,
  forks,
  sizes,
  stopped,
  drag: () => (casePaths.length > 0 ? dragOnNetworks(casePaths) : drag()),
  populations: () => populations(casePaths),
  "what-if": () => whatIf(casePaths),
  reading: () => reading(builds[0]),
  files: async () => readingLarge(),
  stress,
};
const args = process.argv.slice(2);
const named = args.filter((arg) => arg in benchmarks);
const paths = args.filter((arg) => !(arg in benchmarks));
const builds = paths.filter((path) => statSync(path).isDirectory());
const casePaths = paths.filter((path) => path.endsWith(".jsonl"));
const instancePaths = paths.filter((path) => !builds.includes(path) && !casePaths.includes(path));
const usual =
  builds.length > 0
    ? ["legs", "forks", "stopped", "reading"]
    : Object.keys(benchmarks).filter((name) => name !== "stress" && name !== "files");

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log("| Work | Measured | Target |\n|---|---|---|");
for (const name of named.length > 0 ? named : usual) await benchmarks[name]();
for (const path of instancePaths) await file(path);
if (named.length === 0) for (const build of builds) await against(build, casePaths);
if (builds.length === 0) for (const path of casePaths) await networks(path);
