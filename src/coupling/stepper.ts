// Runs a kernel through a record, block by block, with its state held by the engine in between.
import type { DeviceField, Engine } from "../engine/types.js";
import { InputError } from "../errors.js";
import { completeGrid, type FloatArray } from "../grid/grid.js";
import type { AnyKernel, Kernel, Stepping } from "../kernel/kernel.js";
import { resolveOptions } from "../kernel/options.js";

/** One thread takes a cell through all the steps of a run, so this many keep its loops and each submission short. */
const MOST_STEPS = 512;

export interface StepperSettings {
  readonly options?: object;
  /** By default, every output that the inputs and options allow. */
  readonly outputs?: readonly string[];
  readonly signal?: AbortSignal;
}

export interface StepBlock {
  readonly cells: number;
  readonly steps: number;
  /** Where a step comes in parts: the index of this part's first cell. Each part has a state of its own. */
  readonly firstCell?: number;
}

type Inputs = Readonly<Record<string, number | FloatArray | undefined>>;
type Results = Record<string, FloatArray>;

export interface Stepper {
  /**
   * The next steps of the record. An input is a number, a value for each cell, or a value for each cell of each step
   * with the cells running fastest; results are laid out in the last way. Calls may overlap, and are taken in turn.
   */
  run(inputs: Inputs, block: StepBlock): Promise<Results>;
  /** What the kernel has had to say of the inputs so far. */
  readonly warnings: readonly string[];
  /** Frees the state. */
  destroy(): void;
}

/** Takes a kernel that has `stepping`, such as `coareWarmLayer`, through a record from its start. */
export function createStepper(engine: Engine, kernel: AnyKernel, settings: StepperSettings = {}): Stepper {
  if (!kernel.stepping) throw new InputError(`${kernel.name} carries no state between steps: use engine.run.`);
  return new RecordStepper(engine, kernel as Kernel, kernel.stepping.carried, settings);
}

/** A kernel as readers and writers of files see it: one step, with no state among its fields. It is not to be run. */
export function describeStep(kernel: AnyKernel): AnyKernel {
  if (!kernel.stepping) return kernel;
  const { before, after } = kernel.stepping.carried;
  const flat = <Spec extends object>(specs: Readonly<Record<string, Spec>>, state: string): Record<string, Spec> =>
    mapValues(without(specs, state), (spec) => ({ ...spec, levels: undefined }));
  return { ...kernel, inputs: flat(kernel.inputs, before), outputs: flat(kernel.outputs, after) };
}

class RecordStepper implements Stepper {
  readonly #states = new Map<number, DeviceField>();
  readonly #warnings = new Set<string>();
  /** It stays rejected after a failure, since every later step would start from the wrong state. */
  #last: Promise<unknown> = Promise.resolve();
  #destroyed = false;

  constructor(
    private readonly engine: Engine,
    private readonly kernel: Kernel,
    private readonly carried: Stepping["carried"],
    private readonly settings: StepperSettings,
  ) {}

  get warnings(): string[] {
    return [...this.#warnings];
  }

  run(inputs: Inputs, block: StepBlock): Promise<Results> {
    const results = this.#last.then(() => this.#runBlock(inputs, block));
    this.#last = results;
    return results;
  }

  destroy(): void {
    this.#destroyed = true;
    for (const state of this.#states.values()) state.destroy();
    this.#states.clear();
  }

  async #runBlock(given: Inputs, { cells, steps, firstCell = 0 }: StepBlock): Promise<Results> {
    const inputs = mapValues(given, (input, name) => overSteps(name, input, cells, steps));
    this.#review(inputs, cells, steps);
    const results: Results = {};
    for (let first = 0; first < steps; first += MOST_STEPS) {
      const count = Math.min(MOST_STEPS, steps - first);
      const part = mapValues(inputs, (input) =>
        typeof input === "object" ? input.subarray(first * cells, (first + count) * cells) : input,
      );
      const found = await this.#advance(part, { cells, steps: count, firstCell });
      if (count === steps) return found;
      for (const [name, values] of Object.entries(found)) {
        results[name] ??= blankLike(values, cells * steps);
        results[name].set(values, first * cells);
      }
    }
    return results;
  }

  async #advance(inputs: Inputs, { cells, steps, firstCell }: Required<StepBlock>): Promise<Results> {
    if (this.#destroyed) throw new InputError("The stepper was used after destroy().");
    const { engine, carried } = this;
    const { options, outputs, signal } = this.settings;
    // Zeros as a field, and not as a number, let one shader serve the first run and the rest.
    const before = this.#states.get(firstCell) ?? engine.upload(new Float32Array(cells * carried.bands));
    this.#states.set(firstCell, before);
    const { [carried.after]: after, ...fields } = await engine.runOnDevice(
      this.kernel,
      { ...inputs, [carried.before]: before },
      {
        grid: { nx: cells, nz: steps, bands: carried.bands },
        options,
        outputs: outputs && [...outputs, carried.after],
        signal,
      },
    );
    before.destroy();
    this.#states.set(firstCell, after);
    if (this.#destroyed) this.destroy();
    try {
      const read = Object.entries(fields).map(async ([name, field]) => [name, await field.read()]);
      return Object.fromEntries(await Promise.all(read));
    } finally {
      for (const field of Object.values(fields)) field.destroy();
    }
  }

  #review(inputs: Inputs, cells: number, steps: number): void {
    const { kernel, settings } = this;
    const job = {
      grid: completeGrid({ nx: cells, nz: steps }),
      options: resolveOptions<object>(kernel.options, settings.options),
      has: mapValues(kernel.inputs, (spec, name) => (inputs[name] ?? spec.default) !== undefined),
      wants: mapValues(kernel.outputs, (_, name) => settings.outputs?.includes(name) ?? true),
      inputs,
    };
    for (const warning of kernel.review?.(job, {}) ?? []) this.#warnings.add(warning);
  }
}

/** The input with a value for each cell of each step, unless it is one number. */
function overSteps(name: string, input: Inputs[string], cells: number, steps: number): Inputs[string] {
  if (typeof input !== "object") return input;
  const values = Array.isArray(input) ? Float64Array.from(input, (value) => value ?? NaN) : input;
  if (values.length === cells * steps) return values;
  if (values.length !== cells) {
    throw new InputError(`${name} has ${values.length} values, but there are ${steps} steps of ${cells} cells.`);
  }
  const repeated = blankLike(values, cells * steps);
  for (let step = 0; step < steps; step++) repeated.set(values, step * cells);
  return repeated;
}

function blankLike(values: FloatArray, length: number): FloatArray {
  return values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}

function without<Value>(record: Readonly<Record<string, Value>>, left: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== left));
}
