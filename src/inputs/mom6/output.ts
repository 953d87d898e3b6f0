import { createDataset } from "../../formats/create.js";
import { wholeSlab } from "../../formats/dataset/slab.js";
import type { NewAttributes, NewVariable, Slab } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { withoutFoldRows } from "./faces.js";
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

/** What an array of results covers. */
export interface Span {
  /** The place of its first time step in the output, and how many it has. */
  readonly first: number;
  readonly steps: number;
  /** Rows at the end of each level that lie across a fold, and are not part of the result. */
  readonly foldRows: number;
}

/** An output under way. It appears whole or not at all. */
export interface ResultWriter {
  write(name: string, values: FloatArray, span: Span): Promise<void>;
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
    async write(name, values, { first, steps, foldRows }) {
      const { axes } = plan.variables.find((candidate) => candidate.name === name) as OutputVariable;
      const whole = wholeSlab(axes.map(({ length }) => length));
      const store = (block: FloatArray, { start, count }: Slab): Promise<void> =>
        writer.write(
          name,
          block,
          time?.isDimension ? { start: [first, ...start], count: [steps, ...count] } : { start, count },
        );
      if (foldRows === 0 || axes.length < 3) return store(withoutFoldRows(values, axes, foldRows), whole);
      // Level by level, which spares a copy of the whole field.
      const [levels, rows, columns] = whole.count;
      for (let k = 0; k < levels; k++) {
        const from = k * (rows + foldRows) * columns;
        await store(values.subarray(from, from + rows * columns), { start: [k, 0, 0], count: [1, rows, columns] });
      }
    },
    commit: () => writer.commit(),
    abort: () => writer.abort(),
  };
}
