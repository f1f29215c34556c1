// dist/spider-gather-light.js: the editor alone, and the solver for pages that have no bundler.
import { lacking } from "./editor/element/host/light.js";
import { check, solve } from "./editor/solver/solve.js";
import { serveInWorker } from "./editor/worker/main.js";
import "./light.js";

const readInstance = (): Promise<never> => Promise.reject(lacking("readInstance"));

if (IN_WORKER) serveInWorker();
// The full script may have come first.
else (globalThis as { SpiderGather?: object }).SpiderGather ??= { solve, check, readInstance };
