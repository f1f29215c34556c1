export { arrearsToSpider, checkPlan, clusteringToPlan, planToClustering, solveArrears } from "./core/arrears.js";
export type { Arrears, ArrearsSpider, Dated, Ledger, Plan, SpiderSize } from "./core/arrears.js";
export { assignmentToPlan, checkSatPlan, satToArrears } from "./core/sat.js";
export type { Amount, Item, Literal, SatArrears, SatPlan, SatVerdict } from "./core/sat.js";
export { check, solve } from "./core/solve.js";
export type * from "./core/types.js";
export { readInstance } from "./reading/read.js";
export type { FileOptions, ReadOptions, SourceWithOptions } from "./reading/options.js";
