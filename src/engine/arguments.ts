// Checks of what callers pass, for JavaScript has no types to stop a slip from changing the answer.
import { InputError } from "../errors.js";
import { completeGrid, type FloatArray, type Grid, type GridShape } from "../grid/grid.js";
import type { Kernel } from "../kernel/kernel.js";
import { didYouMean } from "../suggest.js";
import { ResidentField } from "./resident-field.js";
import type { EngineOptions } from "./types.js";

type Rule = readonly [words: string, test: (value: unknown) => boolean];

const BACKENDS: readonly unknown[] = ["auto", "gpu", "cpu"];

const wholeNumber = (least: number): Rule => [
  `a whole number of at least ${least}`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];
const logical: Rule = ["true or false", (value) => typeof value === "boolean"];

const ENGINE_RULES: Readonly<Record<keyof EngineOptions, Rule>> = {
  backend: ["one of auto, gpu, cpu", (value) => BACKENDS.includes(value)],
  device: ["a GPUDevice", (value) => hasMethod(value, "createBuffer")],
  threads: wholeNumber(1),
  tileBytes: ["a number above 0", (value) => typeof value === "number" && value > 0],
  onWarning: ["a function", (value) => typeof value === "function"],
};

const RUN_RULES: Readonly<Record<string, Rule>> = {
  grid: ["an object such as { nx, ny, nz }", isRecord],
  options: ["an object that holds each option by its name", isRecord],
  outputs: ["a list of names", (value) => Array.isArray(value) && value.every((name) => typeof name === "string")],
  signal: ["an AbortSignal", (value) => hasMethod(value, "throwIfAborted")],
};

const GRID_RULES: Readonly<Record<keyof Grid, Rule>> = {
  nx: wholeNumber(0),
  ny: wholeNumber(1),
  nz: wholeNumber(1),
  bands: wholeNumber(0),
  periodicX: logical,
  periodicY: logical,
  tripolar: logical,
};

export function checkEngineOptions(options: EngineOptions): void {
  if (!isRecord(options)) {
    const example = `{ backend: ${describe(BACKENDS.includes(options) ? options : "cpu")} }`;
    throw new InputError(`An engine's options must be an object, such as ${example}, not ${describe(options)}.`);
  }
  checkMembers(options, ENGINE_RULES, "", (name) => `An engine has no option ${name}.`);
  if (options.backend === "cpu" && options.device) throw new InputError('A device cannot be used with backend "cpu".');
}

export function checkRunArguments(kernel: Kernel, inputs: unknown, settings: unknown): void {
  if (!hasMethod(kernel, "compute")) {
    throw new InputError(`The first argument must be a kernel, such as bvwFlux, not ${describe(kernel)}.`);
  }
  for (const [name, value] of Object.entries({ inputs, settings })) {
    if (isRecord(value)) continue;
    throw new InputError(`The ${name} must be an object that holds each by its name, not ${describe(value)}.`);
  }
  checkMembers(settings as object, RUN_RULES, "", (name) => `A run has no setting ${name}.${homeOf(name, kernel)}`);
}

/** Where a name that strayed among the settings belongs. */
function homeOf(name: string, kernel: Kernel): string {
  if (Object.hasOwn(kernel.options, name)) return ` It is an option: pass { options: { ${name} } }.`;
  if (Object.hasOwn(GRID_RULES, name)) return ` It belongs to the grid: pass { grid: { ${name} } }.`;
  return Object.hasOwn(kernel.inputs, name) ? " It is an input, and goes with the others." : "";
}

export function checkedGrid(shape: GridShape): Grid {
  const grid = completeGrid(shape);
  checkMembers(shape, GRID_RULES, "grid.", (name) => `A grid has no ${name}.`);
  for (const name of ["nx", "ny", "nz", "bands"] as const) checkMember(`grid.${name}`, grid[name], GRID_RULES[name]);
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

export function checkedInput(name: string, input: unknown): number | FloatArray | ResidentField {
  if (typeof input === "number") return input;
  const field = input instanceof ResidentField ? input.checked(name) : floatsOf(input);
  if (field) return field;
  const kinds = "a number, a Float32Array, a Float64Array, an array of numbers or a device field";
  throw new InputError(`${name} must be ${kinds}, not ${describe(input)}.`, { input: name });
}

export function checkedUpload(values: unknown): FloatArray {
  const isTyped = ArrayBuffer.isView(values) && Symbol.iterator in values;
  const field = floatsOf(values) ?? (isTyped ? floatsOf([...(values as Iterable<unknown>)]) : undefined);
  if (field) return field;
  throw new InputError(`upload takes a Float32Array, a Float64Array or an array of numbers, not ${describe(values)}.`);
}

function floatsOf(values: unknown): FloatArray | undefined {
  if (values instanceof Float32Array || values instanceof Float64Array) return values;
  if (ArrayBuffer.isView(values)) {
    // An array from an iframe or a vm is of other classes, so it gets a view of ours.
    const { buffer, byteOffset, length, [Symbol.toStringTag]: kind } = values as FloatArray;
    if (kind === "Float32Array") return new Float32Array(buffer, byteOffset, length);
    if (kind === "Float64Array") return new Float64Array(buffer, byteOffset, length);
  }
  if (!Array.isArray(values) || !values.every((value) => typeof value === "number" || value === null)) return undefined;
  // Null is how JSON writes a missing value, and would otherwise turn into 0.
  return Float64Array.from(values, (value) => value ?? NaN);
}

/** A member that is undefined or null is not given. */
function checkMembers(
  record: object,
  rules: Readonly<Record<string, Rule>>,
  prefix: string,
  unknown: (name: string) => string,
): void {
  for (const [name, value] of Object.entries(record)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) throw new InputError(unknown(name) + didYouMean(name, Object.keys(rules)));
    if (value !== null) checkMember(prefix + name, value, rules[name]);
  }
}

function checkMember(name: string, value: unknown, [words, test]: Rule): void {
  if (!test(value)) throw new InputError(`${name} must be ${words}, not ${describe(value)}.`);
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value) && !hasMethod(value, "then");
}

function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | undefined)?.[name] === "function";
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    const odd = value.findIndex((item) => typeof item !== "number" && item !== null);
    return odd < 0 ? "an array" : `an array that holds ${Array.isArray(value[odd]) ? "arrays" : describe(value[odd])}`;
  }
  const kind = value.constructor?.name ?? "Object";
  return kind === "Object" ? "an object" : `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}
