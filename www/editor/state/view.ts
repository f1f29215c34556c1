// What is being looked at, as opposed to the spider itself. Share links and autosaves carry it.
import type { PointRef } from "../model/spider.js";
import { isRecord } from "../model/validate.js";

export interface Settings {
  mode: string;
  present: boolean;
  snap: boolean;
  ticks: boolean;
  /** The frame shown in a mode that has steps, from 0. */
  step: number;
  /** T in a mode about a threshold; null for just below the optimum. */
  threshold: number | null;
  /** Which of its subjects the mode shows, if not the one that it would choose. */
  subject?: string;
}

/**
 * What a reader has done in a mode. It is undone with the edits, and belongs to one spider and problem.
 * A plug-in adds its own fields to this interface, and gives a check for each.
 */
export interface Work {
  /** The seeded exercise that the spider is, such as "2:7". */
  exercise?: string;
}

export interface View extends Settings, Work {
  /** The selected point, in a mode that is about it. */
  selected?: PointRef;
}

export const DEFAULT_VIEW: Settings = {
  mode: "explore",
  present: false,
  snap: false,
  ticks: true,
  step: 0,
  threshold: null,
};

export type Checks<Fields> = { [Field in keyof Fields]?: (value: unknown) => boolean };

const isBoolean = (value: unknown): boolean => typeof value === "boolean";
export const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

export const SETTING_CHECKS: Required<Checks<Settings>> = {
  mode: (value) => typeof value === "string",
  present: isBoolean,
  snap: isBoolean,
  ticks: isBoolean,
  step: isCount,
  threshold: (value) => value === null || (Number.isFinite(value) && (value as number) >= 0),
  subject: (value) => value === undefined || typeof value === "string",
};

/** The fields of `record` that pass their checks. A bad one is no reason to refuse the spider beside it. */
export function validFields<Fields>(record: unknown, checks: Checks<Fields>): Partial<Fields> {
  const passes = ([field, value]: [string, unknown]): boolean =>
    Object.hasOwn(checks, field) && checks[field as keyof Fields]!(value);
  return Object.fromEntries(Object.entries(isRecord(record) ? record : {}).filter(passes)) as Partial<Fields>;
}

interface ViewParts {
  settings: Partial<Settings>;
  work: Work;
  selection: Pick<View, "selected">;
}

export function splitView({ selected, ...view }: Partial<View>): ViewParts {
  const part = (isSetting: boolean): object =>
    Object.fromEntries(Object.entries(view).filter(([field]) => field in SETTING_CHECKS === isSetting));
  return { settings: part(true), work: part(false), selection: selected ? { selected } : {} };
}
