// Prints the wasm memory for each of a million users. A process of its own, as that memory never shrinks.
import { mock } from "node:test";
import type { Problem } from "../www/index.js";
import { prove } from "./measure.js";
import { millionUsers } from "./workloads.js";

const instantiate = mock.method(WebAssembly, "instantiate");
await prove(millionUsers(process.argv[2] as Problem));
const instance = (await instantiate.mock.calls.at(-1)!.result) as unknown as WebAssembly.Instance;
console.log(String((instance.exports.memory as WebAssembly.Memory).buffer.byteLength / 1e6));
