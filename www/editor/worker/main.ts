// The worker's side. Its first message is the wasm; the rest are requests.
import { Engine } from "../solver/engine.js";
import type { Result } from "../model/types.js";
import type { Reply, Request } from "./protocol.js";
import { createService } from "./service.js";

/** A result has an entry for every user, so its one buffer is handed over and not copied. */
function reply(message: Reply): void {
  const carried = message.type === "done" ? message.outcome : message.type === "snapshot" ? message.result : undefined;
  const clusters = (carried as Partial<Result> | undefined)?.legs?.[0]?.userCluster;
  postMessage(message, { transfer: clusters ? [clusters.buffer] : [] });
}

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
