// The float64 side of the interfaceHeights kernel, one column at a time.
import { createEquationOfState } from "../eos/equation.js";
import type { EquationOfState } from "../eos/types.js";
import { isFullyNonBoussinesq, negligibleThickness } from "../grid/ocean-options.js";
import type { CpuJob } from "../kernel/kernel.js";
import {
  type HeightsInput,
  type HeightsOutput,
  type InterfaceHeightsOptions,
  usesEquation,
  wantsLayers,
} from "./fields.js";

type HeightsWork = CpuJob<HeightsInput, HeightsOutput, InterfaceHeightsOptions>;

/** Newton's method for a layer's mass stops at this relative step, which leaves the square of it. */
const LAST_STEP = 1e-8;
const MOST_STEPS = 10;

export function computeHeights(job: HeightsWork): void {
  const { grid, inputs, outputs, wants } = job;
  const column = new Column(job);
  const fromLayers = wantsLayers(wants);
  for (let at = 0; at < grid.nx * grid.ny; at++) {
    if (!(inputs.wet[at] > 0)) continue;
    if (outputs.h_from_dz) column.putThicknesses(at, outputs.h_from_dz);
    if (!fromLayers || !column.load(at)) continue;
    if (wants.e || wants.eta) column.putInterfaces(at);
    if (wants.SpV_avg || wants.SpV_col_avg || wants.dz_from_h) column.putVolumes(at);
    if (wants.Rho_bot || wants.h_bot) column.putBottom(at);
  }
}

class Column {
  private readonly job: HeightsWork;
  private readonly eos: EquationOfState | undefined;
  /** From one layer of a field to the next. */
  private readonly stride: number;
  private readonly h: Float64Array;
  /** Each layer's height for each unit of `h`: 1 if Boussinesq, else its mean specific volume [m3 kg-1]. */
  private readonly volume: Float64Array;
  /** At the interfaces [Pa]. */
  private readonly pressure: Float64Array;
  /** The sum of `h`, and the height of the column [m]. */
  private totalThickness = NaN;
  private totalHeight = NaN;

  constructor(job: HeightsWork) {
    const { grid, options } = job;
    this.job = job;
    this.eos = usesEquation(options) ? createEquationOfState(options) : undefined;
    this.stride = grid.nx * grid.ny;
    this.h = new Float64Array(grid.nz);
    this.volume = Float64Array.from(this.h, (_, k) => (options.BOUSSINESQ ? 1 : 1 / job.inputs.Rlay[k]));
    this.pressure = new Float64Array(grid.nz + 1);
  }

  /** Reads the layers of a column. False if one has no value, which leaves the whole column without. */
  load(at: number): boolean {
    const { h, volume, pressure, eos } = this;
    const { inputs, options } = this.job;
    this.totalThickness = this.totalHeight = 0;
    pressure[0] = inputs.p_surf[at];
    for (let k = 0, cell = at; k < h.length; k++, cell += this.stride) {
      h[k] = inputs.h[cell];
      if (eos) {
        const dp = options.G_EARTH * h[k];
        volume[k] = eos.meanSpecificVolume(inputs.Temp[cell], inputs.Salt[cell], pressure[k], dp);
        pressure[k + 1] = pressure[k] + dp;
      }
      this.totalThickness += h[k];
      this.totalHeight += h[k] * volume[k];
    }
    return Number.isFinite(this.totalHeight);
  }

  /** MOM6's find_eta: heights add up from the floor. */
  putInterfaces(at: number): void {
    const { h, volume, stride } = this;
    const { inputs, outputs, options, has } = this.job;
    const depth = inputs.D[at];
    const fitted = options.BOUSSINESQ ? inputs.eta_bt[at] + depth : inputs.eta_bt[at];
    const stretch = has.eta_bt ? fitted / (this.totalThickness + negligibleThickness(options)) : 1;
    const eta = has.eta_bt && options.BOUSSINESQ ? inputs.eta_bt[at] : stretch * this.totalHeight - depth;
    if (outputs.eta) outputs.eta[at] = eta;
    if (!outputs.e || !Number.isFinite(eta)) return;
    let aboveFloor = 0;
    outputs.e[at + h.length * stride] = -depth;
    for (let k = h.length - 1; k >= 0; k--) {
      aboveFloor += h[k] * volume[k];
      outputs.e[at + k * stride] = stretch * aboveFloor - depth;
    }
  }

