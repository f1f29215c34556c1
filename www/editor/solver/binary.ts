// The wasm, which travels inside the script so that nothing has to be fetched.
import packed from "../../../pkg/full/binary.js";
import { fromBase64 } from "../model/base64.js";

let unpacked: Promise<ArrayBuffer> | undefined;

export function wasmBytes(): Promise<ArrayBuffer> {
  return (unpacked ??= new Response(
    new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer());
}
