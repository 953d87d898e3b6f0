import { fieldLength, type Grid } from "../../grid/grid.js";
import type { Kernel, Setup } from "../../kernel/kernel.js";

/** Where a field lies in a tile's memory, in float64 values. */
export interface Slot {
  readonly start: number;
  readonly length: number;
}

/** One tile's work, in a form that can be posted to a thread. */
export interface TileTask extends Setup<string, string, object> {
  readonly kernel: string;
  readonly grid: Grid;
  readonly inputs: Readonly<Record<string, number | Slot>>;
  readonly outputs: Readonly<Record<string, Slot>>;
  /** Handed to the thread and back, so that no tile allocates. */
  readonly memory: ArrayBuffer;
}

export interface TileReply {
  readonly memory: ArrayBuffer;
  readonly problem?: { readonly name: string; readonly message: string };
}

export function slotView(memory: ArrayBuffer, { start, length }: Slot): Float64Array {
  return new Float64Array(memory, 8 * start, length);
}

/** Runs the oracle on tiles. It keeps the arrays over which numbers are spread, since tiles and calls repeat them. */
export class TileComputer {
  #spread = new Map<number, Float64Array>();

  compute(
    kernel: Kernel,
    { grid, options, has, wants }: Pick<TileTask, "grid" | "options" | "has" | "wants">,
    given: Readonly<Record<string, number | Float64Array>>,
    outputs: Readonly<Record<string, Float64Array>>,
  ): void {
    const earlier = this.#spread;
    this.#spread = new Map();
    const inputs = Object.entries(kernel.inputs).map(([name, spec]): [string, Float64Array] => {
      const input = given[name] ?? 0;
      if (typeof input !== "number") return [name, input];
      const length = fieldLength(grid, spec);
      let values = this.#spread.get(input) ?? earlier.get(input);
      if (!values || values.length < length) {
        // Zeros are left unwritten, so those that the kernel never reads take no memory.
        values = input === 0 ? new Float64Array(length) : new Float64Array(length).fill(input);
      }
      this.#spread.set(input, values);
      return [name, values.subarray(0, length)];
    });
    for (const output of Object.values(outputs)) output.fill(NaN);
    kernel.compute({ grid, options, has, wants, inputs: Object.fromEntries(inputs), outputs });
  }
}
