// The inputs and outputs of the equationOfState kernel.
import { oceanFields } from "../grid/ocean-fields.js";
import type { InputSpec, OutputSpec } from "../kernel/kernel.js";

export type EosInput = "Temp" | "Salt" | "p" | "dp" | "Tvar" | "TScov" | "Svar";

export const eosInputs: Readonly<Record<EosInput, InputSpec>> = {
  Temp: { unit: "degC", description: oceanFields.Temp.description, optional: true },
  Salt: { unit: "ppt", description: oceanFields.Salt.description },
  p: {
    unit: "Pa",
    description: "Pressure, zero at the sea surface",
    standardName: "sea_water_pressure_due_to_sea_water",
    optional: true,
  },
  dp: { unit: "Pa", description: "Pressure across the layer that begins at p", optional: true },
  Tvar: { unit: "degC2", description: "Subgrid variance of temperature", optional: true },
  TScov: { unit: "degC ppt", description: "Subgrid covariance of temperature and salinity", optional: true },
  Svar: { unit: "ppt2", description: "Subgrid variance of salinity", optional: true },
};

export const DERIVATIVES = {
  drho_dT: { unit: "kg m-3 degC-1", description: "Derivative of density by temperature" },
  drho_dS: { unit: "kg m-3 ppt-1", description: "Derivative of density by salinity" },
  drho_dp: { unit: "s2 m-2", description: "Derivative of density by pressure, the inverse square of the sound speed" },
  drho_dT_dT: { unit: "kg m-3 degC-2", description: "Second derivative of density by temperature" },
  drho_dS_dS: { unit: "kg m-3 ppt-2", description: "Second derivative of density by salinity" },
  drho_dS_dT: { unit: "kg m-3 degC-1 ppt-1", description: "Derivative of density by salinity and temperature" },
  drho_dT_dp: { unit: "kg m-3 degC-1 Pa-1", description: "Derivative of density by temperature and pressure" },
  drho_dS_dp: { unit: "kg m-3 ppt-1 Pa-1", description: "Derivative of density by salinity and pressure" },
  dSV_dT: { unit: "m3 kg-1 degC-1", description: "Derivative of specific volume by temperature" },
  dSV_dS: { unit: "m3 kg-1 ppt-1", description: "Derivative of specific volume by salinity" },
} as const;

/** What the sigmas are less [kg m-3], and the pressure of sigma2 [Pa]. */
export const SIGMA_OFFSET = 1000;
export const SIGMA2_PRESSURE = 2e7;

export const eosOutputs = {
  rho: { unit: "kg m-3", description: "In situ density", standardName: "sea_water_density" },
  rho_anom: { unit: "kg m-3", description: "In situ density less RHO_0" },
  spv: { unit: "m3 kg-1", description: "Specific volume" },
  spv_anom: { unit: "m3 kg-1", description: "Specific volume less 1 / RHO_0" },
  ...DERIVATIVES,
  rho_stanley: {
    unit: "kg m-3",
    description: "Mean in situ density under subgrid variance",
    available: (_, has) => has.Tvar || has.TScov || has.Svar,
  },
  SpV_avg: { unit: "m3 kg-1", description: "Mean specific volume from p to p + dp", available: (_, has) => has.dp },
  T_freeze: { unit: "degC", description: "Freezing point of air-free sea water" },
  T_pot: { unit: "degC", description: "Potential temperature, if Temp is conservative and Salt absolute" },
  T_cons: { unit: "degC", description: "Conservative temperature, if Temp is potential and Salt absolute" },
  S_prac: { unit: "ppt", description: "Practical salinity, if Salt is absolute" },
  S_abs: { unit: "ppt", description: "Absolute salinity of the reference composition, if Salt is practical" },
  sigma0: {
    unit: "kg m-3",
    description: "Potential density at the surface, less 1000 kg m-3",
    standardName: "sea_water_sigma_theta",
  },
  sigma2: { unit: "kg m-3", description: "Potential density at 2000 dbar, less 1000 kg m-3" },
} as const satisfies Record<string, OutputSpec<unknown, EosInput>>;

export type EosOutput = keyof typeof eosOutputs;

/** The inputs that an output is computed from. */
export function inputsOf(output: EosOutput): readonly EosInput[] {
  if (output === "S_prac" || output === "S_abs") return ["Salt"];
  if (output === "T_pot" || output === "T_cons" || output === "sigma0" || output === "sigma2") return ["Temp", "Salt"];
  if (output === "T_freeze") return ["Salt", "p"];
  if (output === "SpV_avg") return ["Temp", "Salt", "p", "dp"];
  return output === "rho_stanley" ? ["Temp", "Salt", "p", "Tvar", "TScov", "Svar"] : ["Temp", "Salt", "p"];
}
