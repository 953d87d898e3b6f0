// The turbulent layer against a wall, which is the sea floor or the base of an ice shelf. Its height follows
// Killworth and Edwards (1999): stratification sets how far it reaches, and rotation then thins it.

import velocity from "../../shaders/columns/velocity.wgsl";
import cornersSource from "../../shaders/viscosity/boundary-corners.wgsl";
import source from "../../shaders/viscosity/boundary-layer.wgsl";
import flowSource from "../../shaders/viscosity/face-flow.wgsl";
import stratificationSource from "../../shaders/viscosity/stratification.wgsl";
import { faceMean, massPerThickness, vanishedThickness } from "../columns/columns.js";
import { faceEnd } from "../columns/faces.js";
import { eosShader } from "../eos/shader.js";
import { negligibleThickness, thicknessPerMetre } from "../grid/ocean-options.js";
import type { KernelShader } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { type FaceFlow, heightPerThicknessAt, layerSpeed, upwindMean } from "./face-flow.js";
import type { DragOptions } from "./options.js";
import type { Stratification } from "./stratification.js";

/** The square of the ratio of a stratified layer's height to u* / N [1]. */
const STRATIFIED_SCALE = 400;
/** A layer thinner than this many times ANGSTROM is left out of the means near the wall. */
const LEAST_WEIGHT = 1.5;

export interface Wall {
  readonly isFloor: boolean;
  /** How far from the wall the water is averaged [m]. */
  readonly averagingHeight: number;
  /** The least height of the boundary layer [m]. */
  readonly leastHeight: number;
  /** Whether the stratification comes from temperature and salinity. */
  readonly usesEos: boolean;
  /** Whether the water near the wall is looked at at all. Linear drag has no need to. */
  readonly averages: boolean;
  /** Mixed and buffer layers that have a density of their own although the others have a target. */
  readonly variableLayers: number;
}

/** The water within the averaging height of the wall. */
export interface NearWall {
  /** How much of it there is [m or kg m-2], and its height [m]. */
  readonly thickness: number;
  readonly height: number;
  /** Mean speed; zero under linear drag [m s-1]. */
  readonly speed: number;
  /** Friction velocity, in thickness a second [m s-1 or kg m-2 s-1]. */
  readonly friction: number;
  readonly temperature: number;
  readonly salinity: number;
}

/** The index of the layer that is `count` layers from the wall. */
function layerFrom(wall: Wall, { columns }: FaceFlow, count: number): number {
  return wall.isFloor ? columns.grid.nz - 1 - count : count;
}

export function averageNearWall(flow: FaceFlow, wall: Wall): NearWall {
  const { columns, inputs, face, options } = flow;
  const wanted = wall.averages ? wall.averagingHeight * thicknessPerMetre(options) : 0;
  const leastWeight = vanishedThickness(options, LEAST_WEIGHT);
  const sum = { thickness: 0, height: 0, speed: 0, volume: 0, temperature: 0, salinity: 0 };
  for (let count = 0, passed = 0, passedHeight = 0; count < columns.grid.nz && !(passed >= wanted); count++) {
    const k = layerFrom(wall, flow, count);
    const thickness = upwindMean(flow, columns.thickness, k);
    const weight = Math.min(wanted - passed, thickness);
    if (weight < leastWeight) continue;
    const height = upwindMean(flow, columns.height, k);
    sum.thickness += weight;
    sum.height += Math.min(wall.averagingHeight - passedHeight, height);
    sum.volume += weight * heightPerThicknessAt(flow, k);
    if (!options.LINEAR_DRAG) sum.speed += weight * layerSpeed(flow, k);
    if (wall.usesEos) {
      sum.temperature += weight * faceMean(columns, inputs.Temp, face, k);
      sum.salinity += weight * faceMean(columns, inputs.Salt, face, k);
    }
    passed += thickness;
    passedHeight += height;
  }
  const { thickness, height } = sum;
  const isEmpty = thickness === 0;
  const share = isEmpty ? 0 : 1 / thickness;
  const speed = sum.speed * share;
  const dragSpeed = isEmpty || options.LINEAR_DRAG ? Math.sqrt(flow.backgroundSquared) : speed;
  const friction =
    Math.sqrt(options.CDRAG) * dragSpeed * (isEmpty ? thicknessPerMetre(options) : thickness / sum.volume);
  return { thickness, height, speed, friction, temperature: sum.temperature * share, salinity: sum.salinity * share };
}

