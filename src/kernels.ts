import { FLUX_ALGORITHMS } from "./flux/algorithms.js";
import type { Kernel } from "./kernel/kernel.js";
import * as physics from "./physics.js";

function isKernel(value: unknown): value is Kernel {
  return typeof value === "object" && value !== null && "compute" in value && "shader" in value;
}

const listed = FLUX_ALGORITHMS.flatMap(({ kernel, warmLayer }) => [kernel, warmLayer?.kernel]);

/** Every public kernel, for the CPU threads and the reference tables. */
export const KERNELS: readonly Kernel[] = [...new Set([...Object.values<unknown>(physics), ...listed])].filter(
  isKernel,
);
