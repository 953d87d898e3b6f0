// How many cells a block has: enough that its fixed costs vanish, and so few that three blocks take little memory.

/** Of weather, or of any other points that each stand alone. */
export const POINT_CELLS = 2 ** 18;
/** Of weather that becomes rows of text, which take about ten times the memory of their numbers. */
export const TEXT_CELLS = 2 ** 15;
/** Of a band of rows of a state in layers. Its halo is computed twice, so it is larger. */
export const BAND_CELLS = 2 ** 22;
