// dist/spider-gather.js: the element, and the solver for pages that have no bundler.
import { check, solve } from "./core/solve.js";
import "./element.js";
import { readInstance } from "./reading/read.js";
import { serveInWorker } from "./worker/main.js";

if (IN_WORKER) serveInWorker();
else Object.assign(globalThis, { SpiderGather: { solve, check, readInstance } });
