import { InputError, messageOf } from "../../errors.js";
import type { Platform, Thread } from "../platform/platform.js";
import type { TileReply, TileTask } from "./tile-task.js";

/** The threads could not start, or one died. The work can still be done on the calling thread. */
export class ThreadFailure extends Error {}

interface Request {
  readonly task: TileTask;
  resolve(memory: ArrayBuffer): void;
  reject(problem: Error): void;
}

/** Threads that take tiles from one queue. */
export class ThreadPool {
  readonly #threads: Thread[] = [];
  readonly #working = new Map<Thread, Request>();
  readonly #waiting: Request[] = [];
  #ended: Error | undefined;

  static async start(platform: Platform, count: number): Promise<ThreadPool> {
    const pool = new ThreadPool();
    const fail = (problem: unknown): void => pool.end(new ThreadFailure(messageOf(problem)));
    try {
      const { script } = await import("./worker-script.js");
      for (let n = 0; n < count; n++) {
        const thread: Thread = await platform.startThread(
          script,
          (reply) => pool.#finish(thread, reply as TileReply),
          fail,
        );
        pool.#threads.push(thread);
      }
    } catch (problem) {
      fail(problem);
    }
    return pool;
  }

  /** Resolves with the task's memory, which then holds its outputs. */
  compute(task: TileTask): Promise<ArrayBuffer> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ task, resolve, reject });
      const idle = this.#threads.find((thread) => !this.#working.has(thread));
      if (idle) this.#feed(idle);
    });
  }

  /** Stops the threads and rejects their work with `reason`. */
  end(reason: Error): void {
    this.#ended ??= reason;
    for (const thread of this.#threads.splice(0)) thread.terminate();
    for (const request of [...this.#working.values(), ...this.#waiting.splice(0)]) request.reject(reason);
    this.#working.clear();
  }

  #feed(thread: Thread): void {
    const request = this.#waiting.shift();
    thread.setBusy(request !== undefined);
    if (!request) return;
    this.#working.set(thread, request);
    thread.post(request.task, [request.task.memory]);
  }

  #finish(thread: Thread, { memory, problem }: TileReply): void {
    const request = this.#working.get(thread);
    this.#working.delete(thread);
    this.#feed(thread);
    if (!problem) request?.resolve(memory);
    else request?.reject(problem.name === "InputError" ? new InputError(problem.message) : new Error(problem.message));
  }
}
