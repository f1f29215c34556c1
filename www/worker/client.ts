// The one worker that all widgets on a page share. Long solves take turns in it, a slice at a time.
import { wasmBytes } from "../core/binary.js";
import { local } from "../core/local.js";
import type { Result } from "../core/types.js";
import type { Arguments, Operation, Outcome, Reply, Request } from "./protocol.js";
import { createService } from "./service.js";

/** A solve on the main thread stops after this long, with its best grouping. */
const MAIN_THREAD_LIMIT_MS = 5000;
/** A worker that is killed sends no event, so one that is silent this long counts as crashed. */
const SILENCE_MS = 3000;
const MAX_CRASHES = 3;

interface Call {
  request: Request;
  crashes: number;
  resolve(outcome: unknown): void;
  reject(error: Error): void;
  onSnapshot?: (result: Result) => void;
}

interface Channel {
  send(request: Request): void;
  close(): void;
}

const calls = new Map<number, Call>();
let channel: Channel | undefined;
let lastId = 0;
let widgets = 0;
let workersForbidden = false;
let watchdog: ReturnType<typeof setTimeout> | undefined;

function workerChannel(): Channel {
  const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const worker = new Worker(url);
  const primed = wasmBytes().then((bytes) => worker.postMessage(bytes));
  let started = false;
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    started = true;
    receive(data);
  };
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    // A Content-Security-Policy reports itself as an error before the first message.
    workersForbidden = !started;
    restart();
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

function openChannel(): Channel {
  try {
    if (!workersForbidden) return workerChannel();
  } catch {
    workersForbidden = true;
  }
  return { send: createService(local, receive, MAIN_THREAD_LIMIT_MS), close() {} };
}

function watch(): void {
  clearTimeout(watchdog);
  watchdog = undefined;
  if (calls.size === 0 || workersForbidden) return;
  // Patience grows, in case the silence was only a slow machine preparing a huge instance.
  const crashes = Math.max(...[...calls.values()].map((call) => call.crashes));
  watchdog = setTimeout(restart, SILENCE_MS * 3 ** crashes);
}

function send(request: Request): void {
  (channel ??= openChannel()).send(request);
  if (watchdog === undefined) watch();
}

function retry(id: number, call: Call): void {
  if (++call.crashes < MAX_CRASHES) return send(call.request);
  calls.delete(id);
  call.reject(
    new Error("The solver keeps crashing on this spider, perhaps for lack of memory. Your drawing is intact."),
  );
}

function closeChannel(): void {
  channel?.close();
  channel = undefined;
}

function restart(): void {
  closeChannel();
  for (const [id, call] of calls) retry(id, call);
  watch();
}

function receive(reply: Reply): void {
  const call = reply.type === "alive" ? undefined : calls.get(reply.id);
  if (call && reply.type === "snapshot") call.onSnapshot?.(reply.result);
  else if (call && reply.type === "failed" && reply.crashed) retry(reply.id, call);
  else if (call && reply.type !== "alive") {
    calls.delete(reply.id);
    if (reply.type === "done") call.resolve(reply.outcome);
    else if (reply.type === "failed") call.reject(new Error(reply.message));
  }
  watch();
}

/** Runs an operation. Aborting stops a long solve; one that is about to finish may still resolve. */
export function compute<Name extends Operation>(
  name: Name,
  args: Arguments<Name>,
  signal?: AbortSignal,
  onSnapshot?: (result: Result) => void,
): Promise<Outcome<Name>> {
  const id = ++lastId;
  const cancel = (): void => channel?.send({ type: "cancel", id });
  return new Promise<Outcome<Name>>((resolve, reject) => {
    signal?.throwIfAborted();
    const request: Request = { type: "run", id, name, args, snapshots: onSnapshot !== undefined };
    calls.set(id, { request, crashes: 0, resolve, reject, onSnapshot });
    signal?.addEventListener("abort", cancel);
    send(request);
  }).finally(() => signal?.removeEventListener("abort", cancel));
}

/** Keeps the worker alive until the returned function is called. */
export function retainWorker(): () => void {
  widgets++;
  return () => {
    widgets--;
    // A widget that is only being moved comes back before this runs.
    setTimeout(() => {
      if (widgets > 0) return;
      closeChannel();
      for (const call of calls.values()) call.reject(new DOMException("The widget was removed.", "AbortError"));
      calls.clear();
      watch();
    });
  };
}
