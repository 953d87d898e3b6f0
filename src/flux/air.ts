/** The measures of humidity, by the code that `moist_prm` gives them. */
export const HUMIDITY_KINDS = { specific_humidity: 0, relative_humidity: 1, dew_point: 2, wet_bulb: 3 } as const;

/** Valid values of each kind: kg kg-1; a fraction (real data is sometimes supersaturated); degC; degC. */
export const HUMIDITY_RANGES: readonly (readonly [number, number])[] = [
  [0, 0.1],
  [0, 1.5],
  [-150, 100],
  [-150, 100],
];

/** Buck's (1981) fits: e = (enhancement + perPascal p) atZero exp(rate t / (offset + t)), in Pa and degC. */
export const BUCK_WATER = { enhancement: 1.0007, perPascal: 3.46e-8, atZero: 611.21, rate: 17.502, offset: 240.97 };
export const BUCK_ICE = { enhancement: 1.0003, perPascal: 4.18e-8, atZero: 611.15, rate: 22.452, offset: 272.55 };
/** Molar mass of water over that of dry air [1]. */
export const MOLAR_RATIO = 0.622;
/** The psychrometer constant [K-1], and its growth with the wet-bulb temperature [K-1]. */
export const PSYCHROMETER = 6.6e-4;
export const PSYCHROMETER_SLOPE = 0.00115;
/** Kinematic viscosity of air: its value at 0 degC [m2 s-1], and the relative terms in degC. */
export const AIR_VISCOSITY = { atZero: 1.326e-5, linear: 6.542e-3, square: 8.301e-6, cube: -4.84e-9 };

/** Saturation vapour pressure [Pa] at `t` [degC] and `pressure` [Pa], by one of Buck's fits. */
export function saturationPressure(fit: typeof BUCK_WATER, t: number, pressure: number): number {
  return (fit.enhancement + fit.perPascal * pressure) * fit.atZero * Math.exp((fit.rate * t) / (fit.offset + t));
}

/** Specific humidity [kg kg-1] from vapour pressure and air pressure [Pa]. */
export function humidityOfVapour(vapourPressure: number, pressure: number): number {
  return (MOLAR_RATIO * vapourPressure) / (pressure - (1 - MOLAR_RATIO) * vapourPressure);
}

/**
 * Specific humidity [kg kg-1] from any measure of humidity, taken over water.
 *
 * @param kind One of HUMIDITY_KINDS
 * @param pressure [Pa]
 * @param temperature [degC]
 * @param psychrometer [K-1]
 */
export function humidityFrom(
  kind: number,
  value: number,
  pressure: number,
  temperature: number,
  psychrometer: number,
): number {
  if (kind === HUMIDITY_KINDS.specific_humidity) return value;
  const saturated = saturationPressure(BUCK_WATER, saturationPoint(kind, value, temperature), pressure);
  return humidityOfVapour(vapourPressureFrom(kind, value, saturated, pressure, temperature, psychrometer), pressure);
}

/** The temperature [degC] whose saturation pressure a relative humidity, dew point or wet bulb refers to. */
export function saturationPoint(kind: number, value: number, temperature: number): number {
  return kind === HUMIDITY_KINDS.relative_humidity ? temperature : value;
}

/** Vapour pressure [Pa] from one of those three measures, and the pressure `saturated` at its `saturationPoint`. */
export function vapourPressureFrom(
  kind: number,
  value: number,
  saturated: number,
  pressure: number,
  temperature: number,
  psychrometer: number,
): number {
  if (kind === HUMIDITY_KINDS.relative_humidity) return saturated * value;
  if (kind !== HUMIDITY_KINDS.wet_bulb) return saturated;
  return Math.max(saturated - psychrometer * (1 + PSYCHROMETER_SLOPE * value) * pressure * (temperature - value), 0);
}

/** Kinematic viscosity of air [m2 s-1] at `t` [degC]. */
export function airViscosity(t: number): number {
  const { atZero, linear, square, cube } = AIR_VISCOSITY;
  return atZero * (1 + t * (linear + t * (square + t * cube)));
}
