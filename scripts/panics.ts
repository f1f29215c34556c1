// In the wasm a panic can only trap, since nothing prints it. With the functions that word one emptied,
// wasm-opt drops their arguments at every bounds check, and the formatting code behind them.
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

/** Functions of the standard library that never return. */
const NEVER_RETURNS =
  /^(core|alloc)\b.*::(panicking::.*|slice_index_fail|unwrap_failed|expect_failed|panic_already_.*|handle_error|handle_alloc_error|capacity_overflow)(::h[0-9a-f]+)?$/;

/** Binaryen's types leave out this wrapper of its C interface. */
const { Function: functions } = binaryen as unknown as {
  Function: { setBody(ref: binaryen.FunctionRef, body: binaryen.ExpressionRef): void };
};

/** The module must still have its names. */
export function trapOnPanic(path: string): void {
  const module = binaryen.readBinary(readFileSync(path));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const ref = module.getFunctionByIndex(index);
    if (NEVER_RETURNS.test(binaryen.getFunctionInfo(ref).name)) functions.setBody(ref, module.unreachable());
  }
  writeFileSync(path, module.emitBinary());
  module.dispose();
}
