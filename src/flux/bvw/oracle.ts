import type { CpuJob } from "../../kernel/kernel.js";
import { humidityFrom } from "../air.js";
import { fluxOutputs } from "../fields.js";
import { humidityInRange } from "../humidity.js";
import type { Preset } from "../presets.js";
import { Radiation } from "../radiation.js";
import { KARMAN } from "../similarity.js";
import { putStress } from "../stress.js";
import { FLAGS, inputFlags, neededInputs } from "../validity.js";
import { type Component, SEA_STATES } from "./component.js";
import { EQUILIBRIUM, FREEZING } from "./constants.js";
import { type BvwInput, type BvwOutput, inputs } from "./fields.js";
import { Solver } from "./solver.js";

type Tile = CpuJob<BvwInput, BvwOutput, unknown>;
type Output = Float64Array | undefined;

export function computeBvw(job: Tile, preset: Preset, tolerance: number): void {
  const { wind_spd, wind_ang, t_air, t_skin, pressure, salinity, ref_ht_wind, ref_ht_tq, astab, CONVECT } = job.inputs;
  const { air_moist_prm, air_moist_val, sfc_moist_prm, sfc_moist_val, ss_prm, ss_val } = job.inputs;
  const flags = inputFlags(inputs, job.inputs, neededInputs(inputs));
  const solver = new Solver(preset, tolerance);
  const { surface } = solver;
  const radiation = job.wants.net_heat ? new Radiation(job) : undefined;
  const onlyFluxes = Object.keys(job.outputs).every((name) => name in fluxOutputs);
  for (let n = 0; n < flags.length; n++) {
    if (flags[n] !== FLAGS.ok) continue;
    const qAir = humidityFrom(air_moist_prm[n], air_moist_val[n], pressure[n], t_air[n], preset.psychrometer);
    const qSurface = humidityFrom(sfc_moist_prm[n], sfc_moist_val[n], pressure[n], t_skin[n], preset.psychrometer);
    if (
      !humidityInRange(air_moist_prm[n], air_moist_val[n], qAir) ||
      !humidityInRange(sfc_moist_prm[n], sfc_moist_val[n], qSurface)
    ) {
      flags[n] = FLAGS.out_of_range;
      continue;
    }
    surface.wind = wind_spd[n];
    surface.windHeight = ref_ht_wind[n];
    surface.scalarHeight = ref_ht_tq[n];
    surface.stability = astab[n];
    surface.gustiness = preset.meanWindStress ? CONVECT[n] * CONVECT[n] : CONVECT[n];
    surface.setAir(t_air[n], t_skin[n], qAir, qSurface, pressure[n]);
    surface.setWater(t_skin[n], salinity[n], preset);
    if (!solver.solve(wind_ang[n], ss_prm[n], ss_val[n])) flags[n] = FLAGS.not_converged;

    const meanShare = preset.meanWindStress ? surface.wind / solver.speed : 1;
    putFluxes(job, n, solver, meanShare);
    if (onlyFluxes) continue;
    putBudget(job, n, solver, radiation);
    solver.finishSea();
    putSea(job.outputs, n, solver);
    putValuesAtHeight(job, n, solver, meanShare, qSurface);
  }
  job.outputs.flag?.set(flags);
}

/** @param meanShare The mean wind over the wind with gusts [1] */
function putFluxes({ inputs: given, outputs: out }: Tile, n: number, solver: Solver, meanShare: number): void {
  const { surface, along, across, ustar, tstar, qstar } = solver;
  const ustar1 = Math.sign(along.share) * along.friction;
  const ustar2 = Math.sign(across.share) * across.friction;
  const drag = meanShare * surface.density * ustar;
  if (out.lhf) out.lhf[n] = -surface.density * surface.latentHeat * ustar * qstar;
  if (out.shf) out.shf[n] = -surface.density * surface.heatCapacity * ustar * tstar;
  if (out.tau) out.tau[n] = drag * ustar;
  if (out.tau_1) out.tau_1[n] = drag * ustar1;
  if (out.tau_2) out.tau_2[n] = drag * ustar2;
  if (out.ustar) out.ustar[n] = ustar;
  if (out.ustar_1) out.ustar_1[n] = ustar1;
  if (out.ustar_2) out.ustar_2[n] = ustar2;
  if (out.tstar) out.tstar[n] = tstar;
  if (out.qstar) out.qstar[n] = qstar;
  if (out.z_over_L) out.z_over_L[n] = surface.windHeight * solver.inverseL;
  const downwind = drag * (ustar1 * along.share + ustar2 * across.share);
  const leftOfWind = drag * (ustar2 * along.share - ustar1 * across.share);
  putStress(out, n, downwind, leftOfWind, given.wind_to_east[n], given.wind_to_north[n]);
}

