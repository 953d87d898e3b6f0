import source from "../../shaders/waves/stokes-drift.wgsl";
import { faceHeight, readColumns, screenColumns, withColumns } from "../columns/columns.js";
import { forEachOpenFace, openValue, putFace } from "../columns/faces.js";
import { timeStepOption } from "../columns/options.js";
import type { HostJob, Kernel } from "../kernel/kernel.js";
import { hasProfile, passiveOption, usesMethod, type WaveOptions, waveOptions } from "./options.js";
import { checkWaves, layerDriftOf, layerDriftShader, type WaveInput, waveInputs } from "./profile.js";
import { unsupportedInWaves } from "./unsupported.js";

export type StokesDriftOptions = WaveOptions & {
  STOKES_DDT: boolean;
  PASSIVE_STOKES_DDT: boolean;
  DT: number;
  STOKES_VF: boolean;
  PASSIVE_STOKES_VF: boolean;
};
type Input = WaveInput | "Us_x_prev" | "Us_y_prev";
type Output = "Us_x" | "Us_y" | "US0_x" | "US0_y" | "dudt_Stokes" | "dvdt_Stokes";

const hasTendency = (options: StokesDriftOptions): boolean => options.STOKES_DDT && options.WAVE_METHOD !== "EFACTOR";
const previous = { levels: "layer", unit: "m s-1", optional: true, used: hasTendency } as const;
const profile = { levels: "layer", unit: "m s-1", available: hasProfile } as const;
const surface = { unit: "m s-1", available: usesMethod("SURFACE_BANDS") } as const;
const tendency = { levels: "layer", unit: "m s-2", available: hasTendency } as const;

function reviewDrift({ has, wants, options }: HostJob<Input, Output, StokesDriftOptions>): string[] {
  const warnings: string[] = [];
  if ((wants.dudt_Stokes && !has.Us_x_prev) || (wants.dvdt_Stokes && !has.Us_y_prev)) {
    warnings.push(
      "STOKES_DDT found no previous drift (Us_x_prev, Us_y_prev) and took it as zero, as MOM6 does on a cold start.",
    );
  }
  if (options.STATIC_DHH85) {
    warnings.push(
      "With STATIC_DHH85 = True, MOM6 keeps the drift of its first step. This is the drift in the layers given.",
    );
  }
  if (options.STOKES_VF) {
    warnings.push(
      "STOKES_VF = True, but the vortex force is not among the outputs. MOM6 finds it from Us_x and Us_y with its " +
        "Coriolis and advection terms, outside the wave module.",
    );
  }
  return warnings;
}

export const stokesDrift: Kernel<Input, Output, StokesDriftOptions> = {
  name: "stokes-drift",
  description: "The Stokes drift in each layer and at the surface, and its rate of change.",
  inputs: {
    ...waveInputs,
    Us_x_prev: { ...previous, position: "u", component: "x", description: "Us_x one time step ago; zero if absent" },
    Us_y_prev: { ...previous, position: "v", component: "y", description: "Us_y one time step ago; zero if absent" },
  },
  outputs: {
    Us_x: { ...profile, position: "u", component: "x", description: "Stokes drift along x" },
    Us_y: { ...profile, position: "v", component: "y", description: "Stokes drift along y" },
    US0_x: {
      ...surface,
      position: "u",
      component: "x",
      description: "Surface Stokes drift along x",
      standardName: "sea_surface_wave_stokes_drift_x_velocity",
    },
    US0_y: {
      ...surface,
      position: "v",
      component: "y",
      description: "Surface Stokes drift along y",
      standardName: "sea_surface_wave_stokes_drift_y_velocity",
    },
    dudt_Stokes: {
      ...tendency,
      position: "u",
      component: "x",
      description: "Rate of change of the Stokes drift along x",
    },
    dvdt_Stokes: {
      ...tendency,
      position: "v",
      component: "y",
      description: "Rate of change of the Stokes drift along y",
    },
  },
  options: {
    ...waveOptions,
    STOKES_DDT: { type: "logical", default: false, description: "Whether to find the drift's rate of change over DT." },
    PASSIVE_STOKES_DDT: passiveOption("adds the drift's change to the velocity", hasTendency),
    DT: timeStepOption(hasTendency),
    STOKES_VF: {
      type: "logical",
      default: false,
      description: "Whether MOM6's Coriolis and advection terms include the vortex force. No output depends on it.",
    },
    PASSIVE_STOKES_VF: passiveOption("lets the vortex force act", (options) => options.STOKES_VF),
  },
  unsupported: unsupportedInWaves,
  halo: 1,
  cost: 300,
  screen: screenColumns,
  check: checkWaves,
  review: reviewDrift,

  compute(job) {
    const { inputs, outputs, options } = job;
    const columns = readColumns(job);
    const layerDrift = layerDriftOf(job);
    const surfaces = [outputs.US0_x, outputs.US0_y] as const;
    const profiles = [outputs.Us_x, outputs.Us_y] as const;
    const tendencies = [outputs.dudt_Stokes, outputs.dvdt_Stokes] as const;
    const earlier = [inputs.Us_x_prev, inputs.Us_y_prev] as const;
    forEachOpenFace(columns, (face) => {
      if (surfaces[face.axis]) putFace(surfaces, face, 0, layerDrift(face, 0, 0));
      for (let k = 0, top = 0; k < job.grid.nz; k++) {
        const height = faceHeight(columns, face, k);
        const drift = layerDrift(face, top, height);
        putFace(profiles, face, k, drift);
        if (tendencies[face.axis]) putFace(tendencies, face, k, (drift - openValue(earlier, face, k)) / options.DT);
        top += height;
      }
    });
  },

  shader: ({ options }) =>
    withColumns(options, {
      module: {
        source,
        imports: [layerDriftShader(options)],
        constants: { INVERSE_STEP: hasTendency(options) ? 1 / options.DT : 0 },
      },
    }),
};
