import type { InputSpec } from "../../kernel/kernel.js";
import {
  budgetOutputs,
  fluxOutputs,
  HEIGHT_RANGE,
  humidityKind,
  humidityValue,
  skinTemperature,
  weatherInputs,
} from "../fields.js";
import { radiationInputs } from "../radiation.js";
import { SEA_STATES } from "./component.js";

export const inputs = {
  ...weatherInputs,
  t_skin: skinTemperature,
  wind_ang: {
    unit: "degree",
    description: "angle of the wind from the direction in which the waves travel",
    sign: "counter-clockwise",
    default: 0,
  },
  sfc_moist_prm: { ...humidityKind("sfc_moist_val"), default: 1 },
  sfc_moist_val: { ...humidityValue("humidity at the surface", "sfc_moist_prm"), default: 0.98 },
  ss_prm: { unit: "1", description: "what ss_val tells of the sea", flags: SEA_STATES, default: 0, range: [0, 4] },
  ss_val: {
    unit: "1",
    description: "sea state, above 0: a ratio (1 is local equilibrium), m s-1, an age, m or a slope, as ss_prm says",
    default: 1,
    range: [1e-6, 1e6],
  },
  astab: {
    unit: "1",
    description: "treatment of stability",
    flags: { neutral: 0, solved: 1 },
    default: 1,
    range: [0, 1],
  },
  CONVECT: { unit: "1", description: "gustiness factor; 0 for none", default: 1.25, range: [0, 2] },
  z_wanted: { unit: "m", description: "height of u_at_z, t_at_z and q_at_z", default: 10, range: HEIGHT_RANGE },
  eqv_neut: {
    unit: "1",
    description: "kind of values at z_wanted",
    flags: { actual: 0, equivalent_neutral: 1 },
    default: 0,
    range: [0, 1],
  },
  ...radiationInputs,
} as const satisfies Record<string, InputSpec>;

const ALONG = "in the direction in which the waves travel";
const ACROSS = "to the left of the waves' travel";
const { flag, ...fluxes } = fluxOutputs;

export const outputs = {
  ...fluxes,
  tau_1: { unit: "N m-2", description: "stress along the waves", sign: ALONG },
  tau_2: { unit: "N m-2", description: "stress across the waves", sign: ACROSS },
  ustar_1: { unit: "m s-1", description: "friction velocity along the waves", sign: ALONG },
  ustar_2: { unit: "m s-1", description: "friction velocity across the waves", sign: ACROSS },
  wa_1: { unit: "1", description: "wave age of the dominant waves" },
  wa_2: { unit: "1", description: "wave age of the cross waves" },
  cp_1: { unit: "m s-1", description: "phase speed of the dominant waves" },
  cp_2: { unit: "m s-1", description: "phase speed of the cross waves" },
  hsig_1: { unit: "m", description: "significant height of the dominant waves" },
  hsig_2: { unit: "m", description: "significant height of the cross waves" },
  ww_stab: { unit: "1", description: "wind-wave stability; 1 in local equilibrium", sign: "above 1 for a rising sea" },
  zo_m_1: { unit: "m", description: "roughness length along the waves" },
  zo_m_2: { unit: "m", description: "roughness length across the waves" },
  u_at_z: { unit: "m s-1", description: "wind speed at z_wanted" },
  t_at_z: { unit: "degC", description: "potential temperature at z_wanted" },
  q_at_z: { unit: "kg kg-1", description: "specific humidity at z_wanted" },
  flag,
  ...budgetOutputs,
} as const;

export type BvwInput = keyof typeof inputs;
export type BvwOutput = keyof typeof outputs;
