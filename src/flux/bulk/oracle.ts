import type { CpuJob } from "../../kernel/kernel.js";
import { humidityInRange } from "../humidity.js";
import { Radiation } from "../radiation.js";
import { putStress } from "../stress.js";
import { FLAGS, inputFlags, neededInputs } from "../validity.js";
import { Air } from "./air.js";
import { HEAT_CAPACITY } from "./constants.js";
import { type BulkInput, type BulkOutput, inputs } from "./fields.js";
import { type BulkFormula, Transfer } from "./formula.js";

type Tile = CpuJob<BulkInput, BulkOutput, unknown>;

export function computeBulk(tile: Tile, formula: BulkFormula): void {
  const given = tile.inputs;
  const flags = inputFlags(inputs, given, neededInputs(inputs));
  const radiation = tile.wants.net_heat ? new Radiation(tile) : undefined;
  const [air, transfer] = [new Air(), new Transfer()];
  for (let n = 0; n < flags.length; n++) {
    if (flags[n] !== FLAGS.ok) continue;
    air.wind = given.wind_spd[n];
    air.windHeight = given.ref_ht_wind[n];
    air.scalarHeight = given.ref_ht_tq[n];
    air.pressure = given.pressure[n];
    air.set(given.t_air[n], given.t_skin[n], given.air_moist_prm[n], given.air_moist_val[n]);
    if (!humidityInRange(given.air_moist_prm[n], given.air_moist_val[n], air.humidity)) {
      flags[n] = FLAGS.out_of_range;
      continue;
    }
    if (!formula.solve(air, transfer)) flags[n] = FLAGS.not_converged;
    putOutputs(tile, n, air, transfer, radiation);
  }
  tile.outputs.flag?.set(flags);
}

function putOutputs(tile: Tile, n: number, air: Air, transfer: Transfer, radiation: Radiation | undefined): void {
  const { inputs: given, outputs: out } = tile;
  const { drag, heatGain, moistureGain, speed } = transfer;
  const humidity = air.seaHumidity + moistureGain * air.humidityJump;
  const massFlux = speed * air.density(air.seaKelvin + heatGain * air.temperatureJump, humidity);
  const ch = transfer.heat * heatGain;
  const ce = transfer.moisture * moistureGain;
  const evaporation = -massFlux * ce * air.humidityJump;
  const latent = air.latentHeat * evaporation;
  const sensible = -massFlux * (HEAT_CAPACITY.dry + HEAT_CAPACITY.vapour * humidity) * ch * air.temperatureJump;
  const tau = massFlux * drag * air.wind;
  if (out.lhf) out.lhf[n] = latent;
  if (out.shf) out.shf[n] = sensible;
  if (out.tau) out.tau[n] = tau;
  if (out.ustar) out.ustar[n] = Math.sqrt(drag) * speed;
  if (out.tstar) out.tstar[n] = (ch * air.temperatureJump) / Math.sqrt(drag);
  if (out.qstar) out.qstar[n] = (ce * air.humidityJump) / Math.sqrt(drag);
  if (out.z_over_L) out.z_over_L[n] = transfer.zOverL;
  if (out.evaporation) out.evaporation[n] = evaporation;
  if (out.cd) out.cd[n] = drag;
  if (out.ch) out.ch[n] = ch;
  if (out.ce) out.ce[n] = ce;
  if (out.u10n) out.u10n[n] = (transfer.neutralWind10 * air.wind) / speed;
  if (out.net_heat && radiation) out.net_heat[n] = radiation.netHeat(n, air.seaKelvin, latent + sensible);
  putStress(out, n, tau, 0, given.wind_to_east[n], given.wind_to_north[n]);
}
