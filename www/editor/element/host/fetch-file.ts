import { Fault } from "../../model/fault.js";
import { checkFileSize } from "../../model/file-size.js";

/** Refuses a file that is too large as soon as that shows, whether or not the server gives its length. */
export async function fetchFile(src: string): Promise<Blob> {
  const unreachable = (cause: unknown): never => {
    const advice =
      location.protocol === "file:"
        ? "A page opened from disk cannot fetch files; use the data attribute."
        : "Check the address, CORS, and the page's connect-src.";
    throw new Fault("not-fetched", `Could not load ${src}. ${advice}`, { src }, { cause });
  };
  const { ok, status, headers, body } = await fetch(src).catch(unreachable);
  const stream = body?.getReader();
  try {
    if (!ok) throw new Fault("not-fetched", `Could not load ${src}: the server answered ${status}.`, { src, status });
    checkFileSize(Number(headers.get("content-length")));
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    while (stream) {
      const { value, done } = await stream.read().catch(unreachable);
      if (done) break;
      size += value.length;
      checkFileSize(size, false);
      chunks.push(value);
    }
    return new Blob(chunks);
  } finally {
    // Cancelling fails only if the stream has failed already, which is reported above.
    stream?.cancel().catch(() => {});
  }
}
