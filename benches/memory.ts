// Prints the wasm memory for each of a million users. A process of its own, as that memory never shrinks.
import { mock } from "node:test";
import type { Problem } from "../www/index.js";
import { prove, uniform } from "./measure.js";

const instantiate = mock.method(WebAssembly, "instantiate");
await prove(uniform(process.argv[2] as Problem, 50, 8, 125_000, 12_500));
const instance = (await instantiate.mock.calls.at(-1)!.result) as unknown as WebAssembly.Instance;
console.log(String((instance.exports.memory as WebAssembly.Memory).buffer.byteLength / 1e6));
