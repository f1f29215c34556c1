// The wasm, which travels inside the script so that nothing has to be fetched.
import packed from "../../../pkg/full/binary.js";

let unpacked: Promise<ArrayBuffer> | undefined;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function wasmBytes(): Promise<ArrayBuffer> {
  return (unpacked ??= new Response(
    new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer());
}
