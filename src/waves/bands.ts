// Wave bands: a wavenumber and a surface drift each, from the options or from fields.

import fieldsSource from "../../shaders/waves/bands-fields.wgsl";
import uniformSource from "../../shaders/waves/bands-uniform.wgsl";
import type { Face } from "../columns/faces.js";
import { InputError } from "../errors.js";
import { type Grid, OUTSIDE } from "../grid/grid.js";
import type { HostJob, InputSpec } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import type { WaveOptions } from "./options.js";

export type BandInput = "ustkb" | "vstkb" | "stk_wavenumbers" | "frequency";

export interface BandJob {
  readonly grid: Grid;
  readonly inputs: Readonly<Record<BandInput, Float64Array>>;
  readonly has: Readonly<Record<BandInput, boolean>>;
  readonly options: WaveOptions;
}

export interface Bands {
  /** [rad m-1] */
  readonly wavenumbers: ArrayLike<number>;
  /** A band's drift through a face at the surface [m s-1]. */
  drift(face: Face, band: number): number;
}

function bandsAreFields(options: WaveOptions): boolean {
  return options.WAVE_METHOD === "SURFACE_BANDS" && options.SURFBAND_SOURCE !== "INPUT";
}

const perBand = { levels: "band", used: bandsAreFields } as const;

export const bandInputs: Record<BandInput, InputSpec<WaveOptions>> = {
  ustkb: { ...perBand, component: "x", unit: "m s-1", description: "Surface Stokes drift of each band along x" },
  vstkb: { ...perBand, component: "y", unit: "m s-1", description: "Surface Stokes drift of each band along y" },
  stk_wavenumbers: {
    ...perBand,
    position: "none",
    optional: true,
    unit: "rad m-1",
    description: "Wavenumber of each band",
  },
  frequency: {
    ...perBand,
    position: "none",
    optional: true,
    unit: "s-1",
    description: "Frequency of each band in cycles, used if there are no wavenumbers",
  },
};

/** Deep-water wavenumber over the square of the frequency in Hz [rad m-1 s2]. */
const wavenumberPerHertz2 = (options: WaveOptions): number => (2 * Math.PI) ** 2 / options.G_EARTH;

export function readBands({ grid, inputs, has, options }: BandJob): Bands {
  if (options.WAVE_METHOD !== "SURFACE_BANDS") return { wavenumbers: [], drift: () => 0 };
  if (!bandsAreFields(options)) {
    const drifts = [options.SURFBAND_STOKES_X, options.SURFBAND_STOKES_Y];
    return { wavenumbers: options.SURFBAND_WAVENUMBERS, drift: (face, band) => drifts[face.axis][band] };
  }
  const cells = grid.nx * grid.ny;
  const drifts = [inputs.ustkb, inputs.vstkb];
  const marksLand = options.SURFBAND_SOURCE === "DATAOVERRIDE";
  const isPlausible = (index: number): boolean =>
    Math.max(Math.abs(inputs.ustkb[index]), Math.abs(inputs.vstkb[index])) <= options.SURFBAND_OVERRIDE_LAND_SPEED;
  const atCell = (axis: number, cell: number, band: number): number => {
    const index = band * cells + cell;
    return cell === OUTSIDE || (marksLand && !isPlausible(index)) ? 0 : drifts[axis][index];
  };
  const fromFrequency = has.frequency && inputs.frequency.map((hertz) => wavenumberPerHertz2(options) * hertz * hertz);
  return {
    wavenumbers: has.stk_wavenumbers ? inputs.stk_wavenumbers : fromFrequency || options.SURFBAND_WAVENUMBERS,
    drift: ({ axis, before, after }, band) => 0.5 * (atCell(axis, before, band) + atCell(axis, after, band)),
  };
}

export function bandsShader(options: WaveOptions): ShaderModule {
  const BAND_WAVENUMBERS = options.SURFBAND_WAVENUMBERS;
  if (bandsAreFields(options)) {
    const constants = {
      BAND_WAVENUMBERS,
      BANDS_MARK_LAND: options.SURFBAND_SOURCE === "DATAOVERRIDE",
      BAND_LAND_SPEED: options.SURFBAND_OVERRIDE_LAND_SPEED,
      WAVENUMBER_PER_HERTZ2: wavenumberPerHertz2(options),
    };
    return { source: fieldsSource, constants };
  }
  const constants = {
    BAND_WAVENUMBERS,
    BAND_COUNT: { i32: options.WAVE_METHOD === "SURFACE_BANDS" ? options.SURFBAND_NB : 0 },
    BAND_DRIFT_X: options.SURFBAND_STOKES_X,
    BAND_DRIFT_Y: options.SURFBAND_STOKES_Y,
  };
  return { source: uniformSource, constants };
}

export function checkBands({
  grid,
  inputs,
  has,
  options,
}: Omit<HostJob<BandInput, string, WaveOptions>, "wants">): void {
  if (!bandsAreFields(options)) return;
  if (options.SURFBAND_SOURCE === "COUPLER" && options.STK_BAND_COUPLER !== grid.bands) {
    throw new InputError(
      `STK_BAND_COUPLER is ${options.STK_BAND_COUPLER}, but ustkb and vstkb have ${grid.bands} bands. Make them agree.`,
    );
  }
  if (options.SURFBAND_SOURCE === "DATAOVERRIDE" && !has.stk_wavenumbers && !has.frequency) {
    throw new InputError("The bands have neither frequency nor stk_wavenumbers. Give one of them, a value a band.");
  }
  const name = has.stk_wavenumbers ? "stk_wavenumbers" : "frequency";
  const given = inputs[name] ?? [];
  const values = typeof given === "number" ? [given] : [...given];
  const band = values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (band >= 0) {
    throw new InputError(
      `${name} is ${values[band]} in band ${band} (counted from 0). It must be a number, at least 0.`,
    );
  }
}
