import { messageOf } from "../../errors.js";
import { DeviceFault } from "../backend.js";
import { COMPUTE_STAGE } from "./flags.js";
import type { Program } from "./program.js";

const MOST_PROGRAMS = 64;

/** Compiles programs, keeping the most recently used. All share one bind group layout. */
export class PipelineCache {
  readonly bindGroupLayout: GPUBindGroupLayout;
  readonly #layout: GPUPipelineLayout;
  readonly #compiled = new Map<string, Promise<GPUComputePipeline[]>>();

  constructor(private readonly device: GPUDevice) {
    const types = ["uniform", "read-only-storage", "storage", "storage", "storage"] as const;
    const entries = types.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } }));
    this.bindGroupLayout = device.createBindGroupLayout({ entries });
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [this.bindGroupLayout] });
  }

  /** One pipeline for each pass. A failure is a fault that holds the compiler's messages, and is not kept. */
  get(name: string, program: Program): Promise<GPUComputePipeline[]> {
    const { code } = program;
    const pipelines =
      this.#compiled.get(code) ??
      this.#compile(name, program).catch((problem: unknown) => {
        this.#compiled.delete(code);
        throw compileFault(name, problem);
      });
    this.#compiled.delete(code);
    this.#compiled.set(code, pipelines);
    if (this.#compiled.size > MOST_PROGRAMS) this.#compiled.delete([...this.#compiled.keys()][0]);
    return pipelines;
  }

  async #compile(name: string, { code, entryPoints }: Program): Promise<GPUComputePipeline[]> {
    const { device } = this;
    const filters = ["validation", "internal"] as const;
    for (const filter of filters) device.pushErrorScope(filter);
    let module: GPUShaderModule;
    let errors: Promise<(GPUError | null)[]>;
    try {
      module = device.createShaderModule({ label: name, code });
    } finally {
      errors = Promise.all(filters.map(() => device.popErrorScope().catch(() => null)));
    }
    const invalid = (await errors).find(Boolean);
    if (invalid) throw new Error(invalid.message);
    return Promise.all(
      entryPoints.map((entryPoint) =>
        device.createComputePipelineAsync({ label: name, layout: this.#layout, compute: { module, entryPoint } }),
      ),
    );
  }
}

export function compileFault(name: string, problem: unknown): DeviceFault {
  return new DeviceFault("compile", `the ${name} shader does not compile (${messageOf(problem).trim()})`);
}
