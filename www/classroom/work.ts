// What a student does in the modes, as it is undone, linked and stored.
import { isCount, type Checks, type Work } from "../editor/state/view.js";

declare module "../editor/state/view.js" {
  interface Work {
    /** In "practice", each user's group or -1, with the legs end to end. */
    groups?: readonly number[];
    /** The group that chosen users go to. */
    active?: number;
    /** How many hints were asked for. */
    hints?: number;
    /** In "untangle", each user's cluster after the student's last move. */
    tangle?: readonly number[];
    /** The seed of the tangle to start from. Without it, "untangle" starts from `groups` if they are valid. */
    shuffle?: number;
    /** In "choices", the option taken at each turn. */
    choices?: readonly number[];
  }
}

const areCounts = (value: unknown): boolean => Array.isArray(value) && value.length <= 200 && value.every(isCount);

export const WORK_CHECKS: Checks<Work> = {
  groups: (value) => Array.isArray(value) && value.every((group) => Number.isInteger(group) && group >= -1),
  active: isCount,
  hints: isCount,
  exercise: (value) => typeof value === "string" && /^[1-3]:\d{1,10}$/.test(value),
  tangle: areCounts,
  shuffle: isCount,
  choices: areCounts,
};
