import { InputError, messageOf } from "../errors.js";
import type { FloatArray } from "../grid/grid.js";
import type { AnyKernel, Kernel } from "../kernel/kernel.js";
import { type Backend, DeviceFault, ENGINE_DESTROYED, type KernelTiming } from "./backend.js";
import { checkEngineOptions, cpuBackend, gpuBackend } from "./choose-backend.js";
import type { Finding } from "./driver-check.js";
import { hostView, type Job, mapKeys, planJob } from "./job.js";
import type { Platform } from "./platform/platform.js";
import { ResidentField } from "./resident-field.js";
import type { DeviceField, Engine, EngineInfo, EngineOptions, Input, RunSettings } from "./types.js";

/** How many times one run is tried on a new device. */
const MOST_NEW_DEVICES = 2;

/** From this many cells on, a job is worth a check of the driver first, which takes about as long as one compilation. */
const LONG_JOB = 4_000_000;

/** Below this many cells the CPU has finished before a device would have started and compiled its shader. */
const SMALL_JOB = 100_000;

type Inputs<In extends string> = Readonly<Partial<Record<In, Input>>>;

/** Checks each run, hands it to the back end, and recovers from faults of the device. */
export class FaultTolerantEngine implements Engine {
  #backend: Backend;
  /** Why "auto" took the CPU, if it did. */
  readonly whyCpu: string | undefined;
  /** Back ends that were given up, kept until `destroy` because their fields may still be read. */
  readonly #retired: Backend[] = [];
  #replacing: Promise<void> | undefined;
  #destroyed = false;
  #findings: Promise<Finding[]> | undefined;
  readonly #warn: (message: string) => void;

  static async open(platform: Platform, options: EngineOptions = {}): Promise<FaultTolerantEngine> {
    checkEngineOptions(options);
    return new FaultTolerantEngine(
      platform,
      options,
      options.backend === "cpu" ? {} : await gpuBackend(platform, options),
    );
  }

  /**
   * An engine for one job of `cells` in all, which may come in many runs. Under "auto" it weighs the job against the
   * time to start a device and compile, and `info` and `whyCpu` then hold for the whole job.
   */
  static async openForJob(
    platform: Platform,
    options: EngineOptions,
    { cells }: { readonly kernel: AnyKernel; readonly cells: number },
  ): Promise<FaultTolerantEngine> {
    checkEngineOptions(options);
    if ((options.backend ?? "auto") === "auto" && !options.device && cells < SMALL_JOB) {
      return new FaultTolerantEngine(platform, options, { reason: "the job is small" });
    }
    const engine = await FaultTolerantEngine.open(platform, options);
    await engine.expect(cells).catch((problem: unknown) => {
      engine.destroy();
      throw problem;
    });
    return engine;
  }

  private constructor(
    private readonly platform: Platform,
    private readonly options: EngineOptions,
    gpu: Backend | { reason?: string },
  ) {
    this.#warn = options.onWarning ?? ((message) => console.warn(`halocline: ${message}`));
    this.#backend = "run" in gpu ? gpu : cpuBackend(platform, options, this.#warn);
    this.whyCpu = "run" in gpu ? undefined : gpu.reason;
  }

  get info(): EngineInfo {
    return this.#backend.info;
  }

  get device(): GPUDevice | undefined {
    return this.#backend.device;
  }

