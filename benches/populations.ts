// Cases with stacks against the same with 500 times the users: time and wasm memory should follow the stacks.
import { toSpider } from "../www/editor/model/validate.js";
import { wasmBytes } from "../www/editor/solver/binary.js";
import { Engine } from "../www/editor/solver/engine.js";
import { solveSpider } from "../www/editor/solver/operations.js";
import type { Instance, User } from "../www/index.js";
import { readCases } from "./cases.js";
import { figure, prove, race, report } from "./measure.js";

const FACTOR = 500;

function multiplied(instance: Instance): Instance {
  const stack = (user: User): User =>
    typeof user === "number" ? { x: user, count: FACTOR } : { x: user.x, count: (user.count ?? 1) * FACTOR };
  const legs = instance.legs.map((leg) => ({ ...leg, users: [...(leg.users ?? [])].map(stack) }));
  return { ...instance, r: instance.r * FACTOR, legs };
}

/** In an instance of its own, as wasm memory never shrinks. */
function megabytes(instance: Instance): Promise<number> {
  return new Engine(wasmBytes).run(async (wasm) => {
    await solveSpider(wasm, toSpider(instance), {});
    // Once started, the glue ignores its argument and returns the exports.
    return wasm.initSync({ module: new Uint8Array() }).memory.buffer.byteLength / 1e6;
  });
}

export async function populations(paths: string[]): Promise<void> {
  for (const { name, instance } of paths.flatMap(readCases)) {
    if (!toSpider(instance).legs.some((leg) => leg.users.counts)) continue;
    const larger = multiplied(instance);
    if ((await prove(larger)) !== (await prove(instance))) throw new Error(`${name} changed its optimum.`);
    const [few, many] = await race(15, ...[instance, larger].map((each) => () => prove(each)));
    const memory = `${figure(await megabytes(larger))} MB against ${figure(await megabytes(instance))}`;
    report(`${name}, ${FACTOR} times the users and r`, `${figure(many / few)}x the time; ${memory}`, "about the same");
  }
}
