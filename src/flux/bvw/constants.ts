// Constants of the BVW model that both presets share. The shaders get all of them, under the same names.

/** [m s-2] */
export const GRAVITY = 9.81;
/** Gas constant of dry air [J kg-1 K-1]. */
export const DRY_AIR = 287.05;
/** 0 degC [K]. */
export const FREEZING = 273.15;
/** Buoyancy of water vapour [1]. */
export const VIRTUAL = 0.61;
/** Height of the convective boundary layer [m]. */
export const MIXED_LAYER = 1000;
/** Heat capacity of dry air [J kg-1 K-1], and its growth with humidity [1]. */
export const HEAT_CAPACITY = { dry: 1004, perHumidity: 0.9 };
/** Latent heat of vaporisation at 0 degC [J kg-1], and its slope [J kg-1 K-1]. */
export const LATENT_HEAT = { atZero: 4186.8 * 597.31, slope: -4186.8 * 0.56525 };
/** Density of fresh water [kg m-3]: a quadratic in degC, over 1 plus `divisor` times degC. */
export const FRESH_DENSITY = { atZero: 999.8396, linear: 18.224944, square: -0.00792221, divisor: 0.018159725 };
/** Salt's apparent molal volume at infinite dilution, a cubic in degC. */
export const SALT_VOLUME = { atZero: 12.97, linear: 0.234, square: -4.21e-3, cube: 2.857e-5 };
/** What is added to it: a term in the root of concentration, and two in degC. */
export const SALT_EXCESS = { root: 2.982e-3, linear: -4.97e-5, square: 6.032e-7 };
/** Molar mass of sodium chloride [g mol-1]. */
export const SALT_MASS = 58.443;
/** Surface tension [N m-1], with its slopes in degC and salinity. */
export const SURFACE_TENSION = { atZero: 0.0761, perDegree: -1.55e-4, perSalinity: 8.986e-5 };

/** Benoit's (1977) unstable profiles: the factors of z/L for wind and for heat [1]. */
export const UNSTABLE_WIND = 15;
export const UNSTABLE_HEAT = 9;
/** Beljaars and Holtslag's (1991) stable profiles: a and b for wind, and b for heat [1]. */
export const STABLE_SLOPE = 0.7;
export const STABLE_WIND = 0.75;
export const STABLE_HEAT = 0.667;

/** Roughness lengths of smooth flow, in viscous lengths: wind, temperature and humidity [1]. */
export const SMOOTH_WIND = 0.11;
export const SMOOTH_HEAT = 0.4;
export const SMOOTH_MOISTURE = 0.62;
/** Roughness with which the wind is first taken to 10 m [m]. */
export const NOMINAL_ROUGHNESS = 3e-5;
/** 10 m wind below which there are no waves [m s-1]: just under 1.8, which buoys report exactly, to suit f32 and float64. */
export const CAPILLARY_CUTOFF = 1.7995;
/** Wind at wave height over phase speed, times Von Karman's constant, in local equilibrium [1]. */
export const EQUILIBRIUM = 0.345;
/** Toba's constant in the wave height [1]. */
export const TOBA_HEIGHT = 0.062;
/** Height over wavelength at which waves break [1]. */
export const BREAKING_SLOPE = 0.137;
/** Charnock's coefficient times wave age [1]. */
export const CHARNOCK_AGE = 0.48;
/** The least value of the profile at wave height [1]. */
export const LEAST_WAVE_PROFILE = 3;
/** Roughness is at most this share of the wind's height [1]. */
export const MOST_ROUGHNESS = 1 / 150;
/** The least wind, gusts included [m s-1]. */
export const LEAST_SPEED = 0.1;

// What follows shapes the steps of the iteration, and has no part in its solution.

/** First guess of the squared gusts [m2 s-2]: their least value and growth [m], or one value below a wind [m s-1]. */
export const FIRST_GUST = { least: 0.018, perBuoyancy: 3.9, calm: 0.49, calmBelow: 0.7 };
/** First guess of z/L from the bulk Richardson number, and of how much that slows the neutral wind [1]. */
export const FIRST_STABILITY = {
  perRichardson: 10,
  curve: 0.39,
  most: 5.2,
  stable: 0.46,
  stableLimit: 0.13,
  unstable: 0.096,
  unstableLimit: 0.87,
};
/** First guess of friction velocity over wind: `smooth`, or with waves constant + inverse / U + linear U. */
export const FIRST_DRAG = { smooth: 0.036, constant: 0.022, inverse: 0.035, linear: 0.0013 };
/** First guess of the profile at wave height: its limit [1], and the friction velocity that gives half of it [m s-1]. */
export const FIRST_WAVE_PROFILE = { most: 8.94, halfAt: 0.076 };
/** Bounds on Newton's step: its least slope, and the step that changes the friction velocity by a factor e [1]. */
export const LEAST_DAMPING = 0.4;
export const MOST_STEP = 2 * Math.tanh(1 / 2);
/** The powers of friction velocity that z/L and the convective velocity follow, about [1]. */
export const BY_FRICTION = { stability: -2.1, gust: 0.27 };
/** The most that those two may take from the slope. With more, the two components could swing against each other. */
export const MOST_FEEDBACK = 0.35;
/** Bounds on the slope of the equation for 1/L, and on that for the profile at wave height [1]. */
export const STIFFNESS = { least: 0.7, most: 3, leastOfWaves: 0.3 };
/** The powers of the friction velocity and of the profile at wave height that Toba's wave height follows [1]. */
export const HEIGHT_POWER = { friction: 2, profile: 1.5 };
