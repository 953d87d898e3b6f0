// WGSL may assume that there is no NaN, so a shader must test for a missing input where the oracle lets it spread.
import { expect } from "vitest";
import type { Engine, RunSettings } from "../../src/engine/types.js";
import { messageOf } from "../../src/errors.js";
import { completeGrid, type FloatArray, fieldLength, fieldShape } from "../../src/grid/grid.js";
import type { AnyKernel, Kernel } from "../../src/kernel/kernel.js";
import { resolveOptions } from "../../src/kernel/options.js";
import { useEngine } from "./engines.js";

type Inputs = Record<string, number | FloatArray | readonly number[] | undefined>;

export interface Spoiling {
  /** The column that gets the NaN; by default the one in the middle. Choose one in open water. */
  readonly column?: { i: number; j?: number };
  /** Inputs to leave as they are given, such as a number that chooses a code path. */
  readonly except?: readonly string[];
}

/**
 * Call this in a file or a `describe`, and its result in a test. That puts a NaN in each input of a kernel in turn
 * (at the top, middle and bottom of one with levels), and requires both back ends to give the same missing outputs
 * and the same warnings. Numbers and defaults are spread into fields first, so that one shader serves every run.
 * It returns the outputs that each input spoiled on the oracle.
 */
export function useMissingCheck() {
  let warnings: string[] = [];
  const onWarning = (message: string) => void warnings.push(message);
  const [cpu, gpu] = [useEngine("cpu", { onWarning }), useEngine("gpu", { onWarning })];

  return async (
    anyKernel: AnyKernel,
    given: Inputs,
    settings: RunSettings<string, object> = {},
    how: Spoiling = {},
  ) => {
    const kernel = anyKernel as Kernel;
    const longest = Math.max(...Object.values(given).map((input) => (typeof input === "object" ? input.length : 1)));
    const grid = completeGrid(settings.grid ?? { nx: longest });
    const { i = grid.nx >> 1, j = grid.ny >> 1 } = how.column ?? {};
    const options = resolveOptions(kernel.options, settings.options, kernel.unsupported);
    const fields: Record<string, Float64Array> = {};
    for (const [name, spec] of Object.entries(kernel.inputs)) {
      const input = given[name] ?? spec.default;
      if (input === undefined || spec.used?.(options) === false || how.except?.includes(name)) continue;
      fields[name] =
        typeof input === "number" ? new Float64Array(fieldLength(grid, spec)).fill(input) : Float64Array.from(input);
    }

    const outcome = async (engine: Engine, changed: Inputs) => {
      warnings = [];
      const missing: Record<string, number[]> = {};
      try {
        const results = await engine.run(kernel, { ...given, ...fields, ...changed }, settings);
        for (const [name, values] of Object.entries(results)) {
          missing[name] = [...values.keys()].filter((at) => !Number.isFinite(values[at]));
        }
      } catch (problem) {
        if (Object.keys(changed).length === 0) throw problem;
        warnings.push(`Refused: ${messageOf(problem)}`);
      }
      return { missing, warnings };
    };

    const faults: string[] = [];
    const compare = async (label: string, changed: Inputs) => {
      const [want, got] = [await outcome(cpu(), changed), await outcome(gpu(), changed)];
      for (const name of Object.keys(want.missing)) {
        const [wanted, found] = [new Set(want.missing[name]), new Set(got.missing[name])];
        const onlyCpu = [...wanted].filter((at) => !found.has(at));
        const onlyGpu = [...found].filter((at) => !wanted.has(at));
        if (onlyCpu.length > 0) faults.push(`${label}: ${name} is missing only on the CPU at ${some(onlyCpu)}`);
        if (onlyGpu.length > 0) faults.push(`${label}: ${name} is missing only on the GPU at ${some(onlyGpu)}`);
      }
      const [said, heard] = [JSON.stringify(want.warnings), JSON.stringify(got.warnings)];
      if (said !== heard) faults.push(`${label}: the CPU warns ${said} but the GPU ${heard}`);
      return want.missing;
    };

    const before = await compare("no NaN", {});
    const spoiled: Record<string, string[]> = {};
    for (const [name, field] of Object.entries(fields)) {
      const [levels, rows, columns] = fieldShape(grid, kernel.inputs[name]);
      const place = Math.min(j, rows - 1) * columns + Math.min(i, columns - 1);
      const outputs = new Set<string>();
      for (const k of new Set([0, levels >> 1, levels - 1])) {
        const values = field.slice();
        values[k * rows * columns + place] = NaN;
        const after = await compare(`NaN in ${name}${levels > 1 ? ` at level ${k}` : ""}`, { [name]: values });
        for (const output in after) if (after[output].length > before[output].length) outputs.add(output);
      }
      spoiled[name] = [...outputs];
    }
    expect(faults, `${kernel.name} with a missing input`).toEqual([]);
    expect(Object.values(spoiled).flat(), "outputs spoiled by any input: is the column land?").not.toHaveLength(0);
    return spoiled;
  };
}

function some(places: number[]) {
  return `${places.slice(0, 6).join(", ")}${places.length > 6 ? ` and ${places.length - 6} more` : ""}`;
}
