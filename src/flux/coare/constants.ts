// Constants that COARE 3.5 and 3.6 share, as in NOAA's code. The shaders get all of them, under the same names.

/** COARE stops after this many passes, whether or not it has converged. */
export const PASSES = 10;
/** COARE's value for 0 degC [K]. */
export const FREEZING = 273.16;
/** Of dry air: gas constant and heat capacity [J kg-1 K-1]. */
export const DRY_AIR = 287.1;
export const HEAT_CAPACITY = 1004.67;
/** Buoyancy of water vapour [1]. */
export const VIRTUAL = 0.61;
/** Latent heat of vaporisation at 0 degC [J kg-1], and its slope [J kg-1 K-1]. */
export const LATENT_HEAT = { atZero: 2.501e6, slope: -2370 };
/** Gravity at the equator [m s-2], and the relative terms in powers of the sine of latitude. */
export const GRAVITY = {
  equator: 9.7803267715,
  second: 0.0052790414,
  fourth: 2.32718e-5,
  sixth: 1.262e-7,
  eighth: 7e-10,
};
/** Freezing point [degC]: the factors of S, S^1.5 and S^2, with S in g kg-1. */
export const FREEZING_POINT = { linear: -0.0575, threeHalves: 0.00171052, square: -0.0002154996 };
/** The salinity of COARE's fits [g kg-1], and the share that it takes from the saturation vapour pressure [1]. */
export const OCEAN = { salinity: 35, drying: 0.02 };

/** Gusts over the convective velocity [1], and gusts without convection [m s-1]. */
export const GUST = { factor: 1.2, calm: 0.2 };
/** COARE's rounded third, in the convective velocity and the skin's thickness. */
export const THIRD = 0.333;
/** Charnock's coefficient against the neutral 10 m wind: [s m-1], [1], and the wind at which it levels off [m s-1]. */
export const CHARNOCK = { slope: 0.0017, intercept: -0.005, mostWind: 19 };
/** Roughness of smooth flow in viscous lengths [1], and of ice [m]. */
export const SMOOTH_WIND = 0.11;
export const ICE_ROUGHNESS = 5e-4;
/** Scalar roughness [m]: `scale` over the roughness Reynolds number to this `power`, and at `most`. */
export const SCALAR_ROUGHNESS = { scale: 5.8e-5, power: 0.72, most: 1.6e-4 };

/** The first guess: [m s-1], [m], friction velocity over wind, two coefficients, and the cool skin in [K] and [m]. */
export const FIRST = {
  gust: 0.5,
  roughness: 1e-4,
  drag: 0.035,
  charnock: 0.011,
  stanton: 0.00115,
  cooling: 0.3,
  skin: 0.001,
};
/** Sets the bulk Richardson number at which convection saturates [1]. */
export const SATURATION = 0.004;
/** Where the first guess of z/L exceeds this, the first pass is kept. */
export const MOST_STABLE = 50;

/** The wind profile: Beljaars and Holtslag's a and b, and the factors of z/L in the Kansas and convective forms. */
export const WIND_PROFILE = { slope: 0.7, bend: 0.75, kansas: 15, convective: 10.15 };
/** The same in the first guess. */
export const FIRST_PROFILE = { slope: 1, bend: 0.75, kansas: 18, convective: 10 };
/** For scalars. When stable, psi is -((1 + slope y)^1.5 + slope (y - offset) exp(-d y) + constant). */
export const SCALAR_PROFILE = { slope: 0.6667, offset: 14.28, constant: 8.525, kansas: 15, convective: 34.15 };
/** COARE's rounded third in the convective profiles. */
export const CONVECTIVE_POWER = 0.3333;

/** Of sea water: [kg m-3], [J kg-1 K-1], [m2 s-1] and [W m-1 K-1]. */
export const WATER = { density: 1022, heatCapacity: 4000, viscosity: 1e-6, conductivity: 0.6 };
/** Its thermal expansion [K-1]: scale (t - origin)^power, with t in degC. */
export const SALT_EXPANSION = { scale: 2.1e-5, origin: -3.2, power: 0.79 };
/** Share of sunlight absorbed in a skin d metres thick: constant + slope d - inverse / d (1 - exp(-d / depth)). */
export const ABSORPTION = { constant: 0.065, slope: 11, inverse: 6.6e-5, depth: 8e-4 };
/** Saunders' constant without convection [1], and the skin's greatest thickness [m]. */
export const SAUNDERS = 6;
export const THICKEST_SKIN = 0.01;

/** Diffusivity of vapour in air at 0 degC [m2 s-1], and the power of absolute temperature that it follows. */
export const VAPOUR_DIFFUSIVITY = { atZero: 2.11e-5, power: 1.94 };
/** Thermal conductivity of air at 0 degC [W m-1 K-1], and the relative terms in degC. */
export const AIR_CONDUCTIVITY = { atZero: 0.02411, linear: 3.309e-3, square: -1.44e-6 };
