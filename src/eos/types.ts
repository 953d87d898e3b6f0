import type { Jet } from "./jet.js";

/** The water that a form was fitted to, each as [lowest, highest]. */
export interface FitRange {
  /** [degC] */
  readonly temperature: readonly [number, number];
  /** [ppt] */
  readonly salinity: readonly [number, number];
  /** [Pa] */
  readonly pressure: readonly [number, number];
}

/** What each form supplies. T is in degC, S in ppt, and p in Pa above the standard atmosphere. */
export interface Form {
  readonly fitRange: FitRange;
  /** In situ density [kg m-3]. */
  density(T: number, S: number, p: number): number;
  /** The same for the first `count` points of whole arrays, where a loop of the form's own is faster. */
  densities?(T: Float64Array, S: Float64Array, p: Float64Array, out: Float64Array, count: number): void;
  /** Fills `out` with the density and its derivatives, and returns it. */
  densityDerivatives(T: number, S: number, p: number, out: Jet): Jet;
  /** The change of density [kg m-3] that its first derivatives give for steps `dT` and `dS`, where that is faster. */
  densityChange?(T: number, S: number, p: number, dT: number, dS: number): number;
  /** The mean of 1 / density from `pTop` to `pTop + dp` [m3 kg-1], where that has a closed form. */
  meanSpecificVolume?(T: number, S: number, pTop: number, dp: number): number;
}

/** The one interface to every form. Its twin is shaders/eos/equation.wgsl. */
export interface EquationOfState extends Required<Form> {
  /** Density less `reference` [kg m-3]. */
  densityAnomaly(T: number, S: number, p: number, reference: number): number;
  /** [m3 kg-1] */
  specificVolume(T: number, S: number, p: number): number;
  /** Specific volume less `reference` [m3 kg-1]. */
  specificVolumeAnomaly(T: number, S: number, p: number, reference: number): number;
  /**
   * What subgrid variance adds to the mean density (Stanley et al. 2020) [kg m-3].
   *
   * @param Tvar Variance of temperature [degC2]
   * @param TScov Covariance of temperature and salinity [degC ppt]
   * @param Svar Variance of salinity [ppt2]
   */
  stanleyCorrection(T: number, S: number, p: number, Tvar: number, TScov: number, Svar: number): number;
}
