import { type FloatArray, fieldLength } from "../../grid/grid.js";
import { ResidentField } from "../resident-field.js";
import { type Run, tokenOf } from "../run.js";
import type { Tile } from "../tiles.js";
import { gather, viewOf } from "../transfer.js";
import type { ProgramField } from "./glue.js";
import type { Program } from "./program.js";

/** Staged values that are kept for later runs take at most this much of the host's memory [bytes]. */
const MOST_KEPT_BYTES = 2 ** 28;

type Singles = Float32Array<ArrayBuffer>;

/** Memory that every tile uses in turn, since touching new memory costs several times what filling it does. */
export class Workspace {
  readonly #blocks: ArrayBuffer[] = [];

  /** Block number `slot`, with undefined contents. */
  singles(slot: number, length: number): Singles {
    return new Float32Array(this.#block(slot, 4 * length), 0, length);
  }

  doubles(slot: number, length: number): Float64Array {
    return new Float64Array(this.#block(slot, 8 * length), 0, length);
  }

  clear(): void {
    this.#blocks.length = 0;
  }

  #block(slot: number, bytes: number): ArrayBuffer {
    if (!(this.#blocks[slot]?.byteLength >= bytes)) this.#blocks[slot] = new ArrayBuffer(bytes);
    return this.#blocks[slot];
  }
}

/** Staged values that came from device fields and numbers alone, and so can serve later runs. */
export class StagedCache {
  readonly #kept = new Map<string, Singles>();
  readonly #programs = new WeakMap<Program, number>();
  #programCount = 0;
  #bytes = 0;

  /** What a field's values on a tile are kept under; nothing if they come from an array. */
  keyOf(run: Run, program: Program, { name, staged }: ProgramField, tile: Tile): string | undefined {
    const sources = (staged?.from ?? []).map((source) => run.inputs[source]);
    const tokens = sources.map(tokenOf);
    if (tokens.includes(undefined) || !sources.some((source) => source instanceof ResidentField)) return undefined;
    if (!this.#programs.has(program)) this.#programs.set(program, this.#programCount++);
    return JSON.stringify([this.#programs.get(program), name, tokens, run.grid, tile.grid, tile.reads({}).blocks]);
  }

  get(key: string): Singles | undefined {
    const values = this.#kept.get(key);
    if (values && this.#kept.delete(key)) this.#kept.set(key, values);
    return values;
  }

  keep(key: string, values: Singles): void {
    this.#kept.set(key, values);
    this.#bytes += values.byteLength + key.length;
    for (const [oldest, { byteLength }] of this.#kept) {
      if (this.#bytes <= MOST_KEPT_BYTES) break;
      this.#kept.delete(oldest);
      this.#bytes -= byteLength + oldest.length;
    }
  }

  clear(): void {
    this.#kept.clear();
    this.#bytes = 0;
  }
}

/** What the host needs to make a run's staged fields. */
export interface Staging {
  readonly run: Run;
  readonly program: Program;
  /** The inputs that the host must see. */
  readonly onHost: Readonly<Record<string, number | FloatArray>>;
  readonly workspace: Workspace;
  readonly cache: StagedCache;
}

/** Makes one tile's staged fields. Each result lies in the workspace's first block, and holds until the next. */
export class TileStager {
  #inputs: Record<string, FloatArray> | undefined;

  constructor(
    private readonly staging: Staging,
    private readonly tile: Tile,
  ) {}

  /** The tile's part of an input, if staging has already gathered it. */
  gathered(name: string): FloatArray | undefined {
    return this.#inputs?.[name];
  }

  stage(field: ProgramField): Singles {
    const { run, program, workspace, cache } = this.staging;
    const key = cache.keyOf(run, program, field, this.tile);
    const kept = key === undefined ? undefined : cache.get(key);
    if (kept) return kept;
    this.#inputs ??= this.#gather();
    const target = workspace.singles(0, fieldLength(this.tile.grid, field.placement)).fill(0);
    field.staged?.fill(target, this.#inputs, this.tile.grid);
    if (key !== undefined) cache.keep(key, target.slice());
    return target;
  }

  #gather(): Record<string, FloatArray> {
    const { run, program, onHost, workspace } = this.staging;
    const entries = sourcesOf(program).map((name, n): [string, FloatArray] => {
      const spec = run.kernel.inputs[name];
      const length = fieldLength(this.tile.grid, spec);
      const field = onHost[name] ?? 0;
      if (typeof field === "number") return [name, workspace.doubles(n + 1, length).fill(field)];
      const reads = this.tile.reads(spec);
      const room = (): FloatArray => workspace[field instanceof Float32Array ? "singles" : "doubles"](n + 1, length);
      return [name, viewOf(field, reads) ?? gather(field, reads, room())];
    });
    return Object.fromEntries(entries);
  }
}

/** The inputs that a program's staged fields are made from. */
export function sourcesOf({ fields }: Program): string[] {
  return [...new Set(fields.flatMap(({ staged }) => staged?.from ?? []))];
}
