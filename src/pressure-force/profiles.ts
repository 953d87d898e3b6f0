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
import { type Edges, linearEdges } from "./linear-profiles.js";
import {
  LEAST_END_RATIO,
  LEAST_NEIGHBOUR_RATIO,
  LEAST_PARABOLIC_LAYERS,
  parabolicEdges,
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
): Edges {
  const settings = { extrapolate: options.BOUNDARY_EXTRAPOLATION_PRESSURE, negligible: negligibleThickness(options) };
  return (shape === "linear" ? linearEdges : parabolicEdges)({ h, mean: tracer, wet }, settings);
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