/** The height of the boundary layer [m]. It is missing if anything that was read on the way is. */
export function boundaryLayerHeight(flow: FaceFlow, wall: Wall, near: NearWall, layers: Stratification): number {
  const { friction } = near;
  const { thickness, height } = stratifiedReach(flow, wall, friction, layers);
  const { grid } = flow.columns;
  const twiceCoriolis = flow.inputs.f[faceEnd(grid, flow.face, 0)] + flow.inputs.f[faceEnd(grid, flow.face, 1)];
  const isKnown = Number.isFinite(near.height + near.speed + friction + height + twiceCoriolis);
  if (!isKnown || !layers.isKnown(layerFrom(wall, flow, 0))) return NaN;
  if (friction === 0) return Math.max(wall.leastHeight, 0);
  return Math.max(wall.leastHeight, height / (0.5 + Math.hypot(0.5, (thickness * twiceCoriolis) / friction)));
}

/**
 * How far the layer would reach without rotation. It takes in layers until its thickness times its density contrast
 * with the next one uses up the stirring. The contrast is carried from layer to layer as a sum of steps.
 */
function stratifiedReach(
  flow: FaceFlow,
  wall: Wall,
  friction: number,
  layers: Stratification,
): { thickness: number; height: number } {
  const { columns } = flow;
  const stirring = stirringScale(flow.options) * friction * friction;
  const last = columns.grid.nz - 1;
  const reach = { thickness: 0, height: 0 };
  for (let count = 0, contrast = 0; count <= last; count++) {
    const k = layerFrom(wall, flow, count);
    const farSide = wall.isFloor ? k : k + 1;
    const thickness = upwindMean(flow, columns.thickness, k);
    const height = columns.height === columns.thickness ? thickness : upwindMean(flow, columns.height, k);
    const left = stirring - contrast;
    if (Number.isNaN(left + height)) return { thickness: NaN, height: NaN };
    if (left <= 0 && thickness > 0 && !layers.resumes) break;
    if (left > 0) {
      const needed = count < last ? layers.barrier(farSide) * (reach.thickness + thickness) : 0;
      const share = needed <= left ? 1 : Math.sqrt(left / needed);
      reach.thickness += share * thickness;
      reach.height += share * height;
    }
    if (count < last) contrast += layers.step(farSide) * reach.thickness;
  }
  return reach;
}

/** What the square of the friction velocity is multiplied by to compare with density times thickness. */
function stirringScale(options: DragOptions): number {
  return (STRATIFIED_SCALE * massPerThickness(options)) / options.G_EARTH;
}

/** Target densities less RHO_0, taken in float64 so that the steps between them keep their digits. */
export function stagedTargets({ RHO_0 }: { RHO_0: number }): KernelShader<"Rlay">["staged"] {
  return {
    targetAnomaly: {
      position: "none",
      levels: "layer",
      from: ["Rlay"],
      fill: (target, { Rlay }) => target.set(Float64Array.from(Rlay, (density) => density - RHO_0)),
    },
  };
}

/** Stands in for the staged field where the options make no use of Rlay. */
export const NO_TARGETS = "fn get_targetAnomaly(k: i32) -> f32 { return 0.0; }";

export function boundaryLayerShader(options: DragOptions, wall: Wall): ShaderModule {
  return {
    source,
    imports: [
      velocity,
      cornersSource,
      flowSource,
      stratificationSource,
      eosShader(options, options.RHO_0),
      wall.usesEos ? NO_TARGETS : "",
    ],
    constants: {
      WALL_IS_FLOOR: wall.isFloor,
      WALL_USES_EOS: wall.usesEos,
      WALL_AVERAGES: wall.averages,
      AVERAGING_HEIGHT: wall.averagingHeight,
      LEAST_HEIGHT: wall.leastHeight,
      VARIABLE_LAYERS: { i32: wall.variableLayers },
      REFERENCE_PRESSURE: options.P_REF,
      LEAST_WEIGHT: vanishedThickness(options, LEAST_WEIGHT),
      NEGLIGIBLE_THICKNESS: negligibleThickness(options),
      THICKNESS_PER_METRE: thicknessPerMetre(options),
      STIRRING_SCALE: stirringScale(options),
      ROOT_DRAG: Math.sqrt(options.CDRAG),
      LINEAR_DRAG: options.LINEAR_DRAG,
      TIDAL_BACKGROUND: options.BBL_USE_TIDAL_BG,
      BACKGROUND_SQUARED: options.DRAG_BG_VEL ** 2,
    },
  };
}
