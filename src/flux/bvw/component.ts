import type { Preset } from "../presets.js";
import { KARMAN } from "../similarity.js";
import {
  BREAKING_SLOPE,
  CAPILLARY_CUTOFF,
  CHARNOCK_AGE,
  EQUILIBRIUM,
  GRAVITY,
  HEIGHT_POWER,
  LEAST_DAMPING,
  LEAST_WAVE_PROFILE,
  MOST_FEEDBACK,
  MOST_ROUGHNESS,
  MOST_STEP,
  SMOOTH_WIND,
  STIFFNESS,
  TOBA_HEIGHT,
} from "./constants.js";
import { type FirstGuess, firstWaveProfile } from "./first-guess.js";
import { WindProfile } from "./profiles.js";
import type { Surface } from "./surface.js";

/** What `ss_val` tells of the sea, by the code that `ss_prm` gives it. */
export const SEA_STATES = {
  wind_wave_stability: 0,
  phase_speed: 1,
  wave_age: 2,
  significant_height: 3,
  significant_slope: 4,
} as const;

/** The state that both components share. They read it here because V8 would allocate for numbers passed in calls. */
export interface Turbulence {
  /** The friction velocity of both components together [m s-1]. */
  readonly ustar: number;
  /** The wind with gusts [m s-1]. */
  readonly speed: number;
  /** One over the Obukhov length [m-1]. */
  readonly inverseL: number;
  /** The derivatives by ln ustar of `inverseL` [m-1] and of ln `speed` [1]. */
  readonly stabilitySlope: number;
  readonly speedSlope: number;
}

/** The wind along the waves, or across them, with the waves that it raises. */
export class Component {
  /** The cosine of the angle between the wind and this component's axis [1]. */
  share = NaN;
  /** +1 if the wind follows the waves, -1 if it opposes them. */
  sense = 1;
  seaState: number = SEA_STATES.wind_wave_stability;
  seaValue = NaN;
  /** Whether the wind is above the capillary cutoff. It depends on the inputs alone, so it cannot flip between passes. */
  rough = false;
  /** Friction velocity, at least 0 [m s-1]. */
  friction = NaN;
  /** The wind profile at wave height, which ties the sea state to the stability [1]. */
  waveProfile = NaN;
  /** Of the dominant waves: [m s-1], [s] and significant height [m]. */
  phaseSpeed = NaN;
  period = NaN;
  height = NaN;
  /** [m] */
  roughness = NaN;
  /** d ln roughness / d ln friction, and d ln roughness / d ln waveProfile [1]. */
  roughnessSlope = NaN;
  private roughnessByWaves = NaN;
  /** The relative change that the last step made [1]. */
  change = NaN;
  private readonly profile: WindProfile;

  constructor(
    private readonly surface: Surface,
    private readonly turbulence: Turbulence,
    private readonly preset: Preset,
  ) {
    this.profile = new WindProfile(preset.angleInsideLog);
  }

  start(share: number, sense: number, seaState: number, seaValue: number, guess: FirstGuess): void {
    this.share = share;
    this.sense = sense;
    this.seaState = seaState;
    this.seaValue = seaValue;
    this.rough = Math.abs(share) * guess.wind10 >= CAPILLARY_CUTOFF;
    this.friction = Math.abs(share) * guess.friction(this.rough);
    this.waveProfile = firstWaveProfile(this.friction);
    this.roughness = 0;
    this.change = 0;
  }

  /** One step towards the friction velocity and the sea that the wind gives. */
  advance(): void {
    if (this.share === 0) return;
    this.updateSea();
    this.step();
  }

  profileAt(z: number, inverseL: number): number {
    return this.profile.find(z, this.roughness, inverseL).value;
  }

  profileAtWaveHeight(): number {
    return Math.max(this.profileAt(this.height, this.turbulence.inverseL), LEAST_WAVE_PROFILE);
  }

  /** Finds the waves and the roughness. */
  updateSea(): void {
    if (this.share === 0) return;
    const { surface, preset } = this;
    const smooth =
      (SMOOTH_WIND * surface.viscosity) / (preset.smoothByComponent ? this.friction : this.turbulence.ustar);
    this.roughness = smooth;
    this.roughnessSlope = -1;
    this.roughnessByWaves = 0;
    if (this.rough) {
      this.findWaves();
      this.addWaveRoughness();
    }
    if (this.roughness >= MOST_ROUGHNESS * surface.windHeight) {
      this.roughness = MOST_ROUGHNESS * surface.windHeight;
      this.roughnessSlope = 0;
      this.roughnessByWaves = 0;
    }
  }

