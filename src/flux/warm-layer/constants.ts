// The diurnal warm layer of Fairall et al. (1996), as in NOAA's coare36vnWarm_et. The shader gets all of these.

/** The bulk Richardson number at which the layer deepens [1]. */
export const CRITICAL_RICHARDSON = 0.65;
/** The greatest depth of the layer [m]. */
export const DEEPEST = 19;
/** The layer forms once it would gain this much heat [W m-2]. */
export const ONSET = 50;
/** The least stress that mixes it [N m-2]. */
export const LEAST_STRESS = 0.002;
/** The share of the sunlight that it absorbs before it has formed, and after it has lost its heat [1]. */
export const ABSORBED = { first: 0.5, spent: 0.75 };
/** Soloviev's three bands of sunlight: each one's share [1], and the depth over which it fades [m]. */
export const BAND_SHARES = [0.28, 0.27, 0.45];
export const BAND_DEPTHS = [0.014, 0.357, 12.82];
/** How many times the depth and the absorbed share are found from each other. */
export const DEPTH_PASSES = 5;
/** NOAA's local time is that of a place this much further east [degree]. */
export const CLOCK_LEAD = 7.5;
/** No layer forms until the record has had a step at this local time or earlier [s]. */
export const DAWN = 21_600;
/** How far a cell's record has come. It begins `fresh`, so a state of zeros starts one. */
export const STAGES = { fresh: 0, waiting: 1, ready: 2, formed: 3 };
