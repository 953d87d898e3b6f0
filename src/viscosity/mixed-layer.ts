// The depth to which one step of wind stress, with the shear already there, mixes momentum. The layer deepens while
// its bulk Richardson number against the next layer is below a limit that decays over the Ekman depth.

import velocitySource from "../../shaders/columns/velocity.wgsl";
import decay from "../../shaders/math/decay.wgsl";
import source from "../../shaders/viscosity/mixed-layer.wgsl";
import {
  type Columns,
  checkColumns,
  faceMean,
  heightPerThickness,
  massPerThickness,
  readColumns,
  reviewFriction,
  screenColumns,
  vanishedThickness,
  withColumns,
} from "../columns/columns.js";
import {
  crossFaces,
  type Face,
  faceEnd,
  forEachFlowingFace,
  insideShare,
  openValue,
  type Pair,
  putFace,
} from "../columns/faces.js";
import { type ColumnInput, columnInputs, flowFields } from "../columns/options.js";
import { createEquationOfState } from "../eos/equation.js";
import { newJet } from "../eos/jet.js";
import { eosShader } from "../eos/shader.js";
import type { EquationOfState } from "../eos/types.js";
import { InputError } from "../errors.js";
import { isFullyNonBoussinesq, negligibleThickness, unsupportedThicknessUnits } from "../grid/ocean-options.js";
import type { Kernel } from "../kernel/kernel.js";
import { NO_TARGETS, stagedTargets } from "./boundary-layer.js";
import { isDynamic, type MixedLayerOptions, mixedLayerOptions } from "./options.js";
import { onBothFaces } from "./outputs.js";

type Input = ColumnInput | "u" | "v" | "f" | "ustar" | "taux" | "tauy";

interface Surface {
  readonly columns: Columns;
  readonly velocity: Pair;
  readonly stress: Pair;
  readonly eos: EquationOfState;
  readonly inputs: Readonly<Record<Input, Float64Array>>;
  readonly options: MixedLayerOptions;
}

/** How many layers are mixed whatever the wind. */
const alwaysMixed = (options: MixedLayerOptions): number => (options.BULKMIXEDLAYER ? options.NKML : 0);
/** Keeps the Ekman depth above zero in a calm [m s-1 or kg m-2 s-1]. */
const leastFriction = (options: MixedLayerOptions): number =>
  Math.max(2e-4 * options.OMEGA * vanishedThickness(options, 1), 1e-30);
const planetaryShare = (options: MixedLayerOptions): number => Math.min(Math.max(options.ML_OMEGA_FRAC, 0), 1);
/** Turns a density into a reduced gravity for each unit of thickness, where RHO_0 stands for the water's density. */
const gravityPerDensity = (options: MixedLayerOptions): number =>
  (options.G_EARTH * heightPerThickness(options)) / options.RHO_0;

/** Layer k's thickness before a face. Unlike the bottom layer, this one sees no water beyond an open boundary. */
function thicknessBefore({ thickness, cells }: Columns, face: Face, k: number): number {
  return face.segment < 0 ? 0 : thickness[k * cells + face.before];
}

function thicknessAfter({ thickness, cells }: Columns, face: Face, k: number): number {
  return face.segment > 0 ? 0 : thickness[k * cells + face.after];
}

function meanThickness(columns: Columns, face: Face, k: number): number {
  return insideShare(face) * faceMean(columns, columns.thickness, face, k);
}

/** Mean of layer k of a field at cell centres on the two sides of a face, weighted by thickness. */
function weightedMean({ columns, options }: Surface, field: Float64Array, face: Face, k: number): number {
  const before = thicknessBefore(columns, face, k);
  const after = thicknessAfter(columns, face, k);
  const sum = before * field[k * columns.cells + face.before] + after * field[k * columns.cells + face.after];
  return sum / (before + after + negligibleThickness(options));
}

/** The velocity along the face in layer k [m s-1]: the two cells' means, weighted by thickness. */
function sidewaysVelocity(
  { columns, velocity, options }: Surface,
  face: Face,
  across: readonly Face[],
  k: number,
): number {
  const before = thicknessBefore(columns, face, k);
  const after = thicknessAfter(columns, face, k);
  const inBefore = openValue(velocity, across[0], k) + openValue(velocity, across[1], k);
  const inAfter = openValue(velocity, across[2], k) + openValue(velocity, across[3], k);
  return (before * inBefore + after * inAfter) / (2 * (before + after + negligibleThickness(options)));
}

/** How fast turbulence decays with depth, for each unit of thickness. */
function decayRate({ columns, inputs, options }: Surface, face: Face): number {
  const local =
    (Math.abs(inputs.f[faceEnd(columns.grid, face, 0)]) + Math.abs(inputs.f[faceEnd(columns.grid, face, 1)])) / 2;
  const share = planetaryShare(options);
  const rotation = Math.sqrt(share * (2 * options.OMEGA) ** 2 + (1 - share) * local ** 2);
  const friction = (insideShare(face) * faceMean(columns, inputs.ustar, face)) / heightPerThickness(options);
  return (options.TKE_DECAY_VISC * rotation) / Math.max(leastFriction(options), friction);
}

