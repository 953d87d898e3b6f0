// The edges of a MOM6 grid: files that leave out the west and south faces, and the fold of a tripolar grid.
import { type FloatArray, fieldShape, type Grid, type Placement } from "../../grid/grid.js";
import { emptyLike } from "./arrange.js";
import type { Axis } from "./field.js";

/** Inputs that describe the grid, and so have a value even on a closed edge. */
const METRIC = /^(d[xy](T|Cu|Cv|Bu)o?|f|geolon.*|geolat.*)$/;
/** Components of a vector, which change sign across the fold. */
const COMPONENT = /^([uv]|tau[xy]|[uv]stkb|Us_[xy](_prev)?|PF[uv])$/;

/**
 * Completes a field from a model without symmetric memory, which stores only the east and north face of each cell.
 *
 * @param shape Of `values`: levels, rows, columns
 */
export function withFirstFaces(
  name: string,
  values: FloatArray,
  shape: readonly number[],
  grid: Grid,
  placement: Placement,
): FloatArray {
  const [levels, rows, columns] = fieldShape(grid, placement);
  const [lackingRows, lackingColumns] = [rows - shape[1], columns - shape[2]];
  if (lackingRows + lackingColumns === 0) return values;
  const result = emptyLike(values, levels * rows * columns);
  for (let k = 0; k < levels; k++) {
    const level = result.subarray(k * rows * columns, (k + 1) * rows * columns);
    for (let j = lackingRows; j < rows; j++) {
      const from = (k * shape[1] + j - lackingRows) * shape[2];
      level.set(values.subarray(from, from + shape[2]), j * columns + lackingColumns);
      if (lackingColumns > 0)
        level[j * columns] = firstFace(name, (i) => level[j * columns + i], grid.nx, grid.periodicX);
    }
    for (let i = 0; lackingRows > 0 && i < columns; i++) {
      level[i] = firstFace(name, (j) => level[j * columns + i], grid.ny, grid.periodicY);
    }
  }
  return result;
}

/**
 * Face 0 of a line, from faces 1 to `last`. If the line is periodic it is the last. On a closed edge a metric
 * repeats its neighbour and a flow is zero. The Coriolis parameter there enters the drag, so it is extrapolated.
 */
function firstFace(name: string, face: (index: number) => number, last: number, isPeriodic: boolean): number {
  if (isPeriodic) return face(last);
  if (name === "f" && last >= 3) return 3 * (face(1) - face(2)) + face(3);
  return METRIC.test(name) ? face(1) : 0;
}

/**
 * Adds the rows that lie across the fold of a tripolar grid. There the north edge joins itself, east to west,
 * so those rows are the top ones turned half around.
 */
export function withFoldRows(
  name: string,
  values: FloatArray,
  grid: Grid,
  placement: Placement,
  extraRows: number,
): FloatArray {
  if (extraRows === 0 || placement.position === "none") return values;
  const [levels, rows, columns] = fieldShape(grid, placement);
  const result = emptyLike(values, levels * (rows + extraRows) * columns);
  const sign = COMPONENT.test(name) ? -1 : 1;
  for (let k = 0; k < levels; k++) {
    const level = values.subarray(k * rows * columns, (k + 1) * rows * columns);
    const to = k * (rows + extraRows) * columns;
    result.set(level, to);
    for (let extra = 0; extra < extraRows; extra++) {
      // The last row of v faces and corners lies on the fold, and is its own image.
      const last = (grid.ny - extra) * columns - 1;
      for (let i = 0; i < columns; i++) result[to + (rows + extra) * columns + i] = sign * level[last - i];
    }
  }
  return result;
}

/** A result without the rows that `withFoldRows` added to its grid. */
export function withoutFoldRows(values: FloatArray, axes: readonly Axis[], extraRows: number): FloatArray {
  if (extraRows === 0) return values;
  const [rows, columns] = axes.slice(-2).map(({ length }) => length);
  const [kept, whole] = [rows * columns, (rows + extraRows) * columns];
  const result = emptyLike(values, (values.length / whole) * kept);
  for (let k = 0; k * kept < result.length; k++) result.set(values.subarray(k * whole, k * whole + kept), k * kept);
  return result;
}
