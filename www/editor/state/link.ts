// Share links: "#v1." and then the saved record, zlib-compressed, in URL-safe base64.
import { fromBase64, toBase64 } from "../model/base64.js";
import { Fault, type Message } from "../model/fault.js";
import { readSaved, writeSaved, type Saved } from "./saved.js";

/** Longer links get cut by mail and chat programs. */
const MAX_LINK_LENGTH = 32_000;
/** Deflate shrinks by up to 1,032 to 1, so a short link could otherwise fill the memory. */
const MAX_INFLATED_BYTES = 25e6;

export const isShareLink = (fragment: string): boolean => /^#v\d+\./.test(fragment);

/** A link's fragment without its "#", at any length that can be read back. */
export async function encodeSaved({ spider, view }: Saved): Promise<string> {
  const record = new Blob([writeSaved({ spider, view })]);
  if (record.size > MAX_INFLATED_BYTES)
    throw new Fault("link-too-big", "This spider is too big for a link or for embed code. Save it as JSON instead.");
  const compressed = record.stream().pipeThrough(new CompressionStream("deflate"));
  const base64 = toBase64(new Uint8Array(await new Response(compressed).arrayBuffer()));
  return `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function toFragment(saved: Saved): Promise<string> {
  const fragment = `#${await encodeSaved(saved)}`;
  if (fragment.length <= MAX_LINK_LENGTH) return fragment;
  const sizes = `${fragment.length.toLocaleString("en-US")} characters, and the limit is 32,000`;
  throw new Fault("link-too-big", `This spider is too big for a link: it needs ${sizes}. Save it as JSON instead.`);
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
      throw new Fault("past-limit", "This link inflates past the limit of 25 MB, so it was not opened.", {
        what: "bytes",
        found: size,
        limit: MAX_INFLATED_BYTES,
      });
    }
  }
  return new Blob(chunks).text();
}

export async function fromFragment(fragment: string, onNotice?: (notice: Message) => void): Promise<Saved> {
  const [, version, payload] = /^#v(\d+)\.(.*)/s.exec(fragment) ?? [];
  if (version !== "1")
    throw new Fault("bad-link", `This link has format version ${version}, and this release reads only version 1.`, {
      version,
    });
  const text = await inflate(payload).catch((cause) => {
    throw cause instanceof Fault
      ? cause
      : new Fault("bad-link", "This link is damaged or cut short. Ask for it again.", {}, { cause });
  });
  try {
    return readSaved(text, onNotice);
  } catch (cause) {
    throw new Fault("bad-link", `This link cannot be opened. ${(cause as Error).message}`, {}, { cause });
  }
}