  /**
   * Newton's step in ln friction, allowing for how the waves, the stability and the gusts will follow it.
   * ln r is taken as 2 (r - 1) / (r + 1), and exp as its inverse, which is much cheaper.
   */
  private step(): void {
    const { turbulence, roughnessSlope, roughnessByWaves, waveProfile } = this;
    // The profile at wave height changes by the share waveShift + waveSlope * step.
    let waveShift = 0;
    let waveSlope = 0;
    if (this.rough && this.seaState === SEA_STATES.wind_wave_stability) {
      const target = this.profileAtWaveHeight();
      const selfSlope = (HEIGHT_POWER.profile - roughnessByWaves) / Math.max(waveProfile, target);
      const stiffness = waveProfile * Math.max(1 - selfSlope, STIFFNESS.leastOfWaves);
      waveShift = Math.max((target - waveProfile) / stiffness, LEAST_WAVE_PROFILE / waveProfile - 1);
      if (target > LEAST_WAVE_PROFILE) waveSlope = (HEIGHT_POWER.friction - roughnessSlope) / stiffness;
    }
    const { value, slope } = this.profile.find(this.surface.windHeight, this.roughness, turbulence.inverseL);
    const wanted = KARMAN * turbulence.speed * Math.abs(this.share);
    const reached = (value - roughnessByWaves * waveShift) * this.friction;
    const feedback = Math.min(turbulence.speedSlope - (slope * turbulence.stabilitySlope) / value, MOST_FEEDBACK);
    const damping = Math.max(1 - (roughnessSlope + roughnessByWaves * waveSlope) / value - feedback, LEAST_DAMPING);
    const step = Math.min(Math.max((2 * (wanted - reached)) / ((wanted + reached) * damping), -MOST_STEP), MOST_STEP);
    this.friction *= (2 + step) / (2 - step);
    this.waveProfile = Math.max(waveProfile * (1 + waveShift + waveSlope * step), LEAST_WAVE_PROFILE);
    this.change = Math.max(Math.abs(step), Math.abs(this.waveProfile / waveProfile - 1));
  }

  private findWaves(): void {
    const { seaState, seaValue, friction } = this;
    const least = this.surface.leastPhaseSpeed;
    if (seaState === SEA_STATES.significant_height) {
      this.height = seaValue;
      this.period = Math.cbrt(seaValue ** 2 / (this.preset.toba ** 2 * GRAVITY * friction));
      this.phaseSpeed = phaseSpeedOfPeriod(this.period, least);
      return;
    }
    const speed = Math.max(this.impliedPhaseSpeed(), least);
    const slowness = (least * least) / (speed * speed);
    const wavelength = (Math.PI * speed * speed * (1 + Math.sqrt(1 - slowness * slowness))) / GRAVITY;
    const period = wavelength / speed;
    const toba = TOBA_HEIGHT * Math.sqrt(GRAVITY * friction * period * period * period);
    this.height =
      seaState === SEA_STATES.significant_slope ? seaValue * wavelength : Math.min(toba, BREAKING_SLOPE * wavelength);
    this.phaseSpeed = speed;
    this.period = period;
  }

  private impliedPhaseSpeed(): number {
    const { seaState, seaValue, friction } = this;
    if (seaState === SEA_STATES.wind_wave_stability) return (this.waveProfile * friction) / (EQUILIBRIUM * seaValue);
    if (seaState === SEA_STATES.phase_speed) return seaValue;
    if (seaState === SEA_STATES.wave_age) return seaValue * friction;
    return (2 * Math.PI * this.preset.toba ** 2 * friction) / seaValue ** 2;
  }

  private addWaveRoughness(): void {
    const { ustar } = this.turbulence;
    const smooth = this.preset.smoothUnderWaves * this.roughness;
    const { preset, friction, seaState } = this;
    const orbital = (preset.orbitalMotion * this.sense * KARMAN * Math.PI * this.height) / (this.period * friction);
    const shelter = Math.exp(Math.min(-KARMAN * preset.surfaceDrift - orbital, 20));
    const capillary = ((preset.capillaryScale * this.surface.tension) / (ustar * friction)) * shelter;
    const gravity = (CHARNOCK_AGE * ustar * friction * friction) / (this.phaseSpeed * GRAVITY);
    const waves = Math.sqrt(capillary * capillary + gravity * gravity);
    // Where the speed or the height of the waves is fixed, both parts depend differently on the friction velocity.
    const orbitalPower =
      seaState === SEA_STATES.phase_speed ? 1 / 2 : seaState === SEA_STATES.significant_height ? 2 / 3 : 0;
    const growth = capillary * capillary * (orbitalPower * orbital - 2) + (2 + 2 * orbitalPower) * gravity * gravity;
    this.roughness = smooth + waves;
    this.roughnessSlope = (growth / waves - smooth) / this.roughness;
    this.roughnessByWaves = -((capillary * capillary * orbital) / 2 + gravity * gravity) / (waves * this.roughness);
  }
}

/** The real root of the capillary-gravity dispersion relation, a cubic in the phase speed [m s-1]. */
function phaseSpeedOfPeriod(period: number, leastPhaseSpeed: number): number {
  const gravitySpeed = (GRAVITY * period) / (2 * Math.PI);
  const e = (leastPhaseSpeed / gravitySpeed) ** 4 / 4;
  const w = Math.cbrt(1 / 27 + e / 2 + Math.sqrt(e * (e / 4 + 1 / 27)));
  return gravitySpeed * (1 / 3 + w + 1 / (9 * w));
}
