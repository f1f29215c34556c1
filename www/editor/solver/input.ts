// Hands a spider to the wasm.
import { using, type Wasm } from "./engine.js";
import type { Spider } from "../model/spider.js";

export type Input = InstanceType<Wasm["Input"]>;

const NO_COUNTS = new Uint32Array(0);

export function withInput<T>(wasm: Wasm, spider: Spider, use: (input: Input) => T): T {
  return using(new wasm.Input(spider.problem, spider.r), (input) => {
    spider.legs.forEach(({ from, users, facilities }, leg) => {
      input.add_leg(users.x, users.counts ?? NO_COUNTS, facilities.x);
      if (from) input.fork(leg, from.leg, from.x);
    });
    return use(input);
  });
}
