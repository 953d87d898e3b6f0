// The equation of state at one point, in float64, with no engine. Nothing here may import a shader or a kernel.
//
// T is in degC and S in ppt: conservative temperature and absolute salinity for TEOS10 and the Roquet forms, and
// potential temperature and practical salinity for the rest. p is in Pa, and zero at the sea surface.
import { InputError } from "../errors.js";
import { resolveOptions } from "../kernel/options.js";
import * as conversions from "./conversions.js";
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
let converter: conversions.TemperatureConverter | undefined;

function kept<Value>(store: Map<string, Value>, name: string, value: Value): Value {
  store.set(name, value);
  return value;
}

const isOptions = (form: unknown): form is object => typeof form === "object" && form !== null && !Array.isArray(form);

/** JavaScript would join a string to a sum, and take null for zero. NaN passes, as a missing value. */
function checked(name: string, value: number): number {
  return typeof value === "number" ? value : refuse(name, value);
}

function refuse(name: string, value: unknown): never {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const found = isList ? "a list" : typeof value === "string" ? `the string "${value}"` : String(value);
  const advice = isList ? " For whole fields, run the equationOfState kernel." : "";
  throw new InputError(`${name} must be a number, not ${found}.${advice}`, { input: name });
}

function equation(form: EosChoice): EquationOfState {
  if (isOptions(form)) return createEquationOfState(resolveOptions(eosOptions, form));
  return equations.get(form) ?? kept(equations, form, createEquationOfState({ EQN_OF_STATE: form }));
}

function temperatures(): conversions.TemperatureConverter {
  converter ??= new conversions.TemperatureConverter();
  return converter;
}

/** In situ density [kg m-3], less `reference` if that is given. */
export function density(form: EosChoice, T: number, S: number, p: number, reference = 0): number {
  return equation(form).densityAnomaly(
    checked("T", T),
    checked("S", S),
    checked("p", p),
    checked("reference", reference),
  );
}

/** Specific volume [m3 kg-1], less `reference` if that is given. */
export function specificVolume(form: EosChoice, T: number, S: number, p: number, reference = 0): number {
  return equation(form).specificVolumeAnomaly(
    checked("T", T),
    checked("S", S),
    checked("p", p),
    checked("reference", reference),
  );
}

/** The mean specific volume of a uniform layer between the pressures `pTop` and `pTop + dp` [m3 kg-1]. */
export function meanSpecificVolume(form: EosChoice, T: number, S: number, pTop: number, dp: number): number {
  return equation(form).meanSpecificVolume(checked("T", T), checked("S", S), checked("pTop", pTop), checked("dp", dp));
}

/** Density with its first derivatives and five of its second. */
export function densityDerivatives(form: EosChoice, T: number, S: number, p: number): DensityDerivatives {
  const rho = equation(form).densityDerivatives(checked("T", T), checked("S", S), checked("p", p), newJet());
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
  const formula = isOptions(form)
    ? create(form)
    : (freezingPoints.get(form) ?? kept(freezingPoints, form, create({ TFREEZE_FORM: form ?? "" })));
  return formula(checked("S", S), checked("p", p));
}

/** Conservative temperature from potential temperature [degC] and absolute salinity [g kg-1]. */
export function conservativeFromPotential(potentialTemperature: number, absoluteSalinity: number): number {
  return temperatures().conservativeFromPotential(
    checked("potentialTemperature", potentialTemperature),
    checked("absoluteSalinity", absoluteSalinity),
  );
}

/** Potential temperature from conservative temperature [degC] and absolute salinity [g kg-1]. */
export function potentialFromConservative(conservativeTemperature: number, absoluteSalinity: number): number {
  return temperatures().potentialFromConservative(
    checked("conservativeTemperature", conservativeTemperature),
    checked("absoluteSalinity", absoluteSalinity),
  );
}

/** Potential temperature at the surface, from in situ temperature [degC], absolute salinity [g kg-1] and p [Pa]. */
export function potentialFromInSitu(inSituTemperature: number, absoluteSalinity: number, p: number): number {
  return temperatures().potentialFromInSitu(
    checked("inSituTemperature", inSituTemperature),
    checked("absoluteSalinity", absoluteSalinity),
    checked("p", p),
  );
}

/** Absolute salinity [g kg-1], taking the sea salt to have the reference composition. */
export function absoluteFromPractical(practicalSalinity: number): number {
  return conversions.absoluteFromPractical(checked("practicalSalinity", practicalSalinity));
}

/** Practical salinity from absolute salinity [g kg-1], taking the sea salt to have the reference composition. */
export function practicalFromAbsolute(absoluteSalinity: number): number {
  return conversions.practicalFromAbsolute(checked("absoluteSalinity", absoluteSalinity));
}
