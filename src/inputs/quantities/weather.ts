import type { Quantities } from "../find/quantity.js";

const AIR_TEMPERATURE = { unit: "degC", height: 2, usual: { range: [-90, 60], units: ["K", "degC"] } } as const;
const SEA_TEMPERATURE = { unit: "degC", usual: { range: [-3, 45], units: ["K", "degC", "degF"] } } as const;
const MOISTURE = {
  unit: "kg kg-1",
  height: 2,
  range: [0, 0.1],
  unlike: /relative hum|\[(%|percent)/,
  usual: { range: [3e-5, 0.1], units: ["g kg-1", "kg kg-1"] },
} as const;
/** An even field of a few tenths of a percent is far less likely than a fraction with the wrong label. */
const COVER = { unit: "1", usual: { range: [0.0101, 1.01], units: ["%", "1"] } } as const;
/** A wind that is measured on a moving platform, and not yet corrected for its motion. */
const APPARENT =
  /^(pl|rel) |apparent|(platform|ship|vessel|bow) relative|relative to (the )?(platform|ship|vessel|bow)|(?<!(earth|ocean|water|surface|current) )relative wind/;
const WIND = { unit: "m s-1", height: 10, words: /\bwinds?\b|\b[uv] at \d/, unlike: APPARENT } as const;
const BEARING = { unit: "degree", range: [-360.5, 360.5] } as const;
const CURRENT = { unit: "m s-1", words: /current|(water|sea|ocean).* (velocity|speed)|momentum/ } as const;
const WAVES = /\b(waves?|swell)\b(?<!(short|long) wave)/;
const SUNLIGHT = { unit: "W m-2", words: /short ?wave|solar|\bsw\b|pyranometer/ } as const;
const SENSOR_HEIGHT = { unit: "m", words: /\bheight\b.*\b(sensor|measurement)|(sensor|measurement) height/ } as const;

/** By the names that the settings `var`, `set`, `unit` and `ignore` take. */
export const WEATHER_QUANTITIES = {
  wind_spd: {
    ...WIND,
    description: "wind speed",
    standard: "wind_speed",
    names:
      "si10 sfcWind wspd ws wind_speed_true true_wind_speed wspd_arith_mean wspd_vec_mean ws_401 wndspd " +
      "earth_relative_wind_speed scalar_wind_speed wnd_spd",
    vague: "wind spd",
  },
  eastward_wind: {
    ...WIND,
    description: "eastward wind",
    standard: "eastward_wind x_wind grid_eastward_wind",
    names: "u10 10u var_10u uas uwnd ugrd u_component_of_wind u_wind wind_u zonal_wind wspu wu_422 wnde",
    vague: "u ua",
  },
  northward_wind: {
    ...WIND,
    description: "northward wind",
    standard: "northward_wind y_wind grid_northward_wind",
    names: "v10 10v var_10v vas vwnd vgrd v_component_of_wind v_wind wind_v meridional_wind wspv wv_423 wndn",
    vague: "v va",
  },
  wind_from_direction: {
    ...WIND,
    ...BEARING,
    description: "direction that the wind comes from",
    standard: "wind_from_direction",
    names: "wdir wd wind_direction wind_dir true_wind_direction wdir_vec_mean earth_relative_wind_direction",
    vague: "dir",
  },
  wind_to_direction: {
    ...WIND,
    ...BEARING,
    description: "direction that the wind blows to",
    standard: "wind_to_direction",
    names: "wd_410",
  },
  t_air: {
    ...AIR_TEMPERATURE,
    description: "air temperature",
    standard: "air_temperature",
    names: "t2 2t var_2t tas airt atmp air_temp air temp_air temp_mean at_21 air_tc dryt",
    vague: "temperature tmp temp ta t air_tf",
    words: /\bair temp|\btemp\w* (of (the )?)?air|dry bulb|\d ?m(etre|eter)? temp|\btemp\w* at \d|^temp(erature)?$/,
    unlike: /virtual|(sonic|potential|panel|internal) temp/,
  },
  specific_humidity: {
    ...MOISTURE,
    description: "specific humidity",
    standard: "specific_humidity surface_specific_humidity",
    names: "huss qv q2 sh2 shum speh spfh q_air",
    vague: "q qa hus",
    words: /specific hum|\bqv\b/,
  },
  mixing_ratio: { ...MOISTURE, description: "water vapour mixing ratio", standard: "humidity_mixing_ratio" },
  dew_point_temperature: {
    ...AIR_TEMPERATURE,
    description: "dew point",
    standard: "dew_point_temperature",
    names: "d2 2d var_2d t2mdew dewp dewpt dewt dew_point dewpt_temperature dpt tdps tdew td",
    vague: "dp",
    words: /\bdew/,
    unlike: /depression/,
    range: [-150, 100],
  },
  relative_humidity: {
    description: "relative humidity",
    unit: "1",
    standard: "relative_humidity",
    names: "hurs rh r2 rhum relh rel_hum rel_humidity rh_910 hrh",
    vague: "humidity q_air",
    words: /relative hum|^humidity$/,
    unlike: /\[k?g/,
    height: 2,
    range: [0, 1.5],
    usual: { range: [0.02, 1.5], units: ["%", "1"] },
  },
  wet_bulb_temperature: {
    ...AIR_TEMPERATURE,
    description: "wet-bulb temperature",
    standard: "wet_bulb_temperature",
    names: "t2mwet wet_bulb twet",
    words: /wet ?bulb/,
    range: [-150, 100],
  },
  t_skin: {
    ...SEA_TEMPERATURE,
    description: "skin temperature of the sea",
    standard: "sea_surface_skin_temperature",
    names: "sstsk skin_sst",
    // A radiometer also sees the sky, mirrored in the sea.
    unlike: /\bunco(r|mp)/,
  },
  t_bulk: {
    ...SEA_TEMPERATURE,
    description: "sea surface temperature",
    standard:
      "sea_surface_temperature sea_surface_subskin_temperature sea_surface_foundation_temperature " +
      "sea_water_temperature sea_water_potential_temperature",
    names:
      "sst tos sstk analysed_sst wtmp sea_temperature water_temperature sea_temp water_temp t_sea t_water water_t t_25",
    words: /\b(sea|water|ocean|bulk)\b(?!.*\bair\b).*temp|\bsst\b/,
    unlike: /\b(o2|oxygen|optode)\b/,
  },
  surface_temperature: {
    description: "temperature of the surface, land or sea",
    unit: "degC",
    standard: "surface_temperature",
    names: "skt skin_temperature tsk ts tmp_surface tsfc",
    words: /(skin|surface|sfc) temp|^temperature$|\bsst\b/,
    usual: AIR_TEMPERATURE.usual,
  },
  pressure: {
    description: "surface pressure",
    unit: "Pa",
    standard: "surface_air_pressure air_pressure_at_mean_sea_level air_pressure_at_sea_level air_pressure",
    names:
      "sp ps psfc surface_pressure pres_surface pres press msl psl slp mslp prmsl prmsl_meansealevel " +
      "mean_sea_level_pressure sea_level_pressure pressure_msl atmos_pressure barometric_pressure baro bar bp_915 " +
      "atmospheric_pressure p_air baro_pres barom_pres bpr",
    vague: "p bp",
    words: /pressure/,
    unlike: /(water|sea|vapou?r|partial) pressure|\[d(eci)?bar/,
    usual: { range: [30_000, 110_000], units: ["hPa", "Pa", "kPa", "inHg"] },
  },
  salinity: {
    description: "salinity",
    unit: "kg kg-1",
    standard: "sea_surface_salinity sea_water_salinity sea_water_practical_salinity",
    names: "sos sss psal s_41",
    vague: "sal",
    words: /salin/,
    usual: { range: [1e-4, 0.3], units: ["psu", "kg kg-1"] },
  },
  eastward_current: {
    ...CURRENT,
    description: "eastward surface current",
    standard: "surface_eastward_sea_water_velocity eastward_sea_water_velocity",
    names: "uos uo ssu ocu u_current current_u water_u ucur",
  },
  northward_current: {
    ...CURRENT,
    description: "northward surface current",
    standard: "surface_northward_sea_water_velocity northward_sea_water_velocity",
    names: "vos vo ssv ocv v_current current_v water_v vcur",
  },
  current_speed: {
    ...CURRENT,
    description: "speed of the surface current",
    standard: "sea_water_speed",
    names: "hcsp",
  },
  current_to_direction: {
    ...BEARING,
    description: "direction that the surface current flows to",
    standard: "sea_water_velocity_to_direction direction_of_sea_water_velocity sea_water_to_direction",
    names: "hcdt",
  },
  sea_ice_fraction: {
    ...COVER,
    description: "sea-ice fraction",
    standard: "sea_ice_area_fraction",
    names: "siconc siconca ci sic icec icec_surface frseaice seaice xice sea_ice_cover ice_fraction aice ice",
    words: /\b(sea)?ice\b/,
  },
  land_fraction: {
    ...COVER,
    description: "land fraction or mask",
    standard: "land_binary_mask land_area_fraction",
    names: "lsm landmask land_sea_mask sftlf land land_surface",
  },
  sea_fraction: {
    ...COVER,
    description: "sea fraction or mask",
    standard: "sea_binary_mask sea_area_fraction",
    names: "frocean sftof sea_mask ocean_mask mask_rho",
  },
  wave_phase_speed: {
    description: "phase speed of the dominant waves",
    unit: "m s-1",
    standard: "sea_surface_wave_phase_speed",
  },
  wave_height: {
    description: "significant wave height",
    unit: "m",
    standard: "sea_surface_wave_significant_height",
    names: "swh wvht hs vhm0 htsgw significant_wave_height significant_height_of_combined_wind_waves_and_swell",
    words: WAVES,
    range: [0, 50],
  },
  wave_period: {
    description: "period of the dominant waves",
    unit: "s",
    standard: "sea_surface_wave_period_at_variance_spectral_density_maximum",
    names: "pp1d dpd vtpk perpw peak_wave_period peak_period",
    words: WAVES,
    range: [0, 64],
  },
  wave_from_direction: {
    ...BEARING,
    description: "direction that the waves come from",
    standard: "sea_surface_wave_from_direction_at_variance_spectral_density_maximum sea_surface_wave_from_direction",
    names: "mwd vmdr dirpw mean_wave_direction wave_direction",
    words: WAVES,
  },
  wave_to_direction: {
    ...BEARING,
    description: "direction that the waves travel to",
    standard: "sea_surface_wave_to_direction",
  },
  sw_net: {
    ...SUNLIGHT,
    description: "net shortwave radiation",
    standard: "surface_net_downward_shortwave_flux",
    opposite: "surface_net_upward_shortwave_flux",
    names: "avg_snswrf msnswrf swgnt rsntds ssr swrad",
    unlike: /clear sky|\btop\b|\btoa\b/,
  },
  sw_down: {
    ...SUNLIGHT,
    description: "downward shortwave radiation",
    standard:
      "surface_downwelling_shortwave_flux_in_air surface_downwelling_shortwave_flux downwelling_shortwave_flux_in_air",
    names: "avg_sdswrf msdwswrf rsds dswrf swgdn swdown ssrd sw_dn rd_495",
    unlike: /clear sky|\btop\b|\btoa\b|diffuse|upw(ard|elling)|\bnet\b/,
  },
  lw_down: {
    description: "downward longwave radiation",
    unit: "W m-2",
    standard:
      "surface_downwelling_longwave_flux_in_air surface_downwelling_longwave_flux downwelling_longwave_flux_in_air",
    names: "avg_sdlwrf msdwlwrf rlds dlwrf lwgab glw lwdown strd lw_dn lwrad_down ql_136",
    words: /long ?wave|thermal|\blw\b|infrared/,
    unlike: /clear sky|upw(ard|elling)|\bnet\b/,
  },
  rain_rate: {
    description: "rate of rain",
    unit: "kg m-2 s-1",
    otherUnits: ["mm s-1"],
    usual: { range: [1e-12, 0.1], units: ["mm h-1"] },
    standard: "rainfall_flux rainfall_rate precipitation_flux lwe_precipitation_rate",
    names: "avg_tprate mtpr prra pr prate prectot rrate rn_485 precipitation_rate",
    vague: "rain precip tp",
    words: /\brain|precip/,
  },
  zi: {
    description: "height of the atmospheric boundary layer",
    unit: "m",
    standard: "atmosphere_boundary_layer_thickness",
    names: "blh pblh hpbl boundary_layer_height",
  },
  ref_ht_wind: {
    ...SENSOR_HEIGHT,
    description: "height of the wind",
    names:
      "z_u z_wind wind_h wind_ht wind_height height_wind anemometer_height wind_sensor_height wind_measurement_height",
  },
  ref_ht_tq: {
    ...SENSOR_HEIGHT,
    description: "height of the air temperature and humidity",
    names:
      "z_t z_tq z_air airt_h t_air_height air_temperature_height air_temp_height temperature_height thermometer_height",
  },
  ref_ht_q: {
    ...SENSOR_HEIGHT,
    description: "height of the humidity",
    names: "z_q z_rh relh_h rh_height humidity_height",
  },
  t_bulk_depth: {
    description: "depth of the sea temperature",
    unit: "m",
    names: "sst_depth ts_depth z_sst z_ts z_t_sea",
  },
  lat: { description: "latitude", unit: "degree", standard: "latitude", names: "xlat nav_lat" },
  lon: { description: "longitude", unit: "degree", standard: "longitude", names: "xlong nav_lon" },
  grid_cos: { description: "cosine of the grid's angle from east", unit: "1", names: "cosalpha" },
  grid_sin: { description: "sine of the grid's angle from east", unit: "1", names: "sinalpha" },
  air_moist_prm: { description: "kind of air humidity", unit: "1", names: "moist_prm" },
  air_moist_val: { description: "air humidity", unit: "1", otherUnits: ["degC"], names: "moist_val" },
  sfc_moist_val: { description: "humidity at the surface", unit: "1", otherUnits: ["degC"] },
  ss_val: { description: "sea state", unit: "1", otherUnits: ["m", "m s-1"] },
  ice_limit: { description: "greatest share of ice in a cell", unit: "1", range: [0, 1] },
  land_limit: { description: "greatest share of land in a cell", unit: "1", range: [0, 1] },
} as const satisfies Quantities;