  /** As `volume`, but from RHO_0 when semi-Boussinesq, as in MOM6's thickness_to_dz. */
  private heightPerThickness(k: number): number {
    const { options } = this.job;
    return !options.BOUSSINESQ && options.SEMI_BOUSSINESQ ? 1 / options.RHO_0 : this.volume[k];
  }

  /** MOM6's calc_derived_thermo, find_col_avg_SpV and thickness_to_dz. */
  putVolumes(at: number): void {
    const { h, volume } = this;
    const { outputs, options } = this.job;
    const least = negligibleThickness(options);
    let weights = 0;
    let weighted = 0;
    for (let k = 0, cell = at; k < h.length; k++, cell += this.stride) {
      if (outputs.SpV_avg) outputs.SpV_avg[cell] = volume[k];
      if (outputs.dz_from_h) outputs.dz_from_h[cell] = h[k] * this.heightPerThickness(k);
      const weight = Math.max(h[k], least);
      weights += weight;
      weighted += weight * volume[k];
    }
    if (outputs.SpV_col_avg) outputs.SpV_col_avg[at] = options.BOUSSINESQ ? 1 / options.RHO_0 : weighted / weights;
  }

  /** MOM6's find_rho_bottom: whole layers up from the floor, then the lower part of one. */
  putBottom(at: number): void {
    const { h, volume, pressure, eos } = this;
    const { inputs, outputs, options } = this.job;
    let remaining = Math.max(inputs.dz_avg[at], 0); // [m]
    if (Number.isNaN(remaining)) return;
    let thickness = 0;
    let height = 0;
    let k = h.length - 1;
    for (; k >= 0 && h[k] * this.heightPerThickness(k) < remaining; k--) {
      remaining -= h[k] * this.heightPerThickness(k);
      thickness += h[k];
      height += h[k] * volume[k];
    }

    const cut = Math.max(k, 0);
    const wanted = k >= 0 && h[k] > 0 ? remaining / this.heightPerThickness(k) : 0;
    const part = thickness + wanted > 0 ? wanted : negligibleThickness(options);
    const cell = at + cut * this.stride;
    const dp = options.G_EARTH * part;
    const partVolume = eos?.meanSpecificVolume(inputs.Temp[cell], inputs.Salt[cell], pressure[cut + 1] - dp, dp);
    const density = (thickness + part) / (height + part * (partVolume ?? volume[cut]));
    if (outputs.h_bot) outputs.h_bot[at] = thickness + part;
    if (outputs.Rho_bot) outputs.Rho_bot[at] = isFullyNonBoussinesq(options) ? density : options.RHO_0;
  }

  /** MOM6's dz_to_thickness, except that the weight of `p_surf` counts. */
  putThicknesses(at: number, thicknesses: Float64Array): void {
    const { eos } = this;
    const { grid, inputs, options } = this.job;
    let pTop = inputs.p_surf[at];
    for (let k = 0, cell = at; k < grid.nz; k++, cell += this.stride) {
      const dz = inputs.dz[cell];
      thicknesses[cell] = eos
        ? layerMass(eos, inputs.Temp[cell], inputs.Salt[cell], pTop, dz, options.G_EARTH)
        : dz / this.volume[k];
      pTop += options.G_EARTH * thicknesses[cell];
    }
  }
}

/** The mass [kg m-2] of a layer `dz` high [m] whose top is at the pressure `pTop` [Pa]. */
function layerMass(eos: EquationOfState, T: number, S: number, pTop: number, dz: number, gravity: number): number {
  let mass = dz * eos.density(T, S, pTop);
  for (let count = 0; count < MOST_STEPS; count++) {
    const dp = gravity * mass;
    const step = (dz - mass * eos.meanSpecificVolume(T, S, pTop, dp)) * eos.density(T, S, pTop + dp);
    mass += step;
    if (!(Math.abs(step) > LAST_STEP * mass)) break;
  }
  return mass;
}
