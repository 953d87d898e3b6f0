// What a kernel must be told to turn layer thicknesses into heights, and helpers for its own option table.

import { type EosOptions, eosOptions } from "../eos/options.js";
import { type OpenBoundaryOptions, openBoundaryFields, openBoundaryOptions } from "../grid/ocean-boundaries.js";
import { oceanFields } from "../grid/ocean-fields.js";
import {
  isFullyNonBoussinesq,
  type SurfacePressureOptions,
  surfacePressureOptions,
  type VerticalOptions,
  verticalOptions,
} from "../grid/ocean-options.js";
import type { InputSpec } from "../kernel/kernel.js";
import type { OptionSpec, OptionSpecs } from "../kernel/options.js";

export type ColumnOptions = VerticalOptions & SurfacePressureOptions & EosOptions & OpenBoundaryOptions;
export type ColumnInput = "wet" | "h" | "Temp" | "Salt" | "Rlay" | "p_surf" | "obc_u" | "obc_v";

export const mustBePositive = (value: number): string | undefined => (value > 0 ? undefined : "it must be above zero.");
export const mustNotBeNegative = (value: number): string | undefined =>
  value >= 0 ? undefined : "it must not be negative.";

/** The same table, read only when `relevant` holds. */
export function readOnlyIf<Options, Whole extends Options>(
  specs: OptionSpecs<Options>,
  relevant: (options: Whole) => boolean,
): OptionSpecs<Options> {
  const entries = Object.entries(specs as Record<string, Pick<OptionSpec<unknown, Whole>, "read">>).map(
    ([name, spec]) => [
      name,
      { ...spec, read: (options: Whole) => relevant(options) && spec.read?.(options) !== false },
    ],
  );
  return Object.fromEntries(entries);
}

/** For a kernel that needs the water's density only to find heights. */
export const heightOptions: OptionSpecs<ColumnOptions> = {
  ...verticalOptions,
  ...readOnlyIf<SurfacePressureOptions, ColumnOptions>(surfacePressureOptions, isFullyNonBoussinesq),
  ...readOnlyIf<EosOptions, ColumnOptions>(eosOptions, isFullyNonBoussinesq),
  ...openBoundaryOptions,
};

/**
 * The inputs that describe the layers.
 *
 * @param needsState Whether the kernel itself reads temperature and salinity
 * @param needsTargets Whether the kernel itself reads the target densities
 */
export function columnInputs<Options extends ColumnOptions>(
  needsState: (options: Options) => boolean = () => false,
  needsTargets: (options: Options) => boolean = () => false,
): Record<ColumnInput, InputSpec<Options>> {
  const state = (options: Options): boolean =>
    needsState(options) || (isFullyNonBoussinesq(options) && options.USE_EOS);
  const targets = (options: Options): boolean =>
    needsTargets(options) || (isFullyNonBoussinesq(options) && !options.USE_EOS);
  return {
    wet: oceanFields.wet,
    h: oceanFields.h,
    Temp: { ...oceanFields.Temp, used: state },
    Salt: { ...oceanFields.Salt, used: state },
    Rlay: { ...oceanFields.Rlay, used: targets },
    p_surf: { ...oceanFields.p_surf, used: state },
    ...openBoundaryFields,
  };
}

/** Inputs that the waves and the viscosity share. */
export const flowFields = {
  u: { position: "u", component: "x", levels: "layer", unit: "m s-1", description: "Velocity along x" },
  v: { position: "v", component: "y", levels: "layer", unit: "m s-1", description: "Velocity along y" },
  f: {
    metric: true,
    position: "corner",
    unit: "s-1",
    description: "Coriolis parameter",
    standardName: "coriolis_parameter",
  },
  ustar: { unit: "m s-1", description: "Friction velocity of the water at the surface", range: [0, Infinity] },
} as const satisfies Record<string, InputSpec>;

/** DT, for a kernel that steps in time when `steps` holds. */
export function timeStepOption<Options>(steps: (options: Options) => boolean): OptionSpec<number, Options> {
  return {
    type: "real",
    default: 0,
    unit: "s",
    description: "The time step.",
    read: steps,
    required: steps,
    refuse: mustBePositive,
  };
}
