import { InputError } from "../errors.js";
import type { FloatArray } from "../grid/grid.js";
import { checkThickness } from "../grid/ocean-fields.js";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { checkSeaFloor } from "../grid/sea-floor.js";
import { checkIntegrals } from "../integrals/fields.js";
import { profileOf } from "../integrals/options.js";
import type { HostJob } from "../kernel/kernel.js";
import { checkSpacings, facesWithout, placeOf, seaOf } from "./face-checks.js";
import type { ForceInput, ForceOutput } from "./fields.js";
import { unsetSegmentWarnings } from "./open-boundaries.js";
import type { PressureForceOptions } from "./options.js";
import { checkProfiles } from "./profiles.js";
import { constituentsOf } from "./tides.js";

type HostForce = HostJob<ForceInput, ForceOutput, PressureForceOptions>;

export function checkPressureForce(job: HostForce): void {
  const { grid, options, has, inputs } = job;
  checkIntegrals(options, has);
  checkSeaFloor(inputs.D, inputs.wet);
  checkThickness(grid, inputs.h, inputs.wet);
  checkLayerDensities(job);
  checkSpacings(job);
  checkProfiles(profileOf(options), grid);
  if (options.TIDES && constituentsOf(options).length === 0) {
    throw new InputError("TIDES = True needs at least one constituent. Set TIDE_M2 = True, or another.");
  }
  if (options.ICE_SHELF && !has.p_surf) {
    throw new InputError(
      "ICE_SHELF = True needs p_surf, the weight of the ice. Give it, or set ICE_SHELF = False to compute without the ice.",
      { code: "missing-input", input: "p_surf" },
    );
  }
}

function checkLayerDensities({ grid, options, has, inputs }: HostForce): void {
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
  for (const name of ["Rlay", "g_prime"] as const) {
    const input = inputs[name];
    // The reduced gravity at the floor is never used.
    const gap = (typeof input === "number" ? [input] : (input?.subarray(0, grid.nz) ?? [])).findIndex(isMissing);
    if (gap >= 0)
      throw new InputError(`${name} is missing at level ${gap} (counted from 0), but every column needs it.`, {
        input: name,
      });
  }
  const surfaceGravity = firstValue(inputs.g_prime) ?? options.GFS;
  // The margin lets a file hold it in f32.
  if (Math.abs(surfaceGravity - options.GFS) > 1e-6 * Math.abs(options.GFS)) {
    throw new InputError(`The first g_prime is ${surfaceGravity}, but GFS is ${options.GFS}. Set GFS to match it.`, {
      input: "g_prime",
    });
  }
}

const isMissing = (value: number): boolean => !Number.isFinite(value);

function firstValue(input: FloatArray | number | undefined): number | undefined {
  return typeof input === "object" ? input[0] : input;
}

/** A missing value spoils every layer below it, so the bottom layer shows them all. */
export function reviewPressureForce(
  job: HostForce,
  outputs: Readonly<Partial<Record<ForceOutput, FloatArray>>>,
): string[] {
  const { grid } = job;
  const sea = seaOf(job);
  const gaps = (["u", "v"] as const).flatMap((direction) => {
    const force = outputs[`PF${direction}`];
    if (!sea || !force) return [];
    const spoiled = facesWithout(
      grid,
      sea,
      direction,
      force.subarray((force.length / grid.nz) * (grid.nz - 1)),
      "a value",
    );
    if (spoiled.length === 0) return [];
    const count = spoiled.length === 1 ? "1 face" : `${spoiled.length} faces`;
    return [
      `PF${direction} is missing in some layers at ${count} between sea cells, first at ` +
        `${placeOf(grid, direction, spoiled[0])}. An input is missing there, though wet marks it as sea.`,
    ];
  });
  return [...unsetSegmentWarnings(job.options), ...gaps];
}
