// A file that we write may be past the limits of what we read. Whoever saves it should hear that at once.
import type { Message } from "../../editor/model/fault.js";
import { MAX_FILE_BYTES } from "../../editor/model/file-size.js";
import { MAX_STACKS } from "../../editor/model/spider.js";
import type { Grouping } from "../../editor/model/types.js";
import { number } from "../../editor/model/words.js";

/** Why a file of this size would not open again, if it would not. Give `assigned` for an assignment CSV. */
export function whyNotReopened(name: string, bytes: number, assigned?: Grouping): Message | undefined {
  const notice = (size: string, data: Message["data"]): Message => ({
    code: "too-large-to-reopen",
    text: `${name} is complete, but spider-gather cannot open it again: it has ${size}.`,
    data,
  });
  if (bytes > MAX_FILE_BYTES) {
    const size = `${Math.ceil(bytes / 1e6)} MB, past the limit of ${MAX_FILE_BYTES / 1e6} MB`;
    return notice(size, { what: "bytes", found: bytes, limit: MAX_FILE_BYTES });
  }
  // Each part of a split stack is a row, and would be read as a stack.
  const rows = assigned?.legs.reduce((sum, leg) => sum + (leg.shares?.cluster ?? leg.userCluster).length, 0) ?? 0;
  if (rows <= MAX_STACKS) return undefined;
  const size = `${number(rows)} rows of users, past the limit of ${number(MAX_STACKS)}`;
  return notice(size, { what: "stacks", found: rows, limit: MAX_STACKS });
}
