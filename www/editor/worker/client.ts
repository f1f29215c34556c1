// The one worker that all widgets on a page share. Long solves and reads take turns in it, a slice at a time.
import { wasmBytes } from "../solver/binary.js";
import { local } from "../solver/local.js";
import type { Result } from "../model/types.js";
import type { ReadOptions, SourceWithOptions } from "../../import/reading/options.js";
import { attemptReading, type Reading, type Watch } from "../../import/reading/read.js";
import type { Arguments, Job, Operation, Outcome, Reply, Request } from "./protocol.js";
import { createService } from "./service.js";

/** A solve on the main thread stops after this long, with its best grouping. */
const MAIN_THREAD_LIMIT_MS = 5000;
/** A worker that is killed sends no event, so one that is silent this long counts as crashed. */
const SILENCE_MS = 3000;
/** Decoding a file, parsing JSON and building a tree cannot pause. */
const READ_SILENCE_MS = 20_000;
const MAX_CRASHES = 3;
/** Less than this is read sooner than a worker starts. */
const SMALL_BYTES = 100_000;

interface Listeners {
  onSnapshot?: (result: Result) => void;
  onProgress?: (share: number) => void;
}

interface Call extends Listeners {
  request: Request;
  crashes: number;
  resolve(outcome: unknown): void;
  reject(error: Error): void;
  signal?: AbortSignal;
}

interface Channel {
  send(request: Request): void;
  close(): void;
}

const calls = new Map<number, Call>();
let channel: Channel | undefined;
let lastId = 0;
let holders = 0;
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
  const patience = ({ request, crashes }: Call): number =>
    (request.type === "read" ? READ_SILENCE_MS : SILENCE_MS) * 3 ** crashes;
  watchdog = setTimeout(restart, Math.max(...[...calls.values()].map(patience)));
}

function send(request: Request): void {
  (channel ??= openChannel()).send(request);
  if (watchdog === undefined || request.type === "read") watch();
}

function retry(id: number, call: Call): void {
  if (++call.crashes < MAX_CRASHES && !call.signal?.aborted) return send(call.request);
  calls.delete(id);
  const what =
    call.request.type === "read" ? "reader keeps crashing on this file" : "solver keeps crashing on this spider";
  call.reject(call.signal?.reason ?? new Error(`The ${what}, perhaps for lack of memory. Your drawing is intact.`));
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
  else if (call && reply.type === "progress") call.onProgress?.(reply.share);
  else if (call && reply.type === "failed" && reply.crashed) retry(reply.id, call);
  else if (call && reply.type !== "alive") {
    calls.delete(reply.id);
    if (reply.type === "done") call.resolve(reply.outcome);
    else if (reply.type === "failed") call.reject(new Error(reply.message));
  }
  watch();
}

function perform<T>(job: Job, signal: AbortSignal | undefined, listeners: Listeners): Promise<T> {
  const id = ++lastId;
  const cancel = (): void => channel?.send({ type: "cancel", id });
  return new Promise<T>((resolve, reject) => {
    signal?.throwIfAborted();
    const request: Request = { ...job, id };
    calls.set(id, { request, crashes: 0, resolve, reject, signal, ...listeners });
    signal?.addEventListener("abort", cancel);
    send(request);
  }).finally(() => signal?.removeEventListener("abort", cancel));
}

/** Runs an operation. Aborting stops a long solve; one that is about to finish may still resolve. */
export function compute<Name extends Operation>(
  name: Name,
  args: Arguments<Name>,
  signal?: AbortSignal,
  onSnapshot?: (result: Result) => void,
): Promise<Outcome<Name>> {
  return perform({ type: "run", name, args, snapshots: onSnapshot !== undefined }, signal, { onSnapshot });
}

function sizeOf({ source }: SourceWithOptions): number {
  if (typeof source === "string") return source.length;
  return "size" in source ? source.size : source.byteLength;
}

/** Reads files without holding up the page. Once `signal` has aborted, it always rejects with the signal's reason. */
export async function read(
  sources: SourceWithOptions[],
  options: Omit<ReadOptions, "onNotice">,
  { signal, onProgress }: Watch = {},
): Promise<Reading> {
  const size = sources.reduce((sum, source) => sum + sizeOf(source), 0);
  if (size < SMALL_BYTES) return attemptReading(sources, options, { signal });
  const release = retainWorker();
  return perform<Reading>({ type: "read", sources, options }, signal, { onProgress }).finally(() => {
    release();
    signal?.throwIfAborted();
  });
}

/** Keeps the worker alive until the returned function is called. */
export function retainWorker(): () => void {
  holders++;
  return () => {
    holders--;
    // A widget that is only being moved comes back before this runs.
    setTimeout(() => {
      if (holders > 0) return;
      closeChannel();
      for (const call of calls.values()) call.reject(new DOMException("The widget was removed.", "AbortError"));
      calls.clear();
      watch();
    });
  };
}
