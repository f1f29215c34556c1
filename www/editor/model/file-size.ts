import { Fault } from "./fault.js";

export const MAX_FILE_BYTES = 200e6;

/** With `isWhole` false, `bytes` is only what has arrived so far. */
export function checkFileSize(bytes: number, isWhole = true): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const text = isWhole
    ? `The file has ${Math.ceil(bytes / 1e6)} MB, past the limit of 200 MB.`
    : "The file goes on past the limit of 200 MB.";
  throw new Fault("past-limit", text, { what: "bytes", found: bytes, limit: MAX_FILE_BYTES });
}
