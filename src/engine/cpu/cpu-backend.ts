import { InputError } from "../../errors.js";
import { type FloatArray, fieldLength, type Placement } from "../../grid/grid.js";
import { type Backend, ENGINE_DESTROYED, type KernelTiming } from "../backend.js";
import { inLanes } from "../lanes.js";
import type { Platform } from "../platform/platform.js";
import type { FieldStorage } from "../resident-field.js";
import { hostInputs, mapKeys, type Run } from "../run.js";
import { planTiles, type Tile } from "../tiles.js";
import { gather, scatter, viewOf } from "../transfer.js";
import type { EngineInfo } from "../types.js";
import { ThreadFailure, ThreadPool } from "./thread-pool.js";
import { type Slot, slotView, TileComputer, type TileTask } from "./tile-task.js";

/** Tiles without a halo can be small enough to stay in cache; with one, large enough for the halo not to matter. */
const TILE_BYTES = { withoutHalo: 2 ** 21, withHalo: 2 ** 24 };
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

  async run(run: Run): Promise<Record<string, FloatArray>> {
    const fields = await fieldsOf(run);
    await this.#execute(run, fields);
    return fields.outputs;
  }

  async runOnDevice(run: Run): Promise<Record<string, FieldStorage>> {
    const outputs = await this.run(run);
    return mapKeys(outputs, (name) => this.#store(outputs[name]));
  }

  upload(values: FloatArray): FieldStorage {
    return this.#store(new Float64Array(values));
  }

  async time(run: Run): Promise<KernelTiming> {
    const fields = await fieldsOf(run);
    // Touch the pages first, as a kernel with its data resident finds them.
    for (const output of Object.values(fields.outputs)) output.fill(NaN);
    const start = performance.now();
    await this.#execute(run, fields);
    const seconds = (performance.now() - start) / 1000;
    const arrays = Object.keys(run.inputs).filter((name) => typeof run.inputs[name] !== "number");
    const bytes = placements(run, arrays).reduce((sum, field) => sum + 8 * fieldLength(run.grid, field), 0);
    return { seconds, clock: "wall", bytes, outputs: fields.outputs };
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

  async #execute(run: Run, fields: Fields): Promise<void> {
    const { nx, ny, nz } = run.grid;
    if (this.threads > 1 && nx * ny * nz >= this.platform.threadThreshold) {
      try {
        return await this.#onThreads(run, fields);
      } catch (problem) {
        if (!(problem instanceof ThreadFailure)) throw problem;
        if (this.threads > 1) this.warn(`Worker threads failed (${problem.message}); computing on one thread.`);
        this.threads = 1;
      }
    }
    await this.#onCallingThread(run, fields);
  }

  #tiles(run: Run, count: number): Tile[] {
    const bytes = this.tileBytes ?? TILE_BYTES[run.kernel.halo > 0 ? "withHalo" : "withoutHalo"];
    // Numbers count too, since the oracle sees them spread over the tile.
    return planTiles(run, { fields: placements(run, Object.keys(run.inputs)), values: bytes / 8, count });
  }

  #checkAlive(run: Run): void {
    if (this.#destroyed) throw new InputError(ENGINE_DESTROYED);
    run.signal?.throwIfAborted();
  }

  async #onCallingThread(run: Run, fields: Fields): Promise<void> {
    const { kernel } = run;
    let rested = Date.now();
    for (const tile of this.#tiles(run, 1)) {
      if (Date.now() - rested > LONGEST_STRETCH) {
        await new Promise((resolve) => setTimeout(resolve));
        rested = Date.now();
      }
      this.#checkAlive(run);
      const task = this.#task(run, fields, tile);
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

  async #onThreads(run: Run, fields: Fields): Promise<void> {
    const { kernel } = run;
    this.#checkAlive(run);
    this.#pool ??= ThreadPool.start(this.platform, this.threads);
    const pool = await this.#pool;
    // More tiles than threads evens out land, and a spare lane has the next tile ready when a thread finishes.
    await inLanes(this.#tiles(run, 4 * this.threads), this.threads + 1, async (tile) => {
      this.#checkAlive(run);
      const task = this.#task(run, fields, tile);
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
  #task({ kernel, options, has, wants }: Run, fields: Fields, { grid }: Tile): TileTask {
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

async function fieldsOf(run: Run): Promise<Fields> {
  const inputs = await hostInputs(run, Object.keys(run.inputs));
  const outputs = run.outputs.map((name) => [name, new Float64Array(fieldLength(run.grid, run.kernel.outputs[name]))]);
  return { inputs, outputs: Object.fromEntries(outputs) };
}

function placements({ kernel, outputs }: Run, inputs: readonly string[]): Placement[] {
  return [...inputs.map((name) => kernel.inputs[name]), ...outputs.map((name) => kernel.outputs[name])];
}
