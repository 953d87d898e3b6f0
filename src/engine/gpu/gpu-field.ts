import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import type { FieldStorage } from "../resident-field.js";
import type { DeviceSession } from "./device-session.js";
import { USAGE } from "./flags.js";

/** A whole field in a buffer of its own. */
export class GpuField implements FieldStorage {
  readonly buffer: GPUBuffer;
  /** Settles when the buffer is known to exist, and to hold what was uploaded. */
  readonly ready: Promise<void>;
  #failure: string | undefined;

  constructor(
    readonly session: DeviceSession,
    readonly length: number,
    values?: FloatArray,
  ) {
    const { limits, queue } = session.device;
    if (4 * length > limits.maxBufferSize) {
      const most = limits.maxBufferSize / 4;
      throw new InputError(
        `A field on this device can hold ${most} values, not ${length}. Pass arrays to run(), which tiles them.`,
      );
    }
    session.checkAlive();
    let buffer: GPUBuffer | undefined;
    this.ready = session.guard(() => {
      buffer = session.buffers.take(4 * length, USAGE.field, true);
      if (values && length > 0) queue.writeBuffer(buffer, 0, Float32Array.from(values));
    });
    this.buffer = buffer as GPUBuffer;
    this.ready.catch((problem: Error) => {
      this.#failure = problem.message;
      session.buffers.discard(this.buffer);
    });
  }

  fault(): string | undefined {
    return this.session.ended?.reason ?? this.#failure;
  }

  async read(): Promise<Float32Array> {
    const values = new Float32Array(this.length);
    const bytes = values.byteLength;
    if (bytes === 0) return values;
    await this.session.readBack(
      bytes,
      (target) => this.session.submit((encoder) => encoder.copyBufferToBuffer(this.buffer, 0, target, 0, bytes)),
      (data) => values.set(new Float32Array(data)),
    );
    return values;
  }

  release(): void {
    this.session.buffers.give(this.buffer);
  }
}
