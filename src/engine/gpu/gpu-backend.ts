import { InputError } from "../../errors.js";
import { type FloatArray, fieldLength } from "../../grid/grid.js";
import type { Backend, KernelTiming, ScreenedResults } from "../backend.js";
import { inLanes } from "../lanes.js";
import type { Waiter } from "../platform/platform.js";
import { FieldLostError, ResidentField } from "../resident-field.js";
import { hostInputs, type Run } from "../run.js";
import { planTiles } from "../tiles.js";
import { scatter } from "../transfer.js";
import type { EngineInfo } from "../types.js";
import { DeviceSession } from "./device-session.js";
import { GpuField } from "./gpu-field.js";
import { compileFault, PipelineCache } from "./pipelines.js";
import { type Program, ProgramCache } from "./program.js";
import { clearedBy, REPORT_BYTES } from "./screen.js";
import { StagedCache, sourcesOf, Workspace } from "./staging.js";
import { timeDispatch } from "./stopwatch.js";
import { TileDispatch } from "./tile-dispatch.js";

/**
 * The usual tile is small enough for transfers to overlap the work. On a hardware GPU, one of deep columns grows until
 * it has enough threads, but stays so little work that no driver's two-second watchdog fires [bytes].
 */
const TILE_BYTES = { least: 2 ** 18, usual: 48 * 2 ** 20, most: 2 ** 28 };
/** Enough threads to fill a large GPU. */
const COLUMNS_WANTED = 2 ** 17;
/** The share of a binding that a tile may take, which leaves room for alignment and the pool's rounding. */
const SHARE_OF_BINDING = 0.75;
/** Tiles under way at once: the host prepares one while the device computes another. */
const TILES_IN_FLIGHT = 2;

/** Runs the WGSL, tile by tile. */
export class GpuBackend implements Backend {
  readonly #session: DeviceSession;
  readonly #programs = new ProgramCache();
  readonly #pipelines: PipelineCache;
  readonly #workspace = new Workspace();
  readonly #staged = new StagedCache();
  #mostTileBytes: number;
  /** The size of the tiles that were last planned [bytes]. */
  #lastTileBytes: number;

  /** @param close Called on `destroy`, to free the device if it is ours. */
  constructor(
    readonly device: GPUDevice,
    readonly info: EngineInfo,
    private readonly close: () => void,
    wait: Waiter,
    private readonly tileBytes?: number,
  ) {
    const binding = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
    const wanted = tileBytes ?? (info.software ? TILE_BYTES.usual : TILE_BYTES.most);
    this.#mostTileBytes = Math.min(wanted, SHARE_OF_BINDING * binding);
    this.#lastTileBytes = Math.min(this.#mostTileBytes, tileBytes ?? TILE_BYTES.usual);
    // Room for the buffers of the tiles in flight.
    this.#session = new DeviceSession(device, wait, Math.max(2 ** 28, 3 * this.#mostTileBytes));
    this.#pipelines = new PipelineCache(device);
  }

  async run(run: Run): Promise<Record<string, FloatArray>> {
    return (await this.runScreening(run)).outputs;
  }

