import { KARMAN } from "../similarity.js";
import {
  CHARNOCK,
  FIRST,
  FIRST_PROFILE,
  GUST,
  HEAT_CAPACITY,
  ICE_ROUGHNESS,
  MOST_STABLE,
  PASSES,
  SATURATION,
  SCALAR_ROUGHNESS,
  SMOOTH_WIND,
  THIRD,
  VIRTUAL,
} from "./constants.js";
import { CoolSkin } from "./cool-skin.js";
import { scalarPsi, windPsi } from "./profiles.js";
import type { Version } from "./version.js";
import { Weather } from "./weather.js";

/** COARE's iteration for one point. */
export class Solver {
  readonly weather: Weather;
  readonly skin: CoolSkin;
  /** The scales of wind [m s-1], temperature [K] and humidity [kg kg-1]. */
  ustar = NaN;
  tstar = NaN;
  qstar = NaN;
  /** The scale of temperature or humidity over its jump from the skin to the air [1]. */
  scalarTransfer = NaN;
  /** At the height of the wind [1]. */
  zOverL = NaN;
  /** [m] */
  roughness = NaN;
  /** The wind with gusts [m s-1]. */
  speed = NaN;
  /** At 10 m: the first guess of the wind, and the latest neutral wind [m s-1]. */
  private firstWind10 = NaN;
  private neutralWind10 = NaN;

  constructor(private readonly version: Version) {
    this.weather = new Weather(version.constants);
    this.skin = new CoolSkin(this.weather, version);
  }

  /** Upward [W m-2]. */
  get sensible(): number {
    return -this.weather.density * HEAT_CAPACITY * this.ustar * this.tstar;
  }

  get latent(): number {
    return -this.weather.density * this.weather.latentHeat * this.ustar * this.qstar;
  }

  /** That of the mean wind [N m-2]. */
  get stress(): number {
    return (this.weather.density * this.ustar * this.ustar * this.weather.wind) / this.speed;
  }

  /** Solves the point in `weather`. Returns false if the roughness or the friction velocity turned negative. */
  solve(): boolean {
    const veryStable = this.guess();
    this.pass(true);
    const { ustar, tstar, qstar, scalarTransfer, zOverL } = this;
    const { cooling } = this.skin;
    for (let pass = 1; pass < PASSES; pass++) this.pass(false);
    // Very stable air would collapse to no turbulence, so COARE returns to its first pass, but for gusts and roughness.
    if (veryStable) {
      Object.assign(this, { ustar, tstar, qstar, scalarTransfer, zOverL });
      this.skin.cooling = cooling;
    }
    return this.ustar > 0 && this.roughness > 0 && Number.isFinite(this.latent);
  }

  /** Starts from the bulk Richardson number (Grachev and Fairall 1997). Returns whether the air is very stable. */
  private guess(): boolean {
    const { weather, skin } = this;
    const { windHeight, scalarHeight, gravity, kelvin } = weather;
    skin.start();
    this.speed = Math.sqrt(weather.wind ** 2 + FIRST.gust ** 2);
    this.firstWind10 = (this.speed * Math.log(10 / FIRST.roughness)) / Math.log(windHeight / FIRST.roughness);
    this.neutralWind10 = this.firstWind10;
    const ustar = FIRST.drag * this.firstWind10;
    const roughness = (FIRST.charnock * ustar * ustar) / gravity + (SMOOTH_WIND * weather.viscosity) / ustar;
    const windLog = Math.log(windHeight / roughness);
    const scalarLog = Math.log(scalarHeight / 10) + (KARMAN * KARMAN) / (FIRST.stanton * Math.log(10 / roughness));

    const lightness = weather.temperatureJump + skin.cooling + VIRTUAL * kelvin * weather.humidityJump;
    const richardson = (gravity * windHeight * lightness) / (kelvin * this.speed ** 2);
    const linear = (richardson * windLog * windLog) / scalarLog;
    const stable = linear + 3 * richardson * richardson;
    const saturated = -windHeight / (weather.mixedLayer * SATURATION * GUST.factor ** 3);
    const zOverL = richardson < 0 ? linear / (1 + richardson / saturated) : stable;

    this.ustar = (KARMAN * this.speed) / (windLog - windPsi(zOverL, FIRST_PROFILE));
    this.findScalarScales(scalarLog, zOverL);
    // NOAA's code tests the stable formula even in unstable air, so strong convection in light wind is caught too.
    return stable > MOST_STABLE;
  }

  private pass(isFirst: boolean): void {
    const { weather } = this;
    const { windHeight, gravity, kelvin, viscosity } = weather;
    const lightness = this.tstar + VIRTUAL * kelvin * this.qstar;
    this.zOverL = (KARMAN * gravity * windHeight * lightness) / (kelvin * this.ustar * this.ustar);
    this.roughness = this.findRoughness(isFirst);
    const reynolds = (this.roughness * this.ustar) / viscosity;
    const { scale, power, most } = SCALAR_ROUGHNESS;
    const scalarRoughness = Math.min(most, scale * Math.exp(-power * Math.log(reynolds)));

    this.ustar = (KARMAN * this.speed) / (Math.log(windHeight / this.roughness) - windPsi(this.zOverL));
    this.findScalarScales(Math.log(weather.scalarHeight / scalarRoughness), this.zOverL);

    const moistening = 1 + this.version.constants.moistGusts * VIRTUAL * weather.humidity;
    const buoyancyFlux = (-gravity / kelvin) * this.ustar * (this.tstar * moistening + VIRTUAL * kelvin * this.qstar);
    const gust =
      buoyancyFlux > 0 ? GUST.factor * Math.exp(THIRD * Math.log(buoyancyFlux * weather.mixedLayer)) : GUST.calm;
    this.speed = Math.sqrt(weather.wind * weather.wind + gust * gust);
    this.skin.advance(this.sensible, this.latent, this.ustar);
    this.neutralWind10 = (this.ustar / KARMAN) * (weather.wind / this.speed) * Math.log(10 / this.roughness);
  }

  /** @param scalarLog ln(height / roughness) for temperature and humidity */
  private findScalarScales(scalarLog: number, zOverL: number): void {
    const { weather, skin } = this;
    this.scalarTransfer = KARMAN / (scalarLog - scalarPsi((zOverL * weather.scalarHeight) / weather.windHeight));
    this.tstar = this.scalarTransfer * (weather.temperatureJump + skin.cooling);
    this.qstar = this.scalarTransfer * (weather.humidityJump + weather.humiditySlope * skin.cooling);
  }

  private findRoughness(isFirst: boolean): number {
    const { weather, ustar } = this;
    if (weather.frozen) return ICE_ROUGHNESS;
    const smooth = (SMOOTH_WIND * weather.viscosity) / ustar;
    if (Number.isFinite(weather.phaseSpeed)) {
      return this.version.waveRoughness(weather, ustar, smooth, this.firstWind10, isFirst);
    }
    const charnock = CHARNOCK.slope * Math.min(this.neutralWind10, CHARNOCK.mostWind) + CHARNOCK.intercept;
    return smooth + (charnock * ustar * ustar) / weather.gravity;
  }
}
