import { type FloatArray, fieldLength } from "../../grid/grid.js";
import type { Backend, KernelTiming } from "../backend.js";
import { hostInputs, type Job } from "../job.js";
import { inLanes } from "../lanes.js";
import type { Waiter } from "../platform/platform.js";
import { ResidentField } from "../resident-field.js";
import { planTiles } from "../tiles.js";
import { scatter } from "../transfer.js";
import type { EngineInfo } from "../types.js";
import { DeviceSession } from "./device-session.js";
import { GpuField } from "./gpu-field.js";
import { PipelineCache } from "./pipelines.js";
import { buildProgram } from "./program.js";
import { timeDispatch } from "./stopwatch.js";
import { TileDispatch } from "./tile-dispatch.js";

/** Well inside the default 128 MiB binding, and little enough work that no driver's two-second watchdog fires. */
const TILE_BYTES = 48 * 2 ** 20;
const LEAST_TILE_BYTES = 2 ** 18;
/** Tiles under way at once: the host prepares one while the device computes another. */
const TILES_IN_FLIGHT = 2;

/** Runs the WGSL, tile by tile. */
export class GpuBackend implements Backend {
  readonly #session: DeviceSession;
  readonly #pipelines: PipelineCache;
  readonly #ownBuffers = new WeakSet<GPUBuffer>();
  #workspace = new Float32Array(0);

  /** @param close Called on `destroy`, to free the device if it is ours. */
  constructor(
    readonly device: GPUDevice,
    readonly info: EngineInfo,
    private readonly close: () => void,
    wait: Waiter,
    private tileBytes = TILE_BYTES,
  ) {
    this.#session = new DeviceSession(device, wait);
    this.#pipelines = new PipelineCache(device);
  }

  async run(job: Job): Promise<Record<string, FloatArray>> {
    const tiles = await this.#prepare(job);
    const results = Object.fromEntries(job.outputs.map((name) => [name, new Float32Array(outputLength(job, name))]));
    await inLanes(tiles, TILES_IN_FLIGHT, async (dispatch) => {
      job.signal?.throwIfAborted();
      const bytes = 4 * dispatch.layout.sizes.outputs;
      await this.#session.readBack(
        bytes,
        (target) =>
          this.#issue(dispatch, (encoder) => encoder.copyBufferToBuffer(dispatch.outputs, 0, target, 0, bytes)),
        (data) => {
          for (const { name, placement, start } of dispatch.fieldsIn("outputs")) {
            scatter(new Float32Array(data, 4 * start), dispatch.tile.writes(placement), results[name]);
          }
        },
      );
    });
    return results;
  }

  async runOnDevice(job: Job): Promise<Record<string, GpuField>> {
    const tiles = await this.#prepare(job);
    const results: Record<string, GpuField> = {};
    const keep = (dispatch: TileDispatch, encoder: GPUCommandEncoder): void => {
      for (const { name, placement, start } of dispatch.fieldsIn("outputs")) {
        const writes = dispatch.tile.writes(placement);
        this.#session.copier.scatter(encoder, dispatch.outputs, start, writes, results[name].buffer);
      }
    };
    try {
      for (const name of job.outputs) results[name] = this.#field(outputLength(job, name));
      await Promise.all(Object.values(results).map(({ ready }) => ready));
      await inLanes(tiles, TILES_IN_FLIGHT, async (dispatch) => {
        job.signal?.throwIfAborted();
        await this.#session.guard(() => this.#issue(dispatch, (encoder) => keep(dispatch, encoder)));
        await this.#session.idle();
      });
      return results;
    } catch (problem) {
      for (const field of Object.values(results)) field.release();
      throw problem;
    }
  }

  upload(values: FloatArray): GpuField {
    return this.#field(values.length, values);
  }

  async time(job: Job): Promise<KernelTiming> {
    let timing: KernelTiming = { seconds: 0, clock: "wall", bytes: 0 };
    for (const dispatch of await this.#prepare(job)) {
      const { seconds, clock } = await timeDispatch(this.#session, dispatch);
      const { inputs, outputs, scratch } = dispatch.layout.sizes;
      timing = { seconds: timing.seconds + seconds, clock, bytes: timing.bytes + 4 * (inputs + outputs + 2 * scratch) };
    }
    return timing;
  }

  shrinkTiles(): boolean {
    if (this.tileBytes <= LEAST_TILE_BYTES) return false;
    this.tileBytes = Math.max(LEAST_TILE_BYTES, this.tileBytes / 4);
    return true;
  }

  destroy(): void {
    this.#session.destroy();
    this.close();
  }

  #field(length: number, values?: FloatArray): GpuField {
    const field = new GpuField(this.#session, length, values);
    this.#ownBuffers.add(field.buffer);
    return field;
  }

  async #prepare(job: Job): Promise<TileDispatch[]> {
    this.#session.checkAlive();
    const program = buildProgram(job);
    const pipelines = await this.#session.watch(this.#pipelines.get(job.kernel.name, program));
    // The host must see what it stages from, and any field of another engine.
    const foreign = Object.keys(job.inputs).filter((name) => {
      const input = job.inputs[name];
      return input instanceof ResidentField && !(input.buffer && this.#ownBuffers.has(input.buffer));
    });
    const stagedFrom = program.fields.flatMap(({ staged }) => staged?.from ?? []);
    const onHost = await hostInputs(job, [...new Set([...foreign, ...stagedFrom])]);
    const workspace = (length: number): Float32Array<ArrayBuffer> => {
      if (this.#workspace.length < length) this.#workspace = new Float32Array(length);
      return this.#workspace.subarray(0, length);
    };
    const compiled = { job, program, pipelines, bindGroupLayout: this.#pipelines.bindGroupLayout, onHost, workspace };
    const tiles = planTiles(job, {
      fields: program.fields.map(({ placement }) => placement),
      values: this.tileBytes / 4,
    });
    return tiles.map((tile) => new TileDispatch(this.#session, compiled, tile));
  }

  /** Queues a tile's whole trip with no await, so that tiles and overlapping calls can share the same buffers. */
  #issue(dispatch: TileDispatch, copyOut: (encoder: GPUCommandEncoder) => void): void {
    try {
      dispatch.upload();
      this.#session.submit((encoder) => {
        dispatch.dispatch(encoder);
        copyOut(encoder);
      });
    } finally {
      dispatch.release();
    }
  }
}

function outputLength({ grid, kernel }: Job, name: string): number {
  return fieldLength(grid, kernel.outputs[name]);
}
