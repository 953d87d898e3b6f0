import type { FaultTolerantEngine } from "../src/engine/engine.js";
import type { Kernel } from "../src/kernel/kernel.js";
import type { BenchCase, Workload } from "./case.js";
import type { Fields, MeasuredError } from "./error.js";

/** One back end on one size of one case. Times are the best of several runs. */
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
  /** Every size measured, smallest first. */
  readonly sizes: readonly Timing[];
  /** The size from which the GPU beats the CPU, transfers included; null if it does not at the largest size measured. */
  readonly winsFromCells?: number | null;
}

/** As many as MOM6 and GSW get. */
const MOST_RUNS = 15;
const LEAST_RUNS = 2;
/** Runs stop early once they have taken this long [s]. */
const PATIENCE = 1;

export async function measure(
  engine: FaultTolerantEngine,
  benchCase: BenchCase,
  workload: Workload,
): Promise<Pick<Result, keyof Timing | "clock" | "bytesPerCell" | "leastBytesPerCell"> & { outputs: Fields }> {
  const kernel = benchCase.kernel as Kernel;
  const { inputs, settings, cells } = workload;
  // The first run compiles, and is not timed.
  const outputs = await engine.run(kernel, inputs, settings);
  const timing = await best(() => engine.time(kernel, inputs, settings));
  const total = await best(async () => {
    const start = performance.now();
    await engine.run(kernel, inputs, settings);
    return { seconds: secondsSince(start) };
  });
  const fields = [...Object.values(inputs), ...Object.values(outputs)];
  const values = fields.reduce<number>((sum, field) => sum + (typeof field === "number" ? 0 : field.length), 0);
  return {
    cells,
    kernelSeconds: timing.seconds,
    totalSeconds: total.seconds,
    clock: timing.clock,
    bytesPerCell: timing.bytes / cells,
    leastBytesPerCell: (values * (engine.info.backend === "gpu" ? 4 : 8)) / cells,
    outputs,
  };
}

async function best<Run extends { seconds: number }>(runOnce: () => Promise<Run>): Promise<Run> {
  const runs: Run[] = [];
  const begun = performance.now();
  while (runs.length < LEAST_RUNS || (runs.length < MOST_RUNS && secondsSince(begun) < PATIENCE)) {
    runs.push(await runOnce());
  }
  return runs.reduce((fastest, run) => (run.seconds < fastest.seconds ? run : fastest));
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

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
