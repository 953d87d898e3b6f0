import type { CpuJob, InputSpec } from "../../kernel/kernel.js";
import { humidityInRange } from "../humidity.js";
import { type Albedo, FIXED_ALBEDO, Radiation } from "../radiation.js";
import { KARMAN } from "../similarity.js";
import { putStress } from "../stress.js";
import { FLAGS, inputFlags, neededInputs, within } from "../validity.js";
import { FREEZING } from "./constants.js";
import { type CoareInput, type CoareOptions, type CoareOutput, chooseSources, inputs, type Sources } from "./fields.js";
import { windPsi } from "./profiles.js";
import { rainHeat } from "./rain.js";
import { Solver } from "./solver.js";
import { SUN_ALBEDO } from "./sun.js";
import type { Version } from "./version.js";

type Tile = CpuJob<CoareInput, CoareOutput, CoareOptions>;
type Specs = Readonly<Record<string, InputSpec<never>>>;

export function albedoOf({ albedo }: CoareOptions): Albedo {
  return albedo === "sun" ? SUN_ALBEDO : FIXED_ALBEDO;
}

/** Takes the cells of a tile through COARE one at a time: `read`, and if that allows, `solve`. */
export class CoareCells {
  /** Each cell's flag so far. */
  readonly flags: Uint8Array;
  readonly solver: Solver;
  /** Absent if nothing needs it. */
  readonly radiation: Radiation | undefined;
  private readonly sources: Sources;

  /** @param specs The kernel's own inputs */
  constructor(
    private readonly tile: Tile,
    specs: Specs,
    private readonly version: Version,
  ) {
    this.sources = chooseSources(tile.has);
    this.flags = inputFlags(specs, tile.inputs, [...neededInputs(specs), this.sources.sea]);
    this.solver = new Solver(version);
    if (this.sources.coolSkin || tile.wants.net_heat) this.radiation = new Radiation(tile, albedoOf(tile.options));
  }

  /** Puts all of cell `n` but the sea's temperature in `solver.weather`. Returns whether it can be solved. */
  read(n: number): boolean {
    if (this.flags[n] !== FLAGS.ok) return false;
    const { inputs: given, has } = this.tile;
    const { weather } = this.solver;
    weather.wind = given.wind_spd[n];
    weather.windHeight = given.ref_ht_wind[n];
    weather.scalarHeight = given.ref_ht_tq[n];
    weather.mixedLayer = given.zi[n];
    weather.pressure = given.pressure[n];
    weather.salinity = this.version.salinityAt(given, n);
    weather.phaseSpeed = has.wave_phase_speed ? given.wave_phase_speed[n] : NaN;
    weather.waveHeight = has.wave_phase_speed && has.wave_height ? given.wave_height[n] : NaN;
    weather.shortwaveNet = this.radiation?.shortwaveNet(n) ?? NaN;
    weather.longwaveDown = given.lw_down[n];
    weather.setAir(given.t_air[n], given.air_moist_prm[n], given.air_moist_val[n], given.lat[n]);
    const inRange =
      humidityInRange(given.air_moist_prm[n], given.air_moist_val[n], weather.humidity) &&
      absentOrWithin(weather.phaseSpeed, inputs.wave_phase_speed.range) &&
      absentOrWithin(weather.waveHeight, inputs.wave_height.range) &&
      !(this.sources.coolSkin && this.radiation?.flags[n] === FLAGS.out_of_range);
    if (!inRange) this.flags[n] = FLAGS.out_of_range;
    return inRange;
  }

  /** Solves cell `n` with its sea `warming` [K] warmer than given, and stores it. Returns whether it converged. */
  solve(n: number, warming: number): boolean {
    const { coolSkin, sea } = this.sources;
    this.solver.weather.setSea(this.tile.inputs[sea][n] + warming, coolSkin && this.radiation?.flags[n] === FLAGS.ok);
    const converged = this.solver.solve();
    if (converged) this.put(n);
    else this.flags[n] = FLAGS.not_converged;
    return converged;
  }

  /** Of the cell that was last solved [W m-2]; NaN if its rain is not known. */
  rainHeat(n: number): number {
    const rate = this.tile.inputs.rain_rate[n];
    return within(rate, inputs.rain_rate.range) ? rainHeat(this.solver.weather, rate, this.solver.skin.cooling) : NaN;
  }

  private put(n: number): void {
    const { solver, radiation } = this;
    const { inputs: given, outputs: out } = this.tile;
    const { weather, ustar, zOverL, speed, latent, sensible, stress: tau } = solver;
    const meanShare = weather.wind / speed;
    if (out.lhf) out.lhf[n] = latent;
    if (out.shf) out.shf[n] = sensible;
    if (out.tau) out.tau[n] = tau;
    if (out.ustar) out.ustar[n] = ustar;
    if (out.tstar) out.tstar[n] = solver.tstar;
    if (out.qstar) out.qstar[n] = solver.qstar;
    if (out.z_over_L) out.z_over_L[n] = zOverL;
    if (out.zo_m) out.zo_m[n] = solver.roughness;
    if (out.dt_skin) out.dt_skin[n] = solver.skin.cooling;
    if (out.u10n)
      out.u10n[n] = weather.wind + (ustar / KARMAN) * meanShare * (Math.log(10 / weather.windHeight) + windPsi(zOverL));
    if (out.evaporation) out.evaporation[n] = latent / weather.latentHeat;
    if (out.cd) out.cd[n] = (ustar / speed) ** 2;
    if (out.ch) out.ch[n] = (ustar / speed) * solver.scalarTransfer;
    if (out.ce) out.ce[n] = (ustar / speed) * solver.scalarTransfer;
    if (out.net_heat && radiation)
      out.net_heat[n] = radiation.netHeat(n, weather.tSea - solver.skin.cooling + FREEZING, latent + sensible);
    if (out.rain_heat) out.rain_heat[n] = this.rainHeat(n);
    putStress(out, n, tau, 0, given.wind_to_east[n], given.wind_to_north[n]);
  }
}

function absentOrWithin(value: number, range: readonly [number, number]): boolean {
  return !Number.isFinite(value) || within(value, range);
}
