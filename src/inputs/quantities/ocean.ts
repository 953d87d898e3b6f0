// What MOM6's files, and climatologies, reanalyses and casts, call the fields of the sea.
import type { SalinityKind, TemperatureKind } from "../../eos/water-kinds.js";
import type { Quantity } from "../find/quantity.js";

/** Those that data other than a model's state may hold. */
export const OBSERVED = {
  Temp: {
    description: "temperature of the sea",
    unit: "degC",
    standard: "sea_water_conservative_temperature sea_water_potential_temperature sea_water_temperature",
    exact: "contemp bigthetao temp thetao",
    names:
      "contemp bigthetao thetao potential_temperature theta conservative_temperature t_an t_mn temp temperature " +
      "ctdtmp ctd_temperature ctdtemp t090c t090 t068c t068 tv290c tv268c t4990c t4968c t190c t168c potemp090c " +
      "votemper ptemp pottmp water_temp water_temperature in_situ_temperature toce t90 temperatur",
    vague: "to ct pt t",
    words: /temp/,
    unlike: /\b(air|atmospher\w*|dew ?point|internal|housing|thermistor voltage)\b/,
  },
  Salt: {
    description: "salinity",
    unit: "ppt",
    otherUnits: ["1"],
    standard:
      "sea_water_absolute_salinity sea_water_practical_salinity sea_water_salinity sea_water_reference_salinity",
    exact: "abssalt absso salt so",
    names:
      "abssalt absso so s_an s_mn salt salinity psal ctdsal ctd_salinity sal00 sal11 practical_salinity " +
      "absolute_salinity vosaline soce sal salnty bottle_salinity salzgehalt",
    vague: "sa sp s",
    words: /sali|salt/,
  },
  p: {
    description: "pressure in the sea",
    unit: "Pa",
    standard: "sea_water_pressure_due_to_sea_water sea_water_pressure",
    exact: "",
    names: "pressure pres ctdprs ctd_pressure prdm prde prsm prm pr sea_pressure press druck",
    vague: "p",
    words: /pres/,
    unlike: /\b(air|atmospher\w*|barometric|sea floor|bottom|partial|vapou?r)\b/,
  },
  depth: {
    description: "depth of a measurement",
    unit: "m",
    standard: "depth",
    exact: "",
    names: "depth deph depsm depfm ctddepth tiefe",
    vague: "z",
    words: /depth/,
    unlike: /\b(floor|bottom|bathymetr\w*|mixed)\b/,
  },
  eta: {
    description: "sea level",
    unit: "m",
    standard:
      "sea_surface_height_above_geoid sea_surface_height sea_surface_elevation sea_surface_elevation_above_geoid",
    exact: "",
    names: "eta zos ssh sossheig adt surf_el sshg etan",
  },
} as const satisfies Record<string, Quantity>;

export type ObservedName = keyof typeof OBSERVED;

/** The names of the other inputs in MOM6's restart, geometry, static and history files, besides their own. */
const MODEL_NAMES: Readonly<Record<string, string>> = {
  h: "thkcello masscello",
  Tvar: "tvar_sgs",
  u: "uo",
  v: "vo",
  D: "deptho depth_ocean",
  dxT: "dxt",
  dyT: "dyt",
  Ah: "areacello area_t",
  f: "Coriolis",
  p_surf: "p_surf_EOS p_surf_prev pso",
  hbl: "ePBL_h_ML KPP_OBLdepth",
  frac_shelf_h: "frac_ice_cover",
  shelf_area: "area_shelf_h",
  Rlay: "R",
  g_prime: "g",
  taux: "tauuo",
  tauy: "tauvo",
  xh: "lonh",
  yh: "lath",
  xq: "lonq",
  yq: "latq",
  zl: "Layer",
  zi: "Interface",
  ...Object.fromEntries(Object.entries(OBSERVED).map(([name, { exact }]) => [name, exact])),
};

/** The names that a model gives an input, to the letter and with the best first. */
export function modelNames(input: string): string[] {
  return [input, ...(Object.hasOwn(MODEL_NAMES, input) ? MODEL_NAMES[input].split(" ").filter(Boolean) : [])];
}

/** What tells each kind: words of a description, or else a name. The first that fits holds. */
export type Clues<Kind extends string> = readonly (readonly [kind: Kind, inWords: RegExp, names: RegExp])[];

export const TEMPERATURE_CLUES: Clues<TemperatureKind> = [
  ["conservative", /conservative/i, /^(bigthetao|contemp|ct)$/i],
  ["potential", /potential/i, /^(thetao?|votemper|pt|ptemp|pottmp|potemp\w*|toce)$/i],
  ["in-situ", /in.?situ/i, /^(t_an|t_mn|water_temp|to|t90|ctd_?te?mp\w*|tv?\d+(90|68)c?)$/i],
];

export const SALINITY_CLUES: Clues<SalinityKind> = [
  ["absolute", /absolute|reference.salinity/i, /^(abssalt|absso|sa)$/i],
  ["practical", /practical/i, /^(so|s_an|s_mn|sp|psal\w*|vosaline|ctd_?sal\w*|salnty|sal\d\d)$/i],
];
