// The Langmuir number of a drift with a profile, from its mean over the top of the boundary layer.

import velocity from "../../shaders/columns/velocity.wgsl";
import source from "../../shaders/waves/langmuir-profile.wgsl";
import { type Columns, cellHeight, faceHeight } from "../columns/columns.js";
import { type Axis, type Face, faceOfCell, openValue, type Pair } from "../columns/faces.js";
import { cellIndex } from "../grid/grid.js";
import type { ShaderModule } from "../kernel/shader.js";
import type { LangmuirOptions } from "./langmuir-options.js";
import { type LayerDrift, layerDriftShader } from "./profile.js";

/** The least cosine between drift and shear, so waves that cross or oppose it multiply the number by 1e4 [1]. */
const LEAST_ALIGNMENT = 1e-8;
/** Floors that keep results finite when options switch MOM6's own off: a drift [m s-1] and a depth [m]. */
const LEAST_DRIFT = 1e-30;
const LEAST_DEPTH = 1e-20;

export interface SeaState {
  readonly columns: Columns;
  readonly velocity: Pair;
  /** From `layerDriftOf`, with the bands' exact means. */
  readonly layerDrift: LayerDrift;
  readonly options: LangmuirOptions;
}

export interface SurfaceLayer {
  /** Speed of the mean drift [m s-1]. */
  readonly drift: number;
  readonly langmuir: number;
}

/**
 * @param friction The water's friction velocity in sea cell (i, j), at least 0 [m s-1]
 * @param boundaryDepth Of the boundary layer [m]
 * @param mayMisalign Whether LA_MISALIGNMENT applies
 */
export function driftAndLangmuir(
  sea: SeaState,
  i: number,
  j: number,
  friction: number,
  boundaryDepth: number,
  mayMisalign: boolean,
): SurfaceLayer {
  const { columns, options } = sea;
  const cell = cellIndex(columns.grid, i, j);
  const depth = Math.max(options.LA_DEPTH_RATIO * boundaryDepth, options.LA_DEPTH_MIN, LEAST_DEPTH);
  if (Number.isNaN(depth)) return { drift: NaN, langmuir: NaN };
  const meanAlong = (axis: Axis): number =>
    0.5 * surfaceLayerMean(sea, faceOfCell(columns, axis, i, j, 0), cell, depth) +
    0.5 * surfaceLayerMean(sea, faceOfCell(columns, axis, i, j, 1), cell, depth);
  const [x, y] = [meanAlong(0), meanAlong(1)];
  const drift = Math.hypot(x, y);
  const divisor = Math.max(drift + options.LANGMUIR_STOKES_BACKGROUND, LEAST_DRIFT);
  const aligned = Math.max(options.MIN_LANGMUIR, Math.sqrt(friction / divisor));
  if (!(mayMisalign && options.LA_MISALIGNMENT)) return { drift, langmuir: aligned };
  const alignment = Math.cos(Math.atan2(y, x) - shearDirection(sea, i, j, depth));
  return { drift, langmuir: aligned / Math.sqrt(Math.max(LEAST_ALIGNMENT, alignment)) };
}

/**
 * Mean drift through a face of a cell from the surface to `depth` [m s-1]. Bands are integrated exactly. Other
 * profiles are summed over the cell's layers, down to the sea floor at most.
 */
function surfaceLayerMean({ columns, layerDrift, options }: SeaState, face: Face, cell: number, depth: number): number {
  if (options.WAVE_METHOD === "SURFACE_BANDS") return layerDrift(face, 0, depth);
  let transport = 0;
  let covered = 0;
  for (let k = 0, top = 0; k < columns.grid.nz && covered < depth; k++) {
    const height = faceHeight(columns, face, k);
    const part = Math.min(cellHeight(columns, cell, k), depth - covered);
    transport += part * layerDrift(face, top, height);
    covered += part;
    top += height;
  }
  return covered === 0 ? 0 : transport / covered;
}

/** Direction of the top layer's velocity less that of the first layer centred below `depth`, or else the last [rad]. */
function shearDirection({ columns, velocity, options }: SeaState, i: number, j: number, depth: number): number {
  const cell = cellIndex(columns.grid, i, j);
  const last = columns.grid.nz - 1;
  let k = Math.min(1, last);
  let top = options.LA_MISALIGNMENT_BUG ? 0 : cellHeight(columns, cell, 0);
  for (; k < last && !options.LA_MISALIGNMENT_BUG; k++) {
    const height = cellHeight(columns, cell, k);
    if (top + height / 2 > depth) break;
    top += height;
  }
  if (Number.isNaN(top)) return NaN;
  const shearAlong = (axis: Axis): number => {
    const [low, high] = [faceOfCell(columns, axis, i, j, 0), faceOfCell(columns, axis, i, j, 1)];
    const centred = (layer: number): number => (openValue(velocity, low, layer) + openValue(velocity, high, layer)) / 2;
    return centred(0) - centred(k);
  };
  return Math.atan2(shearAlong(1), shearAlong(0));
}

export function surfaceLayerShader(options: LangmuirOptions): ShaderModule {
  return {
    source,
    imports: [velocity, layerDriftShader(options, 0)],
    constants: {
      PROFILE_IS_LAYER_MEAN: options.WAVE_METHOD === "SURFACE_BANDS",
      SURFACE_LAYER_SHARE: options.LA_DEPTH_RATIO,
      LEAST_SURFACE_LAYER: Math.max(options.LA_DEPTH_MIN, LEAST_DEPTH),
      LEAST_LANGMUIR: options.MIN_LANGMUIR,
      BACKGROUND_DRIFT: options.LANGMUIR_STOKES_BACKGROUND,
      MISALIGNMENT: options.LA_MISALIGNMENT,
      MISALIGNMENT_BUG: options.LA_MISALIGNMENT_BUG,
      LEAST_ALIGNMENT,
      LEAST_DRIFT,
    },
  };
}
