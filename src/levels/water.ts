// Which levels hold water, and that water as the equation of state wants it.
import { TemperatureConverter } from "../eos/conversions.js";
import {
  convertSalinity,
  convertTemperature,
  isPlausibleSalinity,
  isPlausibleTemperature,
  type ModelKinds,
  type WaterKinds,
} from "../eos/water-kinds.js";

export { SALINITY_KINDS, TEMPERATURE_KINDS, type WaterKinds } from "../eos/water-kinds.js";

export interface Water {
  readonly Temp: Float64Array;
  readonly Salt: Float64Array;
}

export interface Floors {
  /** How many levels hold water in each column, from the top down to the first that does not. */
  readonly levels: Int32Array;
  /** How many values are numbers but not sea water, and how many good ones lie under a missing level. */
  readonly implausible: number;
  readonly underGaps: number;
}

export function findFloors(Temp: ArrayLike<number>, Salt: ArrayLike<number>, columns: number): Floors {
  const levels = new Int32Array(columns);
  let implausible = 0;
  let underGaps = 0;
  for (let k = 0, cell = 0; cell < Temp.length; k++) {
    for (let at = 0; at < columns; at++, cell++) {
      const T = Temp[cell] ?? NaN;
      const S = Salt[cell] ?? NaN;
      // Several models write land as zero in both.
      if (Number.isNaN(T + S) || (T === 0 && S === 0)) continue;
      if (!(isPlausibleTemperature(T) && isPlausibleSalinity(S))) implausible++;
      else if (levels[at] === k) levels[at]++;
      else underGaps++;
    }
  }
  return { levels, implausible, underGaps };
}

/**
 * The water of each layer. A vanished layer repeats the one above, and land holds zero.
 *
 * @param pressures Of each level [Pa]
 * @param model The kinds to give
 */
export function convertWater(
  source: { readonly Temp: ArrayLike<number>; readonly Salt: ArrayLike<number> },
  kinds: WaterKinds,
  levels: Int32Array,
  pressures: readonly number[],
  model: ModelKinds,
): Water {
  const converter = new TemperatureConverter();
  const columns = levels.length;
  const Temp = new Float64Array(source.Temp.length);
  const Salt = new Float64Array(source.Salt.length);
  for (let k = 0, cell = 0; k < pressures.length; k++) {
    for (let at = 0; at < columns; at++, cell++) {
      if (k < levels[at]) {
        const S = source.Salt[cell];
        const SA = convertSalinity(S, kinds.salinity, "absolute");
        Temp[cell] = convertTemperature(
          converter,
          source.Temp[cell],
          SA,
          pressures[k],
          kinds.temperature,
          model.temperature,
        );
        Salt[cell] = convertSalinity(S, kinds.salinity, model.salinity);
      } else if (k > 0) {
        Temp[cell] = Temp[cell - columns];
        Salt[cell] = Salt[cell - columns];
      }
    }
  }
  return { Temp, Salt };
}
