import type { Kernel } from "./kernel/kernel.js";
import * as physics from "./physics.js";

function isKernel(value: unknown): value is Kernel {
  return typeof value === "object" && value !== null && "compute" in value && "shader" in value;
}

/** Every public kernel, for the CPU threads and the reference tables. */
export const KERNELS: readonly Kernel[] = Object.values<unknown>(physics).filter(isKernel);
