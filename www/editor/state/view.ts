// What is being looked at, as opposed to the spider itself. Share links and autosaves carry it.
import { isRecord } from "../model/validate.js";

export const MODES = ["explore", "steps", "why", "chart", "practice", "untangle", "choices", "table", "fpt"] as const;
export type ModeName = (typeof MODES)[number];

export interface Settings {
  mode: ModeName;
  present: boolean;
  snap: boolean;
  ticks: boolean;
  /** The frame shown in a mode that has steps. docs/guide/classroom.md says what each counts. */
  step: number;
  /** T in "why"; null for just below the optimum. */
  threshold: number | null;
}

/** What a reader has done in a mode. It is undone with the edits, and belongs to one spider and problem. */
export interface Work {
  /** In "practice", each user's group or -1, with the legs end to end. */
  groups: readonly number[];
  /** The group that chosen users go to. */
  active?: number;
  /** How many hints were asked for. */
  hints?: number;
  /** The level and seed that the spider came from, such as "2:7". */
  exercise?: string;
  /** In "untangle", each user's cluster after the student's last move. */
  tangle?: readonly number[];
  /** The seed of the tangle to start from. Without it, "untangle" starts from `groups` if they are valid. */
  shuffle?: number;
  /** In "choices", the option taken at each turn. */
  choices?: readonly number[];
}

export type View = Settings & Work;

export const NO_WORK: Work = { groups: [] };

export const DEFAULT_VIEW: View = {
  mode: "explore",
  present: false,
  snap: false,
  ticks: true,
  step: 0,
  threshold: null,
  ...NO_WORK,
};

const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const areCounts = (value: unknown): boolean => Array.isArray(value) && value.length <= 200 && value.every(isCount);

type Checks<Fields> = Record<keyof Fields, (value: unknown) => boolean>;

const SETTING_CHECKS: Checks<Settings> = {
  mode: (value) => MODES.includes(value as ModeName),
  present: isBoolean,
  snap: isBoolean,
  ticks: isBoolean,
  step: isCount,
  threshold: (value) => value === null || (Number.isFinite(value) && (value as number) >= 0),
};

const WORK_CHECKS: Checks<Work> = {
  groups: (value) => Array.isArray(value) && value.every((group) => Number.isInteger(group) && group >= -1),
  active: isCount,
  hints: isCount,
  exercise: (value) => typeof value === "string" && /^[1-3]:\d{1,10}$/.test(value),
  tangle: areCounts,
  shuffle: isCount,
  choices: areCounts,
};

/** Modes that count steps in a way of their own. The others leave the count to "steps". */
const OWN_STEPS: readonly ModeName[] = ["untangle", "choices", "table", "fpt"];

/** The change that takes a reader to `mode`, without carrying one mode's step into another. */
export function entering(view: View, mode: ModeName): Partial<View> {
  return mode !== view.mode && (OWN_STEPS.includes(mode) || OWN_STEPS.includes(view.mode))
    ? { mode, step: 0 }
    : { mode };
}

export function splitView(view: Partial<View>): { settings: Partial<Settings>; work: Partial<Work> } {
  const part = (work: boolean): object =>
    Object.fromEntries(Object.entries(view).filter(([key]) => key in WORK_CHECKS === work));
  return { settings: part(false), work: part(true) };
}

/** The settings in `value` that make sense. A bad one is no reason to refuse the spider beside it. */
export function validSettings(value: unknown): Partial<View> {
  const checks = Object.entries({ ...SETTING_CHECKS, ...WORK_CHECKS });
  return isRecord(value)
    ? Object.fromEntries(checks.flatMap(([key, ok]) => (ok(value[key]) ? [[key, value[key]]] : [])))
    : {};
}
