// From whatever a caller or a file gives us to text.
import { checkFileSize } from "../../editor/model/file-size.js";
import { refuse } from "../../editor/model/validate.js";

export type Source = string | ArrayBuffer | ArrayBufferView | Blob;

async function bytesOf(source: Exclude<Source, string>): Promise<Uint8Array> {
  const isView = ArrayBuffer.isView(source);
  const size = source && ((source as Blob).size ?? (source as ArrayBuffer).byteLength);
  if (typeof size !== "number") refuse("The file", "text, bytes or a Blob", source);
  checkFileSize(size);
  if (isView) return new Uint8Array(source.buffer, source.byteOffset, size);
  return new Uint8Array("arrayBuffer" in source ? await source.arrayBuffer() : source);
}

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0x50, 0x4b, 3, 4) || startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new Error("This is a workbook or an archive. Save the sheet as CSV and open that.");
  }
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0))
    throw new Error("This is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  if (startsWith(0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";
  const zeros = [0, 0];
  bytes.subarray(0, 200).forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= Math.min(bytes.length, 200) / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal = true): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal });
  try {
    // Streaming avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1.
    const text = encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true });
    return text + decoder.decode();
  } catch {
    return undefined;
  }
}

export function checkEncoding(label: string): void {
  try {
    new TextDecoder(label);
  } catch {
    refuse("encoding", 'the name of an encoding, such as "windows-1251"', label);
  }
}

/** Windows-1252 is no guess for damaged UTF-8, or for a script whose words are all high bytes. */
function notWestern(text: string, bytes: Uint8Array): string | undefined {
  const lossy = new TextDecoder().decode(bytes);
  if (!/\P{ASCII}{4}/u.test(text) && !/[^\p{ASCII}\ufffd]/u.test(lossy)) return undefined;
  const line = lossy.slice(0, lossy.indexOf("\ufffd")).split(/\r\n?|\n/).length;
  return `Line ${line} is not UTF-8, and the file does not look like Windows-1252. Save it as UTF-8, or set the "encoding" option.`;
}

export interface Decoded {
  text: string;
  notice?: string;
  /** Why the text cannot be trusted. It still serves for a preview. */
  fault?: string;
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined): Decoded {
  const known = markedEncoding(bytes) ?? encoding;
  const text = decodeAs(known ?? "utf-8", bytes);
  if (text !== undefined) return { text };
  const guess = decodeAs(known ?? "windows-1252", bytes, false)!;
  if (known) return { text: guess, fault: `The file is not valid ${known} text. It may be damaged.` };
  const notice =
    'The file is not UTF-8, so it was read as Windows-1252. If names look wrong, set the "encoding" option.';
  return { text: guess, notice, fault: notWestern(guess, bytes) };
}

export async function decode(source: Source, encoding: string | undefined): Promise<Decoded> {
  if (typeof source === "string") checkFileSize(source.length);
  const decoded = typeof source === "string" ? { text: source } : decodeBytes(await bytesOf(source), encoding);
  // Text copied from Markdown often brings its code fence along.
  return { ...decoded, text: decoded.text.replace(/^\ufeff+/, "").replace(/^```\w*([^]*)```\s*$/, "$1") };
}
