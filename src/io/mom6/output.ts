import type { FloatArray } from "../../grid/grid.js";
import { createDataset } from "../create.js";
import { sizeOf } from "../dataset/slab.js";
import type { NewAttributes, NewVariable } from "../dataset/types.js";
import type { Axis } from "./field.js";

export interface OutputVariable {
  readonly name: string;
  /** Without time. */
  readonly axes: readonly Axis[];
  readonly attributes: NewAttributes;
}

/** A variable that locates the results, and does not change with time. */
export interface Coordinate extends OutputVariable {
  readonly values: FloatArray;
}

/** All that is known of an output before the first result. */
export interface OutputPlan {
  readonly path: string;
  /** Every file that the run reads, which the output must not replace. */
  readonly inputs: readonly string[];
  readonly compress: boolean;
  readonly type: "float32" | "float64";
  readonly attributes: NewAttributes;
  readonly variables: readonly OutputVariable[];
  readonly coordinates: readonly Coordinate[];
  /** Columns of text, for a table. */
  readonly labels: ReadonlyMap<string, readonly string[]>;
  /** The time of each step. `isDimension` is false for a state with one time, which is written as a scalar. */
  readonly time?: {
    readonly values: readonly number[];
    readonly isDimension: boolean;
    readonly attributes?: NewAttributes;
  };
}

/** An output under way. It appears whole or not at all. */
export interface ResultWriter {
  /** @param foldRows Rows at the end of each level that are not part of the result. */
  write(name: string, step: number, values: FloatArray, foldRows: number): Promise<void>;
  commit(): Promise<void>;
  abort(): Promise<void>;
}

/** Starts a NetCDF or Zarr output. */
export async function createGridOutput(plan: OutputPlan): Promise<ResultWriter> {
  const { time, type } = plan;
  const leading = time?.isDimension ? ["time"] : [];
  const names = (axes: readonly Axis[]): string[] => axes.map(({ name }) => name);
  const axes = plan.variables.flatMap((variable) => variable.axes);
  const timeVariable: NewVariable[] = time?.attributes
    ? [{ name: "time", type: "float64", dimensions: leading, attributes: time.attributes, data: time.values }]
    : [];
  const locators = (variable: OutputVariable): string | undefined =>
    [
      ...(time?.attributes && !time.isDimension ? ["time"] : []),
      ...plan.coordinates
        .filter(({ name, axes }) => name !== axes[0].name && names(axes).every((n) => names(variable.axes).includes(n)))
        .map(({ name }) => name),
    ].join(" ") || undefined;
  const schema = {
    dimensions: Object.fromEntries([
      ...leading.map((name) => [name, time?.values.length]),
      ...axes.map(({ name, length }) => [name, length]),
    ]),
    unlimited: leading[0],
    attributes: plan.attributes,
    variables: [
      ...timeVariable,
      ...plan.coordinates.map(({ name, axes, attributes, values }): NewVariable => {
        return { name, type: "float64", dimensions: names(axes), attributes, data: values };
      }),
      ...plan.variables.map((variable): NewVariable => {
        const attributes = { ...variable.attributes, coordinates: locators(variable), _FillValue: NaN };
        return { name: variable.name, type, dimensions: [...leading, ...names(variable.axes)], attributes };
      }),
    ],
  };
  const writer = await createDataset(plan.path, schema, { inputs: plan.inputs, compress: plan.compress });
  return {
    async write(name, step, values, foldRows) {
      const variable = plan.variables.find((candidate) => candidate.name === name) as OutputVariable;
      for (const { start, count, block } of blocksOf(variable.axes, values, foldRows)) {
        const slab = time?.isDimension ? { start: [step, ...start], count: [1, ...count] } : { start, count };
        await writer.write(name, block, slab);
      }
    },
    commit: () => writer.commit(),
    abort: () => writer.abort(),
  };
}

/** A result one level at a time, so that the writer never copies much of it, and without the rows across a fold. */
export function* blocksOf(
  axes: readonly Axis[],
  values: FloatArray,
  foldRows: number,
): Generator<{ start: number[]; count: number[]; block: FloatArray }> {
  const shape = axes.map(({ length }) => length);
  const levels = shape.length > 2 ? shape[0] : 1;
  const count = shape.length > 2 ? [1, ...shape.slice(1)] : shape;
  const size = sizeOf(count);
  const stride = size + foldRows * (shape.at(-1) ?? 0);
  for (let level = 0; level < levels; level++) {
    const start = shape.map((_, axis) => (axis === 0 ? level : 0));
    yield { start, count, block: values.subarray(level * stride, level * stride + size) };
  }
}
