/** The measures of humidity, by the code that `moist_prm` gives them. */
export const HUMIDITY_KINDS = { specific_humidity: 0, relative_humidity: 1, dew_point: 2, wet_bulb: 3 } as const;

/** Valid values of each kind: kg kg-1; a fraction (real data is sometimes supersaturated); degC; degC. */
export const HUMIDITY_RANGES: readonly (readonly [number, number])[] = [
  [0, 0.1],
  [0, 1.5],
  [-150, 100],
  [-150, 100],
];

/** Buck's (1981) fit: e = (enhancement[0] + enhancement[1] p) scale exp(rate t / (offset + t)), in Pa and degC. */
export const BUCK_WATER = [1.0007, 3.46e-8, 611.21, 17.502, 240.97] as const;
export const BUCK_ICE = [1.0003, 4.18e-8, 611.15, 22.452, 272.55] as const;
/** Molar mass of water over that of dry air [1]. */
export const MOLAR_RATIO = 0.622;
/** Growth of the psychrometer constant with the wet-bulb temperature [K-1]. */
export const PSYCHROMETER_SLOPE = 0.00115;
/** Kinematic viscosity of air: its value at 0 degC [m2 s-1], then a cubic in degC. */
export const AIR_VISCOSITY = [1.326e-5, 6.542e-3, 8.301e-6, -4.84e-9] as const;

/** Saturation vapour pressure [Pa] at `temperature` [degC] and `pressure` [Pa], by one of Buck's fits. */
export function saturationPressure(fit: readonly number[], temperature: number, pressure: number): number {
  return (fit[0] + fit[1] * pressure) * fit[2] * Math.exp((fit[3] * temperature) / (fit[4] + temperature));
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
  const relative = kind === HUMIDITY_KINDS.relative_humidity;
  let vapourPressure = saturationPressure(BUCK_WATER, relative ? temperature : value, pressure);
  if (relative) vapourPressure *= value;
  if (kind === HUMIDITY_KINDS.wet_bulb) {
    vapourPressure -= psychrometer * (1 + PSYCHROMETER_SLOPE * value) * pressure * (temperature - value);
  }
  return humidityOfVapour(Math.max(vapourPressure, 0), pressure);
}

/** Kinematic viscosity of air [m2 s-1] at `t` [degC]. */
export function airViscosity(t: number): number {
  return AIR_VISCOSITY[0] * (1 + t * (AIR_VISCOSITY[1] + t * (AIR_VISCOSITY[2] + t * AIR_VISCOSITY[3])));
}
