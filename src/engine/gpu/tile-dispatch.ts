import { InputError } from "../../errors.js";
import { type FloatArray, fieldLength } from "../../grid/grid.js";
import { ResidentField } from "../resident-field.js";
import type { Tile } from "../tiles.js";
import { gather, spansOf, type Transfer } from "../transfer.js";
import type { DeviceSession } from "./device-session.js";
import { USAGE } from "./flags.js";
import { ARENAS, type Arena, type ProgramField } from "./glue.js";
import { type ArenaLayout, layOut } from "./program.js";
import { REPORT_BYTES } from "./screen.js";
import { type Staging, TileStager } from "./staging.js";

/** A run with its shader compiled and the inputs that the host must see at hand. */
export interface CompiledRun extends Staging {
  readonly pipelines: readonly GPUComputePipeline[];
  readonly bindGroupLayout: GPUBindGroupLayout;
  /** The inputs that are already on this device. */
  readonly resident: ReadonlySet<string>;
  /** Whether anyone will read the screen's report. */
  readonly screening: boolean;
}

const BINDINGS = ["uniform", ...ARENAS, "report"] as const;
type Buffers = Record<(typeof BINDINGS)[number], GPUBuffer>;

/** One tile's trip through the device: `upload`, `dispatch`, copy from `outputs`, `release`. */
export class TileDispatch {
  readonly layout: ArenaLayout;
  #buffers: Buffers | undefined;

  constructor(
    private readonly session: DeviceSession,
    private readonly compiled: CompiledRun,
    readonly tile: Tile,
  ) {
    this.layout = layOut(compiled.program, tile.grid, compiled.run.inputs, compiled.screening);
    const bytes = 4 * Math.max(...Object.values(this.layout.sizes));
    const limit = session.device.limits.maxStorageBufferBindingSize;
    if (bytes > limit) {
      throw new InputError(
        `One column of this grid and its neighbours need ${bytes} bytes, and this device binds ${limit}. Use the CPU back end.`,
      );
    }
  }

  get outputs(): GPUBuffer {
    return this.#taken().outputs;
  }

  /** The bits of the screened fields that hold a value out of range. */
  get report(): GPUBuffer {
    return this.#taken().report;
  }

  /** Each of the arena's fields, with where it starts [values]. */
  fieldsIn(arena: Arena): (ProgramField & { start: number })[] {
    const { fields } = this.compiled.program;
    return fields.flatMap((field, n) => (field.arena === arena ? [{ ...field, start: this.layout.starts[n] }] : []));
  }

  /** Queues the writes of what the host has, and records the copies of what the device has. Gives the bytes written. */
  upload(encoder: GPUCommandEncoder): number {
    const { inputs: arena, uniform, report } = this.#taken();
    const { queue } = this.session.device;
    const { run, onHost, resident } = this.compiled;
    queue.writeBuffer(uniform, 0, this.layout.uniform);
    if (this.compiled.screening) encoder.clearBuffer(report);
    const stager = new TileStager(this.compiled, this.tile);
    let bytes = 0;
    // Staged fields go first, since what they gather can be uploaded as it is.
    for (const field of this.fieldsIn("inputs").sort((a, b) => Number(!a.staged) - Number(!b.staged))) {
      const { name, placement, staged, start } = field;
      const [input, reads] = [run.inputs[name], this.tile.reads(placement)];
      if (!staged && input instanceof ResidentField && resident.has(name)) {
        this.session.copier.gather(encoder, input.storage(name).buffer as GPUBuffer, reads, arena, start);
        continue;
      }
      const length = fieldLength(this.tile.grid, placement);
      const local = staged ? stager.stage(field) : stager.gathered(name);
      if (local) this.#write(local, start);
      else this.#writePart((onHost[name] ?? input) as FloatArray, reads, start, length);
      bytes += 4 * length;
    }
    return bytes;
  }

  dispatch(encoder: GPUCommandEncoder, repeats = 1, timestampWrites?: GPUComputePassTimestampWrites): void {
    const buffers = this.#taken();
    const entries = BINDINGS.map((name, binding) => ({
      binding,
      resource: { buffer: buffers[name] },
    }));
    const pass = encoder.beginComputePass(timestampWrites ? { timestampWrites } : {});
    pass.setBindGroup(0, this.session.device.createBindGroup({ layout: this.compiled.bindGroupLayout, entries }));
    for (let n = 0; n < repeats; n++) {
      for (const pipeline of this.compiled.pipelines) {
        pass.setPipeline(pipeline);
        pass.dispatchWorkgroups(...this.layout.workgroups);
      }
    }
    pass.end();
  }

  release(): void {
    for (const buffer of Object.values(this.#buffers ?? {})) this.session.buffers.give(buffer);
    this.#buffers = undefined;
  }

  #taken(): Buffers {
    const { buffers } = this.session;
    const arena = (name: Arena): GPUBuffer => buffers.take(4 * this.layout.sizes[name], USAGE.storage);
    this.#buffers ??= {
      uniform: buffers.take(this.layout.uniform.byteLength, USAGE.uniform),
      inputs: arena("inputs"),
      outputs: arena("outputs"),
      scratch: arena("scratch"),
      report: buffers.take(REPORT_BYTES, USAGE.storage),
    };
    return this.#buffers;
  }

  #write(values: FloatArray, start: number): void {
    let singles = values;
    if (!isWritable(singles)) {
      singles = this.compiled.workspace.singles(0, values.length);
      singles.set(values);
    }
    this.session.device.queue.writeBuffer(this.#taken().inputs, 4 * start, singles as Float32Array<ArrayBuffer>);
  }

  #writePart(field: FloatArray, reads: Transfer, start: number, length: number): void {
    const spans = isWritable(field) ? spansOf(reads) : undefined;
    if (!spans) this.#write(gather(field, reads, this.compiled.workspace.singles(0, length)), start);
    for (const span of spans ?? [])
      this.#write(field.subarray(span.whole, span.whole + span.length), start + span.local);
  }
}

/** Whether the queue can take the values as they are. */
function isWritable(values: FloatArray): boolean {
  return values instanceof Float32Array && values.buffer instanceof ArrayBuffer;
}
