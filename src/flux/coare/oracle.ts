import type { CpuJob } from "../../kernel/kernel.js";
import { humidityInRange } from "../humidity.js";
import { putStress } from "../stress.js";
import { FLAGS, inputFlags, within } from "../validity.js";
import { ALBEDO, KARMAN } from "./constants.js";
import { type CoareInput, type CoareOutput, chooseSources, inputs } from "./fields.js";
import { windPsi } from "./profiles.js";
import { Solver } from "./solver.js";

type Job = CpuJob<CoareInput, CoareOutput, unknown>;

const ALWAYS_NEEDED = Object.entries(inputs).flatMap(([name, spec]) => ("optional" in spec ? [] : [name]));

export function computeCoare(job: Job): void {
  const { inputs: given, has } = job;
  const { coolSkin, sea, sunlight } = chooseSources(has);
  const flags = inputFlags(inputs, given, [...ALWAYS_NEEDED, sea, ...(coolSkin ? [sunlight, "lw_down"] : [])]);
  const solver = new Solver();
  const { weather } = solver;
  for (let n = 0; n < flags.length; n++) {
    if (flags[n] !== FLAGS.ok) continue;
    weather.wind = given.wind_spd[n];
    weather.windHeight = given.ref_ht_wind[n];
    weather.scalarHeight = given.ref_ht_tq[n];
    weather.mixedLayer = given.zi[n];
    weather.phaseSpeed = has.wave_phase_speed ? given.wave_phase_speed[n] : NaN;
    weather.waveHeight = has.wave_phase_speed && has.wave_height ? given.wave_height[n] : NaN;
    weather.shortwaveNet = has.sw_net ? given.sw_net[n] : (1 - ALBEDO) * given.sw_down[n];
    weather.longwaveDown = given.lw_down[n];
    weather.setAir(given.t_air[n], given.air_moist_prm[n], given.air_moist_val[n], given.pressure[n], given.lat[n]);
    weather.setSea(given[sea][n], 1000 * given.salinity[n], given.pressure[n], coolSkin);
    if (
      !humidityInRange(given.air_moist_prm[n], given.air_moist_val[n], weather.humidity) ||
      !absentOrWithin(weather.phaseSpeed, inputs.wave_phase_speed.range) ||
      !absentOrWithin(weather.waveHeight, inputs.wave_height.range)
    ) {
      flags[n] = FLAGS.out_of_range;
      continue;
    }
    solver.solve();
    if (solver.ustar > 0 && solver.roughness > 0 && Number.isFinite(solver.latent)) putOutputs(job, n, solver);
    else flags[n] = FLAGS.not_converged;
  }
  job.outputs.flag?.set(flags);
}

function absentOrWithin(value: number, range: readonly [number, number]): boolean {
  return !Number.isFinite(value) || within(value, range);
}

function putOutputs({ inputs: given, outputs: out }: Job, n: number, solver: Solver): void {
  const { weather, ustar, zOverL } = solver;
  const meanShare = weather.wind / solver.speed;
  const tau = weather.density * ustar * ustar * meanShare;
  if (out.lhf) out.lhf[n] = solver.latent;
  if (out.shf) out.shf[n] = solver.sensible;
  if (out.tau) out.tau[n] = tau;
  if (out.ustar) out.ustar[n] = ustar;
  if (out.tstar) out.tstar[n] = solver.tstar;
  if (out.qstar) out.qstar[n] = solver.qstar;
  if (out.z_over_L) out.z_over_L[n] = zOverL;
  if (out.zo_m) out.zo_m[n] = solver.roughness;
  if (out.dt_skin) out.dt_skin[n] = solver.skin.cooling;
  if (out.u10n)
    out.u10n[n] = weather.wind + (ustar / KARMAN) * meanShare * (Math.log(10 / weather.windHeight) + windPsi(zOverL));
  putStress(out, n, tau, 0, given.wind_to_east[n], given.wind_to_north[n]);
}
