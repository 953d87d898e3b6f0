import { InputError } from "../../errors.js";
import { type FloatArray, fieldLength, type Placement } from "../../grid/grid.js";
import { type Backend, ENGINE_DESTROYED, type KernelTiming } from "../backend.js";
import { hostInputs, type Job, mapKeys } from "../job.js";
import { inLanes } from "../lanes.js";
import type { Platform } from "../platform/platform.js";
import type { FieldStorage } from "../resident-field.js";
import { planTiles, type Tile } from "../tiles.js";
import { gather, scatter, viewOf } from "../transfer.js";
import type { EngineInfo } from "../types.js";
import { ThreadFailure, ThreadPool } from "./thread-pool.js";
import { type Slot, slotView, TileComputer, type TileTask } from "./tile-task.js";

/** Tiles without a halo can be small enough to stay in cache; with one, large enough for the halo not to matter. */
const TILE_BYTES = { withoutHalo: 2 ** 21, withHalo: 2 ** 26 };
/** How long the calling thread computes before it lets timers, signals and I/O run [ms]. */
const LONGEST_STRETCH = 50;

interface Fields {
  readonly inputs: Readonly<Record<string, number | FloatArray>>;
  readonly outputs: Readonly<Record<string, Float64Array>>;
}

/** Runs the float64 oracle, on worker threads when the job is large enough to repay them. */
export class CpuBackend implements Backend {
  readonly #computer = new TileComputer();
  readonly #spareMemory: ArrayBuffer[] = [];
  #pool: Promise<ThreadPool> | undefined;
  #destroyed = false;

  constructor(
    private readonly platform: Platform,
    private threads: number,
    private readonly tileBytes: number | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  get info(): EngineInfo {
    const description = `CPU (float64, ${this.threads} thread${this.threads === 1 ? "" : "s"})`;
    return { backend: "cpu", software: false, description };
  }

  async run(job: Job): Promise<Record<string, FloatArray>> {
    const fields = await fieldsOf(job);
    await this.#execute(job, fields);
    return fields.outputs;
  }

  async runOnDevice(job: Job): Promise<Record<string, FieldStorage>> {
    const outputs = await this.run(job);
    return mapKeys(outputs, (name) => this.#store(outputs[name]));
  }

  upload(values: FloatArray): FieldStorage {
    return this.#store(Float64Array.from(values));
  }

  async time(job: Job): Promise<KernelTiming> {
    const fields = await fieldsOf(job);
    // Touch the pages first, as a kernel with its data resident finds them.
    for (const output of Object.values(fields.outputs)) output.fill(NaN);
    const start = performance.now();
    await this.#execute(job, fields);
    const seconds = (performance.now() - start) / 1000;
    const arrays = Object.keys(job.inputs).filter((name) => typeof job.inputs[name] !== "number");
    const bytes = placements(job, arrays).reduce((sum, field) => sum + 8 * fieldLength(job.grid, field), 0);
    return { seconds, clock: "wall", bytes };
  }

  destroy(): void {
    this.#destroyed = true;
    this.#spareMemory.length = 0;
    void this.#pool?.then((pool) => pool.end(new InputError(ENGINE_DESTROYED)));
  }

  #store(values: FloatArray): FieldStorage {
    return {
      length: values.length,
      values,
      fault: () => (this.#destroyed ? "its engine was destroyed" : undefined),
      read: async () => values.slice(),
      release: () => {},
    };
  }

  async #execute(job: Job, fields: Fields): Promise<void> {
    const { nx, ny, nz } = job.grid;
    if (this.threads > 1 && nx * ny * nz >= this.platform.threadThreshold) {
      try {
        return await this.#onThreads(job, fields);
      } catch (problem) {
        if (!(problem instanceof ThreadFailure)) throw problem;
        if (this.threads > 1) this.warn(`Worker threads failed (${problem.message}); computing on one thread.`);
        this.threads = 1;
      }
    }
    await this.#onCallingThread(job, fields);
  }

  #tiles(job: Job, count: number): Tile[] {
    const bytes =
      this.tileBytes ?? (job.kernel.halo > 0 ? TILE_BYTES.withHalo / Math.sqrt(count) : TILE_BYTES.withoutHalo);
    // Numbers count too, since the oracle sees them spread over the tile.
    return planTiles(job, { fields: placements(job, Object.keys(job.inputs)), values: bytes / 8, count });
  }

