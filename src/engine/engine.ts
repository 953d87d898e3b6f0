import { InputError, messageOf } from "../errors.js";
import type { FloatArray } from "../grid/grid.js";
import type { AnyKernel, Kernel } from "../kernel/kernel.js";
import { checkEngineOptions, checkedUpload } from "./arguments.js";
import { type Backend, DeviceFault, ENGINE_DESTROYED, type KernelTiming, type ScreenedResults } from "./backend.js";
import { cpuBackend, gpuBackend } from "./choose-backend.js";
import type { Finding } from "./driver-check.js";
import { Inspector } from "./inspector.js";
import type { Platform } from "./platform/platform.js";
import { ResidentField } from "./resident-field.js";
import { cellsOf, mapKeys, planRun, type Run, screenedFields } from "./run.js";
import type { DeviceField, Engine, EngineInfo, EngineOptions, Input, RunSettings } from "./types.js";
import { LONG_JOB, repaysCompiling, repaysOpening, secondsOnCpu, type Weighed } from "./weigh.js";

/** How many times one run is tried on a new device. */
const MOST_NEW_DEVICES = 2;

const SMALL = "the job is small";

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
  readonly #inspector: Inspector;
  /**
   * While "auto" has a software adapter that no work has yet been worth compiling for: the CPU that computes
   * meanwhile, once it has, and the time that its runs are reckoned to have taken [s].
   */
  #standIn: { backend?: Backend; seconds: number } | undefined;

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
    { kernel, cells }: { readonly kernel: AnyKernel; readonly cells: number },
  ): Promise<FaultTolerantEngine> {
    checkEngineOptions(options);
    const seconds = secondsOnCpu(kernel, cells, options.threads ?? platform.cores());
    const onCpu = (): FaultTolerantEngine => new FaultTolerantEngine(platform, options, { reason: SMALL });
    if (mayChoose(options) && !repaysOpening(seconds)) return onCpu();
    const engine = await FaultTolerantEngine.open(platform, options);
    if (engine.#standIn && !repaysCompiling(kernel, seconds, cells)) {
      engine.destroy();
      return onCpu();
    }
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
    this.#inspector = new Inspector(this.#warn);
    this.#backend = "run" in gpu ? gpu : cpuBackend(platform, options, this.#warn);
    this.whyCpu = "run" in gpu ? undefined : gpu.reason;
    if (mayChoose(options) && this.#backend.info.software) this.#standIn = { seconds: 0 };
  }

  get info(): EngineInfo {
    return (this.#standIn?.backend ?? this.#backend).info;
  }

  /** Whoever takes the device counts on it, so from then on it does all the work. */
  get device(): GPUDevice | undefined {
    this.#dismissStandIn();
    return this.#backend.device;
  }

  async run<In extends string, Out extends string, Options, Asked extends Out = Out>(
    kernel: Kernel<In, Out, Options>,
    inputs: Inputs<In>,
    settings: RunSettings<Asked, Options> = {},
  ): Promise<Record<Asked, FloatArray>> {
    const run = this.#plan(kernel, inputs, settings);
    if (Object.values(run.inputs).some((input) => input instanceof ResidentField)) this.#dismissStandIn();
    const standIn = this.#standInFor(run.kernel, cellsOf(run));
    const deferred = !standIn && this.#backend.runScreening ? screenedFields(run) : [];
    this.#inspector.before(run, deferred);
    const attempt = async (backend: Backend): Promise<ScreenedResults> =>
      backend.runScreening?.(run) ?? { outputs: await backend.run(run), cleared: [] };
    const results = await (standIn ? attempt(standIn) : this.#persist(cellsOf(run), run.signal, attempt));
    await this.#inspector.after(run, deferred, results);
    return results.outputs;
  }

  async runOnDevice<In extends string, Out extends string, Options, Asked extends Out = Out>(
    kernel: Kernel<In, Out, Options>,
    inputs: Inputs<In>,
    settings: RunSettings<Asked, Options> = {},
  ): Promise<Record<Asked, DeviceField>> {
    const run = this.#plan(kernel, inputs, settings);
    this.#inspector.before(run);
    this.#dismissStandIn();
    const stored = await this.#persist(cellsOf(run), run.signal, (backend) => backend.runOnDevice(run));
    return mapKeys(stored, (name) => new ResidentField(stored[name]));
  }

  /** For the benchmark: one run's time with its transfers left out. */
  async time(kernel: unknown, inputs: Inputs<string>, settings: RunSettings<string, object>): Promise<KernelTiming> {
    const run = this.#plan(kernel, inputs, settings);
    this.#inspector.before(run);
    this.#dismissStandIn();
    const timing = await this.#backend.time(run);
    if (timing.outputs) await this.#inspector.after(run, [], { outputs: timing.outputs, cleared: [] });
    return timing;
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

  /** Readies the engine for a job of `cells` that will come in many runs, so that one back end does them all. */
  async expect(cells: number): Promise<void> {
    this.#dismissStandIn();
    await this.#persist(cells, undefined, async () => {});
  }

  upload(values: FloatArray): DeviceField {
    this.#checkAlive();
    const checked = checkedUpload(values);
    this.#dismissStandIn();
    return new ResidentField(this.#backend.upload(checked));
  }

  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    for (const backend of [this.#backend, this.#standIn?.backend, ...this.#retired]) backend?.destroy();
  }

  /** The CPU, while all the work so far and this together would take it less time than compiling would. */
  #standInFor(kernel: Weighed, cells: number): Backend | undefined {
    const { platform, options } = this;
    const standIn = this.#standIn;
    if (!standIn) return undefined;
    standIn.seconds += secondsOnCpu(kernel, cells, options.threads ?? platform.cores());
    if (repaysCompiling(kernel, standIn.seconds, cells)) return void this.#dismissStandIn();
    standIn.backend ??= cpuBackend(platform, options, this.#warn);
    return standIn.backend;
  }

  #dismissStandIn(): void {
    if (this.#standIn?.backend) this.#retired.push(this.#standIn.backend);
    this.#standIn = undefined;
  }

  #checkAlive(): void {
    if (this.#destroyed) throw new InputError(ENGINE_DESTROYED);
  }

  /** The callers' generic types have done their work by here; back ends handle every kernel alike. */
  #plan(kernel: unknown, inputs: Inputs<string>, settings: object): Run {
    this.#checkAlive();
    return planRun(kernel as Kernel, inputs, settings);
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
        // The device may still serve other kernels, and this one on another try.
        if (problem.kind === "compile" && this.options.backend === "gpu") throw withAdvice(problem);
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
    if (!gpu && options.backend === "gpu") throw withAdvice(fault);
    // A lost device may have met the driver's watchdog, which shorter submissions avoid.
    gpu?.shrinkTiles?.();
    this.#retired.push(this.#backend);
    this.#backend = gpu ?? cpuBackend(platform, options, this.#warn);
    if (this.#destroyed) return this.#backend.destroy();
    this.#warn(`${sentence(fault.message)}; going on with ${gpu ? "a new device" : "the CPU"}.`);
  }
}

function mayChoose({ backend, device }: EngineOptions): boolean {
  return (backend ?? "auto") === "auto" && !device;
}

function withAdvice(fault: DeviceFault): Error {
  return new Error(`${sentence(fault.message)}. Use the back end "auto" or "cpu" to go on without it.`);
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
