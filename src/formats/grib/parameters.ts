// What the numbers of GRIB's parameters mean, in CF's terms and under the names that ERA5 has in NetCDF.
import { LEVELS, type Level, type Product } from "./types.js";

export const ECMWF = 98;

export interface Parameter {
  /** In a name, # stands for the height in metres. Any other is a parameter of the surface. */
  readonly name: string;
  readonly longName: string;
  readonly units: string;
  readonly standardName?: string;
  /** A flux may come summed or averaged over a period. */
  readonly flux?: "signed" | "positive";
  /** Of a vector: which component it is, and the name of the other. */
  readonly component?: readonly [axis: "x" | "y", partner: string];
}

/**
 * Among the codes, "0.2.2" is a discipline, category and number of edition 2, and "wmo.33" a number of edition 1.
 * A centre's own code starts with the centre (7 is NCEP, 98 ECMWF), and in edition 1 goes on with a table and a number.
 * After a code, /101 limits it to a kind of level, @10 is the height that it implies, + marks an amount that is
 * always summed, and *1000 is the factor to the units.
 */
type Row = readonly [
  name: string,
  longName: string,
  units: string,
  standardName: string,
  codes: string,
  more?: Pick<Parameter, "flux" | "component">,
];

const POSITIVE = { flux: "positive" } as const;
const SIGNED = { flux: "signed" } as const;

// biome-ignore format: one parameter a line
const ROWS: readonly Row[] = [
  ["u#", "Eastward wind", "m s-1", "eastward_wind", "0.2.2 wmo.33 98:128.165@10 98:228.246@100 98:128.131", { component: ["x", "v#"] }],
  ["v#", "Northward wind", "m s-1", "northward_wind", "0.2.3 wmo.34 98:128.166@10 98:228.247@100 98:128.132", { component: ["y", "u#"] }],
  ["si#", "Wind speed", "m s-1", "wind_speed", "0.2.1 wmo.32 98:128.207@10"],
  ["wdir#", "Wind direction", "degree", "wind_from_direction", "0.2.0 wmo.31"],
  ["t#m", "Temperature", "K", "air_temperature", "0.0.0 wmo.11 98:128.167@2 98:128.130"],
  ["d#m", "Dew point temperature", "K", "dew_point_temperature", "0.0.6 wmo.17 98:128.168@2"],
  ["r#", "Relative humidity", "%", "relative_humidity", "0.1.1 wmo.52 98:128.157"],
  ["sh#", "Specific humidity", "kg kg-1", "specific_humidity", "0.1.0 wmo.51 98:174.96@2 98:128.133"],
  ["sp", "Pressure", "Pa", "surface_air_pressure", "0.3.0 wmo.1 98:128.134"],
  ["msl", "Mean sea level pressure", "Pa", "air_pressure_at_mean_sea_level", "0.3.0/101 wmo.1/101 0.3.1 wmo.2 98:128.151"],
  ["mslet", "Mean sea level pressure, by a model's own reduction", "Pa", "air_pressure_at_mean_sea_level", "7:0.3.192 7:0.3.198 7:2.130"],
  ["blh", "Boundary layer height", "m", "atmosphere_boundary_layer_thickness", "0.3.18 7:0.3.196 7:2.221 98:128.159"],
  ["skt", "Skin temperature", "K", "surface_temperature", "0.0.17 0.0.0/1 wmo.11/1 98:128.235"],
  ["sst", "Sea surface temperature", "K", "sea_surface_temperature", "10.3.0 wmo.80 98:128.34 98:151.159"],
  ["sos", "Sea surface salinity", "1e-3", "sea_surface_salinity", "10.3.3"],
  ["uo", "Eastward current", "m s-1", "eastward_sea_water_velocity", "10.1.2 wmo.49 98:151.131", { component: ["x", "vo"] }],
  ["vo", "Northward current", "m s-1", "northward_sea_water_velocity", "10.1.3 wmo.50 98:151.132", { component: ["y", "uo"] }],
  ["siconc", "Sea ice area fraction", "1", "sea_ice_area_fraction", "10.2.0 wmo.91 98:128.31"],
  ["lsm", "Land-sea mask", "1", "land_area_fraction", "2.0.0 wmo.81 98:128.172"],
  ["swh", "Significant height of wind waves and swell", "m", "sea_surface_wave_significant_height", "10.0.3 wmo.100 98:140.229"],
  ["pp1d", "Peak wave period", "s", "sea_surface_wave_period_at_variance_spectral_density_maximum", "10.0.34 98:140.231"],
  ["perpw", "Primary wave mean period", "s", "", "10.0.11 wmo.108"],
  ["mwp", "Mean wave period", "s", "sea_surface_wave_mean_period", "10.0.15 98:140.232"],
  ["mwd", "Mean wave direction", "degree", "sea_surface_wave_from_direction", "10.0.14 98:140.230"],
  ["dirpw", "Primary wave direction", "degree", "sea_surface_wave_from_direction", "10.0.10 wmo.107"],
  ["ssrd", "Downward short-wave radiation", "W m-2", "surface_downwelling_shortwave_flux_in_air", "0.4.7 7:0.4.192 7:2.204 98:128.169+ 98:235.35", POSITIVE],
  ["strd", "Downward long-wave radiation", "W m-2", "surface_downwelling_longwave_flux_in_air", "0.5.3 7:0.5.192 7:2.205 98:128.175+ 98:235.36", POSITIVE],
  ["ssr", "Net short-wave radiation", "W m-2", "surface_net_downward_shortwave_flux", "0.4.9 0.4.0 wmo.111 98:128.176+ 98:235.37", POSITIVE],
  ["str", "Net long-wave radiation", "W m-2", "surface_net_downward_longwave_flux", "0.5.5 0.5.0 wmo.112 98:128.177+ 98:235.38", SIGNED],
  ["uswrf", "Upward short-wave radiation", "W m-2", "surface_upwelling_shortwave_flux_in_air", "0.4.8 7:0.4.193 7:2.211", POSITIVE],
  ["ulwrf", "Upward long-wave radiation", "W m-2", "surface_upwelling_longwave_flux_in_air", "0.5.4 7:0.5.193 7:2.212", POSITIVE],
  // The centres differ on the sign of these two.
  ["slhf", "The model's latent heat flux", "W m-2", "", "0.0.10 wmo.121 98:128.147+ 98:235.34", SIGNED],
  ["sshf", "The model's sensible heat flux", "W m-2", "", "0.0.11 wmo.122 98:128.146+ 98:235.33", SIGNED],
  ["tp", "Precipitation", "kg m-2 s-1", "precipitation_flux", "0.1.7 0.1.52 0.1.8+ wmo.59 wmo.61+ 98:128.228+*1000 98:0.1.193+*1000 98:228.228+ 98:235.55", POSITIVE],
];

