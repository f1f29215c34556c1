// From whatever a caller or a file gives us to text.
import { Fault, toMessage, type Message } from "../../editor/model/fault.js";
import { checkFileSize } from "../../editor/model/file-size.js";
import { lineAndColumn } from "../../editor/model/json.js";
import { refuse } from "../../editor/model/validate.js";
import { refuseOtherFormats } from "./other-formats.js";

export type Source = string | ArrayBuffer | ArrayBufferView | Blob;

async function bytesOf(source: Exclude<Source, string>): Promise<Uint8Array> {
  const isView = ArrayBuffer.isView(source);
  const size = source && ((source as Blob).size ?? (source as ArrayBuffer).byteLength);
  if (typeof size !== "number") refuse("The file", "text, bytes or a Blob", source);
  checkFileSize(size);
  if (isView) return new Uint8Array(source.buffer, source.byteOffset, size);
  if (!("arrayBuffer" in source)) return new Uint8Array(source);
  try {
    return new Uint8Array(await source.arrayBuffer());
  } catch (cause) {
    // A browser holds a chosen file as it was then, and blames permissions if it is no longer so.
    if (!["NotReadableError", "NotFoundError"].includes((cause as Error).name)) throw cause;
    throw new Fault("file-changed", "The file has changed or moved since it was chosen.", {}, { cause });
  }
}

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0))
    throw new Fault("bad-encoding", "This is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  if (startsWith(0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";
  const zeros = [0, 0];
  bytes.subarray(0, 200).forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= Math.min(bytes.length, 200) / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

const standardName = (label: string): string => new TextDecoder(label).encoding;

function decodeAs(encoding: string, bytes: Uint8Array, fatal = true): string | undefined {
  // The standard reads GBK as GB18030, and Node does so only by that name.
  const decoder = new TextDecoder(standardName(encoding) === "gbk" ? "gb18030" : encoding, { fatal });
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

const encodingFault = (text: string): Message => toMessage(new Fault("bad-encoding", text, { option: "encoding" }));

/** Windows-1252 is no guess for damaged UTF-8, or for a script whose words are all high bytes. */
function notWestern(text: string, bytes: Uint8Array): Message | undefined {
  const lossy = new TextDecoder().decode(bytes);
  if (!/\P{ASCII}{4}/u.test(text) && !/[^\p{ASCII}\ufffd]/u.test(lossy)) return undefined;
  const { line } = lineAndColumn(lossy, lossy.indexOf("\ufffd"));
  return encodingFault(`Line ${line} is not UTF-8, and the file does not look like Windows-1252.`);
}

/** Parts of encodings that browsers decode and Node does not, each with one of its characters as a probe. */
const EXTENSIONS: Record<string, { name: string; bytes: number[]; character: string } | undefined> = {
  big5: { name: "Big5's Hong Kong characters (HKSCS)", bytes: [0x87, 0x40], character: "\u43f0" },
  "euc-kr": { name: "the syllables that Windows adds to EUC-KR (CP949)", bytes: [0x81, 0x41], character: "\uac02" },
};

/** A decoder that lacks a character gives a control, a private one or a replacement for it. */
function pastDecoder(encoding: string, text: string): Message | undefined {
  const extension = EXTENSIONS[standardName(encoding)];
  if (!extension || decodeAs(encoding, Uint8Array.from(extension.bytes)) === extension.character) return undefined;
  const at = text.search(/[\x80-\x9f\ue000-\uf8ff\ufffd]/);
  if (at < 0) return undefined;
  const cause = `Line ${lineAndColumn(text, at).line} seems to use ${extension.name}, which this platform cannot decode.`;
  return toMessage(new Fault("bad-encoding", `${cause} Save the file as UTF-8, or open it in a browser.`));
}

export interface Decoded {
  text: string;
  notice?: Message;
  /** Why the text cannot be trusted. It still serves for a preview. */
  fault?: Message;
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined): Decoded {
  const known = markedEncoding(bytes) ?? encoding;
  const exact = decodeAs(known ?? "utf-8", bytes);
  const text = exact ?? decodeAs(known ?? "windows-1252", bytes, false)!;
  const lack = known ? pastDecoder(known, text) : undefined;
  if (lack || exact !== undefined) return { text, fault: lack };
  if (known) return { text, fault: encodingFault(`The file is not valid ${known} text. It may be damaged.`) };
  const said = "The file is not UTF-8, so it was read as Windows-1252.";
  const notice = { code: "assumed-encoding", text: said, data: { option: "encoding" } };
  return { text, notice, fault: notWestern(text, bytes) };
}

/** Text copied from Markdown often brings its code fence along. */
function unfenced(text: string): string {
  const opening = /^```\w*/.exec(text)?.[0];
  const inside = opening ? text.slice(opening.length).trimEnd() : "";
  return inside.endsWith("```") ? inside.slice(0, -3) : text;
}

/** How much of a file's start tells its format. */
const TELLING_LENGTH = 4000;

export async function decode(source: Source, encoding: string | undefined): Promise<Decoded> {
  let decoded: Decoded;
  if (typeof source === "string") {
    checkFileSize(source.length);
    decoded = { text: source };
  } else {
    const bytes = await bytesOf(source);
    refuseOtherFormats(String.fromCharCode(...bytes.subarray(0, TELLING_LENGTH)));
    decoded = decodeBytes(bytes, encoding);
  }
  const text = unfenced(decoded.text.replace(/^\ufeff+/, ""));
  if (!/\S/.test(text)) throw new Fault("no-rows", "The file is empty.");
  refuseOtherFormats(text.slice(0, TELLING_LENGTH));
  return { ...decoded, text };
}
