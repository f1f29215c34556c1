// Bytes from a file or from standard input.
import * as fs from "node:fs";
import { checkFileSize } from "../editor/model/file-size.js";
import { STANDARD } from "./arguments.js";
import { diskFault } from "./disk-fault.js";

export const nameOf = (path: string): string => (path === STANDARD ? "standard input" : path);

/** A file past the limit is refused by its size, and a pipe as soon as that much has come. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path !== STANDARD) checkFileSize(fs.statSync(path).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === STANDARD ? process.stdin : fs.createReadStream(path)) {
      size += chunk.length;
      checkFileSize(size, false);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw diskFault("read", nameOf(path), cause);
  }
}
