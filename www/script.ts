// dist/spider-gather.js: the element, and the solver for pages that have no bundler.
import { check, solve } from "./editor/solver/solve.js";
import "./element.js";
import { readInstance } from "./import/reader/api.js";
import { serveInWorker } from "./editor/worker/main.js";

if (IN_WORKER) serveInWorker();
else Object.assign(globalThis, { SpiderGather: { solve, check, readInstance } });
