// Radiation at the sea surface, and the net heat flux that it makes with the turbulent fluxes.
import fixedAlbedoSource from "../../shaders/flux/fixed-albedo.wgsl";
import source from "../../shaders/flux/radiation.wgsl";
import type { InputSpec, OutputSpec } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { FLAGS, inputFlags } from "./validity.js";

/** COARE's values, which serve every algorithm: emissivity and albedo [1], and Stefan's constant [W m-2 K-4]. */
const EMISSIVITY = 0.97;
const ALBEDO = 0.055;
const STEFAN = 5.67e-8;

/** Slightly negative sunlight, as sensors and packed files give at night, is let through. */
const SUNLIGHT_RANGE = [-20, 2000] as const;

export const radiationInputs = {
  sw_net: {
    unit: "W m-2",
    description: "sunlight that enters the sea",
    sign: "downward",
    standardName: "surface_net_downward_shortwave_flux",
    optional: true,
    range: SUNLIGHT_RANGE,
  },
  sw_down: {
    unit: "W m-2",
    description: "sunlight at the surface, used with an albedo if there is no sw_net",
    sign: "downward",
    standardName: "surface_downwelling_shortwave_flux_in_air",
    optional: true,
    range: SUNLIGHT_RANGE,
  },
  lw_down: {
    unit: "W m-2",
    description: "thermal radiation from the sky",
    sign: "downward",
    standardName: "surface_downwelling_longwave_flux_in_air",
    optional: true,
    range: [0, 700],
  },
} as const satisfies Record<string, InputSpec>;

export type RadiationInput = keyof typeof radiationInputs;
type Has = Readonly<Record<RadiationInput, boolean>>;

export function hasRadiation(has: Has): boolean {
  return has.lw_down && (has.sw_net || has.sw_down);
}

export const netHeatOutput: OutputSpec<unknown, RadiationInput> = {
  unit: "W m-2",
  description: "net heat flux: net radiation less the latent and sensible heat fluxes",
  sign: "from air to sea",
  standardName: "surface_downward_heat_flux_in_sea_water",
  available: (_, has) => hasRadiation(has),
};

/** Thermal radiation that a surface at `kelvin` loses, net [W m-2]. */
export function longwaveLoss(kelvin: number, longwaveDown: number): number {
  return EMISSIVITY * (STEFAN * (kelvin * kelvin) * (kelvin * kelvin) - longwaveDown);
}

/** A way to find the albedo [1] of a cell, from `sw_down` and further inputs. */
export interface Albedo {
  readonly inputs: Readonly<Record<string, InputSpec<never>>>;
  at(inputs: Readonly<Record<string, Float64Array>>, n: number): number;
  /** It has `fn albedoAt(at, sunlight, validity)`. */
  shader(): ShaderModule;
}

export const FIXED_ALBEDO: Albedo = {
  inputs: {},
  at: () => ALBEDO,
  shader: () => ({ source: fixedAlbedoSource, constants: { ALBEDO } }),
};

/** The radiation in a tile's cells. */
export class Radiation {
  /** Each cell's flag from the radiation alone. */
  readonly flags: Uint8Array;
  private readonly given: Readonly<Record<RadiationInput, Float64Array>>;
  private readonly isNet: boolean;

  constructor(
    { inputs, has }: { readonly inputs: Readonly<Record<RadiationInput, Float64Array>>; readonly has: Has },
    private readonly albedo: Albedo = FIXED_ALBEDO,
  ) {
    this.given = inputs;
    this.isNet = has.sw_net;
    const names = [has.sw_net ? "sw_net" : "sw_down", "lw_down", ...Object.keys(albedo.inputs)];
    this.flags = inputFlags({ ...radiationInputs, ...albedo.inputs }, inputs, names);
  }

  /** Sunlight that enters the sea [W m-2]. */
  shortwaveNet(n: number): number {
    return this.isNet ? this.given.sw_net[n] : (1 - this.albedo.at(this.given, n)) * this.given.sw_down[n];
  }

  /** Into a sea whose surface is at `kelvin`, and which loses `turbulent` as latent and sensible heat [W m-2]. */
  netHeat(n: number, kelvin: number, turbulent: number): number {
    if (this.flags[n] !== FLAGS.ok) return NaN;
    return this.shortwaveNet(n) - longwaveLoss(kelvin, this.given.lw_down[n]) - turbulent;
  }
}

/** It needs `validityShader` of the kernel's inputs. */
export function radiationShader(albedo: Albedo = FIXED_ALBEDO): ShaderModule {
  return { source, imports: [albedo.shader()], constants: { EMISSIVITY, STEFAN } };
}

/** The radiation inputs that a shader need not be sent. */
export function unreadRadiation(has: Has, isUsed: boolean): RadiationInput[] {
  if (!isUsed) return ["sw_net", "sw_down", "lw_down"];
  return has.sw_net ? ["sw_down"] : [];
}
