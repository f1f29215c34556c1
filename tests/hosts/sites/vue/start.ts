import type { Instance } from "spider-gather";

export const START: Instance = { problem: "clustering", r: 2, legs: [{ users: [1, 7, 9] }, { users: [2, 4, 5] }] };
