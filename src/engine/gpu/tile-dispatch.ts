import { InputError } from "../../errors.js";
import { type FloatArray, fieldLength } from "../../grid/grid.js";
import type { StagedField } from "../../kernel/kernel.js";
import type { Job } from "../job.js";
import { ResidentField } from "../resident-field.js";
import type { Tile } from "../tiles.js";
import { gather, spansOf, viewOf } from "../transfer.js";
import type { DeviceSession } from "./device-session.js";
import { USAGE } from "./flags.js";
import { ARENAS, type Arena, type ProgramField } from "./glue.js";
import { type Layout, layOut, type Program } from "./program.js";

/** A job with its shader compiled and the inputs that the host must see at hand. */
export interface CompiledJob {
  readonly job: Job;
  readonly program: Program;
  readonly pipelines: readonly GPUComputePipeline[];
  readonly bindGroupLayout: GPUBindGroupLayout;
  readonly onHost: Readonly<Record<string, number | FloatArray>>;
  /** Host memory for rounding to f32, shared by every tile. */
  workspace(length: number): Float32Array<ArrayBuffer>;
}

/** One tile's trip through the device: `upload`, `dispatch`, copy from `outputs`, `release`. */
export class TileDispatch {
  readonly layout: Layout;
  #buffers: Record<Arena | "uniform", GPUBuffer> | undefined;

  constructor(
    private readonly session: DeviceSession,
    private readonly compiled: CompiledJob,
    readonly tile: Tile,
  ) {
    this.layout = layOut(compiled.program, tile.grid);
    const bytes = 4 * Math.max(...Object.values(this.layout.sizes));
    const limit = session.device.limits.maxStorageBufferBindingSize;
    if (bytes > limit) {
      throw new InputError(
        `One tile of this grid needs ${bytes} bytes, and this device binds ${limit}. Use the CPU back end or a smaller tileBytes.`,
      );
    }
  }

  get outputs(): GPUBuffer {
    return this.#taken().outputs;
  }

  /** Each of the arena's fields, with where it starts [values]. */
  fieldsIn(arena: Arena): (ProgramField & { start: number })[] {
    const fields = this.compiled.program.fields.map((field, n) => ({ ...field, start: this.layout.starts[n] }));
    return fields.filter((field) => field.arena === arena);
  }

  upload(): void {
    const { inputs, uniform } = this.#taken();
    const { queue } = this.session.device;
    const { job, onHost, workspace } = this.compiled;
    queue.writeBuffer(uniform, 0, this.layout.uniform);
    for (const { name, placement, staged, start } of this.fieldsIn("inputs")) {
      const length = fieldLength(this.tile.grid, placement);
      const reads = this.tile.reads(placement);
      const spans = spansOf(reads);
      const field = onHost[name] ?? job.inputs[name];
      if (staged) {
        queue.writeBuffer(inputs, 4 * start, this.#stage(staged, workspace(length)));
      } else if (spans && field instanceof Float32Array && field.buffer instanceof ArrayBuffer) {
        for (const { whole, local, length } of spans) {
          queue.writeBuffer(inputs, 4 * (start + local), field.buffer, field.byteOffset + 4 * whole, 4 * length);
        }
      } else if (field instanceof ResidentField) {
        const source = field.checked(name).buffer as GPUBuffer;
        this.session.submit((encoder) => this.session.copier.gather(encoder, source, reads, inputs, start));
      } else {
        queue.writeBuffer(inputs, 4 * start, gather(field as FloatArray, reads, workspace(length)));
      }
    }
  }

  dispatch(encoder: GPUCommandEncoder, timestampWrites?: GPUComputePassTimestampWrites): void {
    const buffers = this.#taken();
    const entries = (["uniform", ...ARENAS] as const).map((name, binding) => ({
      binding,
      resource: { buffer: buffers[name] },
    }));
    const pass = encoder.beginComputePass(timestampWrites ? { timestampWrites } : {});
    pass.setBindGroup(0, this.session.device.createBindGroup({ layout: this.compiled.bindGroupLayout, entries }));
    for (const pipeline of this.compiled.pipelines) {
      pass.setPipeline(pipeline);
      pass.dispatchWorkgroups(...this.layout.workgroups);
    }
    pass.end();
  }

  release(): void {
    for (const buffer of Object.values(this.#buffers ?? {})) this.session.buffers.give(buffer);
    this.#buffers = undefined;
  }

  #taken(): Record<Arena | "uniform", GPUBuffer> {
    const { buffers } = this.session;
    const arena = (name: Arena): GPUBuffer => buffers.take(4 * this.layout.sizes[name], USAGE.storage);
    this.#buffers ??= {
      uniform: buffers.take(this.layout.uniform.byteLength, USAGE.uniform),
      inputs: arena("inputs"),
      outputs: arena("outputs"),
      scratch: arena("scratch"),
    };
    return this.#buffers;
  }

  #stage(staged: StagedField<string>, target: Float32Array<ArrayBuffer>): Float32Array<ArrayBuffer> {
    const { job, onHost } = this.compiled;
    const inputs = staged.from.map((name): [string, FloatArray] => {
      const placement = job.kernel.inputs[name];
      const length = fieldLength(this.tile.grid, placement);
      const field = onHost[name] ?? 0;
      if (typeof field === "number")
        return [name, field === 0 ? new Float64Array(length) : new Float64Array(length).fill(field)];
      const reads = this.tile.reads(placement);
      return [name, viewOf(field, reads) ?? gather(field, reads, new Float64Array(length))];
    });
    staged.fill(target.fill(0), Object.fromEntries(inputs), this.tile.grid);
    return target;
  }
}