  async runScreening(run: Run): Promise<ScreenedResults> {
    const { tiles, inputsReady, program } = await this.#prepare(run, true);
    let report = 0;
    const results = Object.fromEntries(run.outputs.map((name) => [name, new Float32Array(outputLength(run, name))]));
    await inLanes(tiles, TILES_IN_FLIGHT, async (dispatch) => {
      run.signal?.throwIfAborted();
      const bytes = 4 * dispatch.layout.sizes.outputs;
      const copyOut = (encoder: GPUCommandEncoder, target: GPUBuffer): void => {
        encoder.copyBufferToBuffer(dispatch.outputs, 0, target, 0, bytes);
        encoder.copyBufferToBuffer(dispatch.report, 0, target, bytes, REPORT_BYTES);
      };
      await this.#session.readBack(
        bytes + REPORT_BYTES,
        (target) => this.#issue(dispatch, (encoder) => copyOut(encoder, target)),
        (data) => {
          report |= new Int32Array(data, bytes, 1)[0];
          for (const { name, placement, start } of dispatch.fieldsIn("outputs")) {
            scatter(new Float32Array(data, 4 * start), dispatch.tile.writes(placement), results[name]);
          }
        },
      );
    });
    await inputsReady;
    return { outputs: results, cleared: clearedBy(report, program.screened) };
  }

  /**
   * Queues the work and does not wait for it, so an error shows when a result is used. It does wait to hear whether
   * buffers that it had to allocate exist, which a run that repeats an earlier one never has to.
   */
  async runOnDevice(run: Run): Promise<Record<string, GpuField>> {
    const session = this.#session;
    const { tiles, inputsReady } = await this.#prepare(run);
    const results: Record<string, GpuField> = {};
    const keep = (dispatch: TileDispatch, encoder: GPUCommandEncoder): void => {
      for (const { name, placement, start } of dispatch.fieldsIn("outputs")) {
        session.copier.scatter(encoder, dispatch.outputs, start, dispatch.tile.writes(placement), results[name].buffer);
      }
    };
    try {
      let { allocations } = session.buffers;
      for (const name of run.outputs) results[name] = new GpuField(session, outputLength(run, name));
      const fields = Object.values(results);
      for (const field of fields) field.restsOn(inputsReady);
      for (const dispatch of tiles) {
        run.signal?.throwIfAborted();
        let written: number | undefined;
        const accepted = session.guard(() => {
          written = this.#issue(dispatch, (encoder) => keep(dispatch, encoder));
        });
        for (const field of fields) field.restsOn(accepted);
        if (written === undefined || allocations !== session.buffers.allocations) {
          await Promise.all([...fields.map(({ ready }) => ready), accepted]);
          allocations = session.buffers.allocations;
        }
        await session.pace(written ?? 0);
      }
      return results;
    } catch (problem) {
      for (const field of Object.values(results)) session.buffers.discard(field.buffer);
      throw problem;
    }
  }

  upload(values: FloatArray): GpuField {
    return new GpuField(this.#session, values.length, values);
  }

  async time(run: Run): Promise<KernelTiming> {
    let timing: KernelTiming = { seconds: 0, clock: "wall", bytes: 0 };
    for (const dispatch of (await this.#prepare(run)).tiles) {
      const { seconds, clock } = await timeDispatch(this.#session, dispatch);
      const { inputs, outputs, scratch } = dispatch.layout.sizes;
      timing = { seconds: timing.seconds + seconds, clock, bytes: timing.bytes + 4 * (inputs + outputs + 2 * scratch) };
    }
    return timing;
  }

  shrinkTiles(): boolean {
    if (this.#lastTileBytes <= TILE_BYTES.least) return false;
    this.#mostTileBytes = Math.max(TILE_BYTES.least, this.#lastTileBytes / 4);
    this.#lastTileBytes = this.#mostTileBytes;
    return true;
  }

  destroy(): void {
    this.#session.destroy();
    this.#workspace.clear();
    this.#staged.clear();
    this.close();
  }

  /** `inputsReady` rejects if the work that made one of the run's device fields turns out to have failed. */
  async #prepare(
    run: Run,
    screening = false,
  ): Promise<{ program: Program; tiles: TileDispatch[]; inputsReady: Promise<unknown> }> {
    const session = this.#session;
    session.checkAlive();
    const program = this.#programOf(run);
    const pipelines = await session.watch(this.#pipelines.get(run.kernel.name, program));
    const resident = new Map<string, GpuField>();
    // The host must see what it stages from, and any field of another engine.
    const seen = new Set(sourcesOf(program));
    for (const [name, input] of Object.entries(run.inputs)) {
      if (!(input instanceof ResidentField)) continue;
      const storage = input.storage(name);
      if (storage instanceof GpuField && storage.session === session) resident.set(name, storage);
      else seen.add(name);
    }
    const compiled = {
      run,
      program,
      pipelines,
      bindGroupLayout: this.#pipelines.bindGroupLayout,
      screening,
      resident: new Set(resident.keys()),
      onHost: await hostInputs(run, [...seen]),
      workspace: this.#workspace,
      cache: this.#staged,
    };
    const fields = program.fields.map(({ placement }) => placement);
    const column = { ...run.grid, nx: 1, ny: 1 };
    const perColumn = 4 * fields.reduce((sum, { levels }) => sum + fieldLength(column, { levels }), 0);
    const wanted = this.tileBytes ?? Math.max(TILE_BYTES.usual, COLUMNS_WANTED * perColumn);
    this.#lastTileBytes = Math.min(wanted, this.#mostTileBytes);
    const tiles = planTiles(run, { fields, values: this.#lastTileBytes / 4 });
    const inputsReady = Promise.all([...resident].map(([name, field]) => field.usable(name)));
    inputsReady.catch(() => {});
    return { program, tiles: tiles.map((tile) => new TileDispatch(session, compiled, tile)), inputsReady };
  }

  #programOf(run: Run): Program {
    try {
      return this.#programs.get(run);
    } catch (problem) {
      if (problem instanceof InputError || problem instanceof FieldLostError) throw problem;
      // An option may be too large for an f32, and still serve in float64.
      throw compileFault(run.kernel.name, problem);
    }
  }

  /**
   * Queues a tile's whole trip with no await, so that tiles and overlapping calls can share the same buffers.
   * Gives the bytes that it uploaded.
   */
  #issue(dispatch: TileDispatch, copyOut: (encoder: GPUCommandEncoder) => void): number {
    let written = 0;
    try {
      this.#session.submit((encoder) => {
        written = dispatch.upload(encoder);
        dispatch.dispatch(encoder);
        copyOut(encoder);
      });
      return written;
    } finally {
      dispatch.release();
    }
  }
}

function outputLength({ grid, kernel }: Run, name: string): number {
  return fieldLength(grid, kernel.outputs[name]);
}
