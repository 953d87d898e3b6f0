import { InputError } from "../../errors.js";
import { DeviceFault, ENGINE_DESTROYED } from "../backend.js";
import type { Waiter } from "../platform/platform.js";
import { BufferPool } from "./buffer-pool.js";
import { Copier } from "./copier.js";
import { MAP_MODE_READ, USAGE } from "./flags.js";

/** The host may be between one and two times this far ahead of the device [bytes]. */
const LEAD = 2 ** 28;
/** What a submission counts for at least, so that small ones too cannot pile up without end [bytes]. */
const LEAST_SUBMISSION = 2 ** 20;

/** A device with its buffers. It turns WebGPU's silent failures into rejections. */
export class DeviceSession {
  readonly buffers: BufferPool;
  readonly copier: Copier;
  /** Why the device can no longer be used, once it cannot. */
  ended: { readonly reason: string; readonly error: Error } | undefined;
  #queuedBytes = 0;
  #milestone: Promise<unknown> = Promise.resolve();

  constructor(
    readonly device: GPUDevice,
    private readonly wait: Waiter,
    spareBytes: number,
  ) {
    this.buffers = new BufferPool(device, spareBytes);
    this.copier = new Copier(device, this.buffers);
    void device.lost.then(({ message }) => this.#lose(message));
  }

  checkAlive(): void {
    if (this.ended) throw this.ended.error;
  }

  /** Awaits work of the device. A loss shows there as odd errors or as none, so the loss is what is thrown. */
  async watch<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await this.wait(work);
    } catch (problem) {
      // Give `device.lost` a turn to settle.
      await new Promise((resolve) => setTimeout(resolve, 10));
      throw problem;
    } finally {
      this.checkAlive();
    }
  }

  /** Calls `issue` at once, and rejects if any WebGPU call that it made failed. Calls that overlap cannot mix errors. */
  async guard(issue: () => void): Promise<void> {
    this.checkAlive();
    const filters = ["validation", "internal", "out-of-memory"] as const;
    for (const filter of filters) this.device.pushErrorScope(filter);
    let errors: Promise<(GPUError | null)[]>;
    try {
      issue();
    } finally {
      errors = Promise.all(filters.map(() => this.device.popErrorScope().catch(() => null)));
    }
    const [memory, internal, validation] = await this.watch(errors);
    if (!memory && !internal && !validation) return;
    this.buffers.discardSpare();
    // A failed allocation also makes every later use of the buffer invalid, so it is tested first.
    if (memory) throw new DeviceFault("memory", `the GPU ran out of memory (${memory.message.split("\n")[0]})`);
    throw new Error(`WebGPU refused the work: ${(internal ?? validation)?.message}`);
  }

  /** Issues work whose results `issue` copies into the buffer that it is given, and shows them to `use`. */
  async readBack(bytes: number, issue: (target: GPUBuffer) => void, use: (data: ArrayBuffer) => void): Promise<void> {
    let target: GPUBuffer | undefined;
    try {
      const issued = this.guard(() => {
        target = this.buffers.take(bytes, USAGE.readBack);
        issue(target);
      });
      if (!target) return await issued;
      const mapped = target;
      // Both are asked for at once, since some browsers charge for each wait. A failed issue explains a failed map.
      for (const outcome of await Promise.allSettled([issued, this.watch(mapped.mapAsync(MAP_MODE_READ, 0, bytes))])) {
        if (outcome.status === "rejected") throw outcome.reason;
      }
      use(mapped.getMappedRange(0, bytes));
      mapped.unmap();
      this.buffers.give(mapped);
    } catch (problem) {
      if (target) this.buffers.discard(target);
      throw problem;
    }
  }

  submit(record: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder();
    record(encoder);
    this.device.queue.submit([encoder.finish()]);
    this.copier.submitted();
  }

  /**
   * For work that nobody waits for: counts `bytes` that were queued, and waits only if the device has fallen far
   * behind, since queued uploads hold the host's memory.
   */
  async pace(bytes: number): Promise<void> {
    this.#queuedBytes += Math.max(bytes, LEAST_SUBMISSION);
    if (this.#queuedBytes < LEAD) return;
    this.#queuedBytes = 0;
    const earlier = this.#milestone;
    this.#milestone = this.device.queue.onSubmittedWorkDone().catch(() => {});
    await this.watch(earlier);
  }

  idle(): Promise<undefined> {
    return this.watch(this.device.queue.onSubmittedWorkDone());
  }

  destroy(): void {
    this.ended ??= { reason: "its engine was destroyed", error: new InputError(ENGINE_DESTROYED) };
    this.buffers.destroy();
  }

  #lose(message: string): void {
    const reason = `the GPU device was lost (${message.trim().split("\n")[0].replace(/\.$/, "") || "no reason given"})`;
    this.ended ??= { reason, error: new DeviceFault("lost", reason) };
  }
}
