// The edges of a MOM6 grid: files that leave out the west and south faces, and the fold of a tripolar grid.
import { type FloatArray, fieldShape, type Grid, type Placement } from "../../grid/grid.js";
import { emptyLike } from "./arrange.js";

/** Inputs that describe the grid, and so have a value even on a closed edge. */
const METRIC = /^(d[xy](T|Cu|Cv|Bu)o?|f|geolon.*|geolat.*)$/;
/** Components of a vector, which change sign across the fold. */
const COMPONENT = /^([uv]|tau[xy]|[uv]stkb|Us_[xy](_prev)?|PF[uv])$/;

/**
 * Completes a field from a model without symmetric memory, which stores only the east and north face of each cell.
 * The first face of a periodic axis is its last. On a closed edge a metric repeats its neighbour and all else is zero.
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
  const [, givenRows, givenColumns] = shape;
  if (givenRows === rows && givenColumns === columns) return values;
  const result = emptyLike(values, levels * rows * columns);
  const isMetric = METRIC.test(name);
  for (let k = 0; k < levels; k++) {
    for (let j = 0; j < rows; j++) {
      const row = j - (rows - givenRows);
      if (row < 0 && !grid.periodicY && !isMetric) continue;
      const from = (k * givenRows + (row >= 0 ? row : grid.periodicY ? givenRows - 1 : 0)) * givenColumns;
      const to = (k * rows + j) * columns;
      result.set(values.subarray(from, from + givenColumns), to + columns - givenColumns);
      if (givenColumns === columns) continue;
      result[to] = grid.periodicX ? values[from + givenColumns - 1] : isMetric ? values[from] : 0;
    }
  }
  return result;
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
