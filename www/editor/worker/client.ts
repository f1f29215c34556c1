// The one worker that all widgets on a page share. Long tasks take turns in it, a slice at a time.
import { Fault, toFault } from "../model/fault.js";
import { mainThreadChannel, workerChannel, type Channel } from "./channel.js";
import type { Reply, Request } from "./protocol.js";
import type { AnyTask, Task } from "./task.js";

/** A worker that is killed sends no event, so one that is silent this long counts as crashed. */
const SILENCE_MS = 3000;
const MAX_CRASHES = 3;

interface Call {
  task: AnyTask;
  request: Request;
  crashes: number;
  resolve(outcome: unknown): void;
  reject(error: Error): void;
  onUpdate?(update: unknown): void;
  signal?: AbortSignal;
}

const calls = new Map<number, Call>();
let channel: Channel | undefined;
let lastId = 0;
let holders = 0;
let workersForbidden = false;
let watchdog: ReturnType<typeof setTimeout> | undefined;

function openChannel(): Channel {
  const onError = (hadStarted: boolean): void => {
    // A Content-Security-Policy reports itself as an error before the first message.
    workersForbidden = !hadStarted;
    restart();
  };
  try {
    if (!workersForbidden) return workerChannel(receive, onError);
  } catch {
    workersForbidden = true;
  }
  return mainThreadChannel(receive);
}

function closeChannel(): void {
  channel?.close();
  channel = undefined;
}

/** The wait lets a widget that is only being moved come back, and one call lead to the next. */
function closeWhenUnused(): void {
  const isUnused = (): boolean => holders === 0 && calls.size === 0;
  if (isUnused()) setTimeout(() => isUnused() && closeChannel());
}

function resetWatchdog(): void {
  clearTimeout(watchdog);
  watchdog = undefined;
  if (calls.size === 0 || workersForbidden) return;
  // Patience grows, in case the silence was only a slow machine preparing a huge instance.
  const patience = ({ task, crashes }: Call): number => (task.silenceMs ?? SILENCE_MS) * 3 ** crashes;
  watchdog = setTimeout(restart, Math.max(...[...calls.values()].map(patience)));
}

function send({ task, request }: Call): void {
  (channel ??= openChannel()).send(request);
  if (watchdog === undefined || task.silenceMs) resetWatchdog();
}

function end(call: Call): Call {
  calls.delete(call.request.id);
  closeWhenUnused();
  return call;
}

function retry(call: Call): void {
  if (++call.crashes < MAX_CRASHES && !call.signal?.aborted) return send(call);
  const { name, crashText = "The solver keeps crashing on this spider" } = call.task;
  const text = `${crashText}, perhaps for lack of memory. Your drawing is intact.`;
  end(call).reject(call.signal?.reason ?? new Fault("crashed", text, { task: name }));
}

function restart(): void {
  closeChannel();
  calls.forEach(retry);
  resetWatchdog();
}

function deliver(reply: Exclude<Reply, { type: "alive" }>): void {
  const call = calls.get(reply.id);
  if (!call) return;
  if (reply.type !== "failed") call.task.restore?.(reply.type === "update" ? reply.update : reply.outcome);
  if (reply.type === "update") call.onUpdate?.(reply.update);
  else if (reply.type === "done") end(call).resolve(reply.outcome);
  else if (reply.crashed) retry(call);
  else end(call).reject(call.signal?.reason ?? toFault(reply.fault));
}

function receive(reply: Reply): void {
  if (reply.type !== "alive") deliver(reply);
  resetWatchdog();
}

/** Runs a task in the worker. Aborting rejects with the signal's reason, but a task near its end may still resolve. */
export function compute<Args extends unknown[], Outcome, Update>(
  task: Task<Args, Outcome, Update>,
  args: NoInfer<Args>,
  signal?: AbortSignal,
  onUpdate?: (update: Update) => void,
): Promise<Outcome> {
  const id = ++lastId;
  const cancel = (): void => channel?.send({ type: "cancel", id });
  return new Promise<Outcome>((resolve, reject) => {
    signal?.throwIfAborted();
    const request: Request = { type: "run", id, name: task.name, args, wantsUpdates: onUpdate !== undefined };
    const call: Call = { task: task as AnyTask, request, crashes: 0, resolve, reject, signal, onUpdate };
    calls.set(id, call);
    signal?.addEventListener("abort", cancel);
    send(call);
  }).finally(() => signal?.removeEventListener("abort", cancel));
}

/** Keeps the worker alive between calls, until `signal` aborts. */
export function retainWorker(signal: AbortSignal): void {
  holders++;
  signal.addEventListener("abort", () => {
    holders--;
    closeWhenUnused();
  });
}
