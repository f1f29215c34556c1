import type { Message } from "../model/fault.js";

export type Request =
  { type: "run"; id: number; name: string; args: unknown[]; wantsUpdates: boolean } | { type: "cancel"; id: number };

export type Reply =
  | { type: "alive" }
  | { type: "update"; id: number; update: unknown }
  | { type: "done"; id: number; outcome: unknown }
  | { type: "failed"; id: number; fault: Message; crashed: boolean };
