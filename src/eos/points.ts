// The equation of state at one point, in float64, with no engine. Nothing here may import a shader or a kernel.
//
// T is in degC and S in ppt: conservative temperature and absolute salinity for TEOS10 and the Roquet forms, and
// potential temperature and practical salinity for the rest. p is in Pa, and zero at the sea surface.
import { resolveOptions } from "../kernel/options.js";
import { TemperatureConverter } from "./conversions.js";
import { createEquationOfState } from "./equation.js";
import { createFreezingPoint, type FreezingPoint } from "./freezing.js";
import { newJet } from "./jet.js";
import type { EosAlias, EosForm, FreezingForm } from "./names.js";
import { type EosOptions, eosOptions, type FreezingOptions, freezingOptions } from "./options.js";
import type { EquationOfState, FitRange } from "./types.js";

/** An equation of state by its MOM6 name, or by its MOM6 options. A name is the faster in a loop. */
export type EosChoice = EosForm | EosAlias | Partial<EosOptions>;

/** Density [kg m-3] and its derivatives by temperature [degC], salinity [ppt] and pressure [Pa]. */
export interface DensityDerivatives {
  rho: number;
  drho_dT: number;
  drho_dS: number;
  /** The inverse square of the speed of sound. */
  drho_dp: number;
  drho_dT_dT: number;
  drho_dS_dT: number;
  drho_dS_dS: number;
  drho_dT_dp: number;
  drho_dS_dp: number;
}

// What a name stands for never changes, so it is built on first use and kept.
const equations = new Map<string, EquationOfState>();
const freezingPoints = new Map<string, FreezingPoint>();
let converter: TemperatureConverter | undefined;

function kept<Value>(store: Map<string, Value>, name: string, value: Value): Value {
  store.set(name, value);
  return value;
}

function equation(form: EosChoice): EquationOfState {
  if (typeof form === "object") return createEquationOfState(resolveOptions(eosOptions, form));
  return equations.get(form) ?? kept(equations, form, createEquationOfState({ EQN_OF_STATE: form }));
}

function temperatures(): TemperatureConverter {
  converter ??= new TemperatureConverter();
  return converter;
}

/** In situ density [kg m-3], less `reference` if that is given. */
export function density(form: EosChoice, T: number, S: number, p: number, reference = 0): number {
  return equation(form).densityAnomaly(T, S, p, reference);
}

/** Specific volume [m3 kg-1], less `reference` if that is given. */
export function specificVolume(form: EosChoice, T: number, S: number, p: number, reference = 0): number {
  return equation(form).specificVolumeAnomaly(T, S, p, reference);
}

/** The mean specific volume of a uniform layer between the pressures `pTop` and `pTop + dp` [m3 kg-1]. */
export function meanSpecificVolume(form: EosChoice, T: number, S: number, pTop: number, dp: number): number {
  return equation(form).meanSpecificVolume(T, S, pTop, dp);
}

export function densityDerivatives(form: EosChoice, T: number, S: number, p: number): DensityDerivatives {
  const rho = equation(form).densityDerivatives(T, S, p, newJet());
  return {
    rho: rho.value,
    drho_dT: rho.dT,
    drho_dS: rho.dS,
    drho_dp: rho.dp,
    drho_dT_dT: rho.dTT,
    drho_dS_dT: rho.dTS,
    drho_dS_dS: rho.dSS,
    drho_dT_dp: rho.dTp,
    drho_dS_dp: rho.dSp,
  };
}

/** The temperatures, salinities and pressures that a form was fitted to. */
export function fitRange(form: EosChoice): FitRange {
  const { temperature, salinity, pressure } = equation(form).fitRange;
  return { temperature: [...temperature], salinity: [...salinity], pressure: [...pressure] };
}

/**
 * The freezing point of air-free sea water [degC]. "TEOS10" and "TEOS_POLY" take absolute salinity and give
 * conservative temperature; "LINEAR" and "MILLERO_78" take practical salinity and give potential temperature.
 */
export function freezingPoint(form: FreezingForm | Partial<FreezingOptions>, S: number, p: number): number {
  const create = (options: Partial<FreezingOptions>): FreezingPoint =>
    createFreezingPoint(resolveOptions(freezingOptions, options));
  if (typeof form === "object") return create(form)(S, p);
  return (freezingPoints.get(form) ?? kept(freezingPoints, form, create({ TFREEZE_FORM: form })))(S, p);
}

/** Conservative temperature from potential temperature [degC] and absolute salinity [g kg-1]. */
export function conservativeFromPotential(potentialTemperature: number, absoluteSalinity: number): number {
  return temperatures().conservativeFromPotential(potentialTemperature, absoluteSalinity);
}

/** Potential temperature from conservative temperature [degC] and absolute salinity [g kg-1]. */
export function potentialFromConservative(conservativeTemperature: number, absoluteSalinity: number): number {
  return temperatures().potentialFromConservative(conservativeTemperature, absoluteSalinity);
}

/** Potential temperature at the surface, from in situ temperature [degC], absolute salinity [g kg-1] and p [Pa]. */
export function potentialFromInSitu(inSituTemperature: number, absoluteSalinity: number, p: number): number {
  return temperatures().potentialFromInSitu(inSituTemperature, absoluteSalinity, p);
}
