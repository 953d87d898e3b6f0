import { InputError } from "../errors.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import { checkThickness } from "../grid/ocean-fields.js";
import { mixedAndBufferLayers } from "../grid/ocean-options.js";
import { checkIntegrals } from "../integrals/fields.js";
import { type OpenFaces, openFaces } from "../integrals/geometry.js";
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
  checkSpacings(job);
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

/** The open faces of both directions; none if the mask is held on the device. */
function facesOf({ grid, inputs: { wet } }: Job): OpenFaces[] {
  if (wet === undefined) return [];
  const mask = typeof wet === "number" ? new Float32Array(grid.nx * grid.ny).fill(wet) : wet;
  return [openFaces(grid, mask, "u"), openFaces(grid, mask, "v")];
}

function placeOf(grid: Grid, { direction }: OpenFaces, face: number): string {
  const columns = grid.nx + Number(direction === "u");
  return `i = ${face % columns}, j = ${Math.floor(face / columns)} (counted from 0)`;
}

function checkSpacings(job: Job): void {
  for (const faces of facesOf(job)) {
    const name = faces.direction === "u" ? "dxCu" : "dyCv";
    const input = job.inputs[name] ?? NaN;
    const spacingAt = (face: number): number => (typeof input === "number" ? input : input[face]);
    const bad = faces.index.find((face) => spacingAt(face) <= 0);
    if (bad === undefined) continue;
    throw new InputError(
      `${name} is ${spacingAt(bad)} at ${placeOf(job.grid, faces, bad)}, but the distance between two sea cells must ` +
        "be above zero. Correct it, or set wet to 0 there if it is land.",
    );
  }
}

/** A missing value spoils every layer below it, so the bottom layer shows them all. */
export function reviewPressureForce(job: Job, outputs: Readonly<Partial<Record<ForceOutput, FloatArray>>>): string[] {
  return facesOf(job).flatMap((faces) => {
    const name = `PF${faces.direction}` as const;
    const bottom = outputs[name]?.subarray((job.grid.nz - 1) * faces.stride);
    const spoiled = bottom ? faces.index.filter((face) => !Number.isFinite(bottom[face])) : [];
    if (spoiled.length === 0) return [];
    const count = spoiled.length === 1 ? "1 face" : `${spoiled.length} faces`;
    return [
      `${name} is missing in some layers at ${count} between sea cells, first at ` +
        `${placeOf(job.grid, faces, spoiled[0])}. An input is missing there, though wet marks it as sea.`,
    ];
  });
}
