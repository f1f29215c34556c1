// What is being looked at, as opposed to the spider itself. Share links and autosaves carry it.
import { isRecord } from "../core/validate.js";

const MODES = ["explore", "steps", "why", "chart", "practice"] as const;
export type ModeName = (typeof MODES)[number];

export interface View {
  mode: ModeName;
  present: boolean;
  snap: boolean;
  ticks: boolean;
  /** The frame shown in "steps". */
  step: number;
  /** T in "why"; null for just below the optimum. */
  threshold: number | null;
  /** In "practice", each user's group or -1, with the legs end to end. */
  groups: readonly number[];
}

export const DEFAULT_VIEW: View = {
  mode: "explore",
  present: false,
  snap: false,
  ticks: true,
  step: 0,
  threshold: null,
  groups: [],
};

const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const CHECKS: Record<keyof View, (value: unknown) => boolean> = {
  mode: (value) => MODES.includes(value as ModeName),
  present: isBoolean,
  snap: isBoolean,
  ticks: isBoolean,
  step: (value) => Number.isInteger(value) && (value as number) >= 0,
  threshold: (value) => value === null || (Number.isFinite(value) && (value as number) >= 0),
  groups: (value) => Array.isArray(value) && value.every((group) => Number.isInteger(group) && group >= -1),
};

/** The settings in `value` that make sense. A bad one is no reason to refuse the spider beside it. */
export function validSettings(value: unknown): Partial<View> {
  const checks = Object.entries(CHECKS);
  return isRecord(value)
    ? Object.fromEntries(checks.flatMap(([key, ok]) => (ok(value[key]) ? [[key, value[key]]] : [])))
    : {};
}
