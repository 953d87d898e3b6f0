// The temperature and salinity that the force integrates.
import { createEquationOfState } from "../eos/equation.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { profileOf } from "../integrals/options.js";
import type { Water } from "../integrals/rules.js";
import type { ForceInputs } from "./fields.js";
import type { PressureForceOptions } from "./options.js";
import { tracerEdges } from "./profiles.js";

export function waterOf(grid: Grid, options: PressureForceOptions, inputs: ForceInputs): Water {
  const { Temp, Salt } = options.BULKMIXEDLAYER ? withBufferWater(grid, options, inputs) : inputs;
  const shape = profileOf(options);
  const [T_t, T_b] = shape === "constant" ? [Temp, Temp] : tracerEdges(shape, options, inputs, Temp);
  const [S_t, S_b] = shape === "constant" ? [Salt, Salt] : tracerEdges(shape, options, inputs, Salt);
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
