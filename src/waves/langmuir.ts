import source from "../../shaders/waves/langmuir.wgsl";
import windSeaSource from "../../shaders/waves/langmuir-wind-sea.wgsl";
import { cellHeight, readColumns, reviewFriction, screenColumns, withColumns } from "../columns/columns.js";
import { waterCell } from "../columns/faces.js";
import { flowFields } from "../columns/options.js";
import { OUTSIDE } from "../grid/grid.js";
import type { Kernel } from "../kernel/kernel.js";
import { waveFields } from "./fields.js";
import { type LangmuirOptions, langmuirOptions } from "./langmuir-options.js";
import { checkWaves, layerDriftOf, type WaveInput, waveInputs } from "./profile.js";
import { driftAndLangmuir, type SeaState, type SurfaceLayer, surfaceLayerShader } from "./surface-layer.js";
import { unsupportedInWaves } from "./unsupported.js";
import { windOverWater, windSeaDrift, windSeaLangmuir, windSeaShader } from "./wind-sea.js";

type Input = WaveInput | "ustar" | "hbl" | "u" | "v";

const hasDrift = (options: LangmuirOptions): boolean => options.WAVE_METHOD !== "EFACTOR";
const hasLayer = (options: LangmuirOptions, has: { hbl: boolean }): boolean => hasDrift(options) && has.hbl;
const misaligns = (options: LangmuirOptions): boolean => options.LA_MISALIGNMENT;

function windSeaLayer({ options }: SeaState, _i: number, _j: number, friction: number, depth: number): SurfaceLayer {
  const drift = windSeaDrift(windOverWater(friction, options), depth, options);
  return { drift, langmuir: windSeaLangmuir(friction, drift) };
}

export const langmuirNumber: Kernel<Input, "La_turb" | "La_SL" | "Us_SL", LangmuirOptions> = {
  name: "langmuir-number",
  description: "Langmuir numbers and the surface-layer mean of the Stokes drift, at cell centres.",
  inputs: {
    ...waveInputs,
    ustar: flowFields.ustar,
    hbl: { ...waveFields.hbl, optional: true },
    u: { ...flowFields.u, used: misaligns },
    v: { ...flowFields.v, used: misaligns },
  },
  outputs: {
    La_turb: {
      unit: "1",
      description: "Langmuir number with the top layer as the boundary layer, and no misalignment",
      available: hasDrift,
    },
    La_SL: { ...waveFields.La_SL, available: hasLayer },
    Us_SL: { ...waveFields.Us_SL, available: hasLayer },
  },
  options: langmuirOptions,
  unsupported: unsupportedInWaves,
  halo: 1,
  cost: 120,
  screen: screenColumns,
  check: checkWaves,
  review: reviewFriction,

  compute(job) {
    const { grid, inputs, options } = job;
    const { La_turb, La_SL, Us_SL } = job.outputs;
    const columns = readColumns(job);
    const sea: SeaState = { columns, velocity: [inputs.u, inputs.v], layerDrift: layerDriftOf(job, 0), options };
    const surfaceLayer: typeof driftAndLangmuir = options.WAVE_METHOD === "LF17" ? windSeaLayer : driftAndLangmuir;
    for (let j = 0; j < grid.ny; j++) {
      for (let i = 0; i < grid.nx; i++) {
        const cell = waterCell(columns, i, j);
        if (cell === OUTSIDE) continue;
        const friction = inputs.ustar[cell];
        if (!(friction >= 0 && friction < Infinity)) continue;
        if (La_turb) La_turb[cell] = surfaceLayer(sea, i, j, friction, cellHeight(columns, cell, 0), false).langmuir;
        if (!job.has.hbl || !Number.isFinite(inputs.hbl[cell])) continue;
        const { drift, langmuir } = surfaceLayer(sea, i, j, friction, inputs.hbl[cell], true);
        if (Us_SL) Us_SL[cell] = drift;
        if (La_SL) La_SL[cell] = langmuir;
      }
    }
  },

  shader({ options }) {
    const method =
      options.WAVE_METHOD === "LF17"
        ? { source: windSeaSource, imports: [windSeaShader(options)] }
        : surfaceLayerShader(options);
    return withColumns(options, { module: { source, imports: [method] } });
  },
};
