// Share links: "#v1." and then the saved record, zlib-compressed, in URL-safe base64.
import { fromBase64 } from "../core/binary.js";
import { readSaved, writeSaved, type Saved } from "./saved.js";

/** Longer links get cut by mail and chat programs. */
const MAX_LINK_LENGTH = 32_000;
/** Deflate shrinks by at most 1,032 to 1, so no link we write inflates past this. */
const MAX_INFLATED_BYTES = 25e6;

export const isShareLink = (fragment: string): boolean => /^#v\d+\./.test(fragment);

export async function toFragment(saved: Saved): Promise<string> {
  const compressed = new Blob([writeSaved(saved)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(compressed).arrayBuffer());
  const length = Math.ceil((bytes.length * 4) / 3) + 4;
  if (length > MAX_LINK_LENGTH) {
    const sizes = `${length.toLocaleString("en-US")} characters, and the limit is 32,000`;
    throw new Error(`This spider is too big for a link: it needs ${sizes}. Save it as JSON instead.`);
  }
  return `#v1.${btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "")}`;
}

async function inflate(payload: string): Promise<string> {
  const bytes = fromBase64(payload.replaceAll("-", "+").replaceAll("_", "/"));
  // Fed a little at a time, because a browser inflates all of each piece before handing any of it over.
  let start = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) => (start < bytes.length ? stream.enqueue(bytes.slice(start, (start += 1024))) : stream.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    if ((size += next.value.length) > MAX_INFLATED_BYTES) {
      await reader.cancel();
      throw new RangeError("This link inflates past the limit of 25 MB, so it was not opened.");
    }
  }
  return new Blob(chunks).text();
}

export async function fromFragment(fragment: string): Promise<Saved> {
  const [, version, payload] = /^#v(\d+)\.(.*)/s.exec(fragment) ?? [];
  if (version !== "1")
    throw new Error(`This link has format version ${version}, and this release reads only version 1.`);
  const text = await inflate(payload).catch((cause) => {
    throw cause instanceof RangeError
      ? cause
      : new Error("This link is damaged or cut short. Ask for it again.", { cause });
  });
  try {
    return readSaved(text);
  } catch (cause) {
    throw new Error(`This link cannot be opened. ${(cause as Error).message}`, { cause });
  }
}
