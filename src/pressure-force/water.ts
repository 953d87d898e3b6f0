// The temperature and salinity that the force integrates.
import { createEquationOfState } from "../eos/equation.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import { mixedAndBufferLayers, negligibleThickness } from "../grid/ocean-options.js";
import { profileOf } from "../integrals/options.js";
import type { Water } from "../integrals/rules.js";
import type { ForceInputs } from "./fields.js";
import { type ColumnProfiles, reconstructLines } from "./linear-profiles.js";
import type { PressureForceOptions } from "./options.js";
import { parabolaReconstruction } from "./parabolic-profiles.js";

export function waterOf(grid: Grid, options: PressureForceOptions, inputs: ForceInputs): Water {
  const { Temp, Salt } = options.BULKMIXEDLAYER ? withBufferWater(grid, options, inputs) : inputs;
  const [T_t, T_b] = edgeValues(grid, options, inputs, Temp);
  const [S_t, S_b] = edgeValues(grid, options, inputs, Salt);
  return { Temp, Salt, T_t, T_b, S_t, S_b, Tvar: inputs.Tvar, TScov: inputs.TScov, Svar: inputs.Svar };
}

/** The potential density of each column's deepest buffer layer [kg m-3]. */
export function bufferDensities(
  grid: Grid,
  options: PressureForceOptions,
  { Temp, Salt }: Readonly<Record<"Temp" | "Salt", FloatArray>>,
): Float64Array {
  const { density } = createEquationOfState(options);
  const columns = grid.nx * grid.ny;
  const start = (mixedAndBufferLayers(options) - 1) * columns;
  return new Float64Array(columns).map((_, at) => density(Temp[start + at], Salt[start + at], options.P_REF));
}

/** Isopycnal layers lighter than the buffer layer above them are empty. They take its water, to keep the column stable. */
function withBufferWater(grid: Grid, options: PressureForceOptions, inputs: ForceInputs): Pick<Water, "Temp" | "Salt"> {
  const buffer = mixedAndBufferLayers(options) - 1;
  const densities = bufferDensities(grid, options, inputs);
  const columns = densities.length;
  const [Temp, Salt] = [inputs.Temp.slice(), inputs.Salt.slice()];
  for (let k = buffer + 1; k < grid.nz; k++) {
    for (let at = 0; at < columns; at++) {
      if (!(inputs.Rlay[k] < densities[at])) continue;
      Temp[k * columns + at] = Temp[buffer * columns + at];
      Salt[k * columns + at] = Salt[buffer * columns + at];
    }
  }
  return { Temp, Salt };
}

/** A tracer's values at the top and the bottom of each layer. */
export function edgeValues(
  { nz }: Grid,
  options: PressureForceOptions,
  { h, wet }: Pick<ForceInputs, "h" | "wet">,
  tracer: Float64Array,
): [top: Float64Array, bottom: Float64Array] {
  const shape = profileOf(options);
  if (shape === "constant") return [tracer, tracer];
  const reconstruct = shape === "linear" ? reconstructLines : parabolaReconstruction(nz);
  const settings = { extrapolate: options.BOUNDARY_EXTRAPOLATION_PRESSURE, negligible: negligibleThickness(options) };
  const layers = (): Float64Array => new Float64Array(nz);
  const column: ColumnProfiles = { h: layers(), mean: layers(), above: layers(), below: layers() };
  const [top, bottom] = [new Float64Array(tracer.length), new Float64Array(tracer.length)];
  for (let at = 0; at < wet.length; at++) {
    if (!(wet[at] > 0)) continue;
    for (let k = 0, index = at; k < nz; k++, index += wet.length) {
      column.h[k] = h[index];
      column.mean[k] = tracer[index];
    }
    reconstruct(column, settings);
    for (let k = 0, index = at; k < nz; k++, index += wet.length) {
      top[index] = column.mean[k] - column.above[k];
      bottom[index] = column.mean[k] + column.below[k];
    }
  }
  return [top, bottom];
}
