import { InputError } from "../errors.js";
import type { FloatArray } from "../grid/grid.js";
import { checkThickness } from "../grid/ocean-fields.js";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { checkIntegrals } from "../integrals/fields.js";
import { profileOf } from "../integrals/options.js";
import type { HostJob } from "../kernel/kernel.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import type { PressureForceOptions } from "./options.js";
import { LEAST_PARABOLIC_LAYERS } from "./parabolic-profiles.js";
import { constituentsOf } from "./tides.js";

type Job = HostJob<ForceInput, ForceOutput, PressureForceOptions>;

export function checkPressureForce(job: Job): void {
  const { grid, options, has, inputs } = job;
  checkIntegrals(options, has);
  checkThickness(grid, inputs.h, inputs.wet);
  checkLayerDensities(job);
  if (profileOf(options) === "parabolic" && grid.nz < LEAST_PARABOLIC_LAYERS) {
    throw new InputError(
      `PRESSURE_RECONSTRUCTION_SCHEME = 2 needs at least ${LEAST_PARABOLIC_LAYERS} layers, not ${grid.nz}. Use 1.`,
    );
  }
  if (options.TIDES && constituentsOf(options).length === 0) {
    throw new InputError("TIDES = True needs at least one constituent. Set TIDE_M2 = True, or another.");
  }
}

function checkLayerDensities({ grid, options, has, inputs }: Job): void {
  if (!options.USE_EOS && !has.Rlay) {
    throw new InputError("USE_EOS = False needs Rlay, the density of each layer.");
  }
  if (options.BULKMIXEDLAYER && !has.Rlay) {
    throw new InputError(
      "BULKMIXEDLAYER = True, MOM6's default, needs Rlay, the target density of each layer. Without a bulk mixed " +
        "layer, set USE_REGRIDDING = True for z*, sigma or hybrid layers, or BULKMIXEDLAYER = False for isopycnal ones.",
    );
  }
  if (mixedAndBufferLayers(options) > grid.nz) {
    throw new InputError(
      `BULKMIXEDLAYER = True needs NKML + NKBL = ${mixedAndBufferLayers(options)} layers, but there are ${grid.nz}.`,
    );
  }
  const surfaceGravity = firstValue(inputs.g_prime) ?? options.GFS;
  // The margin lets a file hold it in f32.
  if (Math.abs(surfaceGravity - options.GFS) > 1e-6 * Math.abs(options.GFS)) {
    throw new InputError(`The first g_prime is ${surfaceGravity}, but GFS is ${options.GFS}. Set GFS to match it.`);
  }
}

function firstValue(input: FloatArray | number | undefined): number | undefined {
  return typeof input === "object" ? input[0] : input;
}
