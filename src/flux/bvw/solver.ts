import type { Preset } from "../presets.js";
import { KARMAN } from "../similarity.js";
import { Component, SEA_STATES, type Turbulence } from "./component.js";
import { GRAVITY, LEAST_SPEED, MIXED_LAYER, NOMINAL_ROUGHNESS, VIRTUAL } from "./constants.js";
import { ScalarProfiles } from "./profiles.js";
import { Surface } from "./surface.js";

const MOST_PASSES = 400;

/** Solves for stress, heat and moisture fluxes, stability and waves together, in one flat loop. */
export class Solver implements Turbulence {
  readonly surface = new Surface();
  /** Along the waves, and 90 degrees to their left. */
  readonly along: Component;
  readonly across: Component;
  /** The scales of wind [m s-1], temperature [K], humidity [kg kg-1] and buoyancy [m s-2]. */
  ustar = NaN;
  tstar = NaN;
  qstar = NaN;
  private bstar = NaN;
  /** One over the Obukhov length [m-1]. */
  inverseL = NaN;
  /** The wind with gusts [m s-1]. */
  speed = NaN;
  private readonly profiles = new ScalarProfiles();

  constructor(
    preset: Preset,
    private readonly tolerance: number,
  ) {
    this.along = new Component(this.surface, this, preset);
    this.across = new Component(this.surface, this, preset);
  }

  /**
   * Solves the point in `surface`, and returns whether it converged.
   * @param windAngle From the direction in which the waves travel, counter-clockwise [degree]
   */
  solve(windAngle: number, seaState: number, seaValue: number): boolean {
    const { surface, along, across } = this;
    const { wind, windHeight } = surface;
    const lift = windHeight === 10 ? 0 : Math.log(10 / windHeight) / Math.log(windHeight / NOMINAL_ROUGHNESS);
    const wind10 = wind * (1 + lift);
    const cosine = cosineOfDegrees(windAngle);
    along.start(cosine, cosine < 0 ? -1 : 1, seaState, seaValue, wind10);
    across.start(cosineOfDegrees(windAngle - 90), 1, SEA_STATES.wind_wave_stability, 1, wind10);
    this.inverseL = 0;

    let change = Infinity;
    for (let pass = 0; pass < MOST_PASSES && !(change < this.tolerance); pass++) {
      this.findScales();
      const inverseL = Math.min(Math.max((KARMAN * this.bstar) / (this.ustar * this.ustar), -1), 1);
      const shift = (windHeight * Math.abs(inverseL - this.inverseL)) / (1 + windHeight * Math.abs(inverseL));
      this.inverseL = inverseL;
      along.advance();
      across.advance();
      change = Math.max(shift, along.change, across.change);
    }
    this.findScales();
    return change < this.tolerance;
  }

  /** Brings the waves and the roughness up to the solution. The fluxes do not need it. */
  finishSea(): void {
    this.along.updateSea();
    this.across.updateSea();
  }

  /** Fh at height `z` [m]. The result is overwritten by the next call. */
  scalarProfilesAt(z: number, inverseL: number): ScalarProfiles {
    return this.profiles.find(z, this.surface.viscosity / this.ustar, inverseL);
  }

  private findScales(): void {
    const { surface, along, across } = this;
    this.ustar = Math.sqrt(along.friction * along.friction + across.friction * across.friction);
    const profiles = this.profiles.find(surface.scalarHeight, surface.viscosity / this.ustar, this.inverseL);
    this.tstar = (KARMAN * surface.temperatureJump) / profiles.heat;
    this.qstar = (KARMAN * surface.humidityJump) / profiles.moisture;
    const lightness = this.tstar / surface.kelvin + (VIRTUAL * this.qstar) / (1 + VIRTUAL * surface.humidity);
    this.bstar = surface.stability * GRAVITY * lightness;
    const convective = this.bstar < 0 ? Math.cbrt(-this.ustar * this.bstar * MIXED_LAYER) : 0;
    this.speed = Math.max(
      Math.sqrt(surface.wind * surface.wind + surface.gustiness * convective * convective),
      LEAST_SPEED,
    );
  }
}

/** Exactly 0 at odd multiples of 90 degrees, where a component must vanish. */
function cosineOfDegrees(angle: number): number {
  if (angle === 0) return 1;
  return Number.isInteger((angle - 90) / 180) ? 0 : Math.cos((angle * Math.PI) / 180);
}
