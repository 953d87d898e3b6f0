// Settings of MOM6's wave module that the kernels lack.

import { unsupportedThicknessUnits } from "../grid/ocean-options.js";
import type { UnsupportedOption } from "../kernel/options.js";
import type { WaveOptions } from "./options.js";

export const unsupportedInWaves: readonly UnsupportedOption<WaveOptions>[] = [
  ...unsupportedThicknessUnits,
  {
    name: "HOMOGENIZE_SURFBANDS",
    type: "logical",
    supported: false,
    differs: (value, options) =>
      value === true && options.WAVE_METHOD === "SURFACE_BANDS" && options.SURFBAND_SOURCE !== "INPUT",
    changes: "answer",
    description: "bands that are averaged over the whole grid",
  },
];
