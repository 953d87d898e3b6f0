import { fitRanges, fitRangeWarnings } from "../eos/fit-range.js";
import { InputError } from "../errors.js";
import { checkThickness } from "../grid/ocean-fields.js";
import { unsupportedThicknessUnits } from "../grid/ocean-options.js";
import { checkSeaFloor } from "../grid/sea-floor.js";
import type { Kernel } from "../kernel/kernel.js";
import { computeHeights } from "./compute.js";
import {
  type HeightsInput,
  type HeightsOutput,
  heightsInputs,
  heightsOptions,
  heightsOutputs,
  type InterfaceHeightsOptions,
  usesEquation,
  wantsLayers,
} from "./fields.js";
import { heightsShader } from "./shader.js";

/** Interface heights, sea level, and conversions between thickness and height: MOM6's MOM_interface_heights. */
export const interfaceHeights: Kernel<HeightsInput, HeightsOutput, InterfaceHeightsOptions> = {
  name: "interface-heights",
  description: "Interface heights, sea level, mean specific volumes, and conversions between thickness and height",
  inputs: heightsInputs,
  outputs: heightsOutputs,
  options: heightsOptions,
  unsupported: unsupportedThicknessUnits,
  halo: 0,
  cost: 40,

  screen({ options }) {
    const { Temp, Salt } = fitRanges(options);
    return { ranges: { h: [0, Infinity], dz: [0, Infinity], D: [0, Infinity], Temp, Salt }, where: "wet" };
  },

  check({ grid, inputs, has, wants }) {
    if (!has.h && wantsLayers(wants)) {
      throw new InputError("The input h (layer thickness) is missing. Give it, or ask only for h_from_dz.", {
        code: "missing-input",
        input: "h",
      });
    }
    if (!has.D && (wants.e || wants.eta)) {
      throw new InputError("The input D (depth of the sea floor) is missing. Give it, or ask for neither e nor eta.", {
        code: "missing-input",
        input: "D",
      });
    }
    if (wants.e || wants.eta) checkSeaFloor(inputs.D, inputs.wet);
    checkThickness(grid, inputs.h, inputs.wet);
    checkThickness(grid, inputs.dz, inputs.wet, "dz");
  },

  review({ grid, inputs, options }) {
    const seen = usesEquation(options) && inputs.wet !== undefined;
    return seen ? fitRangeWarnings(options, inputs, grid.nx * grid.ny * grid.nz) : [];
  },

  compute: computeHeights,
  shader: heightsShader,
};
