// MOM6's options for the boundary-layer kernels.

import { type ColumnOptions, mustBePositive, mustNotBeNegative, timeStepOption } from "../columns/options.js";
import { eosOptions } from "../eos/options.js";
import { hasOpenBoundaries, openBoundaryOptions } from "../grid/ocean-boundaries.js";
import {
  type LayeringOptions,
  layeringOptions,
  surfacePressureOptions,
  verticalOptions,
} from "../grid/ocean-options.js";
import type { OptionSpecs } from "../kernel/options.js";

export type StateOptions = ColumnOptions & LayeringOptions;

const stateOptions: OptionSpecs<StateOptions> = {
  ...verticalOptions,
  ...surfacePressureOptions,
  ...layeringOptions,
  ...eosOptions,
  ...openBoundaryOptions,
};

/** What the layers on the sea floor and under ice share. */
export interface DragOptions extends StateOptions {
  BOTTOMDRAGLAW: boolean;
  HBBL: number;
  CDRAG: number;
  LINEAR_DRAG: boolean;
  BBL_USE_TIDAL_BG: boolean;
  DRAG_BG_VEL: number;
  BBL_THICK_MIN: number;
  KV: number;
}

const dragOptions: OptionSpecs<DragOptions> = {
  ...stateOptions,
  BOTTOMDRAGLAW: { type: "logical", default: true, description: "Whether there is a bottom boundary layer to find." },
  HBBL: {
    type: "real",
    default: 0,
    unit: "m",
    description: "The height above the bottom over which the speed is averaged for the drag.",
    required: () => true,
    refuse: mustNotBeNegative,
  },
  CDRAG: { type: "real", default: 0.003, description: "The drag coefficient.", refuse: mustNotBeNegative },
  LINEAR_DRAG: { type: "logical", default: false, description: "Whether the speed in the drag is just DRAG_BG_VEL." },
  BBL_USE_TIDAL_BG: {
    type: "logical",
    default: false,
    description: "Whether the background speed is the field tideamp rather than DRAG_BG_VEL.",
    refuse: (value, options) =>
      value && options.LINEAR_DRAG
        ? "with LINEAR_DRAG, MOM6 would take the speed as 1e30. Turn one of them off."
        : undefined,
  },
  DRAG_BG_VEL: {
    type: "real",
    default: 0,
    unit: "m s-1",
    description: "The speed of currents that the model does not resolve.",
    read: (options) => !options.BBL_USE_TIDAL_BG,
    refuse: mustNotBeNegative,
  },
  BBL_THICK_MIN: { type: "real", default: 0, unit: "m", description: "The least height of the bottom layer." },
  KV: {
    type: "real",
    default: 0,
    unit: "m2 s-1",
    description: "The viscosity of the interior, which is the default floor in the boundary layers.",
    required: () => true,
  },
};

export interface BottomLayerOptions extends DragOptions {
  BBL_USE_EOS: boolean;
  KV_BBL_MIN: number;
  CORRECT_BBL_BOUNDS: boolean;
  RAD_EARTH: number;
  ADIABATIC: boolean;
  USE_JACKSON_PARAM: boolean;
  DRAG_AS_BODY_FORCE: boolean;
  CHANNEL_DRAG: boolean;
  CHANNEL_CONFIG: string;
  SMAG_LAP_CONST: number;
  SMAG_CONST_CHANNEL: number;
  TRIG_CHANNEL_DRAG_WIDTHS: boolean;
  CHANNEL_DRAG_MAX_BBL_THICK: number;
  USE_POROUS_BARRIER: boolean;
  ENABLE_BUGS_BY_DEFAULT: boolean;
  OBC_PROJECTION_BUG: boolean;
}

/** The Smagorinsky constant of channel drag when none is set, or a negative one [1]. */
export const USUAL_SMAGORINSKY = 0.15;

export const hasChannelDrag = (options: BottomLayerOptions): boolean => options.CHANNEL_DRAG;

