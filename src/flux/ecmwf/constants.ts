// The surface layer of ECMWF's Integrated Forecasting System, with AeroBulk's bounds. The shader gets all of them.

/** Charnock's coefficient [1]. */
export const CHARNOCK = 0.018;
/** Roughness lengths of smooth flow, in viscous lengths [1]. */
export const SMOOTH = { wind: 0.11, heat: 0.4, moisture: 0.62 };
/** No roughness length is greater [m]. */
export const MOST_ROUGHNESS = 1e-3;
/** Height of the convective boundary layer [m]. */
export const MIXED_LAYER = 1000;
/** The least wind, gusts included [m s-1]. */
export const LEAST_SPEED = 0.2;
/** The factor of z/L in the unstable profiles, and Beljaars and Holtslag's b in the stable ones [1]. */
export const STABILITY = { unstable: 16, stable: 2 / 3 };
/** The profiles level off beyond these values of z/L [1]. */
export const Z_OVER_L = { least: -50, most: 5 };
/** The bound on 1/L either way [m-1]. */
export const MOST_INVERSE_L = 200;
/** First guesses: friction velocity over wind [1], and gusts [m s-1]. */
export const FIRST = { drag: 0.035, gust: 0.5 };
