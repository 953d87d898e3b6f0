// Constants of COARE 3.6, as in NOAA's coare36vn_zrf_et. The shaders get all of them, under the same names.

/** COARE stops after this many passes, whether or not it has converged. */
export const PASSES = 10;
/** Von Karman's constant [1]. */
export const KARMAN = 0.4;
/** COARE's value for 0 degC [K]. */
export const FREEZING = 273.16;
/** Of dry air: gas constant and heat capacity [J kg-1 K-1]. */
export const DRY_AIR = 287.1;
export const HEAT_CAPACITY = 1004.67;
/** Buoyancy of water vapour [1]. */
export const VIRTUAL = 0.61;
/** Fall of pressure with height [Pa m-1]. */
export const PRESSURE_LAPSE = 12.5;
/** Latent heat of vaporisation at 0 degC [J kg-1], and its slope [J kg-1 K-1]. */
export const LATENT_HEAT = [2.501e6, -2370];
/** Gravity at the equator [m s-2], then a series in the squared sine of latitude. */
export const GRAVITY = [9.7803267715, 0.0052790414, 2.32718e-5, 1.262e-7, 7e-10];
/** Freezing point [degC]: the factors of S, S^1.5 and S^2, with S in g kg-1. */
export const FREEZING_POINT = [-0.0575, 0.00171052, -0.0002154996];
/** Fall of the saturation vapour pressure with salinity [(g kg-1)-1]. */
export const SALT_DRYING = 0.02 / 35;

/** Gusts over the convective velocity [1]; gusts at first, and without convection [m s-1]. */
export const GUST_FACTOR = 1.2;
export const FIRST_GUST = 0.5;
export const CALM_GUST = 0.2;
/** COARE's rounded third, in the convective velocity and the skin's thickness. */
export const THIRD = 0.333;
/** Charnock's coefficient: its slope with the neutral 10 m wind [s m-1], its intercept, and the wind at which it levels off [m s-1]. */
export const CHARNOCK = [0.0017, -0.005, 19];
/** Roughness from waves: this factor of their height, times inverse wave age to this power [1]. */
export const WAVE_ROUGHNESS = [0.2, 2.2];
/** Height of waves known only by their speed c: ([0] (c/U)^[1] + [2]) U^2, and at least [3] [m]. */
export const WAVE_HEIGHT = [0.02, 1.1, -0.0025, 0.25];
/** Roughness of smooth flow in viscous lengths [1], and of ice [m]. */
export const SMOOTH_WIND = 0.11;
export const ICE_ROUGHNESS = 5e-4;
/** Scalar roughness: at most [0], else [1] over the roughness Reynolds number to the power [2] [m]. */
export const SCALAR_ROUGHNESS = [1.6e-4, 5.8e-5, 0.72];

/** First guess: roughness [m], friction velocity over wind, Charnock's coefficient, Stanton number, and cool skin [K]. */
export const FIRST_ROUGHNESS = 1e-4;
export const FIRST_DRAG = 0.035;
export const FIRST_CHARNOCK = 0.011;
export const FIRST_STANTON = 0.00115;
export const FIRST_COOLING = 0.3;
/** Sets the bulk Richardson number at which convection saturates [1]. */
export const SATURATION = 0.004;
/** Where the first guess of z/L exceeds this, the first pass is kept. */
export const MOST_STABLE = 50;

/** Stable profiles: a, b, c/d and d of -(a y + b (y - c/d) exp(-d y) + b c/d), for wind. */
export const STABLE_WIND = [0.7, 0.75, 5 / 0.35, 0.35];
/** For scalars: -((1 + [0] y)^1.5 + [0] (y - [1]) exp(-d y) + [2]). */
export const STABLE_SCALAR = [0.6667, 14.28, 8.525];
/** Unstable profiles: the factors of z/L in the Kansas form and in the convective one. */
export const UNSTABLE_WIND = [15, 10.15];
export const UNSTABLE_SCALAR = [15, 34.15];
/** The wind profile of the first guess: the stable a, and the two unstable factors. */
export const FIRST_WIND = [1, 18, 10];
/** COARE's rounded third in the convective profiles. */
export const CONVECTIVE_POWER = 0.3333;

/** Of sea water: [kg m-3], [J kg-1 K-1], [m2 s-1], [W m-1 K-1], and haline contraction [(g kg-1)-1]. */
export const WATER_DENSITY = 1022;
export const WATER_HEAT_CAPACITY = 4000;
export const WATER_VISCOSITY = 1e-6;
export const WATER_CONDUCTIVITY = 0.6;
export const CONTRACTION = 7.5e-4;
/** Thermal expansion [K-1]: [0] (t + [1])^[2] at 35 g kg-1, and [0] (t + [1])^[2] + [3] in fresh water. */
export const SALT_EXPANSION = [2.1e-5, 3.2, 0.79];
export const FRESH_EXPANSION = [2.2e-5, -1, 0.82, -5e-5];
/** Emissivity [1], Stefan-Boltzmann constant [W m-2 K-4], and the albedo applied to sw_down (COARE 3.5's) [1]. */
export const EMISSIVITY = 0.97;
export const STEFAN = 5.67e-8;
export const ALBEDO = 0.055;
/** Share of sunlight absorbed in a skin d metres thick: [0] + [1] d - [2] / d (1 - exp(-d / [3])). */
export const ABSORPTION = [0.065, 11, 6.6e-5, 8e-4];
/** Saunders' constant without convection [1], and the skin's first and greatest thickness [m]. */
export const SAUNDERS = 6;
export const FIRST_SKIN = 0.001;
export const THICKEST_SKIN = 0.01;