const hasOpenChannels = (options: BottomLayerOptions): boolean => options.CHANNEL_DRAG && hasOpenBoundaries(options);

export const bottomLayerOptions: OptionSpecs<BottomLayerOptions> = {
  ...dragOptions,
  BBL_USE_EOS: {
    type: "logical",
    default: true,
    defaultFor: (options) => options.USE_EOS,
    description: "Whether stratification comes from the equation of state rather than Rlay; by default USE_EOS.",
    read: (options) => options.BOTTOMDRAGLAW,
    refuse: (value, options) => (!value && options.USE_REGRIDDING ? "USE_REGRIDDING = True needs it." : undefined),
  },
  KV_BBL_MIN: {
    type: "real",
    default: 0,
    defaultFor: (options) => options.KV,
    unit: "m2 s-1",
    description: "The least viscosity of the bottom layer; by default KV.",
  },
  CORRECT_BBL_BOUNDS: {
    type: "logical",
    default: false,
    description: "Whether a layer held at KV_BBL_MIN is made higher, so that its drag stays right.",
  },
  RAD_EARTH: {
    type: "real",
    default: 6.378e6,
    unit: "m",
    description: "The Earth's radius, which is the greatest height that CORRECT_BBL_BOUNDS gives.",
    read: (options) => options.CORRECT_BBL_BOUNDS,
    refuse: mustBePositive,
  },
  ADIABATIC: { type: "logical", default: false, description: "Whether the run has no mixing across layers." },
  USE_JACKSON_PARAM: {
    type: "logical",
    default: false,
    description: "Whether the run has shear-driven mixing, which caps the layer's height at half of HBBL.",
    read: (options) => !options.ADIABATIC,
  },
  DRAG_AS_BODY_FORCE: {
    type: "logical",
    default: false,
    description:
      "Whether the drag is spread over the lowest HBBL as a Rayleigh drag rather than felt through viscosity.",
  },
  CHANNEL_DRAG: {
    type: "logical",
    default: false,
    description: "Whether each layer feels the drag of the share of the sloping bottom that it touches.",
  },
  CHANNEL_CONFIG: {
    type: "string",
    default: "none",
    description: "Anything but none says that some faces are narrowed, so dyCuo and dxCvo must be given.",
    read: hasChannelDrag,
  },
  SMAG_LAP_CONST: {
    type: "real",
    default: -1,
    description: "The run's Laplacian Smagorinsky constant; negative if it has none.",
    read: hasChannelDrag,
  },
  SMAG_CONST_CHANNEL: {
    type: "real",
    default: USUAL_SMAGORINSKY,
    defaultFor: (options) => (options.SMAG_LAP_CONST >= 0 ? options.SMAG_LAP_CONST : USUAL_SMAGORINSKY),
    description: "The Smagorinsky constant that limits channel drag; by default SMAG_LAP_CONST, if that is set.",
    read: hasChannelDrag,
  },
  TRIG_CHANNEL_DRAG_WIDTHS: {
    type: "logical",
    default: true,
    description: "Which of two solvers MOM6 uses for one cubic. They find the same root, so it has no effect here.",
    read: hasChannelDrag,
  },
  CHANNEL_DRAG_MAX_BBL_THICK: {
    type: "real",
    default: -1,
    defaultFor: (options) =>
      options.DRAG_AS_BODY_FORCE ? options.HBBL : options.USE_JACKSON_PARAM ? options.HBBL / 2 : -1,
    unit: "m",
    description:
      "The greatest height of the bottom layer in channel drag, or negative for none; " +
      "by default HBBL with DRAG_AS_BODY_FORCE, else half of it with USE_JACKSON_PARAM.",
    read: hasChannelDrag,
  },
  USE_POROUS_BARRIER: {
    type: "logical",
    default: false,
    description: "Whether subgrid topography narrows the faces. It does nothing without SUBGRID_TOPO_AT_VEL.",
    read: hasChannelDrag,
  },
  ENABLE_BUGS_BY_DEFAULT: {
    type: "logical",
    default: true,
    description: "The default of OBC_PROJECTION_BUG.",
    read: hasOpenChannels,
  },
  OBC_PROJECTION_BUG: {
    type: "logical",
    default: true,
    defaultFor: (options) => options.ENABLE_BUGS_BY_DEFAULT,
    description:
      "Whether channel drag sees the bottom go on past the point where two segments meet on one edge; " +
      "by default ENABLE_BUGS_BY_DEFAULT.",
    read: hasOpenChannels,
  },
};

