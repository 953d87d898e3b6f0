import { InputError } from "../errors.js";
import { completeGrid, type FloatArray, fieldLength, fieldShape, type Grid, type GridShape } from "../grid/grid.js";
import type { HostJob, InputSpec, Kernel } from "../kernel/kernel.js";
import { resolveOptions } from "../kernel/options.js";
import { didYouMean } from "../suggest.js";
import { ResidentField } from "./resident-field.js";
import type { Input, RunSettings } from "./types.js";

export type JobInput = number | FloatArray | ResidentField;

/** One run, checked and completed: what a back end executes. */
export interface Job {
  readonly kernel: Kernel;
  readonly grid: Grid;
  readonly options: object;
  /** The inputs that are present and used. */
  readonly inputs: Readonly<Record<string, JobInput>>;
  readonly has: Readonly<Record<string, boolean>>;
  readonly wants: Readonly<Record<string, boolean>>;
  readonly outputs: readonly string[];
  readonly signal: AbortSignal | undefined;
}

export function planJob(
  kernel: Kernel,
  given: Readonly<Record<string, Input | undefined>>,
  settings: RunSettings<string, object>,
): Job {
  const options = resolveOptions(kernel.options, settings.options, kernel.unsupported);
  const inputs = collectInputs(kernel, given, options);
  const grid = settings.grid ? checkedGrid(settings.grid) : inferGrid(kernel, inputs);
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    if (spec.derive && spec.used?.(options) !== false) inputs[name] ??= spec.derive(grid, options);
  }
  const has = mapKeys(kernel.inputs, (name) => name in inputs);
  for (const [name, input] of Object.entries(inputs)) checkLength(name, input, kernel.inputs[name], grid);
  if (grid.tripolar && !isPointwise(kernel)) spreadComponents(kernel, inputs, grid);
  const outputs = chooseOutputs(kernel, settings.outputs, options, has);
  const wants = mapKeys(kernel.outputs, (name) => outputs.includes(name));
  const job = { kernel, grid, options, inputs, has, wants, outputs, signal: settings.signal };
  kernel.check?.(hostView(job));
  return job;
}

/** The job as `check` and `review` see it. */
export function hostView({ grid, options, has, wants, inputs }: Job): HostJob<string, string, object> {
  const onHost = mapKeys(inputs, (name) =>
    inputs[name] instanceof ResidentField ? inputs[name].values : inputs[name],
  );
  return { grid, options, has, wants, inputs: onHost };
}

/** The named inputs that are present, as numbers or host arrays: fields on the device are read back. */
export async function hostInputs(job: Job, names: readonly string[]): Promise<Record<string, number | FloatArray>> {
  const inputs: Record<string, number | FloatArray> = {};
  for (const name of names.filter((name) => job.has[name])) {
    const input = job.inputs[name];
    inputs[name] = input instanceof ResidentField ? (input.values ?? (await input.read())) : input;
  }
  return inputs;
}

/** Whether each column stands alone, so that the grid may be cut anywhere. */
export function isPointwise(kernel: Kernel): boolean {
  const fields = [...Object.values(kernel.inputs), ...Object.values(kernel.outputs)];
  return kernel.halo === 0 && fields.every(({ position = "cell" }) => position === "cell" || position === "none");
}

export function mapKeys<Value>(record: object, value: (name: string) => Value): Record<string, Value> {
  return Object.fromEntries(Object.keys(record).map((name) => [name, value(name)]));
}

