import { bestGrouping, clusterRange, crossingCost, specialClusters } from "./clusters.js";
import { EMBEDDED } from "./embedded.js";
import type { FigureMaker } from "./figure.js";
import { arrearsSpider, growingAmounts, growingFormulas } from "./hardness.js";
import { lineCase } from "./line.js";

/** By the `data-figure` attribute that places each in lesson.html. */
export const FIGURES: Record<string, FigureMaker> = {
  ...EMBEDDED,
  best: bestGrouping,
  line: lineCase,
  cost: crossingCost,
  special: specialClusters,
  range: clusterRange,
  arrears: arrearsSpider,
  amounts: growingAmounts,
  formulas: growingFormulas,
};
