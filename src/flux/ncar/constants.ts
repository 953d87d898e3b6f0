// Large and Yeager's (2004, 2009) coefficients, with AeroBulk's bounds. The shader gets all of them.

/** The neutral 10 m drag coefficient at a wind U [m s-1]: inverse / U + constant + linear U + sixth U^6. */
export const NEUTRAL_DRAG = { inverse: 2.7e-3, constant: 0.142e-3, linear: 1e-3 / 13.09, sixth: -3.14807e-13 };
/** From this wind on [m s-1], it is this [1]. */
export const HURRICANE = { wind: 33, drag: 2.34e-3 };
/** The neutral 10 m coefficients for heat and moisture, over the root of that for drag [1]. */
export const STANTON = { stable: 18e-3, unstable: 32.7e-3 };
export const DALTON = 34.6e-3;
/** The factors of z/L in the profiles, and the bound on it either way [1]. */
export const STABILITY = { stable: 5, unstable: 16, most: 10 };
/** The least wind, and the least neutral 10 m wind [m s-1]. */
export const LEAST_WIND = { measured: 0.5, neutral: 0.25 };
/** Keeps the drag finite while the iteration passes through free convection at a low height [1]. */
export const LEAST_WIND_PROFILE = 0.05;
/** After this many changes of the stability's sign, the iteration is taken to swing for ever. */
export const MOST_SWINGS = 3;
