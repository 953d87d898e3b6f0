// Which levels hold water, and that water as the equation of state wants it.
import { absoluteFromPractical, practicalFromAbsolute, TemperatureConverter } from "../eos/conversions.js";

export const TEMPERATURE_KINDS = ["in-situ", "potential", "conservative"] as const;
export const SALINITY_KINDS = ["practical", "absolute"] as const;

export interface WaterKinds {
  readonly temperature: (typeof TEMPERATURE_KINDS)[number];
  readonly salinity: (typeof SALINITY_KINDS)[number];
}

export interface Water {
  readonly Temp: Float64Array;
  readonly Salt: Float64Array;
}

/** Values beyond these are fill values or another unit, not sea water [degC], [ppt]. */
export const PLAUSIBLE = { coldest: -10, warmest: 60, saltiest: 150 } as const;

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
      if (!(T > PLAUSIBLE.coldest && T < PLAUSIBLE.warmest && S >= 0 && S < PLAUSIBLE.saltiest)) implausible++;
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
 * @param toConservative Give conservative temperature and absolute salinity, rather than potential and practical
 */
export function convertWater(
  source: { readonly Temp: ArrayLike<number>; readonly Salt: ArrayLike<number> },
  kinds: WaterKinds,
  levels: Int32Array,
  pressures: readonly number[],
  toConservative: boolean,
): Water {
  const converter = new TemperatureConverter();
  const isAbsolute = kinds.salinity === "absolute";
  const temperatureOf = (T: number, SA: number, p: number): number => {
    if (kinds.temperature === "conservative") return toConservative ? T : converter.potentialFromConservative(T, SA);
    const potential = kinds.temperature === "in-situ" && p > 0 ? converter.potentialFromInSitu(T, SA, p) : T;
    return toConservative ? converter.conservativeFromPotential(potential, SA) : potential;
  };

  const columns = levels.length;
  const Temp = new Float64Array(source.Temp.length);
  const Salt = new Float64Array(source.Salt.length);
  for (let k = 0, cell = 0; k < pressures.length; k++) {
    for (let at = 0; at < columns; at++, cell++) {
      if (k < levels[at]) {
        const S = source.Salt[cell];
        const SA = isAbsolute ? S : absoluteFromPractical(S);
        Temp[cell] = temperatureOf(source.Temp[cell], SA, pressures[k]);
        Salt[cell] = toConservative ? SA : isAbsolute ? practicalFromAbsolute(S) : S;
      } else if (k > 0) {
        Temp[cell] = Temp[cell - columns];
        Salt[cell] = Salt[cell - columns];
      }
    }
  }
  return { Temp, Salt };
}