  #checkAlive(job: Job): void {
    if (this.#destroyed) throw new InputError(ENGINE_DESTROYED);
    job.signal?.throwIfAborted();
  }

  async #onCallingThread(job: Job, fields: Fields): Promise<void> {
    const { kernel } = job;
    let rested = Date.now();
    for (const tile of this.#tiles(job, 1)) {
      if (Date.now() - rested > LONGEST_STRETCH) {
        await new Promise((resolve) => setTimeout(resolve));
        rested = Date.now();
      }
      this.#checkAlive(job);
      const task = this.#task(job, fields, tile);
      const inputs = mapKeys(task.inputs, (name) => {
        const [field, slot] = [fields.inputs[name], task.inputs[name]];
        if (typeof field === "number" || typeof slot === "number") return field as number;
        const reads = tile.reads(kernel.inputs[name]);
        const inPlace = field instanceof Float64Array ? viewOf(field, reads) : undefined;
        return inPlace ?? gather(field, reads, slotView(task.memory, slot));
      });
      const outputs = mapKeys(task.outputs, (name) => {
        const slot = task.outputs[name];
        return viewOf(fields.outputs[name], tile.writes(kernel.outputs[name])) ?? slotView(task.memory, slot);
      });
      this.#computer.compute(kernel, task, inputs, outputs);
      for (const [name, local] of Object.entries(outputs)) {
        if (local.buffer === task.memory) scatter(local, tile.writes(kernel.outputs[name]), fields.outputs[name]);
      }
      this.#spareMemory.push(task.memory);
    }
  }

  async #onThreads(job: Job, fields: Fields): Promise<void> {
    const { kernel } = job;
    this.#checkAlive(job);
    this.#pool ??= ThreadPool.start(this.platform, this.threads);
    const pool = await this.#pool;
    // More tiles than threads evens out land, and a spare lane has the next tile ready when a thread finishes.
    await inLanes(this.#tiles(job, 4 * this.threads), this.threads + 1, async (tile) => {
      this.#checkAlive(job);
      const task = this.#task(job, fields, tile);
      for (const [name, slot] of Object.entries(task.inputs)) {
        const field = fields.inputs[name];
        if (typeof slot === "number" || typeof field === "number") continue;
        gather(field, tile.reads(kernel.inputs[name]), slotView(task.memory, slot));
      }
      const memory = await pool.compute(task);
      for (const [name, slot] of Object.entries(task.outputs)) {
        scatter(slotView(memory, slot), tile.writes(kernel.outputs[name]), fields.outputs[name]);
      }
      this.#spareMemory.push(memory);
    });
  }

  /** Lays out a tile's fields in a block of memory, reusing a spare block if it is large enough. */
  #task({ kernel, options, has, wants }: Job, fields: Fields, { grid }: Tile): TileTask {
    let end = 0;
    const slot = (placement: Placement): Slot => {
      const start = end;
      end += fieldLength(grid, placement);
      return { start, length: end - start };
    };
    const inputs = mapKeys(fields.inputs, (name) => {
      const field = fields.inputs[name];
      return typeof field === "number" ? field : slot(kernel.inputs[name]);
    });
    const outputs = mapKeys(fields.outputs, (name) => slot(kernel.outputs[name]));
    const spare = this.#spareMemory.pop();
    // The margin lets the block serve the job's other tiles, which differ by a row or two.
    const memory = spare && spare.byteLength >= 8 * end ? spare : new ArrayBuffer(8 * Math.ceil(1.2 * end));
    return { kernel: kernel.name, grid, options, has, wants, inputs, outputs, memory };
  }
}

async function fieldsOf(job: Job): Promise<Fields> {
  const inputs = await hostInputs(job, Object.keys(job.inputs));
  const outputs = job.outputs.map((name) => [name, new Float64Array(fieldLength(job.grid, job.kernel.outputs[name]))]);
  return { inputs, outputs: Object.fromEntries(outputs) };
}

function placements({ kernel, outputs }: Job, inputs: readonly string[]): Placement[] {
  return [...inputs.map((name) => kernel.inputs[name]), ...outputs.map((name) => kernel.outputs[name])];
}
