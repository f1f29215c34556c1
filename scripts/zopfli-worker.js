// Zopfli holds its thread for seconds, so each variant of the wasm gets a thread of its own.
import { parentPort, workerData } from "node:worker_threads";
import { gzipAsync } from "@gfx/zopfli";

parentPort?.postMessage(await gzipAsync(workerData, { numiterations: 1 }));
