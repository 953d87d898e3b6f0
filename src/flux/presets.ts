import type { OptionSpec } from "../kernel/options.js";
import { PSYCHROMETER } from "./air.js";

/** The constants in which the BVW model and MFT, its author's later library, differ. */
export interface Preset {
  /** b: scale of the capillary waves' roughness [1]. */
  readonly capillaryScale: number;
  /** Dr: surface current over friction velocity [1]. */
  readonly surfaceDrift: number;
  /** O: 1 to correct the capillary roughness for orbital motion, or 0. */
  readonly orbitalMotion: number;
  /** M: 1 to keep the smooth-flow roughness under waves, or 0. */
  readonly smoothUnderWaves: number;
  /** Whether smooth-flow roughness divides by the component's friction velocity, not the whole one. */
  readonly smoothByComponent: boolean;
  /** B: Toba's constant where a wave height or slope is given [1]. */
  readonly toba: number;
  /** Whether the gustiness factor is squared and stress is scaled by mean wind over gusty wind. */
  readonly meanWindStress: boolean;
  /** A: the psychrometer constant [K-1]. */
  readonly psychrometer: number;
  /** f: scale of salt's partial volume [1]. */
  readonly saltVolume: number;
  /** Whether the unstable wind profile has its arctangent inside the logarithm. */
  readonly angleInsideLog: boolean;
}

export type PresetName = "bvw" | "mft";

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  bvw: {
    capillaryScale: 0.06,
    surfaceDrift: 0.55,
    orbitalMotion: 1,
    smoothUnderWaves: 1,
    smoothByComponent: false,
    toba: 0.062,
    meanWindStress: true,
    psychrometer: PSYCHROMETER,
    saltVolume: 1e-3,
    angleInsideLog: false,
  },
  // Faults included, so as to give MFT's numbers: docs/fluxes.md lists them.
  mft: {
    capillaryScale: 0.019,
    surfaceDrift: 0,
    orbitalMotion: 0,
    smoothUnderWaves: 0,
    smoothByComponent: true,
    toba: 0.0602,
    meanWindStress: false,
    psychrometer: 6.6e-6,
    saltVolume: 1e-2,
    angleInsideLog: true,
  },
};

export const presetOption: OptionSpec<PresetName> = {
  type: "string",
  default: "bvw",
  choices: ["bvw", "mft"],
  description: "The set of constants: the BVW model's, or those that reproduce the MFT library.",
};