function putBudget({ inputs: given, outputs: out }: Tile, n: number, solver: Solver, radiation?: Radiation): void {
  const { surface, ustar, tstar, qstar, speed } = solver;
  const { heat, moisture } = solver.scalarProfilesAt(surface.scalarHeight, solver.inverseL);
  const turbulent = -surface.density * ustar * (surface.latentHeat * qstar + surface.heatCapacity * tstar);
  if (out.evaporation) out.evaporation[n] = -surface.density * ustar * qstar;
  if (out.cd) out.cd[n] = (ustar / speed) ** 2;
  if (out.ch) out.ch[n] = (KARMAN * ustar) / (speed * heat);
  if (out.ce) out.ce[n] = (KARMAN * ustar) / (speed * moisture);
  if (out.net_heat && radiation) out.net_heat[n] = radiation.netHeat(n, given.t_skin[n] + FREEZING, turbulent);
}

function putSea(out: Tile["outputs"], n: number, { along, across }: Solver): void {
  putWaves(along, n, out.wa_1, out.cp_1, out.hsig_1, out.zo_m_1);
  putWaves(across, n, out.wa_2, out.cp_2, out.hsig_2, out.zo_m_2);
  if (!out.ww_stab) return;
  if (along.seaState === SEA_STATES.wind_wave_stability) out.ww_stab[n] = along.seaValue;
  else if (!along.rough) out.ww_stab[n] = 0;
  else out.ww_stab[n] = (along.profileAtWaveHeight() * along.friction) / (EQUILIBRIUM * along.phaseSpeed);
}

function putWaves(
  component: Component,
  n: number,
  age: Output,
  speed: Output,
  height: Output,
  roughness: Output,
): void {
  const { rough } = component;
  if (age) age[n] = rough ? component.phaseSpeed / component.friction : ifGiven(component, SEA_STATES.wave_age);
  if (speed) speed[n] = rough ? component.phaseSpeed : ifGiven(component, SEA_STATES.phase_speed);
  if (height) height[n] = rough ? component.height : ifGiven(component, SEA_STATES.significant_height);
  if (roughness) roughness[n] = component.roughness;
}

/** Below the cutoff the wind raises no waves, so only what the caller said of the sea is known. */
function ifGiven({ seaState, seaValue }: Component, kind: number): number {
  return seaState === kind ? seaValue : 0;
}

function putValuesAtHeight(job: Tile, n: number, solver: Solver, meanShare: number, qSurface: number): void {
  const { u_at_z, t_at_z, q_at_z, u10n } = job.outputs;
  const z = job.inputs.z_wanted[n];
  const inverseL = job.inputs.eqv_neut[n] === 1 ? 0 : solver.inverseL;
  if (u_at_z) u_at_z[n] = meanShare * Math.hypot(windAt(solver.along, z, inverseL), windAt(solver.across, z, inverseL));
  if (u10n) u10n[n] = meanShare * Math.hypot(windAt(solver.along, 10, 0), windAt(solver.across, 10, 0));
  if (t_at_z) t_at_z[n] = job.inputs.t_skin[n] + (solver.tstar * solver.scalarProfilesAt(z, inverseL).heat) / KARMAN;
  if (q_at_z) q_at_z[n] = qSurface + (solver.qstar * solver.scalarProfilesAt(z, inverseL).moisture) / KARMAN;
}

function windAt(component: Component, z: number, inverseL: number): number {
  return component.share === 0 ? 0 : (component.friction * component.profileAt(z, inverseL)) / KARMAN;
}
