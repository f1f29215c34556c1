// Keeps an answer to the latest spider. An answer always travels with the spider it belongs to.
import type { Spider } from "../model/spider.js";
import type { Result } from "../model/types.js";
import { compute } from "../worker/client.js";
import { solveTask } from "../worker/tasks.js";
import { sameAnswer } from "./same.js";

export interface Answer {
  spider: Spider;
  result: Result;
}

export type Bounds = Pick<Result, "value" | "lowerBound">;

/** How long the picture may trail the spider, so that a quick solve shows no blank frame. */
const TRAIL_MS = 120;

/** A solve this young may finish though a newer spider waits. Otherwise a steady drag would never see an answer. */
const GRACE_MS = 40;

interface RunningSolve {
  controller: AbortController;
  startedAt: number;
  /** Another spider has been asked for since, or the search was halted. */
  isOutdated: boolean;
}

export interface LiveEvents {
  onUpdate(): void;
  onSolved(result: Result): void;
  onError(error: Error): void;
}

export class Live {
  /** "searching" has a best grouping so far; "halted" was stopped, or failed, before the end. */
  phase: "solving" | "searching" | "done" | "halted" = "halted";
  readonly #events: LiveEvents;
  #wanted?: Spider;
  #answer?: Answer;
  #running?: RunningSolve;
  #trailing?: ReturnType<typeof setTimeout>;

  constructor(events: LiveEvents) {
    this.#events = events;
  }

  /** The answer for `spider`, final or the best so far. */
  resultFor(spider: Spider): Result | undefined {
    return this.#answer?.spider === spider ? this.#answer.result : undefined;
  }

  /** What to draw: the current answer, or for a moment the one before it with its own spider. */
  get shown(): Answer | undefined {
    return this.#answer?.spider === this.#wanted || this.#trailing !== undefined ? this.#answer : undefined;
  }

  /** A spider that differs only in how it is drawn keeps its answer, unless `afresh`. */
  ask(spider: Spider, afresh = false): void {
    const before = this.#wanted;
    this.#wanted = spider;
    if (before && !afresh && this.phase !== "halted" && sameAnswer(before, spider)) {
      if (this.#answer?.spider === before) this.#answer = { spider, result: this.#answer.result };
      return;
    }
    if (before && this.#answer?.spider === before) this.#trail();
    this.phase = "solving";
    // One solve at a time: the next starts when this one answers or notices the abort.
    if (this.#running) this.#outdate(this.#running, GRACE_MS);
    else void this.#run(spider);
  }

  /** Halts a search until the next `ask`. Returns whether there was one. */
  pause(): boolean {
    if (this.phase === "done" || this.phase === "halted") return false;
    this.phase = "halted";
    if (this.#running) this.#outdate(this.#running, 0);
    return true;
  }

  /** Gives up the search, and settles for the best grouping so far. */
  stop(): void {
    if (!this.pause()) return;
    const result = this.resultFor(this.#wanted!);
    if (result) this.#events.onSolved(result);
    this.#events.onUpdate();
  }

  #outdate(run: RunningSolve, graceMs: number): void {
    run.isOutdated = true;
    const leftMs = run.startedAt + graceMs - performance.now();
    if (leftMs > 0) setTimeout(() => run.controller.abort(), leftMs);
    else run.controller.abort();
  }

  #trail(): void {
    clearTimeout(this.#trailing);
    this.#trailing = setTimeout(() => {
      this.#trailing = undefined;
      if (this.#answer?.spider !== this.#wanted) this.#events.onUpdate();
    }, TRAIL_MS);
  }

  async #run(spider: Spider): Promise<void> {
    const run: RunningSolve = { controller: new AbortController(), startedAt: performance.now(), isOutdated: false };
    const { signal } = run.controller;
    this.#running = run;
    const onSnapshot = (result: Result): void => {
      if (run.isOutdated) return;
      this.#answer = { spider: this.#wanted!, result };
      this.phase = "searching";
      this.#events.onUpdate();
    };
    const outcome = await compute(solveTask, [spider, {}], signal, onSnapshot).catch((error: Error) => error);
    this.#running = undefined;
    if (run.isOutdated) {
      if (this.phase === "halted") return;
      if (!(outcome instanceof Error) && this.#trailing !== undefined) {
        this.#answer = { spider, result: outcome };
        this.#trail();
      }
      void this.#run(this.#wanted!);
    } else if (outcome instanceof Error) {
      this.phase = "halted";
      this.#events.onError(outcome);
    } else {
      this.#answer = { spider: this.#wanted!, result: outcome };
      this.phase = "done";
      this.#events.onSolved(outcome);
    }
    this.#events.onUpdate();
  }
}
