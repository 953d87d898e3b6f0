// The thermodynamics that NCAR's and ECMWF's formulas share, with the values of AeroBulk (Brodeau et al. 2017).
// The shaders get all of them, under the same names.

/** [m s-2] */
export const GRAVITY = 9.8;
/** 0 degC [K]. */
export const FREEZING = 273.15;
/** Gas constants of dry air and vapour [J kg-1 K-1], and the universal one [J mol-1 K-1]. */
export const GAS = { dry: 287.05, vapour: 461.495, universal: 8.31451 };
/** [kg mol-1] */
export const MOLAR_MASS = { dry: 28.9647e-3, vapour: 18.0153e-3 };
/** [J kg-1 K-1] */
export const HEAT_CAPACITY = { dry: 1005, vapour: 1860 };
/** Buoyancy of water vapour [1]. */
export const VIRTUAL = GAS.vapour / GAS.dry - 1;
/** Dry adiabatic lapse rate [K m-1]. */
export const LAPSE = GRAVITY / HEAT_CAPACITY.dry;
/** Latent heat of vaporisation at 0 degC [J kg-1], and its slope [J kg-1 K-1]. */
export const LATENT_HEAT = { atZero: 2.501e6, slope: -2370 };
/** Specific humidity at the sea's surface over that at saturation [1]. */
export const SEA_SATURATION = 0.98;
/** Goff's (1957) decimal logarithm of the saturation pressure in hPa: the factors of its terms [1]. */
export const GOFF = {
  atZero: 0.78614,
  inverse: 10.79574,
  logarithm: -5.028,
  cold: 1.50475e-4,
  coldRate: -8.2969,
  warm: 0.42873e-3,
  warmRate: 4.76955,
};
/** The saturation pressure is that of this temperature at least [degC]. */
export const COLDEST = 180 - FREEZING;
/** The most humidity, as a share of saturation, that counts towards the weight of the air [1]. */
export const MOST_SATURATION = 2;
/** The least density of air in the fluxes [kg m-3], and the least transfer coefficient [1]. */
export const LEAST_DENSITY = 1;
export const LEAST_TRANSFER = 1e-4;
