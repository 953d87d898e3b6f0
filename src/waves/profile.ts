// The Stokes drift down a face, by each of MOM6's methods.

import decay from "../../shaders/math/decay.wgsl";
import bandSource from "../../shaders/waves/band-profile.wgsl";
import storedSource from "../../shaders/waves/stored-drift.wgsl";
import testSource from "../../shaders/waves/test-profile.wgsl";
import { type ColumnJob, type Columns, checkColumns, faceHeight } from "../columns/columns.js";
import { type Face, faceCount, forEachFace, type Pair, putFace } from "../columns/faces.js";
import { type ColumnInput, columnInputs } from "../columns/options.js";
import { OUTSIDE } from "../grid/grid.js";
import type { HostJob, InputSpec, KernelShader } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { type BandInput, type BandJob, bandInputs, bandsShader, checkBands, readBands } from "./bands.js";
import { layerMeanStokesDrift } from "./decay.js";
import type { WaveOptions } from "./options.js";
import { dhh85Profile, dhh85Shader } from "./spectrum-dhh85.js";
import { hasOlderBands } from "./wind-options.js";

/** The inputs from which every gridded wave kernel finds the drift. */
export type WaveInput = ColumnInput | BandInput;
export type WaveJob = ColumnJob & BandJob;

export const waveInputs: Record<WaveInput, InputSpec<WaveOptions>> = { ...columnInputs<WaveOptions>(), ...bandInputs };

export function checkWaves(job: Omit<HostJob<WaveInput, string, WaveOptions>, "wants">): void {
  checkColumns(job);
  checkBands(job);
}

/**
 * The drift through a face in one layer [m s-1]: the layer's mean for bands, otherwise the value at its middle.
 *
 * @param top Depth of the layer's top, positive down [m]
 * @param height At least 0 [m]
 */
export type LayerDrift = (face: Face, top: number, height: number) => number;

const noDrift: LayerDrift = (_, top, height) => (Number.isNaN(top + height) ? NaN : 0);

export const testDecayRate = (options: WaveOptions): number => (4 * Math.PI) / options.TP_WVL; // [m-1]

/** The greatest height of a layer in which bands have the drift at its middle, as they do in the older formulas [m]. */
export function midpointHeight(options: WaveOptions): number {
  return hasOlderBands(options) ? options.SURFBAND_MIN_THICK_AVG : 0;
}

/** @param thin The height up to which bands are taken at the middle of a layer [m] */
export function layerDriftOf(job: BandJob, thin = midpointHeight(job.options)): LayerDrift {
  const { options } = job;
  switch (options.WAVE_METHOD) {
    case "TEST_PROFILE": {
      const surface = [options.TP_STKX_SURF, options.TP_STKY_SURF];
      const rate = testDecayRate(options);
      return (face, top, height) => surface[face.axis] * Math.exp(-rate * (top + height / 2));
    }
    case "SURFACE_BANDS": {
      const { wavenumbers, drift } = readBands(job);
      return (face, top, height) => {
        const [from, over] = height <= thin ? [top + height / 2, 0] : [top, height];
        let sum = 0;
        for (let band = 0; band < wavenumbers.length; band++) {
          sum += layerMeanStokesDrift(drift(face, band), wavenumbers[band], from, over);
        }
        return sum;
      };
    }
    case "DHH85": {
      const profile = dhh85Profile(options);
      return (face, top, height) => (face.axis === 0 ? profile(top + height / 2) : noDrift(face, top, height));
    }
    default:
      return noDrift;
  }
}

/** Defines `layerDrift`, the twin of `layerDriftOf`. */
export function layerDriftShader(options: WaveOptions, thin = midpointHeight(options)): ShaderModule {
  switch (options.WAVE_METHOD) {
    case "SURFACE_BANDS":
      return { source: bandSource, imports: [decay, bandsShader(options)], constants: { MIDPOINT_HEIGHT: thin } };
    case "DHH85":
      return dhh85Shader(options);
    default: {
      const PROFILE_DRIFT =
        options.WAVE_METHOD === "TEST_PROFILE" ? [options.TP_STKX_SURF, options.TP_STKY_SURF] : [0, 0];
      return {
        source: testSource,
        imports: [decay],
        constants: { PROFILE_DRIFT, PROFILE_DECAY_RATE: testDecayRate(options) },
      };
    }
  }
}

/** The drift in every layer on every face of a sea cell [m s-1]. As in MOM6, a closed face has one too. */
export function driftProfiles(columns: Columns, layerDrift: LayerDrift): Pair {
  const { grid } = columns;
  const profiles = [
    new Float64Array(grid.nz * faceCount(grid, 0)),
    new Float64Array(grid.nz * faceCount(grid, 1)),
  ] as const;
  forEachFace(columns, (face) => {
    if (face.before === OUTSIDE && face.after === OUTSIDE) return;
    for (let k = 0, top = 0; k < grid.nz; k++) {
      const height = faceHeight(columns, face, k);
      putFace(profiles, face, k, layerDrift(face, top, height));
      top += height;
    }
  });
  return profiles;
}

/** The drift that `driftProfiles` found for a face in layer k [m s-1]. */
export function storedDrift(profiles: Pair, face: Face, k: number): number {
  return profiles[face.axis][k * face.stride + face.at];
}

/** A kernel's shader with `storedDrift`, and with the pass that stores it ahead of its own. */
export function withStoredDrift<In extends string>(options: WaveOptions, shader: KernelShader<In>): KernelShader<In> {
  const stored = { source: storedSource, imports: [layerDriftShader(options)] };
  return {
    module: { ...shader.module, imports: [stored, ...(shader.module.imports ?? [])] },
    passes: ["storeDrift", ...(shader.passes ?? ["compute"])],
    scratch: {
      ...shader.scratch,
      driftX: { position: "u", levels: "layer" },
      driftY: { position: "v", levels: "layer" },
    },
  };
}
