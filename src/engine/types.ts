import type { FloatArray, GridShape } from "../grid/grid.js";
import type { Kernel } from "../kernel/kernel.js";

/** WebGPU's own type where the caller's project declares WebGPU, so that one which does not still compiles. */
type WebGpu<Name extends string> = typeof globalThis extends Record<Name, { prototype: infer Type }> ? Type : never;

export interface EngineOptions {
  /**
   * "gpu" takes any adapter and fails if there is none. "cpu" computes in float64.
   * "auto", the default, takes a hardware GPU, else the faster of a software adapter and the CPU.
   */
  readonly backend?: "auto" | "gpu" | "cpu";
  /** The caller's own device. The engine never destroys it. */
  readonly device?: WebGpu<"GPUDevice">;
  /** Threads for the CPU back end; by default one a core. With 1 it computes on the calling thread. */
  readonly threads?: number;
  /** The most memory that one tile's fields may take [bytes]. By default the back end chooses. */
  readonly tileBytes?: number;
  /** Told of cells that did not converge, a lost device and the like. By default `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** What is computing. It changes if a fault makes the engine fall back. */
export interface EngineInfo {
  readonly backend: "gpu" | "cpu";
  /** Whether the adapter is a software one, which runs shaders on the CPU. */
  readonly software: boolean;
  /** In words, for people: "llvmpipe (software adapter, f32)". */
  readonly description: string;
}

/** A field that stays with the engine, so that kernels chain and a renderer draws it with no read-back. */
export interface DeviceField {
  readonly length: number;
  /** On the GPU back end: a storage buffer of `length` f32 values, laid out like the arrays. */
  readonly buffer: WebGpu<"GPUBuffer"> | undefined;
  read(): Promise<FloatArray>;
  /** Hands its memory back to the engine. */
  destroy(): void;
}

/** One number for the whole grid, or a field. */
export type Input = number | FloatArray | readonly number[] | DeviceField;

export interface RunSettings<Out extends string, Options> {
  /** Needed by kernels with layers or faces. Otherwise the length of the fields is enough. */
  readonly grid?: GridShape;
  readonly options?: Partial<Options>;
  /** By default, every output that the inputs and options allow. */
  readonly outputs?: readonly Out[];
  /** Cancels the run between tiles. */
  readonly signal?: AbortSignal;
}

export interface Engine {
  readonly info: EngineInfo;
  /** On the GPU back end: the device that holds the fields. */
  readonly device: WebGpu<"GPUDevice"> | undefined;
  /** Runs a kernel. The results are Float32Array on the GPU back end and Float64Array on the CPU. */
  run<In extends string, Out extends string, Options, Asked extends Out = Out>(
    kernel: Kernel<In, Out, Options>,
    inputs: Readonly<Partial<Record<NoInfer<In>, Input>>>,
    settings?: RunSettings<Asked, NoInfer<Options>>,
  ): Promise<Record<Asked, FloatArray>>;
  /** As `run`, but the results stay with the engine until each is destroyed. */
  runOnDevice<In extends string, Out extends string, Options, Asked extends Out = Out>(
    kernel: Kernel<In, Out, Options>,
    inputs: Readonly<Partial<Record<NoInfer<In>, Input>>>,
    settings?: RunSettings<Asked, NoInfer<Options>>,
  ): Promise<Record<Asked, DeviceField>>;
  /** Copies a field to the engine, for use in many runs. */
  upload(values: FloatArray): DeviceField;
  /** Frees everything. Runs under way are rejected. */
  destroy(): void;
}
