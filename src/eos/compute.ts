// The float64 side of the equationOfState kernel.
import type { CpuJob } from "../kernel/kernel.js";
import { absoluteFromPractical, practicalFromAbsolute, TemperatureConverter } from "./conversions.js";
import { createEquationOfState } from "./equation.js";
import { DERIVATIVES, type EosInput, type EosOutput, SIGMA_OFFSET, SIGMA2_PRESSURE } from "./fields.js";
import { createFreezingPoint } from "./freezing.js";
import { newJet } from "./jet.js";
import type { EquationOfStateOptions } from "./options.js";
import type { EquationOfState } from "./types.js";

type EosWork = CpuJob<EosInput, EosOutput, EquationOfStateOptions>;

export function wantsDerivatives(wants: EosWork["wants"]): boolean {
  return Object.keys(DERIVATIVES).some((name) => wants[name as EosOutput]);
}

export function computeEquationOfState(job: EosWork): void {
  const { wants } = job;
  const eos = createEquationOfState(job.options);
  if (wants.rho || wants.rho_anom || wants.spv || wants.spv_anom || wants.rho_stanley) computeDensity(job, eos);
  if (wantsDerivatives(wants)) computeDerivatives(job, eos);

  const { Temp, Salt, p, dp } = job.inputs;
  const { SpV_avg, T_freeze, T_pot, T_cons, S_prac, S_abs, sigma0, sigma2 } = job.outputs;
  fill(sigma0, (at) => eos.densityAnomaly(Temp[at], Salt[at], 0, SIGMA_OFFSET));
  fill(sigma2, (at) => eos.densityAnomaly(Temp[at], Salt[at], SIGMA2_PRESSURE, SIGMA_OFFSET));
  fill(SpV_avg, (at) => eos.meanSpecificVolume(Temp[at], Salt[at], p[at], dp[at]));
  fill(S_prac, (at) => practicalFromAbsolute(Salt[at]));
  fill(S_abs, (at) => absoluteFromPractical(Salt[at]));
  if (T_freeze) {
    const freezingPoint = createFreezingPoint(job.options);
    fill(T_freeze, (at) => freezingPoint(Salt[at], p[at]));
  }
  if (T_pot || T_cons) {
    const converter = new TemperatureConverter();
    fill(T_pot, (at) => converter.potentialFromConservative(Temp[at], Salt[at]));
    fill(T_cons, (at) => converter.conservativeFromPotential(Temp[at], Salt[at]));
  }
}

function fill(output: Float64Array | undefined, valueAt: (at: number) => number): void {
  if (output) for (let at = 0; at < output.length; at++) output[at] = valueAt(at);
}

function computeDensity({ inputs, outputs, options }: EosWork, eos: EquationOfState): void {
  const { Temp, Salt, p, Tvar, TScov, Svar } = inputs;
  const { rho, rho_anom, spv, spv_anom, rho_stanley } = outputs;
  const densities = rho ?? new Float64Array(Salt.length);
  eos.densities(Temp, Salt, p, densities, Salt.length);
  for (let at = 0; at < Salt.length; at++) {
    if (!Number.isFinite(Temp[at] + Salt[at] + p[at])) densities[at] = NaN;
  }
  if (!(rho_anom || spv || spv_anom || rho_stanley)) return;
  for (let at = 0; at < Salt.length; at++) {
    const density = densities[at];
    if (rho_anom) rho_anom[at] = density - options.RHO_0;
    if (spv) spv[at] = 1 / density;
    if (spv_anom) spv_anom[at] = 1 / density - 1 / options.RHO_0;
    if (rho_stanley) {
      rho_stanley[at] = density + eos.stanleyCorrection(Temp[at], Salt[at], p[at], Tvar[at], TScov[at], Svar[at]);
    }
  }
}

function computeDerivatives({ inputs: { Temp, Salt, p }, outputs }: EosWork, eos: EquationOfState): void {
  const rho = newJet();
  for (let at = 0; at < Salt.length; at++) {
    if (!Number.isFinite(Temp[at] + Salt[at] + p[at])) continue;
    eos.densityDerivatives(Temp[at], Salt[at], p[at], rho);
    if (outputs.drho_dT) outputs.drho_dT[at] = rho.dT;
    if (outputs.drho_dS) outputs.drho_dS[at] = rho.dS;
    if (outputs.drho_dp) outputs.drho_dp[at] = rho.dp;
    if (outputs.drho_dT_dT) outputs.drho_dT_dT[at] = rho.dTT;
    if (outputs.drho_dS_dS) outputs.drho_dS_dS[at] = rho.dSS;
    if (outputs.drho_dS_dT) outputs.drho_dS_dT[at] = rho.dTS;
    if (outputs.drho_dT_dp) outputs.drho_dT_dp[at] = rho.dTp;
    if (outputs.drho_dS_dp) outputs.drho_dS_dp[at] = rho.dSp;
    if (outputs.dSV_dT) outputs.dSV_dT[at] = -rho.dT / (rho.value * rho.value);
    if (outputs.dSV_dS) outputs.dSV_dS[at] = -rho.dS / (rho.value * rho.value);
  }
}
