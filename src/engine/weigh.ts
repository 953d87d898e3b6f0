// Whether a job is worth a device. The times are those of a recent x86 core; only their ratios matter.
import type { AnyKernel } from "../kernel/kernel.js";

/** From this many cells on, a job is worth a check of the driver first. */
export const LONG_JOB = 4_000_000;

/** For a kernel that does not state its own [ns a cell]. */
const USUAL_COST = 100;
/** Loading WebGPU, opening a device and a first dispatch [s]. */
const OPENING = 0.2;
/** Compiling one kernel for a software adapter; one that has neighbours is much the longer [s]. */
const COMPILING = { withoutHalo: 0.3, withHalo: 0.8 };
/** Compiling and running the driver check's two kernels on a software adapter [s]. */
const CHECKING = 0.7;
/** The share of the CPU back end's time that a software adapter saves. */
const SAVED = 0.75;
/** Starting threads [s]. */
const THREADS = 0.05;

export type Weighed = Pick<AnyKernel, "cost" | "halo">;

export function secondsOnCpu({ cost = USUAL_COST }: Weighed, cells: number, threads: number): number {
  const alone = 1e-9 * cost * cells;
  return Math.min(alone, THREADS + alone / threads);
}

/** Whether any device, however fast, could finish first. */
export function repaysOpening(cpuSeconds: number): boolean {
  return cpuSeconds > OPENING;
}

/** Whether a software adapter that is already open would finish first. */
export function repaysCompiling({ halo }: Weighed, cpuSeconds: number, cells: number): boolean {
  return SAVED * cpuSeconds > COMPILING[halo ? "withHalo" : "withoutHalo"] + (cells >= LONG_JOB ? CHECKING : 0);
}
