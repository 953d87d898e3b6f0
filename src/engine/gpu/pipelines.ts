import { COMPUTE_STAGE } from "./flags.js";
import type { Program } from "./program.js";

const MOST_PROGRAMS = 64;

/** Compiles programs, keeping the most recently used. All share one bind group layout. */
export class PipelineCache {
  readonly bindGroupLayout: GPUBindGroupLayout;
  readonly #layout: GPUPipelineLayout;
  readonly #compiled = new Map<string, Promise<GPUComputePipeline[]>>();

  constructor(private readonly device: GPUDevice) {
    const types = ["uniform", "read-only-storage", "storage", "storage"] as const;
    const entries = types.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } }));
    this.bindGroupLayout = device.createBindGroupLayout({ entries });
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [this.bindGroupLayout] });
  }

  /** One pipeline for each pass. Rejects with the compiler's messages. */
  get(name: string, program: Program): Promise<GPUComputePipeline[]> {
    const pipelines = this.#compiled.get(program.code) ?? this.#compile(name, program);
    this.#compiled.delete(program.code);
    this.#compiled.set(program.code, pipelines);
    if (this.#compiled.size > MOST_PROGRAMS) this.#compiled.delete([...this.#compiled.keys()][0]);
    return pipelines;
  }

  async #compile(name: string, { code, entryPoints }: Program): Promise<GPUComputePipeline[]> {
    this.device.pushErrorScope("validation");
    const module = this.device.createShaderModule({ label: name, code });
    const invalid = await this.device.popErrorScope();
    if (invalid) throw new Error(`The ${name} shader does not compile: ${invalid.message}`);
    return Promise.all(
      entryPoints.map((entryPoint) =>
        this.device.createComputePipelineAsync({ label: name, layout: this.#layout, compute: { module, entryPoint } }),
      ),
    );
  }
}
