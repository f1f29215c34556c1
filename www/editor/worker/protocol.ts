import type { operations } from "../solver/operations.js";
import type { Result } from "../model/types.js";
import type { ReadOptions, Sources } from "../../import/reading/options.js";

type Operations = typeof operations;
export type Operation = keyof Operations;
export type Arguments<Name extends Operation> =
  Parameters<Operations[Name]> extends [unknown, ...infer Rest] ? Rest : never;
export type Outcome<Name extends Operation> = Awaited<ReturnType<Operations[Name]>>;

export type Job =
  | { type: "run"; name: Operation; args: unknown[]; snapshots: boolean }
  | { type: "read"; sources: Sources; options: Omit<ReadOptions, "onNotice"> };

export type Request = (Job | { type: "cancel" }) & { id: number };

export type Reply =
  | { type: "alive" }
  | { type: "snapshot"; id: number; result: Result }
  | { type: "progress"; id: number; share: number }
  | { type: "done"; id: number; outcome: unknown }
  | { type: "failed"; id: number; message: string; crashed: boolean };
