import type { Preset } from "../presets.js";
import { KARMAN } from "../similarity.js";
import { Component, SEA_STATES, type Turbulence } from "./component.js";
import { BY_FRICTION, GRAVITY, LEAST_SPEED, MIXED_LAYER, NOMINAL_ROUGHNESS, STIFFNESS, VIRTUAL } from "./constants.js";
import { FirstGuess } from "./first-guess.js";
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
  /** As in `Turbulence`. */
  stabilitySlope = NaN;
  speedSlope = NaN;
  private readonly guess = new FirstGuess();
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
    const { surface, along, across, guess } = this;
    const { wind, windHeight } = surface;
    const lift = windHeight === 10 ? 0 : Math.log(10 / windHeight) / Math.log(windHeight / NOMINAL_ROUGHNESS);
    const wind10 = wind * (1 + lift);
    const cosine = cosineOfDegrees(windAngle);
    guess.find(surface, wind10);
    along.start(cosine, cosine < 0 ? -1 : 1, seaState, seaValue, guess);
    across.start(cosineOfDegrees(windAngle - 90), 1, SEA_STATES.wind_wave_stability, 1, guess);
    this.inverseL = bounded(guess.inverseL);
    this.ustar = Math.sqrt(along.friction * along.friction + across.friction * across.friction);

    const top = Math.max(windHeight, surface.scalarHeight);
    let change = Infinity;
    for (let pass = 0; pass < MOST_PASSES && !(change < this.tolerance); pass++) {
      const { ustar, inverseL } = this;
      this.findScales();
      this.stepStability();
      along.advance();
      across.advance();
      this.ustar = Math.sqrt(along.friction * along.friction + across.friction * across.friction);
      const rise = (2 * (this.ustar - ustar)) / (this.ustar + ustar);
      this.inverseL = bounded(this.inverseL + this.stabilitySlope * rise);
      const shift = (top * Math.abs(this.inverseL - inverseL)) / (1 + top * Math.abs(this.inverseL));
      change = Math.max(shift, along.change, across.change);
    }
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
    const { surface } = this;
    const profiles = this.profiles.find(surface.scalarHeight, surface.viscosity / this.ustar, this.inverseL);
    this.tstar = (KARMAN * surface.temperatureJump) / profiles.heat;
    this.qstar = (KARMAN * surface.humidityJump) / profiles.moisture;
    const lightness = this.tstar / surface.kelvin + (VIRTUAL * this.qstar) / (1 + VIRTUAL * surface.humidity);
    this.bstar = surface.stability * GRAVITY * lightness;
    const convective = this.bstar < 0 ? Math.cbrt(-this.ustar * this.bstar * MIXED_LAYER) : 0;
    const gusts = surface.gustiness * convective * convective;
    this.speed = Math.max(Math.sqrt(surface.wind * surface.wind + gusts), LEAST_SPEED);
    this.speedSlope = (BY_FRICTION.gust * gusts) / (this.speed * this.speed);
  }

  /** Newton's step in 1/L, at this friction velocity. */
  private stepStability(): void {
    const { profiles, ustar } = this;
    const target = (KARMAN * this.bstar) / (ustar * ustar);
    if (Math.abs(target) >= 1) {
      this.inverseL = bounded(target);
      this.stabilitySlope = 0;
      return;
    }
    const stiffness = Math.min(
      Math.max(1 + (target * profiles.slope) / profiles.heat, STIFFNESS.least),
      STIFFNESS.most,
    );
    this.inverseL = bounded(this.inverseL + (target - this.inverseL) / stiffness);
    this.stabilitySlope = (BY_FRICTION.stability * this.inverseL) / stiffness;
  }
}

/** 1/L is held within 1 m-1 either way. */
function bounded(inverseL: number): number {
  return Math.min(Math.max(inverseL, -1), 1);
}

/** Exactly 0 at odd multiples of 90 degrees, where a component must vanish. */
function cosineOfDegrees(angle: number): number {
  if (angle === 0) return 1;
  return Number.isInteger((angle - 90) / 180) ? 0 : Math.cos((angle * Math.PI) / 180);
}
