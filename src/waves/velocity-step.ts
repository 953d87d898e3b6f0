import velocitySource from "../../shaders/columns/velocity.wgsl";
import source from "../../shaders/waves/velocity-step.wgsl";
import {
  type Columns,
  faceHeight,
  faceMean,
  readColumns,
  screenColumns,
  vanishedThickness,
  withColumns,
} from "../columns/columns.js";
import { crossFaces, type Face, faceEnd, forEachOpenFace, openValue, type Pair, putFace } from "../columns/faces.js";
import { flowFields, timeStepOption } from "../columns/options.js";
import { thicknessPerMetre } from "../grid/ocean-options.js";
import type { Kernel } from "../kernel/kernel.js";
import { driftShearShader } from "./drift-shear.js";
import { type WaveOptions, waveOptions } from "./options.js";
import {
  checkWaves,
  driftProfiles,
  layerDriftOf,
  storedDrift,
  type WaveInput,
  waveInputs,
  withStoredDrift,
} from "./profile.js";
import { unsupportedInWaves } from "./unsupported.js";

export type StokesStepOptions = WaveOptions & {
  CORIOLIS_STOKES: boolean;
  STOKES_MIXING: boolean;
  STOKES_MIXING_CONSERVES: boolean;
  DT: number;
};
type Input = WaveInput | "u" | "v" | "f" | "KvS";

interface DriftingFlow {
  readonly columns: Columns;
  readonly profiles: Pair;
  readonly inputs: Readonly<Record<Input, Float64Array>>;
  readonly options: StokesStepOptions;
}

/** Adds the Coriolis force on the drift, taken at the two ends of the face, to each layer's acceleration [m s-2]. */
function addCoriolis({ columns, profiles, inputs }: DriftingFlow, face: Face, acceleration: Float64Array): void {
  const across = crossFaces(columns, face);
  const weight = face.axis === 0 ? 0.25 : -0.25;
  for (const end of [0, 1] as const) {
    const turning = weight * inputs.f[faceEnd(columns.grid, face, end)];
    for (let k = 0; k < acceleration.length; k++) {
      acceleration[k] += turning * (storedDrift(profiles, across[end], k) + storedDrift(profiles, across[end + 2], k));
    }
  }
}

/** Adds the mixing of momentum down the gradient of the drift. A vanished layer keeps its velocity. */
function addMixing({ columns, profiles, inputs, options }: DriftingFlow, face: Face, acceleration: Float64Array): void {
  const vanished = vanishedThickness(options);
  const last = acceleration.length - 1;
  for (let k = 1; k <= last; k++) {
    const above = faceMean(columns, columns.thickness, face, k - 1);
    const below = faceMean(columns, columns.thickness, face, k);
    const viscosity = thicknessPerMetre(options) * faceMean(columns, inputs.KvS, face, k);
    const distance = (faceHeight(columns, face, k - 1) + faceHeight(columns, face, k)) / 2;
    const fall = storedDrift(profiles, face, k - 1) - storedDrift(profiles, face, k);
    const flux = (viscosity * fall) / distance;
    // Whatever is missing here spoils both layers, even one that the flux does not reach.
    if (Number.isNaN(viscosity + fall)) acceleration.fill(NaN, k - 1, k + 1);
    if (options.STOKES_MIXING_CONSERVES && Math.min(above, below) <= vanished) continue;
    if (below > vanished) acceleration[k] += flux / below;
    // MOM6 gives the last layer a flux that the layer above never loses.
    if (above > vanished && (k < last || options.STOKES_MIXING_CONSERVES)) acceleration[k - 1] -= flux / above;
  }
}

const steps = (options: StokesStepOptions): boolean => options.CORIOLIS_STOKES || options.STOKES_MIXING;
const stepped = { levels: "layer", unit: "m s-1", available: steps } as const;

export const stokesStep: Kernel<Input, "u_new" | "v_new", StokesStepOptions> = {
  name: "stokes-step",
  description: "The velocity after one explicit step of the Coriolis-Stokes force, of Stokes mixing, or of both.",
  inputs: {
    ...waveInputs,
    u: flowFields.u,
    v: flowFields.v,
    f: { ...flowFields.f, used: (options) => options.CORIOLIS_STOKES },
    KvS: {
      levels: "layer",
      unit: "m2 s-1",
      description: "Viscosity for Stokes mixing, at the top of each layer",
      used: (options) => options.STOKES_MIXING,
    },
  },
  outputs: {
    u_new: { ...stepped, position: "u", component: "x", description: "Velocity along x after the step" },
    v_new: { ...stepped, position: "v", component: "y", description: "Velocity along y after the step" },
  },
  options: {
    ...waveOptions,
    CORIOLIS_STOKES: { type: "logical", default: false, description: "Whether the Coriolis force acts on the drift." },
    STOKES_MIXING: {
      type: "logical",
      default: false,
      description: "Whether momentum mixes down the drift's gradient.",
    },
    STOKES_MIXING_CONSERVES: {
      type: "logical",
      default: false,
      description: "Whether Stokes mixing keeps each column's momentum. MOM6 has no such option, and does not keep it.",
      read: (options) => options.STOKES_MIXING,
    },
    DT: timeStepOption(steps),
  },
  unsupported: unsupportedInWaves,
  halo: 1,
  cost: 400,
  screen: screenColumns,
  check: checkWaves,

  compute(job) {
    const { inputs, outputs, options } = job;
    const columns = readColumns(job);
    const step: DriftingFlow = { columns, profiles: driftProfiles(columns, layerDriftOf(job)), inputs, options };
    const velocity = [inputs.u, inputs.v] as const;
    const results = [outputs.u_new, outputs.v_new] as const;
    const acceleration = new Float64Array(job.grid.nz);
    forEachOpenFace(columns, (face) => {
      acceleration.fill(0);
      if (options.CORIOLIS_STOKES) addCoriolis(step, face, acceleration);
      if (options.STOKES_MIXING) addMixing(step, face, acceleration);
      for (let k = 0; k < acceleration.length; k++) {
        putFace(results, face, k, openValue(velocity, face, k) + options.DT * acceleration[k]);
      }
    });
  },

  shader({ options }) {
    const constants = {
      CORIOLIS_STOKES: options.CORIOLIS_STOKES,
      STOKES_MIXING: options.STOKES_MIXING,
      MIXING_CONSERVES: options.STOKES_MIXING_CONSERVES,
      VISCOSITY_SCALE: thicknessPerMetre(options),
      VANISHED_THICKNESS: vanishedThickness(options),
      TIME_STEP: options.DT,
    };
    const imports = [velocitySource, driftShearShader(options)];
    return withColumns(options, withStoredDrift(options, { module: { source, imports, constants } }));
  },
};
