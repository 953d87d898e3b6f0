import airSource from "../../shaders/flux/air.wgsl";
import source from "../../shaders/flux/humidity.wgsl";
import withinSource from "../../shaders/flux/within.wgsl";
import type { Kernel } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import {
  AIR_VISCOSITY,
  BUCK_ICE,
  BUCK_WATER,
  HUMIDITY_RANGES,
  humidityFrom,
  MOLAR_RATIO,
  PSYCHROMETER,
  PSYCHROMETER_SLOPE,
} from "./air.js";
import { humidityKind, humidityValue, weatherInputs } from "./fields.js";
import { PRESETS, type PresetName, presetOption } from "./presets.js";
import { shaderConstants } from "./shader-constants.js";
import { FLAGS, flagOutput, inputFlags, validityShader, within } from "./validity.js";

/** Whether a measure of humidity, and the specific humidity `q` that it gave, are in range. */
export function humidityInRange(kind: number, value: number, q: number): boolean {
  return within(value, HUMIDITY_RANGES[kind]) && within(q, HUMIDITY_RANGES[0]);
}

export const airShader: ShaderModule = {
  source: airSource,
  imports: [withinSource],
  constants: {
    ...shaderConstants({ BUCK_WATER, BUCK_ICE, MOLAR_RATIO, PSYCHROMETER, PSYCHROMETER_SLOPE, AIR_VISCOSITY }),
    RANGE_SPECIFIC_HUMIDITY: HUMIDITY_RANGES[0],
    RANGE_RELATIVE_HUMIDITY: HUMIDITY_RANGES[1],
    RANGE_DEW_POINT: HUMIDITY_RANGES[2],
  },
};

const inputs = {
  moist_prm: humidityKind("moist_val"),
  moist_val: humidityValue("humidity", "moist_prm"),
  press: { unit: "Pa", description: "air pressure", standardName: "air_pressure", range: [1_000, 110_000] },
  temperature: { ...weatherInputs.t_air, description: "air temperature", range: [-100, 60] },
} as const;

/** Specific humidity from specific humidity, relative humidity, dew point or wet-bulb temperature. */
export const findQ: Kernel<keyof typeof inputs, "q" | "flag", { preset: PresetName }> = {
  name: "find-q",
  description: "Specific humidity from any measure of humidity.",
  inputs,
  outputs: {
    q: { unit: "kg kg-1", description: "specific humidity", standardName: "specific_humidity" },
    flag: flagOutput,
  },
  options: { preset: presetOption },
  halo: 0,

  compute({ inputs: given, outputs, options }) {
    const { moist_prm, moist_val, press, temperature } = given;
    const flags = inputFlags(inputs, given, Object.keys(inputs));
    for (let n = 0; n < flags.length; n++) {
      if (flags[n] !== FLAGS.ok) continue;
      const q = humidityFrom(
        moist_prm[n],
        moist_val[n],
        press[n],
        temperature[n],
        PRESETS[options.preset].psychrometer,
      );
      if (!humidityInRange(moist_prm[n], moist_val[n], q)) flags[n] = FLAGS.out_of_range;
      else if (outputs.q) outputs.q[n] = q;
    }
    outputs.flag?.set(flags);
  },

  shader: ({ options }) => ({
    cellsPerThread: 4,
    module: {
      source,
      imports: [validityShader(inputs), airShader],
      constants: { PRESET_psychrometer: PRESETS[options.preset].psychrometer },
    },
  }),
};
