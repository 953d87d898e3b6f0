// Where the layers lie. Both of MOM6's modes are written in one vertical coordinate, the "level", which grows
// downward: depth [m] when Boussinesq, and otherwise pressure [Pa].
import { cellIndex, type FloatArray, type Grid, OUTSIDE } from "../grid/grid.js";
import { negligibleThickness } from "../grid/ocean-options.js";
import type { IntegralOptions } from "./options.js";

export interface Scales {
  /** Level for each unit of `h` [1 or m s-2]. */
  readonly levelPerThickness: number;
  /** The pressure given to the equation of state, for each unit of level [Pa m-1 or 1]. */
  readonly pressurePerLevel: number;
  /** What turns a layer's anomaly times its extent in level into `dpa` or `dza` [m s-2 or 1]. */
  readonly weight: number;
  /** An extent in level that is lost in rounding, added to divisors. */
  readonly negligible: number;
}

export function scalesOf(options: IntegralOptions): Scales {
  const g = options.G_EARTH;
  const negligible = negligibleThickness(options);
  if (!options.BOUSSINESQ) return { levelPerThickness: g, pressurePerLevel: 1, weight: 1, negligible: g * negligible };
  const density = options.RHO_PGF_REF_BUG ? options.RHO_PGF_REF : options.RHO_0;
  return { levelPerThickness: 1, pressurePerLevel: g * density, weight: g, negligible };
}

export interface Geometry {
  readonly grid: Grid;
  readonly wet: FloatArray;
  /** The level of each interface. */
  readonly levels: Float64Array;
  /** The level of each column's sea floor. */
  readonly floor: FloatArray;
}

export type ColumnInputs = Readonly<Record<"h" | "D" | "wet" | "p_surf", FloatArray>>;

/**
 * Sums the layers in MOM6's order, up from the floor when Boussinesq and otherwise down from the surface. The order
 * matters: the extent of a vanished layer is a difference of levels, and its rounding shows in the force.
 *
 * @param lowering How far a Boussinesq column is moved down, against a sea floor that stays [m]
 */
export function geometryOf(
  grid: Grid,
  options: IntegralOptions,
  inputs: ColumnInputs,
  lowering?: FloatArray,
): Geometry {
  const { h, D, wet, p_surf } = inputs;
  const columns = grid.nx * grid.ny;
  const bottom = columns * grid.nz;
  const levels = new Float64Array(bottom + columns);
  if (options.BOUSSINESQ) {
    for (let at = 0; at < columns; at++) levels[bottom + at] = D[at] + (lowering?.[at] ?? 0);
    for (let index = bottom - 1; index >= 0; index--) levels[index] = levels[index + columns] - h[index];
    return { grid, wet, levels, floor: D };
  }
  levels.set(p_surf);
  for (let index = 0; index < bottom; index++) levels[index + columns] = levels[index] + options.G_EARTH * h[index];
  return { grid, wet, levels, floor: levels.subarray(bottom) };
}

/** Each column's sum of `h`. */
export function columnTotals(grid: Grid, h: FloatArray): Float64Array {
  const totals = new Float64Array(grid.nx * grid.ny);
  for (let start = 0; start < h.length; start += totals.length) {
    for (let at = 0; at < totals.length; at++) totals[at] += h[start + at];
  }
  return totals;
}

export type Direction = "u" | "v";

/** The faces of one direction that have sea on both sides. The three lists run in step. */
export interface OpenFaces {
  readonly direction: Direction;
  /** Faces in one level of a field, open or not. */
  readonly stride: number;
  readonly index: Int32Array;
  /** The cell to the west or south. */
  readonly left: Int32Array;
  /** The cell to the east or north. */
  readonly right: Int32Array;
}

export function openFaces(grid: Grid, wet: FloatArray, direction: Direction): OpenFaces {
  const { nx, ny } = grid;
  const di = direction === "u" ? 1 : 0;
  const dj = 1 - di;
  const stride = (nx + di) * (ny + dj);
  const [index, left, right] = [0, 1, 2].map(() => new Int32Array(stride));
  let count = 0;
  for (let j = 0, face = 0; j < ny + dj; j++) {
    for (let i = 0; i < nx + di; i++, face++) {
      const isInner = i >= di && j >= dj && i < nx && j < ny;
      const to = isInner ? j * nx + i : cellIndex(grid, i, j);
      const from = isInner ? to - di - dj * nx : cellIndex(grid, i - di, j - dj);
      if (from === OUTSIDE || to === OUTSIDE || !(wet[from] > 0 && wet[to] > 0)) continue;
      index[count] = face;
      left[count] = from;
      right[count++] = to;
    }
  }
  return { direction, stride, index: index.subarray(0, count), left, right };
}
