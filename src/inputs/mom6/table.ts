import { InputError } from "../../errors.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import { createOutputFile } from "../../formats/output/file.js";
import { type CsvColumn, csvHeader, csvRows } from "../../formats/table/csv.js";
import type { Table } from "../../formats/table/reader.js";
import type { FloatArray } from "../../grid/grid.js";
import { rearranged } from "./arrange.js";
import { withoutFoldRows } from "./faces.js";
import { type Axis, describeAxes, type Field } from "./field.js";
import type { Coordinate, OutputPlan, ResultWriter } from "./output.js";
import type { Source } from "./source.js";

const ROWS_AT_ONCE = 2 ** 14;

/** A table as fields on the dimension n. Its columns are also kept as text, to stand beside the results. */
export async function tableSource(table: Table): Promise<Source> {
  const texts = table.columns.map((): string[] => []);
  for await (const block of table.blocks()) {
    for (const [index, column] of texts.entries()) for (const cell of block.texts(index)) column.push(cell);
  }
  const axes = [{ name: "n", length: texts[0].length }];
  if (axes[0].length === 0) throw new InputError(`${table.name} has a header but no rows.`);
  const fields = new Map<string, Field>();
  for (const [index, { name, unit }] of table.columns.entries()) {
    const isRepeated = fields.has(name);
    const read = async (): Promise<FloatArray> => {
      if (isRepeated) throw new InputError(`${table.name} has two columns named ${name}. Rename one.`);
      const values = new Float64Array(axes[0].length);
      let row = 0;
      for await (const block of table.blocks()) {
        values.set(block.numbers(index), row);
        row += block.rows;
      }
      return values;
    };
    fields.set(name, { origin: `column ${name} of ${table.name}`, unit, axes, read });
  }
  const labels = new Map(table.columns.map(({ label }, index) => [label, texts[index]]));
  return { name: table.name, fields, labels, close: async () => {} };
}

/** Starts a CSV output with a row for each point and time step. */
export async function createTableOutput(plan: OutputPlan): Promise<ResultWriter> {
  const { variables, time } = plan;
  const axes = sharedAxes(plan);
  const rows = sizeOf(axes.map(({ length }) => length));
  const isFree = (name: string): boolean => !variables.some((variable) => variable.name === name);
  const labels = [...plan.labels].filter(([name, cells]) => cells.length === rows && isFree(name));
  const hasTime = time?.isDimension === true;
  const locators = new Map<string, CsvColumn>(
    labels.length > 0 ? labels : locatorColumns(axes, plan.coordinates, hasTime),
  );

  const file = await createOutputFile(plan.path, { inputs: plan.inputs });
  await file.write(csvHeader([...(hasTime ? ["time"] : []), ...locators.keys(), ...variables.map(({ name }) => name)]));
  const results = new Map<string, FloatArray>();
  return {
    async write(name, values, { first, steps, foldRows }) {
      results.set(name, withoutFoldRows(values, axes, foldRows));
      if (results.size < variables.length) return;
      const columns = variables.map((variable) => results.get(variable.name) as FloatArray);
      results.clear();
      for (let step = 0; step < steps; step++) {
        for (let row = 0; row < rows; row += ROWS_AT_ONCE) {
          const end = Math.min(rows, row + ROWS_AT_ONCE);
          const block = [
            ...(hasTime ? [new Float64Array(end - row).fill(time.values[first + step])] : []),
            ...[...locators.values()].map((column) => column.slice(row, end)),
            ...columns.map((column) => column.subarray(step * rows + row, step * rows + end)),
          ];
          await file.write(csvRows(block));
        }
      }
    },
    commit: () => file.commit(),
    abort: () => file.abort(),
  };
}

function sharedAxes({ path, variables: [first, ...others] }: OutputPlan): readonly Axis[] {
  const odd = others.find(({ axes }) => describeAxes(axes) !== describeAxes(first.axes));
  if (!odd) return first.axes;
  throw new InputError(
    `${path} cannot hold both ${first.name} ${describeAxes(first.axes)} and ${odd.name} ${describeAxes(odd.axes)} ` +
      "in its rows. Write .nc or .zarr, or choose outputs of one shape with --outputs.",
  );
}

/** A column for each axis: its coordinate, or else its index. A plain list of points needs none. */
function locatorColumns(
  axes: readonly Axis[],
  coordinates: readonly Coordinate[],
  hasTime: boolean,
): [string, CsvColumn][] {
  return axes.flatMap(({ name, length }): [string, CsvColumn][] => {
    const coordinate = coordinates.find((each) => each.name === name)?.values;
    if (!coordinate && axes.length === 1 && !hasTime) return [];
    const choices = axes.map((axis) => ({ length: axis.length, from: axis.name === name ? 0 : undefined }));
    return [[name, rearranged(coordinate ?? Float64Array.from({ length }, (_, index) => index), [length], choices)]];
  });
}
