// A failure to read or write, in the system's words and without Node's.
import { getSystemErrorMap } from "node:util";
import { Fault } from "../editor/model/fault.js";

/** `cause` is what was thrown, or else the reason in words. */
export function diskFault(verb: "read" | "write", name: string, cause: unknown): Fault {
  const { errno = 0, message = String(cause) } = cause as NodeJS.ErrnoException;
  const system = getSystemErrorMap().get(errno)?.[1];
  return new Fault(`cannot-${verb}`, `Cannot ${verb} ${name}: ${system ? `${system}.` : message}`, { name }, { cause });
}