/** Each layer's reduced gravity for each unit of thickness, against the water at the base of the layers always mixed. */
function heavinessAt(surface: Surface, face: Face): (k: number) => number {
  const { columns, inputs, eos, options } = surface;
  if (!options.USE_EOS) return (k) => gravityPerDensity(options) * (inputs.Rlay[k] - inputs.Rlay[0]);
  let pressure = options.USE_PSURF_IN_EOS ? insideShare(face) * faceMean(columns, inputs.p_surf, face) : 0;
  for (let k = 0; k < alwaysMixed(options); k++) {
    pressure += options.G_EARTH * massPerThickness(options) * meanThickness(columns, face, k);
  }
  const base = Math.max(alwaysMixed(options) - 1, 0);
  const temperature = weightedMean(surface, inputs.Temp, face, base);
  const salinity = weightedMean(surface, inputs.Salt, face, base);
  if (!Number.isFinite(temperature + salinity + pressure)) return () => NaN;
  const density = newJet();
  eos.densityDerivatives(temperature, salinity, pressure, density);
  const scale = isFullyNonBoussinesq(options) ? options.G_EARTH / density.value ** 2 : gravityPerDensity(options);
  return (k) =>
    scale * density.dT * (weightedMean(surface, inputs.Temp, face, k) - temperature) +
    scale * density.dS * (weightedMean(surface, inputs.Salt, face, k) - salinity);
}

/** The depth of the viscous mixed layer at an open face, as a count of layers with a fraction. */
function mixedLayerCount(surface: Surface, face: Face): number {
  const { columns, velocity, stress, options } = surface;
  const across = crossFaces(columns, face);
  const heavinessOf = heavinessAt(surface, face);
  const rate = decayRate(surface, face);
  const impulse = options.DT / massPerThickness(options);
  const vanished = vanishedThickness(options);
  // Sums over the mixed layer, each weighted by thickness.
  let through = impulse * openValue(stress, face, 0);
  let sideways = (impulse * across.reduce((sum, other) => sum + openValue(stress, other, 0), 0)) / 4;
  let weight = 0;
  let depth = 0;
  let filled = alwaysMixed(options);
  for (let k = 0; k < columns.grid.nz; k++) {
    const thickness = meanThickness(columns, face, k);
    const layerThrough = openValue(velocity, face, k);
    const layerSideways = sidewaysVelocity(surface, face, across, k);
    const heaviness = heavinessOf(k);
    if (!Number.isFinite(rate + through + sideways + layerThrough + layerSideways + heaviness)) return NaN;
    if (k >= alwaysMixed(options) && thickness > vanished) {
      const contrast = heaviness * depth - weight;
      const shear = (through - depth * layerThrough) ** 2 + (sideways - depth * layerSideways) ** 2;
      const stirring = options.BULK_RI_ML_VISC * Math.exp(-depth * rate) * shear;
      const reach = contrast <= 0 ? Infinity : Math.sqrt(stirring / contrast);
      if (reach <= depth) return filled;
      if (!(reach > depth + thickness)) return k + (reach - depth) / thickness;
      filled = k + 1;
    }
    through += thickness * layerThrough;
    sideways += thickness * layerSideways;
    weight += thickness * heaviness;
    depth += thickness;
  }
  return filled;
}

export const viscousMixedLayer: Kernel<Input, "nkml_visc_u" | "nkml_visc_v", MixedLayerOptions> = {
  name: "viscous-mixed-layer",
  description: "The depth of the viscous mixed layer, from a bulk Richardson number.",
  inputs: {
    ...columnInputs<MixedLayerOptions>(
      (options) => options.USE_EOS,
      (options) => !options.USE_EOS,
    ),
    ...flowFields,
    taux: {
      position: "u",
      component: "x",
      unit: "Pa",
      description: "Wind stress on the sea along x",
      standardName: "surface_downward_x_stress",
    },
    tauy: {
      position: "v",
      component: "y",
      unit: "Pa",
      description: "Wind stress on the sea along y",
      standardName: "surface_downward_y_stress",
    },
  },
  outputs: onBothFaces("nkml_visc", {
    unit: "1",
    description: "Number of layers in the viscous mixed layer",
    available: isDynamic,
  }),
  options: mixedLayerOptions,
  unsupported: unsupportedThicknessUnits,
  halo: 1,
  cost: 120,
  screen: screenColumns,
  review: reviewFriction,

  check(job) {
    checkColumns(job);
    if (alwaysMixed(job.options) <= job.grid.nz) return;
    throw new InputError(`BULKMIXEDLAYER has NKML = ${job.options.NKML} layers, but h has only ${job.grid.nz}.`);
  },

  compute(job) {
    const { inputs, outputs, options } = job;
    const surface: Surface = {
      columns: readColumns(job),
      velocity: [inputs.u, inputs.v],
      stress: [inputs.taux, inputs.tauy],
      eos: createEquationOfState(options),
      inputs,
      options,
    };
    const counts = [outputs.nkml_visc_u, outputs.nkml_visc_v] as const;
    forEachFlowingFace(surface.columns, (face) => putFace(counts, face, 0, mixedLayerCount(surface, face)));
  },

  shader({ options }) {
    const constants = {
      USES_EOS: options.USE_EOS,
      ALWAYS_MIXED: { i32: alwaysMixed(options) },
      IMPULSE_PER_STRESS: options.DT / massPerThickness(options),
      BULK_RICHARDSON: options.BULK_RI_ML_VISC,
      TURBULENCE_DECAY: options.TKE_DECAY_VISC,
      PLANETARY_SHARE: planetaryShare(options),
      PLANETARY_ROTATION: 2 * options.OMEGA,
      LEAST_FRICTION: leastFriction(options),
      GRAVITY_PER_DENSITY: gravityPerDensity(options),
      VANISHED_THICKNESS: vanishedThickness(options),
      NEGLIGIBLE_THICKNESS: negligibleThickness(options),
    };
    const imports = [velocitySource, decay, eosShader(options, options.RHO_0), options.USE_EOS ? NO_TARGETS : ""];
    return withColumns<Input>(options, {
      module: { source, imports, constants },
      staged: options.USE_EOS ? {} : stagedTargets(options),
    });
  },
};
