import { InputError } from "../errors.js";
import { completeGrid, type FloatArray, fieldLength, fieldShape, type Grid } from "../grid/grid.js";
import type { InputSpec, Kernel } from "../kernel/kernel.js";
import { resolveOptions } from "../kernel/options.js";
import { didYouMean } from "../suggest.js";
import { checkedGrid, checkedInput, checkRunArguments } from "./arguments.js";
import { ResidentField } from "./resident-field.js";
import type { Input, RunSettings } from "./types.js";

export type RunInput = number | FloatArray | ResidentField;

/** One run, checked and completed: what a back end executes. */
export interface Run {
  readonly kernel: Kernel;
  readonly grid: Grid;
  readonly options: object;
  /** The inputs that are present and used. */
  readonly inputs: Readonly<Record<string, RunInput>>;
  readonly has: Readonly<Record<string, boolean>>;
  readonly wants: Readonly<Record<string, boolean>>;
  readonly outputs: readonly string[];
  readonly signal: AbortSignal | undefined;
}

/** Checks and completes a caller's arguments. The kernel's own `check` is still to be called. */
export function planRun(kernel: Kernel, given: Readonly<Record<string, Input | undefined>>, settings: object): Run {
  checkRunArguments(kernel, given, settings);
  const { options: chosen, grid: shape, outputs: asked, signal } = settings as RunSettings<string, object>;
  const options = resolveOptions(kernel.options, chosen ?? {}, kernel.unsupported);
  const inputs = collectInputs(kernel, given, options);
  const grid = shape ? checkedGrid(shape) : inferGrid(kernel, inputs);
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    if (spec.derive && spec.used?.(options) !== false) inputs[name] ??= spec.derive(grid, options);
  }
  const has = mapKeys(kernel.inputs, (name) => name in inputs);
  for (const [name, input] of Object.entries(inputs)) checkLength(name, input, kernel.inputs[name], grid);
  if (grid.tripolar && !isPointwise(kernel)) spreadComponents(kernel, inputs, grid);
  const outputs = chooseOutputs(kernel, asked ?? undefined, options, has);
  const wants = mapKeys(kernel.outputs, (name) => outputs.includes(name));
  return { kernel, grid, options, inputs, has, wants, outputs, signal: signal ?? undefined };
}

/** The run's fields that a device may screen. */
export function screenedFields({ kernel, options, has, wants, inputs }: Run): string[] {
  const ranges = kernel.screen?.({ options, has, wants }).ranges ?? {};
  return Object.keys(ranges).filter((name) => ranges[name] && typeof inputs[name] === "object");
}

/** Whether an input's values are all f32, so that the device has every digit of them. */
export function isSingle(input: RunInput | undefined): boolean {
  if (typeof input === "number") return Object.is(Math.fround(input), input);
  return !((input instanceof ResidentField ? input.values : input) instanceof Float64Array);
}

/** The named inputs that are present, as numbers or host arrays: fields that only the device has are read back. */
export async function hostInputs(run: Run, names: readonly string[]): Promise<Record<string, number | FloatArray>> {
  const present = names.filter((name) => run.has[name]);
  const values = await Promise.all(
    present.map((name) => (run.inputs[name] instanceof ResidentField ? run.inputs[name].onHost() : run.inputs[name])),
  );
  return Object.fromEntries(present.map((name, n) => [name, values[n]]));
}

/** Equal for two inputs only if their values are. There is none for an array, which its owner may change. */
export function tokenOf(input: RunInput | undefined): string | undefined {
  if (input instanceof ResidentField) return input.token;
  return typeof input === "object" ? undefined : String(input);
}

/** Equal for two runs of a kernel only if their options, and the inputs and outputs that they have, are. */
export function setupKey({ options, has, wants }: Run): string {
  return JSON.stringify([options, Object.values(has).map(Number), Object.values(wants).map(Number)]);
}

export function cellsOf({ grid }: Run): number {
  return grid.nx * grid.ny * grid.nz;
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
): Record<string, RunInput> {
  const known = Object.keys(kernel.inputs);
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${kernel.name} has no input ${unknown}.${didYouMean(unknown, known)}`);
  const inputs: Record<string, RunInput> = {};
  const missing: string[] = [];
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    if (spec.used?.(options) === false) continue;
    const input = given[name] ?? spec.default;
    if (input !== undefined) inputs[name] = checkedInput(name, input);
    else if (!spec.optional) missing.push(name);
  }
  if (missing.length > 0) {
    const list = missing.map((name) => `${name} (${kernel.inputs[name].description})`).join(", ");
    throw new InputError(`${kernel.name} needs ${list}.`, { code: "missing-input", input: missing[0] });
  }
  return inputs;
}

/** A vector that is uniform on the grid points the other way beyond a fold, so there it must be a field. */
function spreadComponents(kernel: Kernel, inputs: Record<string, RunInput>, grid: Grid): void {
  for (const [name, input] of Object.entries(inputs)) {
    const spec = kernel.inputs[name];
    if (typeof input !== "number" || input === 0 || !spec.component || spec.position === "none") continue;
    inputs[name] = new Float64Array(fieldLength(grid, spec)).fill(input);
  }
}

function inferGrid(kernel: Kernel, inputs: Record<string, RunInput>): Grid {
  if (!isPointwise(kernel) || Object.keys(inputs).some((name) => kernel.inputs[name].levels)) {
    throw new InputError(`${kernel.name} needs the grid's shape: pass { grid: { nx, ny, nz } } after the inputs.`);
  }
  const field = Object.values(inputs).find((input) => typeof input !== "number");
  return completeGrid({ nx: field?.length ?? 1 });
}

function checkLength(name: string, input: RunInput, spec: InputSpec<object>, grid: Grid): void {
  const length = fieldLength(grid, spec);
  if (typeof input === "number" || input.length === length) return;
  const shape = spec.levels || grid.ny > 1 ? ` (${fieldShape(grid, spec).join(" x ")}: levels, rows, columns)` : "";
  throw new InputError(`${name} has ${input.length} values, but should have ${length}${shape}.`, {
    code: "mismatch",
    input: name,
  });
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