  async run<In extends string, Out extends string, Options, Asked extends Out = Out>(
    kernel: Kernel<In, Out, Options>,
    inputs: Inputs<In>,
    settings: RunSettings<Asked, Options> = {},
  ): Promise<Record<Asked, FloatArray>> {
    const job = this.#plan(kernel, inputs, settings);
    const outputs = await this.#persist(cellsOf(job), job.signal, (backend) => backend.run(job));
    job.kernel.review?.(hostView(job), outputs).forEach((message) => void this.#warn(message));
    return outputs;
  }

  async runOnDevice<In extends string, Out extends string, Options, Asked extends Out = Out>(
    kernel: Kernel<In, Out, Options>,
    inputs: Inputs<In>,
    settings: RunSettings<Asked, Options> = {},
  ): Promise<Record<Asked, DeviceField>> {
    const job = this.#plan(kernel, inputs, settings);
    const stored = await this.#persist(cellsOf(job), job.signal, (backend) => backend.runOnDevice(job));
    return mapKeys(stored, (name) => new ResidentField(stored[name]));
  }

  /** For the benchmark: one run's time with its transfers left out. */
  time(kernel: unknown, inputs: Inputs<string>, settings: RunSettings<string, object>): Promise<KernelTiming> {
    return this.#backend.time(this.#plan(kernel, inputs, settings));
  }

  /** Compares a few small runs with the oracle, once. On the CPU back end there is nothing to compare. */
  findings(): Promise<Finding[]> {
    const backend = this.#backend;
    if (backend.info.backend === "cpu") return Promise.resolve([]);
    const oracle = cpuBackend(this.platform, { threads: 1 }, this.#warn);
    this.#findings ??= import("./driver-check.js")
      .then(({ checkDriver }) => checkDriver(backend, oracle))
      .catch((problem: unknown) => {
        this.#findings = undefined;
        throw problem;
      });
    return this.#findings;
  }

  /** Readies the engine for a job of `cells` that will come in many runs. */
  expect(cells: number): Promise<void> {
    return this.#persist(cells, undefined, async () => {});
  }

  upload(values: FloatArray): DeviceField {
    this.#checkAlive();
    return new ResidentField(this.#backend.upload(values));
  }

  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    for (const backend of [this.#backend, ...this.#retired]) backend.destroy();
  }

  #checkAlive(): void {
    if (this.#destroyed) throw new InputError(ENGINE_DESTROYED);
  }

  /** The callers' generic types have done their work by here; back ends handle every kernel alike. */
  #plan(kernel: unknown, inputs: Inputs<string>, settings: object): Job {
    this.#checkAlive();
    return planJob(kernel as Kernel, inputs, settings);
  }

  async #persist<Result>(
    cells: number,
    signal: AbortSignal | undefined,
    attempt: (backend: Backend) => Promise<Result>,
  ): Promise<Result> {
    for (let losses = 0; ; ) {
      await this.#replacing;
      this.#checkAlive();
      signal?.throwIfAborted();
      const backend = this.#backend;
      try {
        if (cells >= LONG_JOB) refuseIfWrong(await this.findings());
        return await attempt(backend);
      } catch (problem) {
        if (!(problem instanceof DeviceFault)) throw problem;
        // Another call that met the same fault may already have dealt with it.
        if (backend !== this.#backend || this.#replacing) continue;
        if (problem.kind === "memory" && backend.shrinkTiles?.()) {
          this.#warn(`${sentence(problem.message)}; trying smaller tiles.`);
          continue;
        }
        const renew = problem.kind === "lost" && !this.options.device && losses++ < MOST_NEW_DEVICES;
        this.#replacing = this.#replace(problem, renew).finally(() => {
          this.#replacing = undefined;
        });
      }
    }
  }

  async #replace(fault: DeviceFault, renew: boolean): Promise<void> {
    const { platform, options } = this;
    const renewed = renew
      ? await gpuBackend(platform, options).catch((problem) => ({ reason: messageOf(problem) }))
      : {};
    const gpu = "run" in renewed ? (renewed as Backend) : undefined;
    if (!gpu && options.backend === "gpu") {
      throw new Error(`${sentence(fault.message)}. Use the back end "auto" or "cpu" to go on without it.`);
    }
    // A lost device may have met the driver's watchdog, which shorter submissions avoid.
    gpu?.shrinkTiles?.();
    this.#retired.push(this.#backend);
    this.#backend = gpu ?? cpuBackend(platform, options, this.#warn);
    if (this.#destroyed) return this.#backend.destroy();
    this.#warn(`${sentence(fault.message)}; going on with ${gpu ? "a new device" : "the CPU"}.`);
  }
}

function cellsOf({ grid }: Job): number {
  return grid.nx * grid.ny * grid.nz;
}

function refuseIfWrong(findings: readonly Finding[]): void {
  const wrong = findings.find(({ difference, allowed }) => !(difference <= allowed));
  if (!wrong) return;
  const size = `${wrong.difference.toPrecision(2)} ${wrong.unit}`;
  throw new DeviceFault("wrong", `the GPU driver computes wrongly (${wrong.subject} is off by ${size})`);
}

function sentence(clause: string): string {
  return clause[0].toUpperCase() + clause.slice(1);
}
