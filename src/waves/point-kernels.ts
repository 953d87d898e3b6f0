// The wave kernels that need no grid. A cell with a missing input, or a negative stress, gets missing outputs.

import finite from "../../shaders/math/finite.wgsl";
import enhancementSource from "../../shaders/waves/enhancement.wgsl";
import neutralWindSource from "../../shaders/waves/neutral-wind-kernel.wgsl";
import waterFrictionSource from "../../shaders/waves/water-friction.wgsl";
import windSeaSource from "../../shaders/waves/wind-sea-kernel.wgsl";
import { flowFields } from "../columns/options.js";
import { oceanFields } from "../grid/ocean-fields.js";
import type { Kernel } from "../kernel/kernel.js";
import { waveFields } from "./fields.js";
import { neutralWindShader, neutralWindSpeed } from "./neutral-wind.js";
import {
  type AnswerDateOptions,
  answerDateOptions,
  type NeutralWindOptions,
  neutralWindOptions,
  type WaterFrictionOptions,
  type WindSeaOptions,
  waterFrictionOptions,
  windSeaOptions,
} from "./wind-options.js";
import { DRIFT_PER_WIND, windOverWater, windSeaDrift, windSeaLangmuir, windSeaShader } from "./wind-sea.js";

const isMagnitude = (value: number): boolean => value >= 0 && value < Infinity;

export const waterFriction: Kernel<"tau", "ustar", WaterFrictionOptions> = {
  name: "water-friction",
  description: "The friction velocity that a wind stress gives the water.",
  inputs: { tau: { unit: "N m-2", description: "Size of the wind stress", range: [0, Infinity] } },
  outputs: { ustar: flowFields.ustar },
  options: waterFrictionOptions,
  halo: 0,
  cost: 5,
  compute({ inputs: { tau }, outputs: { ustar }, options }) {
    if (!ustar) return;
    for (let at = 0; at < tau.length; at++) {
      if (isMagnitude(tau[at])) ustar[at] = Math.sqrt(tau[at] / options.RHO_SFC_WAVES);
    }
  },
  shader: ({ options }) => ({
    cellsPerThread: 4,
    workgroupSize: 256,
    module: { source: waterFrictionSource, imports: [finite], constants: { WATER_DENSITY: options.RHO_SFC_WAVES } },
  }),
};

export const neutralWind: Kernel<"ustar_air", "u10", NeutralWindOptions> = {
  name: "neutral-wind",
  description: "The neutral 10 m wind of COARE 3.5 from the friction velocity of the air.",
  inputs: { ustar_air: { unit: "m s-1", description: "Friction velocity of the air", range: [0, Infinity] } },
  outputs: { u10: waveFields.u10 },
  options: neutralWindOptions,
  halo: 0,
  cost: 100,
  compute({ inputs: { ustar_air }, outputs: { u10 }, options }) {
    if (!u10) return;
    for (let at = 0; at < u10.length; at++) {
      if (isMagnitude(ustar_air[at])) u10[at] = neutralWindSpeed(ustar_air[at], options);
    }
  },
  shader: ({ options }) => ({ module: { source: neutralWindSource, imports: [finite, neutralWindShader(options)] } }),
};

export const windSea: Kernel<"ustar" | "hbl", "u10" | "US0" | "Us_SL" | "La_SL", WindSeaOptions & AnswerDateOptions> = {
  name: "wind-sea",
  description: "Stokes drift and Langmuir number of a fully developed wind sea (MOM6's LF17), point by point.",
  inputs: { ustar: flowFields.ustar, hbl: waveFields.hbl },
  outputs: {
    u10: waveFields.u10,
    US0: {
      unit: "m s-1",
      description: "Speed of the Stokes drift at the surface",
      standardName: "sea_surface_wave_stokes_drift_speed",
    },
    Us_SL: waveFields.Us_SL,
    La_SL: waveFields.La_SL,
  },
  options: { ...windSeaOptions, ...answerDateOptions },
  halo: 0,
  cost: 250,
  compute({ inputs: { ustar, hbl }, outputs: { u10, US0, Us_SL, La_SL }, options }) {
    for (let at = 0; at < ustar.length; at++) {
      if (!isMagnitude(ustar[at])) continue;
      const wind = windOverWater(ustar[at], options);
      if (u10) u10[at] = wind;
      if (US0) US0[at] = DRIFT_PER_WIND * wind;
      if (!Number.isFinite(hbl[at])) continue;
      const drift = windSeaDrift(wind, hbl[at], options);
      if (Us_SL) Us_SL[at] = drift;
      if (La_SL) La_SL[at] = windSeaLangmuir(ustar[at], drift);
    }
  },
  shader: ({ options }) => ({ module: { source: windSeaSource, imports: [finite, windSeaShader(options)] } }),
};

const enhancement = { unit: "1", description: "Factor by which Langmuir turbulence raises the turbulent velocity" };

export const langmuirEnhancement: Kernel<"wet" | "lamult", "lamult", object> = {
  name: "langmuir-enhancement",
  description: "MOM6's EFACTOR method: a wave model's enhancement factor, passed through with land masked.",
  inputs: { wet: oceanFields.wet, lamult: enhancement },
  outputs: { lamult: enhancement },
  options: {},
  halo: 0,
  cost: 5,
  compute({ inputs, outputs: { lamult } }) {
    if (!lamult) return;
    for (let at = 0; at < lamult.length; at++) {
      if (inputs.wet[at] > 0) lamult[at] = inputs.lamult[at];
    }
  },
  shader: () => ({ cellsPerThread: 4, workgroupSize: 256, module: { source: enhancementSource, imports: [finite] } }),
};
