import { wasmBytes } from "./binary.js";
import { Engine } from "./engine.js";

/** The engine on the calling thread. It starts at its first use. */
export const local = new Engine(wasmBytes);