export interface IceShelfLayerOptions extends DragOptions {
  HTBL_SHELF: number;
  HTBL_SHELF_MIN: number;
  KV_TBL_MIN: number;
}

export const iceShelfLayerOptions: OptionSpecs<IceShelfLayerOptions> = {
  ...dragOptions,
  HTBL_SHELF: {
    type: "real",
    default: 0,
    defaultFor: (options) => options.HBBL,
    unit: "m",
    description: "The depth below the ice over which the speed is averaged for the drag; by default HBBL.",
    refuse: mustNotBeNegative,
  },
  HTBL_SHELF_MIN: {
    type: "real",
    default: 0,
    defaultFor: (options) => options.BBL_THICK_MIN,
    unit: "m",
    description: "The least height of the layer under ice; by default BBL_THICK_MIN.",
  },
  KV_TBL_MIN: {
    type: "real",
    default: 0,
    defaultFor: (options) => options.KV,
    unit: "m2 s-1",
    description: "The least viscosity of the layer under ice; by default KV.",
  },
};

export interface MixedLayerOptions extends StateOptions {
  DYNAMIC_VISCOUS_ML: boolean;
  DT: number;
  BULK_RI_ML: number;
  BULK_RI_ML_VISC: number;
  TKE_DECAY: number;
  TKE_DECAY_VISC: number;
  ML_USE_OMEGA: boolean;
  ML_OMEGA_FRAC: number;
  OMEGA: number;
}

export const isDynamic = (options: MixedLayerOptions): boolean => options.DYNAMIC_VISCOUS_ML;

export const mixedLayerOptions: OptionSpecs<MixedLayerOptions> = {
  ...stateOptions,
  DYNAMIC_VISCOUS_ML: { type: "logical", default: false, description: "Whether to find the viscous mixed layer." },
  DT: timeStepOption(isDynamic),
  BULK_RI_ML: { type: "real", default: 0, description: "The default of BULK_RI_ML_VISC.", read: isDynamic },
  BULK_RI_ML_VISC: {
    type: "real",
    default: 0,
    defaultFor: (options) => options.BULK_RI_ML,
    description: "The bulk Richardson number at which the mixed layer stops deepening; by default BULK_RI_ML.",
    read: isDynamic,
    refuse: mustNotBeNegative,
  },
  TKE_DECAY: { type: "real", default: 0, description: "The default of TKE_DECAY_VISC.", read: isDynamic },
  TKE_DECAY_VISC: {
    type: "real",
    default: 0,
    defaultFor: (options) => options.TKE_DECAY,
    description: "How many times turbulence decays by e over the Ekman depth; by default TKE_DECAY.",
    read: isDynamic,
    refuse: mustNotBeNegative,
  },
  ML_USE_OMEGA: {
    type: "logical",
    default: false,
    description: "Whether ML_OMEGA_FRAC is 1 by default.",
    read: isDynamic,
  },
  ML_OMEGA_FRAC: {
    type: "real",
    default: 0,
    defaultFor: (options) => Number(options.ML_USE_OMEGA),
    description: "The weight of the Earth's whole rotation, against the local Coriolis parameter, in the Ekman depth.",
    read: isDynamic,
  },
  OMEGA: {
    type: "real",
    default: 7.2921e-5,
    unit: "s-1",
    description: "The Earth's rate of rotation.",
    read: isDynamic,
  },
};
