// Owns a wasm instance, and replaces it after a crash or a very large job.
import createGlue from "../../../pkg/full/glue.js";
import { Fault } from "../model/fault.js";

export type Wasm = ReturnType<typeof createGlue>;

/** Wasm memory never shrinks, so an instance that grew past this is let go. */
const KEPT_BYTES = 256e6;

async function compile(bytes: ArrayBuffer): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object")
    throw new Fault("no-webassembly", "This browser has WebAssembly turned off, and the solver needs it.");
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const emptyModule = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
    const forbidden = await WebAssembly.compile(emptyModule).then(
      () => false,
      () => true,
    );
    const message = forbidden
      ? "This page's Content-Security-Policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src directive."
      : "This browser cannot run the solver, which needs WebAssembly with SIMD.";
    throw new Fault(forbidden ? "webassembly-blocked" : "no-simd", message, {}, { cause });
  }
}

/** A panic is a bug, and would come again. Any other trap, such as lack of memory, stays a RuntimeError. */
function panicBehind(trap: Error, wasm: Wasm): Fault | undefined {
  const panic: { message: string; place: string } | null = wasm.take_panic();
  if (!panic) return undefined;
  return new Fault("panic", `The solver hit a bug at ${panic.place}: ${panic.message}`, panic, { cause: trap });
}

export class Engine {
  readonly #bytes: () => Promise<ArrayBuffer>;
  #module?: Promise<WebAssembly.Module>;
  #instance?: Promise<{ wasm: Wasm; memory: WebAssembly.Memory }>;

  constructor(bytes: () => Promise<ArrayBuffer>) {
    this.#bytes = bytes;
  }

  async run<T>(work: (wasm: Wasm) => T | Promise<T>): Promise<T> {
    const { wasm, memory } = await (this.#instance ??= this.#instantiate());
    try {
      return await work(wasm);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      this.#instance = undefined;
      throw panicBehind(error, wasm) ?? error;
    } finally {
      if (memory.buffer.byteLength > KEPT_BYTES) this.#instance = undefined;
    }
  }

  async #instantiate(): Promise<{ wasm: Wasm; memory: WebAssembly.Memory }> {
    const wasm = createGlue();
    const { memory } = await wasm.default({ module_or_path: await (this.#module ??= this.#bytes().then(compile)) });
    return { wasm, memory };
  }
}

/** Calls `use`, then frees the wasm object. */
export function using<Owned extends { free(): void }, T>(owned: Owned, use: (owned: Owned) => T): T {
  let crashed = false;
  try {
    return use(owned);
  } catch (error) {
    // After a trap the object is still borrowed, and freeing it would hide the trap behind another error.
    crashed = error instanceof WebAssembly.RuntimeError;
    throw error;
  } finally {
    if (!crashed) owned.free();
  }
}
