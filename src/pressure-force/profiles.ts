// The reconstruction of temperature and salinity within layers, which the force and `edgeValues` share.
import linearSource from "../../shaders/pressure-force/linear-profiles.wgsl";
import parabolicSource from "../../shaders/pressure-force/parabolic-profiles.wgsl";
import slopeSource from "../../shaders/pressure-force/slope.wgsl";
import waterSource from "../../shaders/pressure-force/water.wgsl";
import { InputError } from "../errors.js";
import type { Grid, Placement } from "../grid/grid.js";
import { negligibleThickness, type VerticalOptions } from "../grid/ocean-options.js";
import type { ProfileShape } from "../integrals/options.js";
import { profileShader } from "../integrals/shader.js";
import type { ShaderModule } from "../kernel/shader.js";
import { type ColumnProfiles, reconstructLines } from "./linear-profiles.js";
import {
  LEAST_END_RATIO,
  LEAST_NEIGHBOUR_RATIO,
  LEAST_PARABOLIC_LAYERS,
  parabolaReconstruction,
} from "./parabolic-profiles.js";

export type SlopingShape = Exclude<ProfileShape, "constant">;

export interface ProfileOptions extends VerticalOptions {
  BOUNDARY_EXTRAPOLATION_PRESSURE: boolean;
}

export function checkProfiles(shape: ProfileShape, { nz }: Grid): void {
  if (shape !== "parabolic" || nz >= LEAST_PARABOLIC_LAYERS) return;
  throw new InputError(
    `PRESSURE_RECONSTRUCTION_SCHEME = 2 needs at least ${LEAST_PARABOLIC_LAYERS} layers, not ${nz}. Use 1.`,
  );
}

/** A tracer's values at the top and the bottom of each layer. Those on land mean nothing. */
export function tracerEdges(
  shape: SlopingShape,
  options: ProfileOptions,
  { h, wet }: Readonly<Record<"h" | "wet", Float64Array>>,
  tracer: Float64Array,
): [top: Float64Array, bottom: Float64Array] {
  const nz = h.length / wet.length;
  const reconstruct = shape === "linear" ? reconstructLines : parabolaReconstruction(nz);
  const settings = { extrapolate: options.BOUNDARY_EXTRAPOLATION_PRESSURE, negligible: negligibleThickness(options) };
  const layers = (): Float64Array => new Float64Array(nz);
  const column: ColumnProfiles = { h: layers(), mean: layers(), above: layers(), below: layers() };
  const [top, bottom] = [new Float64Array(tracer.length), new Float64Array(tracer.length)];
  for (let at = 0; at < wet.length; at++) {
    if (!(wet[at] > 0)) continue;
    for (let k = 0, index = at; k < nz; k++, index += wet.length) {
      column.h[k] = h[index];
      column.mean[k] = tracer[index];
    }
    reconstruct(column, settings);
    for (let k = 0, index = at; k < nz; k++, index += wet.length) {
      top[index] = column.mean[k] - column.above[k];
      bottom[index] = column.mean[k] + column.below[k];
    }
  }
  return [top, bottom];
}

/** The WGSL that gives a column's layers in turn, with the passes that must come first and the fields that they fill. */
export interface CursorShader {
  readonly module: ShaderModule;
  readonly passes: readonly string[];
  readonly scratch: Readonly<Record<string, Placement>>;
}

/** It needs `stencilShader` too. A kernel with no faces is "pointwise", and its passes take a column. */
export function slopingCursor(shape: SlopingShape, options: ProfileOptions, pointwise = false): CursorShader {
  const constants = { EXTRAPOLATES: options.BOUNDARY_EXTRAPOLATION_PRESSURE };
  const imports = [profileShader(shape), waterSource, slopeSource];
  if (shape === "linear") return { module: { source: linearSource, constants, imports }, passes: [], scratch: {} };
  const onLayers = { levels: "layer" } as const;
  return {
    module: { source: parabolicSource, constants: { ...constants, LEAST_NEIGHBOUR_RATIO, LEAST_END_RATIO }, imports },
    passes: [pointwise ? "reconstructColumn" : "reconstruct"],
    scratch: { aboveT: onLayers, aboveS: onLayers, belowT: onLayers, belowS: onLayers, isWhole: {} },
  };
}
