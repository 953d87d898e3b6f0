// MOM6's settings for the edges of the grid, which belong to no one kernel.
import type { OptionSpecs } from "../kernel/options.js";
import type { Configurable } from "./options.js";

export const EDGE_OPTIONS: OptionSpecs<{ REENTRANT_X: boolean; REENTRANT_Y: boolean }> = {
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
};

/** For every kernel with faces. */
export const LATERAL_OPTIONS: Configurable<{ TRIPOLAR_N: boolean }> = {
  options: {
    TRIPOLAR_N: {
      type: "logical",
      default: false,
      description: "Whether the north edge of the grid is folded onto itself, as on a tripolar grid.",
    },
  },
  unsupported: [
    { name: "OBC_NUMBER_OF_SEGMENTS", type: "int", supported: 0, changes: "answer", description: "open boundaries" },
  ],
};
