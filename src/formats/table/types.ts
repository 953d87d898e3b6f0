import type { Dataset, Slab, Variable } from "../dataset/types.js";

/** The one dimension of a table. */
export const ROW_DIMENSION = "row";

/**
 * A column as a variable. Its type is "string" if it has words and no number, and else "float64", with NaN where a
 * value is missing. Its name is its `header`, made distinct: a second `T` is `T_2`, and a nameless third column
 * `column_3`. Its attributes are `units` and whatever else its format says of it, in CF's terms.
 */
export interface Column extends Variable {
  /** The name in the header, less any unit. It may be empty, or the same as another column's. */
  readonly header: string;
  /** The header's whole cell: "Wind [km/h]". */
  readonly label: string;
  /** Whether most of its first cells are numbers. */
  readonly numeric: boolean;
  /** Its cells as numbers, whatever its type. A cell that is no number is missing, with a warning. */
  readNumbers(slab?: Slab): Promise<Float64Array>;
  /** Its cells as they were typed, less quotes and padding. */
  readText(slab?: Slab): Promise<string[]>;
  /** Whether a cell of `readText` says "no value": empty, a word such as NA, or a code such as -999. */
  isMissing(cell: string): boolean;
  /** A cell of `readText`, respelled with a point if it is a number with a decimal comma. */
  withDecimalPoint(cell: string): string;
}

/** Its attributes are the lines above the header, as `comment`, and each "key = value" among them. */
export interface TableDataset extends Dataset {
  readonly format: "Table";
  readonly rows: number;
  /** From left to right. */
  readonly columns: readonly Column[];
  readonly variables: ReadonlyMap<string, Column>;
  /** How many rows to read at a time. All columns of such a run, and of the two before it, are parsed only once. */
  readonly blockRows: number;
  /** Those so far. Reading a column may add one. */
  readonly warnings: readonly string[];
  /** The line of the file, from 1, on which a row starts. */
  lineOf(row: number): Promise<number>;
}

export function isTable(dataset: Dataset): dataset is TableDataset {
  return dataset.format === "Table";
}

export function isColumn(variable: Variable): variable is Column {
  return "readText" in variable;
}
