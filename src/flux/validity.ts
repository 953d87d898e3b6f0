import source from "../../shaders/flux/validity.wgsl";
import withinSource from "../../shaders/flux/within.wgsl";
import finiteSource from "../../shaders/math/finite.wgsl";
import type { FloatArray } from "../grid/grid.js";
import type { InputSpec, OutputSpec } from "../kernel/kernel.js";
import type { OptionSpec } from "../kernel/options.js";
import type { ShaderModule } from "../kernel/shader.js";

/** What became of a cell. With a missing or out-of-range input, every other output is NaN. */
export const FLAGS = { ok: 0, missing_input: 1, out_of_range: 2, not_converged: 3 } as const;

export const flagOutput: OutputSpec = { unit: "1", description: "status of the cell", flags: FLAGS };

type Specs = Readonly<Record<string, InputSpec<never>>>;

/** Whether `value` is in range once rounded to f32, so that both back ends agree at the very ends. */
export function within(value: number, range: readonly [number, number]): boolean {
  const rounded = Math.fround(value);
  return rounded >= Math.fround(range[0]) && rounded <= Math.fround(range[1]);
}

/** Each cell's flag from the named inputs alone. An input with `flags` must be one of its codes. */
export function inputFlags(
  specs: Specs,
  inputs: Readonly<Record<string, Float64Array>>,
  names: readonly string[],
): Uint8Array {
  const flags = new Uint8Array(inputs[names[0]].length);
  for (const name of names) {
    const values = inputs[name];
    const { range = [-Infinity, Infinity], flags: codes } = specs[name];
    let lastGood = NaN;
    for (let n = 0; n < flags.length; n++) {
      const value = values[n];
      if (value === lastGood) continue;
      if (!Number.isFinite(value)) flags[n] = FLAGS.missing_input;
      else if (!within(value, range) || (codes && !Number.isInteger(value))) flags[n] ||= FLAGS.out_of_range;
      else lastGood = value;
    }
  }
  return flags;
}

/** The inputs that a cell cannot do without. */
export function neededInputs(specs: Specs): string[] {
  return Object.keys(specs).filter((name) => !specs[name].optional && !specs[name].used);
}

/** The WGSL checks, with a constant `RANGE_X` for each input X that has a range. */
export function validityShader(specs: Specs): ShaderModule {
  const ranges = Object.entries(specs).flatMap(([name, { range }]) => (range ? [[`RANGE_${name}`, range]] : []));
  const flags = Object.entries(FLAGS).map(([name, code]) => [`FLAG_${name.toUpperCase()}`, code]);
  return { source, imports: [finiteSource, withinSource], constants: Object.fromEntries([...ranges, ...flags]) };
}

export const warnOption: OptionSpec<number> = {
  type: "int",
  default: 0,
  range: [0, 1],
  description: "0 warns of cells that did not converge, when flag is among the outputs; 1 is silent.",
};

export function reviewConvergence(
  { options }: { options: { warn: number } },
  { flag }: { flag?: FloatArray },
): string[] {
  if (!flag || options.warn === 1) return [];
  const first = flag.indexOf(FLAGS.not_converged);
  if (first < 0) return [];
  let count = 0;
  for (let n = first; n >= 0; n = flag.indexOf(FLAGS.not_converged, n + 1)) count++;
  return [
    `${count} of ${flag.length} cells did not converge, the first at index ${first}; their flag is ${FLAGS.not_converged}.`,
  ];
}
