import type { ShaderModule } from "../../kernel/shader.js";

/** The numbers in which the versions of COARE differ. The shaders get them as `VERSION_name`. */
export interface VersionConstants {
  /** Fall of pressure with height [Pa m-1]. */
  readonly pressureLapse: number;
  /** Fall of temperature with height [K m-1], or 0 for gravity over the heat capacity. */
  readonly fixedLapse: number;
  /** A factor on the air's specific humidity, where that is found from a vapour pressure [1]. */
  readonly humidityScale: number;
  /** Whether a sea below its freezing point is ice, and a relative humidity below 0 degC is over ice. */
  readonly knowsIce: boolean;
  /** 1 if the air's own humidity adds to the buoyancy that drives gusts, or 0. */
  readonly moistGusts: number;
  /** Haline contraction [(g kg-1)-1]. */
  readonly contraction: number;
}

/** What is known of the waves at one point: [m s-1], and significant height [m] or NaN. */
export interface Waves {
  readonly phaseSpeed: number;
  readonly waveHeight: number;
  /** [m s-2] */
  readonly gravity: number;
}

export interface Version {
  readonly constants: VersionConstants;
  /** Of a cell [g kg-1]. */
  salinityAt(inputs: Readonly<Record<string, Float64Array>>, n: number): number;
  /** Thermal expansion of the water [K-1] at `t` [degC]; NaN where the skin never convects. */
  expansion(t: number, salinity: number): number;
  /**
   * The roughness of a sea whose waves are known [m].
   *
   * @param ustar [m s-1]
   * @param smooth The roughness of smooth flow [m]
   * @param wind10 The first guess of the 10 m wind [m s-1]
   */
  waveRoughness(waves: Waves, ustar: number, smooth: number, wind10: number, isFirstPass: boolean): number;
  /** It has the twins of these three functions, and `fn canConvect(t) -> bool`. */
  shader(): ShaderModule;
}
