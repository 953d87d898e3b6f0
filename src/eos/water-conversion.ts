import source from "../../shaders/eos/water-conversion.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { oceanFields } from "../grid/ocean-fields.js";
import type { CpuJob, Kernel } from "../kernel/kernel.js";
import type { OptionSpec } from "../kernel/options.js";
import { TemperatureConverter } from "./conversions.js";
import { eosInputs } from "./fields.js";
import { type EosOptions, eosOptions } from "./options.js";
import { outOfRangeWarnings } from "./out-of-range.js";
import { conversionsShader, inSituShader } from "./temperature-shader.js";
import {
  convertSalinity,
  convertTemperature,
  isPlausibleSalinity,
  isPlausibleTemperature,
  kindsOfForm,
  PLAUSIBLE,
  SALINITY_KINDS,
  type SalinityKind,
  TEMPERATURE_KINDS,
  type TemperatureKind,
} from "./water-kinds.js";

/** The options of `waterConversion`. */
export interface WaterConversionOptions extends Pick<EosOptions, "EQN_OF_STATE"> {
  TEMPERATURE_KIND: TemperatureKind;
  SALINITY_KIND: SalinityKind | "reference";
}

type Input = "temperature" | "salinity" | "p";
type Output = "Temp" | "Salt" | "T_pot" | "T_cons" | "S_prac" | "S_abs";

const TEMPERATURES = [PLAUSIBLE.coldest, PLAUSIBLE.warmest] as const;
const SALINITIES = [0, PLAUSIBLE.saltiest] as const;
/** From a vacuum to below the deepest trench [Pa]. */
const PRESSURES = [-2e5, 1.3e8] as const;
const isPlausiblePressure = (p: number): boolean => p >= PRESSURES[0] && p <= PRESSURES[1];

/** Temperature and salinity of any kind, as the kinds that the equation of state takes and as each of the others. */
export const waterConversion: Kernel<Input, Output, WaterConversionOptions> = {
  name: "water-conversion",
  description: "Temperature and salinity of any kind, converted to what the equation of state takes",
  inputs: {
    temperature: {
      unit: "degC",
      description: "Temperature of the kind TEMPERATURE_KIND",
      range: TEMPERATURES,
    },
    salinity: { unit: "ppt", description: "Salinity of the kind SALINITY_KIND", range: SALINITIES },
    p: { ...eosInputs.p, optional: false, range: PRESSURES, used: (options) => options.TEMPERATURE_KIND === "in-situ" },
  },
  outputs: {
    Temp: { unit: "degC", description: oceanFields.Temp.description },
    Salt: { unit: "ppt", description: oceanFields.Salt.description },
    T_pot: { unit: "degC", description: "Potential temperature", standardName: "sea_water_potential_temperature" },
    T_cons: {
      unit: "degC",
      description: "Conservative temperature",
      standardName: "sea_water_conservative_temperature",
    },
    S_prac: { unit: "ppt", description: "Practical salinity" },
    S_abs: { unit: "ppt", description: "Absolute salinity, of the reference composition if made from practical" },
  },
  options: {
    EQN_OF_STATE: eosOptions.EQN_OF_STATE as OptionSpec<EosOptions["EQN_OF_STATE"]>,
    TEMPERATURE_KIND: {
      type: "string",
      default: "potential",
      defaultFor: (options) => kindsOfForm(options.EQN_OF_STATE).temperature,
      choices: TEMPERATURE_KINDS,
      description: "The kind of the temperature that is given; by default the one that the equation of state takes.",
    },
    SALINITY_KIND: {
      type: "string",
      default: "practical",
      defaultFor: (options) => kindsOfForm(options.EQN_OF_STATE).salinity,
      choices: SALINITY_KINDS,
      aliases: { reference: "absolute" },
      description: "The kind of the salinity that is given; by default the one that the equation of state takes.",
    },
  },
  halo: 0,
  cost: 400,
  screen: () => ({ ranges: { temperature: TEMPERATURES, salinity: SALINITIES, p: PRESSURES } }),

  review: ({ inputs }) => [
    ...outOfRangeWarnings(
      "temperature",
      inputs.temperature,
      isPlausibleTemperature,
      `from ${PLAUSIBLE.coldest} to ${PLAUSIBLE.warmest} degC`,
    ),
    ...outOfRangeWarnings("salinity", inputs.salinity, isPlausibleSalinity, `from 0 to ${PLAUSIBLE.saltiest} ppt`),
    ...outOfRangeWarnings("p", inputs.p, isPlausiblePressure, `from ${PRESSURES[0]} to ${PRESSURES[1]} Pa`),
  ],

  compute,

  shader: ({ options }) => ({
    module: {
      source,
      constants: {
        GIVEN_IN_SITU: options.TEMPERATURE_KIND === "in-situ",
        GIVEN_CONSERVATIVE: options.TEMPERATURE_KIND === "conservative",
        GIVEN_ABSOLUTE: options.SALINITY_KIND !== "practical",
        FORM_IS_CONSERVATIVE: kindsOfForm(options.EQN_OF_STATE).temperature === "conservative",
        COLDEST: PLAUSIBLE.coldest,
        WARMEST: PLAUSIBLE.warmest,
        SALTIEST: PLAUSIBLE.saltiest,
        PRESSURES,
      },
      imports: [finite, conversionsShader(), inSituShader()],
    },
  }),
};

function compute({ options, inputs, outputs }: CpuJob<Input, Output, WaterConversionOptions>): void {
  const converter = new TemperatureConverter();
  const model = kindsOfForm(options.EQN_OF_STATE);
  const givenSalinity = options.SALINITY_KIND === "practical" ? "practical" : "absolute";
  const givenTemperature = options.TEMPERATURE_KIND;
  const { Temp, Salt, T_pot, T_cons, S_prac, S_abs } = outputs;
  for (let at = 0; at < inputs.salinity.length; at++) {
    const T = inputs.temperature[at];
    const S = inputs.salinity[at];
    const p = inputs.p[at];
    if (!isPlausibleSalinity(S)) continue;
    const SA = convertSalinity(S, givenSalinity, "absolute");
    if (S_abs) S_abs[at] = SA;
    if (S_prac) S_prac[at] = convertSalinity(S, givenSalinity, "practical");
    if (Salt) Salt[at] = convertSalinity(S, givenSalinity, model.salinity);
    if (!(isPlausibleTemperature(T) && isPlausiblePressure(p))) continue;
    if (T_pot) T_pot[at] = convertTemperature(converter, T, SA, p, givenTemperature, "potential");
    if (T_cons) T_cons[at] = convertTemperature(converter, T, SA, p, givenTemperature, "conservative");
    if (Temp) Temp[at] = convertTemperature(converter, T, SA, p, givenTemperature, model.temperature);
  }
}
