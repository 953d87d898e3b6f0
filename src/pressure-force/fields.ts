import { openBoundaryFields } from "../grid/ocean-boundaries.js";
import { oceanFields } from "../grid/ocean-fields.js";
import { thicknessUnit } from "../grid/ocean-options.js";
import { varianceFields } from "../integrals/fields.js";
import type { CpuJob, InputSpec, OutputSpec } from "../kernel/kernel.js";
import type { PressureForceOptions } from "./options.js";

const withEos = (options: PressureForceOptions): boolean => options.USE_EOS;
const withTides = (options: PressureForceOptions): boolean => options.TIDES;

export const forceInputs = {
  h: oceanFields.h,
  Temp: { ...oceanFields.Temp, used: withEos },
  Salt: { ...oceanFields.Salt, used: withEos },
  D: oceanFields.D,
  wet: oceanFields.wet,
  dxCu: oceanFields.dxCu,
  dyCv: oceanFields.dyCv,
  p_surf: oceanFields.p_surf,
  // Optional here so that `check` can say which option asks for it.
  Rlay: { ...oceanFields.Rlay, optional: true, used: (options) => options.BULKMIXEDLAYER || !options.USE_EOS },
  g_prime: {
    position: "none",
    levels: "interface",
    unit: "m s-2",
    description: "Reduced gravity across each interface, for pbce; by default from Rlay. The first value must be GFS",
    optional: true,
    used: (options) => options.BOUSSINESQ && !options.USE_EOS,
  },
  ...varianceFields,
  geolon: { ...oceanFields.geolon, used: withTides },
  geolat: { ...oceanFields.geolat, used: withTides },
  time: { position: "none", unit: "s", description: "Time since the tidal reference date", used: withTides },
  ...openBoundaryFields,
} satisfies Record<string, InputSpec<PressureForceOptions>>;

export type ForceInput = keyof typeof forceInputs;

export const forceOutputs = {
  PFu: {
    position: "u",
    component: "x",
    levels: "layer",
    unit: "m s-2",
    description: "Acceleration by the pressure force along x",
    sign: "towards larger x",
  },
  PFv: {
    position: "v",
    component: "y",
    levels: "layer",
    unit: "m s-2",
    description: "Acceleration by the pressure force along y",
    sign: "towards larger y",
  },
  pbce: {
    levels: "layer",
    unit: "m s-2",
    unitFor: (options) => (options.BOUSSINESQ ? "m s-2" : "m4 s-2 kg-1"),
    description: "Response of the layer's kinematic pressure to a change in eta",
  },
  eta: {
    unit: "m",
    unitFor: thicknessUnit,
    description: "Sea surface height, or the column's mass when not Boussinesq",
    sign: "up",
  },
  e: { levels: "interface", unit: "m", description: "Interface height", sign: "up" },
  e_tidal: {
    unit: "m",
    description: "Equilibrium tide with self-attraction and loading",
    sign: "up",
    available: (options) => options.TIDES || options.CALCULATE_SAL,
  },
} satisfies Record<string, OutputSpec<PressureForceOptions, ForceInput>>;

export type ForceOutput = keyof typeof forceOutputs;
export type ForceJob = CpuJob<ForceInput, ForceOutput, PressureForceOptions>;
export type ForceInputs = ForceJob["inputs"];
