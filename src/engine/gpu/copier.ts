import code from "../../../shaders/engine/copy.wgsl";
import { type Block, spansOf, type Transfer } from "../transfer.js";
import type { BufferPool } from "./buffer-pool.js";
import { USAGE } from "./flags.js";

/** As in copy.wgsl. */
const WORKGROUP_SIZE = 64;
const SIGN_BIT = 1 << 31;

/** Counts or steps, for columns, rows and levels. */
type Triple = readonly [number, number, number];

/** One end of a copy: where the box's first value lies, and the steps from there [values]. */
interface End {
  readonly buffer: GPUBuffer;
  readonly start: number;
  readonly steps: Triple;
}

/** Copies between whole fields and tiles on the device. Parts of rows, and rows beyond a fold, need a shader. */
export class Copier {
  #pipeline: GPUComputePipeline | undefined;
  readonly #uniforms: GPUBuffer[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly buffers: BufferPool,
  ) {}

  /** Copies a tile's part of `field` into `arena`, from the value `start` on. */
  gather(encoder: GPUCommandEncoder, field: GPUBuffer, reads: Transfer, arena: GPUBuffer, start: number): void {
    const spans = spansOf(reads);
    for (const { whole, local, length } of spans ?? []) {
      encoder.copyBufferToBuffer(field, 4 * whole, arena, 4 * (start + local), 4 * length);
    }
    for (const block of spans ? [] : reads.blocks) {
      const [whole, local] = endsOf(reads, block, field, arena, start);
      this.#copy(encoder, whole, local, [block.columns, block.rows, reads.levels], block.turned && reads.sign < 0);
    }
  }

  /** Copies a tile's results from `arena` into `field`. */
  scatter(encoder: GPUCommandEncoder, arena: GPUBuffer, start: number, writes: Transfer, field: GPUBuffer): void {
    const spans = spansOf(writes);
    for (const { whole, local, length } of spans ?? []) {
      encoder.copyBufferToBuffer(arena, 4 * (start + local), field, 4 * whole, 4 * length);
    }
    for (const block of spans ? [] : writes.blocks) {
      const [whole, local] = endsOf(writes, block, field, arena, start);
      this.#copy(encoder, local, whole, [block.columns, block.rows, writes.levels], false);
    }
  }

  /** To be called when the copies that were recorded have been submitted. */
  submitted(): void {
    for (const uniform of this.#uniforms.splice(0)) this.buffers.give(uniform);
  }

  #copy(encoder: GPUCommandEncoder, from: End, to: End, size: Triple, negate: boolean): void {
    const { device } = this;
    const { limits } = device;
    if (size.includes(0)) return;
    const [source, target] = [from, to].map((end) => bindingOf(end, size, limits.minStorageBufferOffsetAlignment));
    const groups = [Math.ceil(size[0] / WORKGROUP_SIZE), size[1], size[2]] as const;
    // A field may be larger than one binding, so the box is halved until it fits.
    const tooLong = groups.findIndex((count) => count > limits.maxComputeWorkgroupsPerDimension);
    const tooLarge = Math.max(source.size, target.size) > limits.maxStorageBufferBindingSize;
    const axis = tooLarge ? size.findLastIndex((count) => count > 1) : tooLong;
    if (axis >= 0) {
      const half = Math.floor(size[axis] / 2);
      const part = (count: number): Triple => size.with(axis, count) as unknown as Triple;
      const moved = (end: End): End => ({ ...end, start: end.start + half * end.steps[axis] });
      this.#copy(encoder, from, to, part(half), negate);
      this.#copy(encoder, moved(from), moved(to), part(size[axis] - half), negate);
      return;
    }
    const ends = [...from.steps, from.start - source.offset / 4, ...to.steps, to.start - target.offset / 4];
    const box = Int32Array.of(...ends, size[0], negate ? SIGN_BIT : 0);
    const uniform = this.buffers.take(box.byteLength, USAGE.uniform);
    this.#uniforms.push(uniform);
    device.queue.writeBuffer(uniform, 0, box);
    this.#pipeline ??= device.createComputePipeline({
      layout: "auto",
      compute: { module: device.createShaderModule({ label: "copy", code }), entryPoint: "copy" },
    });
    const entries = [{ buffer: uniform }, source, target].map((resource, binding) => ({ binding, resource }));
    const pass = encoder.beginComputePass();
    pass.setPipeline(this.#pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: this.#pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(...groups);
    pass.end();
  }
}

function endsOf({ whole, local }: Transfer, block: Block, field: GPUBuffer, arena: GPUBuffer, start: number): End[] {
  const way = block.turned ? -1 : 1;
  return [
    { buffer: field, start: block.whole, steps: [way, way * whole.row, whole.level] },
    { buffer: arena, start: start + block.local, steps: [1, local.row, local.level] },
  ];
}

/** The least part of the buffer that holds the box. */
function bindingOf({ buffer, start, steps }: End, size: Triple, alignment: number): Required<GPUBufferBinding> {
  const reaches = steps.map((step, axis) => step * (size[axis] - 1));
  const first = reaches.reduce((sum, reach) => sum + Math.min(0, reach), start);
  const last = reaches.reduce((sum, reach) => sum + Math.max(0, reach), start);
  const offset = Math.floor((4 * first) / alignment) * alignment;
  return { buffer, offset, size: 4 * (last + 1) - offset };
}
