/** Something that a weather file may hold, and how to know it. */
export interface Quantity {
  readonly description: string;
  /** The unit that it is converted to. */
  readonly unit: string;
  /** CF standard names, parted by spaces. They also serve as variable names. */
  readonly standard?: string;
  /** Names in common products, best first. Letter case, punctuation and a height in the name are ignored. */
  readonly names?: string;
  /** Names that could mean other things, taken only when nothing better is there. */
  readonly vague?: string;
  /** For something measured in the air: the height to prefer where a file has several [m]. */
  readonly height?: number;
  /** Where nearly all real values lie, and the units that it gets mistaken for. */
  readonly usual?: { readonly range: readonly [number, number]; readonly units: readonly string[] };
}

const TEMPERATURE = { range: [-90, 60], units: ["K", "degC"] } as const;
const SEA_TEMPERATURE = { range: [-3, 45], units: ["K", "degC", "degF"] } as const;
const MOISTURE = { range: [3e-5, 0.1], units: ["g kg-1", "kg kg-1"] } as const;
/** An even field of a few tenths of a percent is far less likely than a fraction with the wrong label. */
const COVER = { range: [0.0101, 1.01], units: ["%", "1"] } as const;

/** By the names that `--var`, `--set`, `--unit` and `--ignore` take. */
export const QUANTITIES = {
  wind_spd: {
    description: "wind speed",
    unit: "m s-1",
    standard: "wind_speed",
    names: "si10 sfcWind wspd ws wind_speed_true true_wind_speed wspd_arith_mean wspd_vec_mean ws_401 wspd_avg wndspd",
    vague: "wind spd",
    height: 10,
  },
  eastward_wind: {
    description: "eastward wind",
    unit: "m s-1",
    standard: "eastward_wind x_wind grid_eastward_wind",
    names: "u10 10u var_10u uas uwnd ugrd u_component_of_wind u_wind wind_u zonal_wind wspu wu_422",
    vague: "u ua",
    height: 10,
  },
  northward_wind: {
    description: "northward wind",
    unit: "m s-1",
    standard: "northward_wind y_wind grid_northward_wind",
    names: "v10 10v var_10v vas vwnd vgrd v_component_of_wind v_wind wind_v meridional_wind wspv wv_423",
    vague: "v va",
    height: 10,
  },
  wind_from_direction: {
    description: "direction that the wind comes from",
    unit: "degree",
    standard: "wind_from_direction",
    names: "wdir wd wind_direction wind_dir true_wind_direction wdir_vec_mean",
    vague: "dir",
    height: 10,
  },
  wind_to_direction: {
    description: "direction that the wind blows to",
    unit: "degree",
    standard: "wind_to_direction",
    height: 10,
  },
  t_air: {
    description: "air temperature",
    unit: "degC",
    standard: "air_temperature",
    names: "t2 2t var_2t tas airt atmp air_temp air temp_air temp_mean at_21",
    vague: "temperature tmp temp ta t",
    height: 2,
    usual: TEMPERATURE,
  },
  specific_humidity: {
    description: "specific humidity",
    unit: "kg kg-1",
    standard: "specific_humidity surface_specific_humidity",
    names: "huss qv q2 sh2 shum speh spfh q_air",
    vague: "q qa hus",
    height: 2,
    usual: MOISTURE,
  },
  mixing_ratio: {
    description: "water vapour mixing ratio",
    unit: "kg kg-1",
    standard: "humidity_mixing_ratio",
    height: 2,
    usual: MOISTURE,
  },
  dew_point_temperature: {
    description: "dew point",
    unit: "degC",
    standard: "dew_point_temperature",
    names: "d2 2d var_2d t2mdew dewp dewpt dew_point dewpt_temperature dpt tdps tdew td",
    height: 2,
    usual: TEMPERATURE,
  },
  relative_humidity: {
    description: "relative humidity",
    unit: "1",
    standard: "relative_humidity",
    names: "hurs rh r2 rhum relh rel_hum rel_humidity rh_mean rh_910",
    vague: "humidity",
    height: 2,
    usual: { range: [0.02, 1.5], units: ["%", "1"] },
  },
  wet_bulb_temperature: {
    description: "wet-bulb temperature",
    unit: "degC",
    standard: "wet_bulb_temperature",
    names: "t2mwet wet_bulb twet",
    height: 2,
    usual: TEMPERATURE,
  },
  t_skin: {
    description: "skin temperature of the sea",
    unit: "degC",
    standard: "sea_surface_skin_temperature",
    names: "sstsk skin_sst",
    usual: SEA_TEMPERATURE,
  },
  t_bulk: {
    description: "sea surface temperature",
    unit: "degC",
    standard:
      "sea_surface_temperature sea_surface_subskin_temperature sea_surface_foundation_temperature " +
      "sea_water_temperature sea_water_potential_temperature",
    names: "sst tos sstk analysed_sst wtmp sea_temperature water_temperature sea_temp water_temp t_sea t_water t_25",
    usual: SEA_TEMPERATURE,
  },
  surface_temperature: {
    description: "temperature of the surface, land or sea",
    unit: "degC",
    standard: "surface_temperature",
    names: "skt skin_temperature tsk ts tmp_surface tsfc",
    usual: TEMPERATURE,
  },
  pressure: {
    description: "surface pressure",
    unit: "Pa",
    standard: "surface_air_pressure air_pressure_at_mean_sea_level air_pressure_at_sea_level air_pressure",
    names:
      "sp ps psfc surface_pressure pres_surface pres press msl psl slp mslp prmsl prmsl_meansealevel " +
      "mean_sea_level_pressure sea_level_pressure pressure_msl atmos_pressure barometric_pressure baro bar bp_915",
    vague: "p",
    usual: { range: [30_000, 110_000], units: ["hPa", "Pa", "kPa", "inHg"] },
  },
  salinity: {
    description: "salinity",
    unit: "kg kg-1",
    standard: "sea_surface_salinity sea_water_salinity sea_water_practical_salinity",
    names: "sos sss psal",
    usual: { range: [1e-4, 0.3], units: ["psu", "kg kg-1"] },
  },
  eastward_current: {
    description: "eastward surface current",
    unit: "m s-1",
    standard: "surface_eastward_sea_water_velocity eastward_sea_water_velocity",
    names: "uos uo ssu ocu u_current current_u water_u ucur",
  },
  northward_current: {
    description: "northward surface current",
    unit: "m s-1",
    standard: "surface_northward_sea_water_velocity northward_sea_water_velocity",
    names: "vos vo ssv ocv v_current current_v water_v vcur",
  },
  sea_ice_fraction: {
    description: "sea-ice fraction",
    unit: "1",
    standard: "sea_ice_area_fraction",
    names: "siconc siconca ci sic icec icec_surface frseaice seaice xice sea_ice_cover ice_fraction aice ice",
    usual: COVER,
  },
  land_fraction: {
    description: "land fraction or mask",
    unit: "1",
    standard: "land_binary_mask land_area_fraction",
    names: "lsm landmask land_sea_mask sftlf land land_surface",
    usual: COVER,
  },
  sea_fraction: {
    description: "sea fraction or mask",
    unit: "1",
    standard: "sea_binary_mask sea_area_fraction",
    names: "frocean sftof sea_mask ocean_mask",
    usual: COVER,
  },
  wave_phase_speed: { description: "phase speed of the dominant waves", unit: "m s-1" },
  wave_height: {
    description: "significant wave height",
    unit: "m",
    standard: "sea_surface_wave_significant_height",
    names: "swh wvht hs vhm0 htsgw significant_wave_height significant_height_of_combined_wind_waves_and_swell",
  },
  wave_period: {
    description: "period of the dominant waves",
    unit: "s",
    standard: "sea_surface_wave_period_at_variance_spectral_density_maximum",
    names: "pp1d dpd vtpk perpw peak_wave_period peak_period",
  },
  wave_from_direction: {
    description: "direction that the waves come from",
    unit: "degree",
    standard: "sea_surface_wave_from_direction_at_variance_spectral_density_maximum sea_surface_wave_from_direction",
    names: "mwd vmdr dirpw mean_wave_direction wave_direction",
  },
  wave_to_direction: {
    description: "direction that the waves travel to",
    unit: "degree",
    standard: "sea_surface_wave_to_direction",
  },
  sw_net: {
    description: "net shortwave radiation",
    unit: "W m-2",
    standard: "surface_net_downward_shortwave_flux",
    names: "avg_snswrf msnswrf swgnt rsntds ssr",
  },
  sw_down: {
    description: "downward shortwave radiation",
    unit: "W m-2",
    standard: "surface_downwelling_shortwave_flux_in_air surface_downwelling_shortwave_flux",
    names: "avg_sdswrf msdwswrf rsds dswrf swgdn swdown ssrd",
  },
  lw_down: {
    description: "downward longwave radiation",
    unit: "W m-2",
    standard: "surface_downwelling_longwave_flux_in_air surface_downwelling_longwave_flux",
    names: "avg_sdlwrf msdwlwrf rlds dlwrf lwgab glw lwdown strd",
  },
  zi: {
    description: "height of the atmospheric boundary layer",
    unit: "m",
    standard: "atmosphere_boundary_layer_thickness",
    names: "blh pblh hpbl boundary_layer_height",
  },
  lat: { description: "latitude", unit: "degree", standard: "latitude", names: "xlat nav_lat" },
  grid_cos: { description: "cosine of the grid's angle from east", unit: "1", names: "cosalpha" },
  grid_sin: { description: "sine of the grid's angle from east", unit: "1", names: "sinalpha" },
  air_moist_prm: { description: "kind of air humidity", unit: "1", names: "moist_prm" },
  air_moist_val: { description: "air humidity", unit: "1", names: "moist_val" },
} as const satisfies Record<string, Quantity>;
