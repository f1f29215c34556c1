// The element's events, as types. docs/reference/embedding.md says when each fires.
import type { Instance, Result } from "../../model/types.js";
import type { Score } from "../../../classroom/practice/attempt.js";

interface SpiderGatherEvents {
  change: CustomEvent<Instance>;
  solve: CustomEvent<Result>;
  score: CustomEvent<Score>;
  error: ErrorEvent & CustomEvent<Error>;
}

export type SpiderGatherEventMap = Omit<HTMLElementEventMap, keyof SpiderGatherEvents> & SpiderGatherEvents;
