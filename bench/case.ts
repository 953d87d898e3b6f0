import type { Input, RunSettings } from "../src/engine/types.js";
import type { AnyKernel } from "../src/kernel/kernel.js";

/** The arguments of one `engine.run`. */
export interface Workload {
  readonly inputs: Readonly<Record<string, Input>>;
  readonly settings: RunSettings<string, object>;
  /** Points, or columns times layers, land included. */
  readonly cells: number;
}

export interface BenchCase {
  readonly name: string;
  readonly description: string;
  readonly kernel: AnyKernel;
  /** @param scale The size wanted, as a share of the standard one: 0.001 to 10. */
  workload(scale: number): Workload | Promise<Workload>;
  /** The f32 error to show beside the time; by default the largest |error| / (|value| + median size) of any output. */
  error?(
    got: Readonly<Record<string, ArrayLike<number>>>,
    oracle: Readonly<Record<string, ArrayLike<number>>>,
    workload: Workload,
  ): { value: number; unit: string };
}
