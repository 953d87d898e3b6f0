import type { KernelTiming } from "../src/engine/backend.js";
import type { FaultTolerantEngine } from "../src/engine/engine.js";
import type { Kernel } from "../src/kernel/kernel.js";
import type { Workload } from "./case.js";
import type { MeasuredError } from "./error.js";
import { type Spread, spreadOf, timed } from "./rounds.js";

/** One back end on one size of one case. Times are medians. */
export interface Timing {
  readonly cells: number;
  /** With the data resident, waiting for the device. */
  readonly kernelSeconds: number;
  /** With checks, staging, upload and read-back. */
  readonly totalSeconds: number;
}

/** One back end on one case: its timing at the standard size, and all else that was measured. */
export interface Result extends Timing {
  readonly case: string;
  readonly backend: "gpu" | "cpu";
  readonly clock: "timestamp-query" | "wall";
  /** What the kernel's fields take, scratch fields written and read. */
  readonly bytesPerCell: number;
  /** Each input field read once and each output written once, at the back end's precision. */
  readonly leastBytesPerCell: number;
  /** Against the float64 oracle. The CPU back end is the oracle, and has none. */
  readonly error?: MeasuredError;
  /** On the GPU: the CPU's kernel time over this one, round by round. */
  readonly timesCpu?: Spread;
  /** Every size measured, smallest first. */
  readonly sizes: readonly Timing[];
  /** The size from which the GPU beats the CPU, transfers included; null if it does not at the largest size measured. */
  readonly winsFromCells?: number | null;
}

/** One run's times. */
export interface Reading
  extends Pick<Timing, "kernelSeconds" | "totalSeconds">,
    Pick<KernelTiming, "clock" | "bytes"> {}

export async function readingOf(
  engine: FaultTolerantEngine,
  kernel: Kernel,
  { inputs, settings }: Workload,
): Promise<Reading> {
  const start = performance.now();
  const { seconds, clock, bytes, outputs } = await engine.time(kernel, inputs, settings);
  // On the CPU that was already a whole run.
  const totalSeconds = outputs
    ? (performance.now() - start) / 1000
    : await timed(() => engine.run(kernel, inputs, settings));
  return { kernelSeconds: seconds, totalSeconds, clock, bytes };
}

export function timingOf(readings: readonly Reading[], cells: number): Timing {
  const median = (name: "kernelSeconds" | "totalSeconds"): number =>
    spreadOf(readings.map((each) => each[name])).median;
  return { cells, kernelSeconds: median("kernelSeconds"), totalSeconds: median("totalSeconds") };
}

/** Where the GPU's total time falls below the CPU's for good, interpolated between sizes on logarithmic axes. */
export function crossover(gpu: readonly Timing[], cpu: readonly Timing[]): number | null {
  const lead = gpu.map((timing, n) => Math.log(cpu[n].totalSeconds / timing.totalSeconds));
  const lastLoss = lead.findLastIndex((value) => value <= 0);
  if (lastLoss === lead.length - 1) return null;
  if (lastLoss < 0) return gpu[0].cells;
  const share = lead[lastLoss] / (lead[lastLoss] - lead[lastLoss + 1]);
  return Number((gpu[lastLoss].cells ** (1 - share) * gpu[lastLoss + 1].cells ** share).toPrecision(2));
}
