// The worker's side. Its first message is the wasm; the rest are requests.
import { Engine } from "../core/engine.js";
import type { Reply, Request } from "./protocol.js";
import { createService } from "./service.js";

const reply = (message: Reply): void => postMessage(message);

export function serveInWorker(): void {
  onmessage = ({ data: bytes }: MessageEvent<ArrayBuffer>) => {
    const serve = createService(new Engine(async () => bytes), reply);
    let busy = 0;
    let heartbeat = 0;
    onmessage = async ({ data }: MessageEvent<Request>) => {
      if (busy++ === 0) heartbeat = self.setInterval(() => reply({ type: "alive" }), 500);
      await serve(data);
      if (--busy === 0) clearInterval(heartbeat);
    };
  };
  reply({ type: "alive" });
}
