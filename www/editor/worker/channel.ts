// The two ways in which requests reach the service.
import { wasmBytes } from "../solver/binary.js";
import { local } from "../solver/local.js";
import type { Reply, Request } from "./protocol.js";
import { createService } from "./service.js";
import { policy } from "./trusted-types.js";

/** A solve on the main thread stops after this long, with its best grouping. */
const MAIN_THREAD_LIMIT_MS = 5000;

export interface Channel {
  send(request: Request): void;
  close(): void;
}

export function workerChannel(receive: (reply: Reply) => void, onError: (hadStarted: boolean) => void): Channel {
  const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const worker = new Worker(policy?.createScriptURL(url) ?? url);
  const primed = wasmBytes().then((bytes) => worker.postMessage(bytes));
  let started = false;
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    started = true;
    receive(data);
  };
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    onError(started);
  };
  return {
    send: (request) => void primed.then(() => worker.postMessage(request)),
    close() {
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

export function mainThreadChannel(receive: (reply: Reply) => void): Channel {
  return { send: createService(local, receive, MAIN_THREAD_LIMIT_MS), close() {} };
}
