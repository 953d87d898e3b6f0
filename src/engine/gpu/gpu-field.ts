import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import { FieldLostError, type FieldStorage } from "../resident-field.js";
import type { DeviceSession } from "./device-session.js";
import { USAGE } from "./flags.js";

/** A large field crosses in pieces of this many values, since drivers limit the size of one transfer. */
const PIECE = 2 ** 25;

/** A whole field in a buffer of its own. */
export class GpuField implements FieldStorage {
  readonly buffer: GPUBuffer;
  /** A copy of what was uploaded, in its own precision, for checks and for what the host derives in float64. */
  values: FloatArray | undefined;
  /** Settles when the device has accepted all the work that the field comes from. */
  ready: Promise<unknown> = Promise.resolve();
  #failure: string | undefined;

  constructor(
    readonly session: DeviceSession,
    readonly length: number,
    values?: FloatArray,
  ) {
    const { limits, queue } = session.device;
    if (4 * length > limits.maxBufferSize) {
      const most = Math.floor(limits.maxBufferSize / 4);
      throw new InputError(
        `A field on this device can hold ${most} values, not ${length}. Pass arrays to run(), which tiles them.`,
      );
    }
    session.checkAlive();
    const copy = values instanceof Float32Array ? new Float32Array(values) : values && new Float64Array(values);
    let buffer: GPUBuffer | undefined;
    const issued = session.guard(() => {
      buffer = session.buffers.take(4 * length, USAGE.field, true);
      for (let start = 0; copy && start < length; start += PIECE) {
        const piece = copy.subarray(start, start + PIECE);
        queue.writeBuffer(buffer, 4 * start, piece instanceof Float32Array ? piece : new Float32Array(piece));
      }
    });
    this.buffer = buffer as GPUBuffer;
    this.values = copy;
    this.restsOn(issued);
  }

  /** Makes the field fail if `work` does, which nobody need wait for until the field is read. */
  restsOn(work: Promise<unknown>): void {
    this.ready = Promise.all([this.ready, work]).then(() => {});
    this.ready.catch((problem: Error) => {
      this.#failure ??= problem.message.replace(/\.?\s*$/, "");
    });
  }

  /** As `ready`, for a run that takes the field as its input `name`: no retry of that run could mend the field. */
  usable(name: string): Promise<unknown> {
    return this.ready.catch(() => {
      throw new FieldLostError(`${name} is gone: ${this.fault()}.`);
    });
  }

  fault(): string | undefined {
    return this.session.ended?.reason ?? this.#failure;
  }

  async read(): Promise<Float32Array> {
    const { session } = this;
    const values = new Float32Array(this.length);
    // Every piece is queued at once, so the field may be destroyed as soon as this has been called.
    const reading: Promise<unknown>[] = [this.ready];
    for (let start = 0; start < this.length; start += PIECE) {
      const bytes = 4 * Math.min(PIECE, this.length - start);
      const copy = (target: GPUBuffer): void =>
        session.submit((encoder) => encoder.copyBufferToBuffer(this.buffer, 4 * start, target, 0, bytes));
      reading.push(session.readBack(bytes, copy, (data) => values.set(new Float32Array(data), start)));
    }
    await Promise.all(reading);
    return values;
  }

  release(): void {
    if (this.#failure === undefined) this.session.buffers.give(this.buffer);
    else this.session.buffers.discard(this.buffer);
  }
}
