import assert from "node:assert/strict";
import { check, solve } from "../../dist/index.js";

/** Solves, and has the checker confirm the result. */
export async function checked(instance, options) {
  const result = await solve(instance, options);
  if (result.status === "infeasible") {
    assert.equal(result.value, null);
    assert.match(result.reason, /\w+ \w+/);
    return result;
  }
  const audit = await check(instance, result);
  assert.ok(audit.valid);
  assert.equal(audit.value, result.value);
  assert.equal(audit.sizes.length, result.clusterSizes.length);
  assert.equal(result.status === "optimal", result.lowerBound === result.value);
  return result;
}
