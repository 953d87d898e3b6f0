import type { FloatArray } from "../grid/grid.js";
import type { FieldStorage } from "./resident-field.js";
import type { Run } from "./run.js";
import type { EngineInfo } from "./types.js";

/** What the benchmark learns from one run with its transfers left out. */
export interface KernelTiming {
  readonly seconds: number;
  readonly clock: "timestamp-query" | "wall";
  /** Bytes that the kernel reads and writes, counting each field of each tile once. */
  readonly bytes: number;
  /** The results, from a back end that has no transfers to leave out. */
  readonly outputs?: Record<string, FloatArray>;
}

/** A run's outputs, and the inputs in which the device found nothing out of range. */
export interface ScreenedResults {
  readonly outputs: Record<string, FloatArray>;
  readonly cleared: readonly string[];
}

/** Executes checked runs. A back end neither validates nor recovers from faults: the engine does both. */
export interface Backend {
  readonly info: EngineInfo;
  readonly device?: GPUDevice;
  run(run: Run): Promise<Record<string, FloatArray>>;
  /** As `run`, applying the kernel's `screen` on the way. */
  runScreening?(run: Run): Promise<ScreenedResults>;
  runOnDevice(run: Run): Promise<Record<string, FieldStorage>>;
  upload(values: FloatArray): FieldStorage;
  time(run: Run): Promise<KernelTiming>;
  /** Makes tiles smaller; false if they cannot usefully shrink. */
  shrinkTiles?(): boolean;
  destroy(): void;
}

/** A failure of the device or its compiler that another device or the CPU may get round, unlike a validation error. */
export class DeviceFault extends Error {
  constructor(
    readonly kind: "lost" | "memory" | "wrong" | "compile",
    message: string,
  ) {
    super(message);
  }
}

export const ENGINE_DESTROYED = "The engine was used after destroy().";