interface Entry {
  readonly parameter: Parameter;
  /** [m] */
  readonly height?: number;
  readonly isSum: boolean;
  readonly factor: number;
}

const ENTRIES = new Map<string, Entry>(
  ROWS.flatMap(([name, longName, units, standardName, codes, more]) => {
    const parameter = { name, longName, units, standardName: standardName || undefined, ...more };
    return codes.split(" ").map((spelled) => {
      const [, code, height, sum, factor = 1] = /^([^@+*]+)(?:@(\d+))?(\+)?(?:\*(\d+))?$/.exec(spelled) ?? [];
      return [code, { parameter, height: height ? Number(height) : undefined, isSum: !!sum, factor: Number(factor) }];
    });
  }),
);

export function isAlwaysSummed(code: string): boolean {
  return ENTRIES.get(code)?.isSum ?? false;
}

/** A parameter at a level. */
export interface Meaning {
  /** The same for both editions. */
  readonly name: string;
  readonly longName: string;
  /** Absent if the code is not known. */
  readonly parameter?: Parameter;
  /** Whether it is at the surface, or at a height above it, as its standard name would have it. */
  readonly isNearSurface: boolean;
  /** [m] */
  readonly height?: number;
  /** What a value is multiplied by to get the parameter's units. */
  readonly factor: number;
  /** The name of a vector's other component. */
  readonly partner?: string;
}

export function meaningOf({ code, level }: Pick<Product, "code" | "level">): Meaning {
  const entry = ENTRIES.get(`${code}/${level.type}`) ?? ENTRIES.get(code);
  const { parameter, factor = 1 } = entry ?? {};
  const { name = `grib_${code.replace(/\W/g, "_")}`, longName = `GRIB parameter ${code}` } = parameter ?? {};
  // Models of waves and of the ocean put their wind on the surface, and mean the usual 10 m.
  const isWind = (parameter?.standardName ?? "").includes("wind") && level.type === LEVELS.surface;
  const stated = level.type === LEVELS.height && level.end === undefined ? level.value : isWind ? 10 : undefined;
  const height = name.includes("#") ? (entry?.height ?? stated) : undefined;
  const isNearSurface = name.includes("#") ? height !== undefined : isSurface(level);
  const named = (pattern: string): string =>
    isNearSurface
      ? pattern.replace("#", String(height))
      : `${pattern.replace(/#m?/, "")}_at_${levelText(level).replace(/ /g, "_")}`;
  return {
    name: named(name),
    longName: isNearSurface ? `${longName}${height ? ` at ${height} m` : ""}` : `${longName} at ${levelText(level)}`,
    parameter,
    isNearSurface,
    height,
    factor,
    partner: parameter?.component && named(parameter.component[1]),
  };
}

function isSurface({ type, value, end }: Level): boolean {
  if (type === LEVELS.surface || type === LEVELS.meanSea) return true;
  return (type === LEVELS.height || type === LEVELS.altitude || type === LEVELS.depth) && value === 0 && !end;
}

function levelText({ type, value, end }: Level): string {
  const values = end === undefined ? [value] : [value, end];
  if (type === LEVELS.isobaric) return `${values.map((pascals) => pascals / 100).join(" to ")} hPa`;
  return `level ${values.join(" to ")} of type ${type}`;
}
