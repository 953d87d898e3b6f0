// MOM6's settings for the edges of the grid, which belong to no one kernel.
import type { OptionSpecs } from "../kernel/options.js";

export const EDGE_OPTIONS: OptionSpecs<{ REENTRANT_X: boolean; REENTRANT_Y: boolean; TRIPOLAR_N: boolean }> = {
  REENTRANT_X: {
    type: "logical",
    default: true,
    description: "Whether the east edge of the grid joins its west edge.",
  },
  REENTRANT_Y: {
    type: "logical",
    default: false,
    description: "Whether the north edge of the grid joins its south edge.",
  },
  TRIPOLAR_N: {
    type: "logical",
    default: false,
    description: "Whether the north edge of the grid is folded onto itself, as on a tripolar grid.",
  },
};
