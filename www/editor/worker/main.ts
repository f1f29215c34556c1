// The worker's side. Its first message is the wasm; the rest are requests.
import { Engine } from "../solver/engine.js";
import type { Reply, Request } from "./protocol.js";
import { createService } from "./service.js";

const HEARTBEAT_MS = 500;

const send = (reply: Reply, transfer: Transferable[] = []): void => postMessage(reply, { transfer });

export function serveInWorker(): void {
  onmessage = ({ data: bytes }: MessageEvent<ArrayBuffer>) => {
    const serve = createService(new Engine(async () => bytes), send);
    let busy = 0;
    let heartbeat = 0;
    onmessage = async ({ data }: MessageEvent<Request>) => {
      if (busy++ === 0) heartbeat = self.setInterval(() => send({ type: "alive" }), HEARTBEAT_MS);
      await serve(data);
      if (--busy === 0) clearInterval(heartbeat);
    };
  };
  send({ type: "alive" });
}
