import {
  CALM_GUST,
  CHARNOCK,
  FIRST_CHARNOCK,
  FIRST_DRAG,
  FIRST_GUST,
  FIRST_ROUGHNESS,
  FIRST_STANTON,
  FIRST_WIND,
  GUST_FACTOR,
  HEAT_CAPACITY,
  ICE_ROUGHNESS,
  KARMAN,
  MOST_STABLE,
  PASSES,
  SATURATION,
  SCALAR_ROUGHNESS,
  SMOOTH_WIND,
  THIRD,
  VIRTUAL,
  WAVE_HEIGHT,
  WAVE_ROUGHNESS,
} from "./constants.js";
import { CoolSkin } from "./cool-skin.js";
import { scalarPsi, windPsi } from "./profiles.js";
import { Weather } from "./weather.js";

/** COARE 3.6 for one point, without the warm layer or rain. */
export class Solver {
  readonly weather = new Weather();
  readonly skin = new CoolSkin(this.weather);
  /** The scales of wind [m s-1], temperature [K] and humidity [kg kg-1]. */
  ustar = NaN;
  tstar = NaN;
  qstar = NaN;
  /** At the height of the wind [1]. */
  zOverL = NaN;
  /** [m] */
  roughness = NaN;
  /** The wind with gusts [m s-1]. */
  speed = NaN;
  private charnock = NaN;
  private waveHeight = NaN;

  /** Upward [W m-2]. */
  get sensible(): number {
    return -this.weather.density * HEAT_CAPACITY * this.ustar * this.tstar;
  }

  get latent(): number {
    return -this.weather.density * this.weather.latentHeat * this.ustar * this.qstar;
  }

  solve(): void {
    const veryStable = this.guess();
    this.pass();
    const { ustar, tstar, qstar, zOverL } = this;
    const { cooling } = this.skin;
    for (let pass = 1; pass < PASSES; pass++) this.pass();
    // Very stable air would collapse to no turbulence, so COARE returns to its first pass, but for gusts and roughness.
    if (!veryStable) return;
    Object.assign(this, { ustar, tstar, qstar, zOverL });
    this.skin.cooling = cooling;
  }

  /** Starts from the bulk Richardson number (Grachev and Fairall 1997). Returns whether the air is very stable. */
  private guess(): boolean {
    const { weather, skin } = this;
    const { windHeight, scalarHeight, gravity, kelvin } = weather;
    skin.start();
    this.speed = Math.sqrt(weather.wind ** 2 + FIRST_GUST ** 2);
    const wind10 = (this.speed * Math.log(10 / FIRST_ROUGHNESS)) / Math.log(windHeight / FIRST_ROUGHNESS);
    const ustar = FIRST_DRAG * wind10;
    const roughness = (FIRST_CHARNOCK * ustar * ustar) / gravity + (SMOOTH_WIND * weather.viscosity) / ustar;
    const windLog = Math.log(windHeight / roughness);
    const scalarLog = Math.log(scalarHeight / 10) + (KARMAN * KARMAN) / (FIRST_STANTON * Math.log(10 / roughness));

    const lightness = weather.temperatureJump + skin.cooling + VIRTUAL * kelvin * weather.humidityJump;
    const richardson = (gravity * windHeight * lightness) / (kelvin * this.speed ** 2);
    const linear = (richardson * windLog * windLog) / scalarLog;
    const stable = linear + 3 * richardson * richardson;
    const saturated = -windHeight / (weather.mixedLayer * SATURATION * GUST_FACTOR ** 3);
    const zOverL = richardson < 0 ? linear / (1 + richardson / saturated) : stable;

    this.ustar = (KARMAN * this.speed) / (windLog - windPsi(zOverL, FIRST_WIND[0], FIRST_WIND[1], FIRST_WIND[2]));
    this.findScalarScales(scalarLog, zOverL);
    this.waveHeight = Number.isFinite(weather.waveHeight)
      ? weather.waveHeight
      : likelyWaveHeight(weather.phaseSpeed, wind10);
    this.findCharnock(wind10);
    // NOAA's code tests the stable formula even in unstable air, so strong convection in light wind is caught too.
    return stable > MOST_STABLE;
  }

  private pass(): void {
    const { weather } = this;
    const { windHeight, gravity, kelvin, viscosity } = weather;
    const squared = this.ustar * this.ustar;
    this.zOverL = (KARMAN * gravity * windHeight * (this.tstar + VIRTUAL * kelvin * this.qstar)) / (kelvin * squared);
    this.roughness = weather.frozen
      ? ICE_ROUGHNESS
      : (this.charnock * squared) / gravity + (SMOOTH_WIND * viscosity) / this.ustar;
    const reynolds = (this.roughness * this.ustar) / viscosity;
    const scalarRoughness = Math.min(SCALAR_ROUGHNESS[0], SCALAR_ROUGHNESS[1] / reynolds ** SCALAR_ROUGHNESS[2]);

    this.ustar = (KARMAN * this.speed) / (Math.log(windHeight / this.roughness) - windPsi(this.zOverL));
    this.findScalarScales(Math.log(weather.scalarHeight / scalarRoughness), this.zOverL);

    const virtualScale = this.tstar * (1 + VIRTUAL * weather.humidity) + VIRTUAL * kelvin * this.qstar;
    const buoyancyFlux = (-gravity / kelvin) * this.ustar * virtualScale;
    const gust = buoyancyFlux > 0 ? GUST_FACTOR * (buoyancyFlux * weather.mixedLayer) ** THIRD : CALM_GUST;
    this.speed = Math.sqrt(weather.wind * weather.wind + gust * gust);
    this.skin.advance(this.sensible, this.latent, this.ustar);
    this.findCharnock((this.ustar / KARMAN) * (weather.wind / this.speed) * Math.log(10 / this.roughness));
  }

  /** @param scalarLog ln(height / roughness) for temperature and humidity */
  private findScalarScales(scalarLog: number, zOverL: number): void {
    const { weather, skin } = this;
    const transfer = KARMAN / (scalarLog - scalarPsi((zOverL * weather.scalarHeight) / weather.windHeight));
    this.tstar = transfer * (weather.temperatureJump + skin.cooling);
    this.qstar = transfer * (weather.humidityJump + weather.humiditySlope * skin.cooling);
  }

  private findCharnock(neutralWind10: number): void {
    const { phaseSpeed, gravity } = this.weather;
    this.charnock = Number.isFinite(phaseSpeed)
      ? (WAVE_ROUGHNESS[0] * this.waveHeight * (this.ustar / phaseSpeed) ** WAVE_ROUGHNESS[1] * gravity) /
        this.ustar ** 2
      : CHARNOCK[0] * Math.min(neutralWind10, CHARNOCK[2]) + CHARNOCK[1];
  }
}

/** Significant height [m] of waves known only by their phase speed. */
function likelyWaveHeight(phaseSpeed: number, wind10: number): number {
  return Math.max(
    (WAVE_HEIGHT[0] * (phaseSpeed / wind10) ** WAVE_HEIGHT[1] + WAVE_HEIGHT[2]) * wind10 ** 2,
    WAVE_HEIGHT[3],
  );
}