function collectInputs(
  kernel: Kernel,
  given: Readonly<Record<string, Input | undefined>>,
  options: object,
): Record<string, JobInput> {
  const known = Object.keys(kernel.inputs);
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${kernel.name} has no input ${unknown}.${didYouMean(unknown, known)}`);
  const inputs: Record<string, JobInput> = {};
  const missing: string[] = [];
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    if (spec.used?.(options) === false) continue;
    const input = given[name] ?? spec.default;
    if (input !== undefined) inputs[name] = checkedInput(name, input);
    else if (!spec.optional) missing.push(`${name} (${spec.description})`);
  }
  if (missing.length > 0) throw new InputError(`${kernel.name} needs ${missing.join(", ")}.`);
  return inputs;
}

function checkedInput(name: string, input: Input): JobInput {
  if (typeof input === "number" || input instanceof Float32Array || input instanceof Float64Array) return input;
  if (input instanceof ResidentField) return input.checked(name);
  // Float64Array.from would turn null into 0, where JSON means a missing value.
  if (Array.isArray(input) && input.every((value) => typeof value === "number" || value === null)) {
    return Float64Array.from(input, (value) => value ?? NaN);
  }
  throw new InputError(
    `${name} must be a number, a Float32Array, a Float64Array, an array of numbers or a device field.`,
  );
}

function checkedGrid(shape: GridShape): Grid {
  const grid = completeGrid(shape);
  const unknown = Object.keys(shape).find((name) => !(name in grid));
  if (unknown !== undefined) throw new InputError(`A grid has no ${unknown}.${didYouMean(unknown, Object.keys(grid))}`);
  for (const name of ["nx", "ny", "nz", "bands"] as const) {
    const least = name === "nx" || name === "bands" ? 0 : 1;
    if (!Number.isInteger(grid[name]) || grid[name] < least) {
      throw new InputError(`grid.${name} must be a whole number of at least ${least}, not ${grid[name]}.`);
    }
  }
  if (grid.tripolar) checkFold(grid);
  return grid;
}

function checkFold({ nx, periodicX, periodicY }: Grid): void {
  const faults = [
    nx % 2 === 1 && `has ${nx} columns`,
    !periodicX && "is not periodic in x",
    periodicY && "is periodic in y",
  ].filter(Boolean);
  if (faults.length === 0) return;
  throw new InputError(
    "A tripolar grid must have an even number of columns and be periodic in x but not in y. " +
      `This one ${faults.join(" and ")}. A part of a tripolar grid has no fold.`,
  );
}

/** A vector that is uniform on the grid points the other way beyond a fold, so there it must be a field. */
function spreadComponents(kernel: Kernel, inputs: Record<string, JobInput>, grid: Grid): void {
  for (const [name, input] of Object.entries(inputs)) {
    const spec = kernel.inputs[name];
    if (typeof input !== "number" || input === 0 || !spec.component || spec.position === "none") continue;
    inputs[name] = new Float64Array(fieldLength(grid, spec)).fill(input);
  }
}

function inferGrid(kernel: Kernel, inputs: Record<string, JobInput>): Grid {
  if (!isPointwise(kernel) || Object.keys(inputs).some((name) => kernel.inputs[name].levels)) {
    throw new InputError(`${kernel.name} needs the grid's shape: pass { grid: { nx, ny, nz } } after the inputs.`);
  }
  const field = Object.values(inputs).find((input) => typeof input !== "number");
  return completeGrid({ nx: field?.length ?? 1 });
}

function checkLength(name: string, input: JobInput, spec: InputSpec<object>, grid: Grid): void {
  const length = fieldLength(grid, spec);
  if (typeof input === "number" || input.length === length) return;
  const shape = spec.levels || grid.ny > 1 ? ` (${fieldShape(grid, spec).join(" x ")}: levels, rows, columns)` : "";
  throw new InputError(`${name} has ${input.length} values, but should have ${length}${shape}.`);
}

function chooseOutputs(
  kernel: Kernel,
  asked: readonly string[] | undefined,
  options: object,
  has: Record<string, boolean>,
): string[] {
  const known = Object.keys(kernel.outputs);
  const available = known.filter((name) => kernel.outputs[name].available?.(options, has) !== false);
  const refused = asked?.find((name) => !available.includes(name));
  if (refused === undefined) return asked ? [...new Set(asked)] : available;
  throw new InputError(
    known.includes(refused)
      ? `${kernel.name} cannot give ${refused} from these inputs and options. It can give ${available.join(", ")}.`
      : `${kernel.name} has no output ${refused}.${didYouMean(refused, known)}`,
  );
}
