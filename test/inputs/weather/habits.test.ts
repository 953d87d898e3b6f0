// The habits of ships, buoys and loggers, each with the value that must reach the kernel.
import { describe, expect, test } from "vitest";
import { describeStep } from "../../../src/coupling/stepper.js";
import { FLUX_ALGORITHMS } from "../../../src/flux/algorithms.js";
import { coareFlux } from "../../../src/flux/index.js";
import { encodeNetcdf, openDataset } from "../../../src/formats/index.js";
import { AXES, type Definition, datasetOf, fromGrids, fromTable, TYX, WEATHER } from "./support.js";

const cf = (values, units, standard_name, more = {}): Definition => ["TIME", values, { units, standard_name, ...more }];
const hours = (...values): Definition => ["TIME", values, "hours since 2021-06-01"];
const wind = (more = {}, values = 8) => cf(values, "m s-1", "wind_speed", more);
const sea = (more = {}, values = 25) => cf(values, "degC", "sea_surface_temperature", more);
const SHIP = {
  TIME: hours(0, 1, 2),
  WSPD: wind(),
  AIRT: cf(20, "degC", "air_temperature"),
  RELH: cf(80, "percent", "relative_humidity"),
  TEMP: sea(),
};
const ship = (changes = {}, attributes = {}, name = "a.nc", sizes = {}) =>
  datasetOf(name, { ...SHIP, ...changes }, attributes, sizes);
const open = (changes = {}, request = {}, kernel = undefined) => fromGrids([ship(changes)], request, kernel);
const algorithm = (name) => FLUX_ALGORITHMS.find((it) => it.name === name);

describe("the wind's height", () => {
  test.each([
    ["an attribute", { WSPD: wind({ installed_height: 5 }) }],
    ["an attribute in feet", { WSPD: wind({ heightAboveSeaLevel: "16.404199 ft" }) }],
    ["a negative depth", { WSPD: wind({ sensor_depth: -5 }) }],
    ["its twin", { WSPD_H: ["TIME", 500, "cm"] }],
    ["a usual name", { WIND_H: ["TIME", 5, "m"] }],
    ["a description", { Z1: ["", 5, { units: "m", long_name: "Height of the anemometer" }] }],
    ["an ancillary variable", { WSPD: wind({ ancillary_variables: "mast_height" }), mast_height: ["TIME", 5, "m"] }],
  ])("may be %s", async (_, changes) => {
    const { inputs, weather } = await open(changes, { set: { ref_ht_tq: 2 } });
    expect([inputs.ref_ht_wind, weather.plan.warnings]).toEqual([[5, 5, 5], []]);
  });

  test("may be a global attribute, or a column", async () => {
    expect((await fromGrids([ship({}, { anemometer_height: "4.1 m" })])).inputs.ref_ht_wind[0]).toBe(4.1);
    const { first, warnings } = await fromTable("wspd,zu,t_air,zt,rh [%],zq,sst\n8,5,20,2.3,80,4,25");
    expect(first).toMatchObject({ ref_ht_wind: 5, ref_ht_tq: 2.3 });
    expect(warnings).toEqual([expect.stringContaining("humidity is at 4 m")]);
  });

  test("gets a warning at a point, and none on a grid, if it is not known", async () => {
    const { weather } = await open({ WSPD: wind({ sensor_height: -9999 }) });
    expect(weather.plan.warnings).toEqual([expect.stringMatching(/No height is given for WSPD or AIRT/)]);
    expect(weather.plan.inputs.ref_ht_wind).toMatchObject({ from: "the default", value: 10 });
    const grid = datasetOf("g.nc", { ...AXES, ...WEATHER, u10: undefined, v10: undefined, wspd: [TYX, 5, "m/s"] });
    expect((await fromGrids([grid])).weather.plan.warnings).toEqual([]);
  });

  test("a second anemometer's speed gets its own direction", async () => {
    const direction = (degrees, sensor_height) => cf(degrees, "degree", "wind_from_direction", { sensor_height });
    const two = {
      PL_WSPD: wind({ long_name: "platform relative wind speed", sensor_height: 10 }, 3),
      WSPD: wind({ sensor_height: 24 }),
      WDIR: direction(270, 24),
      WSPD_2: wind({ sensor_height: 14 }, 7),
      WDIR_2: direction(180, 14),
    };
    expect((await open(two)).inputs).toMatchObject({ wind_spd: [8, 8, 8], wind_to_east: [1, 1, 1] });
    const { inputs } = await open(two, { var: { wind_spd: "WSPD_2" } });
    expect([inputs.wind_to_north[0], inputs.ref_ht_wind[0]]).toEqual([1, 14]);
  });
});

describe("what a file says beats a name", () => {
  test.each([
    ["an anomaly", { standard_name: "sea_surface_temperature_anomaly" }],
    ["an error", { standard_name: "sea_surface_temperature standard_error" }],
    ["a spread", { long_name: "Standard deviation of SST" }],
    ["a maximum", { cell_methods: "time: maximum" }],
    ["the air's", { long_name: "air temperature above the sea" }],
  ])("an sst that is %s is no sea temperature", async (_, about) => {
    const lacking = open({ TEMP: undefined, sst: ["TIME", 0.5, { units: "degC", ...about }] });
    await expect(lacking).rejects.toMatchObject({
      code: "missing-input",
      message: expect.stringContaining("sst is not taken"),
    });
  });

  test.each([
    [
      "a radiometer's height",
      { SW_H: ["TIME", 1.8, { units: "m", long_name: "height of the short-wave radiometer" }] },
    ],
    ["a heat flux", { HS: cf(9, "W m-2", "surface_upward_sensible_heat_flux") }],
  ])("%s is no wave height", async (_, changes) => {
    const { inputs, weather } = await open(changes, { set: { ref_ht_wind: 10, ref_ht_tq: 10 } });
    expect([inputs.ss_prm, weather.plan.warnings]).toEqual([undefined, []]);
  });

  test("an optional input is not taken on a loose match, and a needed one only with a warning", async () => {
    const { first, warnings } = await fromTable("wspd,t,rh [%],sst,SW_H [m]\n8,20,80,25,1.8");
    expect([first.t_air, first.ss_prm]).toEqual([20, undefined]);
    expect(warnings.join()).toMatch(/t is taken for the air temperature.*Only its name suggests SW_H/s);
  });

  test.each([
    ["percentage", "surface air relative humidity", 80, 1, 0.8],
    ["kg kg-1", "", 0.01, 0, 0.01],
  ])("Qair in %s", async (units, long_name, value, kind, expected) => {
    const { inputs } = await open({ RELH: undefined, Qair: ["TIME", value, { units, long_name }] });
    expect([inputs.air_moist_prm[0], inputs.air_moist_val[0]]).toEqual([kind, expected]);
  });

  test("a mean is taken beside its spread", async () => {
    expect((await open({ WSPD: undefined, W_STDDEV: wind({}, 0.3), W_MEAN: wind() })).inputs.wind_spd[0]).toBe(8);
  });

  test.each([[{ standard_name: "wind_to_direction" }], [{ long_name: "Wind direction (oceanographic)" }]])(
    "WDIR with %j is where the wind goes",
    async (about) => {
      expect((await open({ WDIR: ["TIME", 90, { units: "degree", ...about }] })).inputs.wind_to_east[0]).toBe(1);
    },
  );

  test("an upward flux has its sign turned, and a compass is no latitude", async () => {
    const changes = {
      LW: cf(410, "W m-2", "surface_downwelling_longwave_flux_in_air"),
      SW_NET: cf(-567, "W m-2", "surface_net_upward_shortwave_flux"),
      PL_CMP: ["TIME", 80, "degrees_north"],
    };
    const { inputs } = await open(changes, {}, coareFlux);
    expect([inputs.sw_net[0], inputs.lat]).toEqual([567, undefined]);
  });

  test("an empty variable with a better name gives way", async () => {
    const { inputs, weather } = await open({ SSTSK: ["TIME", 0, "K"] });
    expect([inputs.t_skin[0], weather.plan.warnings.at(-1)]).toEqual([
      25,
      "SSTSK holds no values, so TEMP is taken instead.",
    ]);
  });

  test("of a platform's thermometers in the water, the shallowest that is meant for it is taken", async () => {
    const at = (installed_height, value) => cf(value, "degC", "sea_water_temperature", { installed_height });
    const skin = cf(23, "degC", "sea_surface_skin_temperature");
    const changes = {
      TEMP: at(-50, 12),
      TEMP_DEEP: at(-5, 24),
      TEMP_CTD: at(-0.5, 25),
      TEMP_O2: at(-0.5, 26),
      IR_UNCOR: skin,
    };
    expect((await open(changes)).inputs.t_skin[0]).toBe(25);
  });

  test("two files may give one name to two things", async () => {
    const air = ship({ AIRT: undefined, TEMP: SHIP.AIRT });
    const { inputs } = await fromGrids([air, datasetOf("a.nc", { TIME: SHIP.TIME, TEMP: sea() })]);
    expect([inputs.t_air[0], inputs.t_skin[0]]).toEqual([20, 25]);
  });

  test("a logger's names hold their units", async () => {
    const { first } = await fromTable(
      "WS_mph_Max,WS_mph_Avg,air_temp_F,RH_pct,sst_degC,BP_kPa_Avg\n30,10,68,80,25,100",
    );
    expect(first).toMatchObject({ wind_spd: 4.4704, t_air: 20, air_moist_val: 0.8, t_skin: 25, pressure: 1e5 });
  });

  test("a table for NOAA's COARE has its units", async () => {
    const text = "u zu t zt rh zq P ts Rs Rl rain cp sigH\n5 16 27 16 75 16 1008 29 100 428 36 12 2";
    const { first } = await fromTable(text, {}, coareFlux);
    expect(first).toMatchObject({ wind_spd: 5, air_moist_val: 0.75, pressure: 100800, t_bulk: 29, sw_down: 100 });
    expect(first).toMatchObject({ rain_rate: 0.01, wave_phase_speed: 12, wave_height: 2, ref_ht_wind: 16 });
  });
});

describe("quality flags", () => {
  const listed = sea({ ancillary_variables: "status" });
  test.each([
    ["a twin", { TEMP_QC: ["TIME", [1, 4, 2]] }],
    [
      "meanings",
      { TEMP: listed, status: ["TIME", [4, 0, 4], { flag_values: [0, 4], flag_meanings: "bad_data good" }] },
    ],
    ["masks", { TEMP: listed, status: ["TIME", [1, 3, 0], { flag_masks: [1, 2], flag_meanings: "day failed_range" }] }],
    ["ARM's bits", { qc_TEMP: ["TIME", [0, 2, 1], { bit_1_assessment: "Indeterminate", bit_2_assessment: "Bad" }] }],
    ["named codes", { TEMP_qc: ["TIME", [0, 1, 0], { quality_good: 0, quality_bad: 1 }] }],
    ["PMEL's codes", { TEMP: sea({ epic_code: 25 }), QT_5025: ["TIME", [2, 5, 3], { epic_code: 5025 }] }],
  ])("%s", async (_, changes) => {
    expect((await open(changes)).inputs.t_skin).toEqual([25, NaN, 25]);
    expect((await open(changes, { ignore: "qc" })).inputs.t_skin).toEqual([25, 25, 25]);
  });

  test("SAMOS has a letter for each variable in one string", async () => {
    const variables = Object.entries({ ...SHIP, TEMP: sea({ qcindex: 2 }) }).map(([name, [, values, about]]) => ({
      name,
      type: "float64",
      dimensions: ["TIME"],
      data: Array.isArray(values) ? values : [values, values, values],
      attributes: typeof about === "string" ? { units: about } : about,
    }));
    const flag = { name: "flag", type: "char", dimensions: ["TIME", "f"], data: new TextEncoder().encode("JZZJZG") };
    const bytes = await encodeNetcdf({ dimensions: { TIME: 3, f: 2 }, variables: [...variables, flag] });
    expect((await fromGrids([openDataset(bytes)])).inputs.t_skin).toEqual([25, NaN, 25]);
  });

  test("a table has them too, and those of no known meaning get a warning", async () => {
    const { rows, warnings } = await fromTable("wspd,wspd_flag,t_air,dewp,sst,sst_qc\n8,1,20,15,25,4\n8,0,20,15,25,1");
    expect([rows.t_skin, rows.wind_spd]).toEqual([
      [NaN, 25],
      [8, 8],
    ]);
    expect(warnings.join()).toContain("wspd has the flags wspd_flag");
  });
});

describe("gaps and counts", () => {
  test("a gap in an optional input takes the default, and is counted", async () => {
    const { inputs, tally, weather } = await open({
      WSPD: wind({}, [8, -1, NaN]),
      slp: ["TIME", [NaN, NaN, NaN], "hPa"],
    });
    expect(inputs.pressure).toEqual([101325, 101325, 101325]);
    expect(tally).toMatchObject({ pressure: { defaulted: 3, missing: 0 }, wind_spd: { missing: 1, outOfRange: 1 } });
    expect(weather.review(tally, 1, 3)).toEqual([
      "pressure (slp) is missing in 3 of 3, which take the default, 101325 Pa.",
    ]);
  });

  test("a sea state without its value is the default sea, not a height of 1 m", async () => {
    const { rows } = await fromTable("wspd,t_air,dewp,sst,ss_prm,ss_val\n8,20,15,25,3,2\n8,20,15,25,3,");
    expect([rows.ss_prm, rows.ss_val]).toEqual([
      [3, 0],
      [2, 1],
    ]);
  });

  test("a run with no result names the input at fault, and flags only if they took something", async () => {
    const empty = await open({ RELH: cf(NaN, "%", "relative_humidity"), RELH_QC: ["TIME", 9] });
    expect(empty.weather.review(empty.tally, 0, 3)).toEqual([
      "None of the 3 has a result: relative_humidity (RELH) is missing in all.",
    ]);
    const flagged = await open({ RELH_QC: ["TIME", 4] });
    expect(flagged.weather.review(flagged.tally, 0, 3)[0]).toContain('`ignore: "qc"`');
  });

  test("a fill value may be global", async () => {
    const { inputs } = await fromGrids([ship({ WSPD: wind({}, [8, 1e35, 8]) }, { missing_value: 1e35 })]);
    expect(inputs.wind_spd).toEqual([8, NaN, 8]);
  });

  test("a packed calm is a calm", async () => {
    const column = (name, type, data, attributes) => ({ name, type, dimensions: ["n"], data, attributes });
    const packed = column("wspd", "int16", [-20000, -20002], { scale_factor: 0.001, add_offset: 19.9997 });
    const bytes = await encodeNetcdf({ dimensions: { n: 2 }, variables: [packed] });
    const { inputs, tally } = await fromGrids([openDataset(bytes)], {
      set: { t_air: 20, dew_point_temperature: 15, t_skin: 25 },
    });
    expect([inputs.wind_spd, tally.wind_spd.outOfRange]).toEqual([[0, -0.0023], 1]);
  });

  test("very cold air over freezing water gets a warning, unless ice is dealt with", async () => {
    const text = "wspd,t2m [K],d2m [K],sst [K]\n8,245,242,271.46";
    const review = async (request) => (await fromTable(text, request)).weather.review({}, 1, 1);
    expect([await review({}), await review({ ignore: "ice" })]).toEqual([
      [expect.stringContaining("no sea-ice field")],
      [],
    ]);
  });

  test("one refusal lists every wrong unit", async () => {
    await expect(fromTable("wspd,t_air,rh,sst\n8,293,80,25")).rejects.toThrow(/t_air: "K".*\n.*relative_humidity: "%"/);
  });
});

describe("layouts", () => {
  test("each sensor of a mooring fills its own level, and positions have their own dimensions", async () => {
    const at = (level, [, value, about]) => [
      "TIME DEPTH",
      [0, 1, 2].flatMap(() => [NaN, NaN, NaN].with(level, value)),
      about,
    ];
    const changes = {
      DEPH: ["TIME DEPTH", [-4, -2, 1, -4, -2, 1, -4, -2, 1], { units: "m", positive: "down" }],
      LATITUDE: ["LATITUDE", [50, 51, 52], "degrees_north"],
      WSPD: at(0, SHIP.WSPD),
      AIRT: at(1, SHIP.AIRT),
      RELH: at(1, SHIP.RELH),
      TEMP: at(2, SHIP.TEMP),
    };
    const { inputs } = await fromGrids([ship(changes, {}, "a.nc", { DEPTH: 3 })], {}, coareFlux);
    expect(inputs).toMatchObject({
      t_skin: [25, 25, 25],
      ref_ht_wind: [4, 4, 4],
      ref_ht_tq: [2, 2, 2],
      lat: [50, 51, 52],
    });
  });

  test("ERA5's two versions are one record", async () => {
    const versions = (value) => [value, NaN, NaN, value + 1];
    const fields = Object.entries(WEATHER).map(([name, [, value, unit]]) => [
      name,
      ["time expver", versions(value), unit],
    ]);
    const dataset = datasetOf("a.nc", { time: AXES.time, expver: ["expver", [1, 5]], ...Object.fromEntries(fields) });
    const { inputs, weather } = await fromGrids([dataset]);
    expect([weather.dimensions, inputs.t_skin]).toEqual([["time"], [22, 23]]);
  });

  test("a current may be a speed and a direction", async () => {
    const text = "wspd,wdir,t_air,dewp,sst,HCSP,HCDT\n8,270,20,15,25,1,90\n8,,20,15,25,1,90";
    expect((await fromTable(text)).rows.wind_spd).toEqual([7, 8]);
  });
});

describe("each file of a join keeps its own", () => {
  const later = (changes = {}) => ship({ TIME: hours(3, 4), ...changes }, {}, "b.nc");

  test("height", async () => {
    const { inputs } = await fromGrids([later({ WSPD: wind({ height: 30 }) }), ship({ WSPD_H: ["", 4, "m"] })]);
    expect(inputs.ref_ht_wind).toEqual([4, 4, 4, 30, 30]);
  });

  test("unit, unless the user gives one for all", async () => {
    const files = () => [ship({ WSPD: wind({ units: "km/h" }, 36) }), later({ WSPD: wind({}, 18) })];
    expect((await fromGrids(files())).inputs.wind_spd).toEqual([10, 10, 10, 18, 18]);
    expect((await fromGrids(files(), { unit: { WSPD: "km/h" } })).inputs.wind_spd).toEqual([10, 10, 10, 5, 5]);
  });

  test("land mask", async () => {
    const day = (at, lsm) =>
      datasetOf(`${at}.nc`, {
        ...AXES,
        ...WEATHER,
        time: ["time", [at], "days since 2001-01-01"],
        lsm: ["lat lon", lsm],
      });
    const { inputs } = await fromGrids([day(0, [1, 0, 0, 0, 0, 0]), day(1, [0, 1, 0, 0, 0, 0])]);
    expect([0, 1, 6, 7].map((at) => inputs.t_skin[at])).toEqual([NaN, 22, 22, NaN]);
  });

  test("optional inputs", async () => {
    const { inputs } = await fromGrids([ship(), later({ slp: ["TIME", 990, "hPa"] })]);
    expect(inputs.pressure).toEqual([101325, 101325, 101325, 99000, 99000]);
  });

  test("stretch of a trajectory", async () => {
    const leg = (name, ...times) => {
      const all = Object.entries({ ...SHIP, TIME: hours(...times), latitude: ["", times, "degrees_north"] });
      const variables = all.map(([key, [, values, about]]) => [key, ["trajectory obs", values, about]]);
      return datasetOf(name, Object.fromEntries(variables), {}, { trajectory: 1, obs: times.length });
    };
    const { inputs, weather } = await fromGrids([leg("b.nc", 2, 3, 4), leg("a.nc", 0, 1)], {}, coareFlux);
    expect([weather.shape, inputs.lat]).toEqual([
      [1, 5],
      [0, 1, 2, 3, 4],
    ]);
  });
});

describe("files with their own times", () => {
  const air = () => ship({ TIME: hours(0, 1, 2, 3, 4), WSPD: wind({}, [1, 2, 3, 4, 5]), TEMP: undefined });
  const water = (times, values) => datasetOf("sea.nc", { TIME: hours(...times), TEMP: sea({}, values) });

  test("run over the common ones, and a step that one lacks is missing", async () => {
    const { inputs, weather } = await fromGrids([air(), water([1, 2, 4, 5, 6], [21, 22, 24, 25, 26])]);
    expect(inputs).toMatchObject({ wind_spd: [2, 3, 4, 5], t_skin: [21, 22, NaN, 24] });
    expect(weather.plan.text).toContain("common times, 2021-06-01T01:00:00Z to 2021-06-01T04:00:00Z");
    expect(await weather.timeLabels(1, 2)).toEqual(["2021-06-01T02:00:00Z"]);
    const time = (await weather.coordinates()).variables.find(({ name }) => name === "TIME");
    expect([...(await time.data.read())]).toEqual([1, 2, 3, 4]);
  });

  test.each([[[0, 2, 4]], [[0.5, 1.5, 2.5]]])("are refused if they need interpolation: %j", async (times) => {
    await expect(fromGrids([air(), water(times, 20)])).rejects.toThrow("`interpolate: true`");
  });

  test("a file that gives nothing gets a warning", async () => {
    const { weather } = await fromGrids([ship(), datasetOf("b.nc", { TIME: SHIP.TIME, oxygen: ["TIME", 1] })]);
    expect(weather.plan.warnings).toContain("Nothing is taken from b.nc.");
  });
});

describe("the inputs of the surface budget", () => {
  const sky = { rsds: ["TIME", 200, "W m-2"], rlds: ["TIME", 400, "W m-2"] };

  test("a warm layer gets the place, the clock and the thermometer's depth", async () => {
    const place = { lat: ["", -2, "degrees_north"], lon: ["", 156, "degrees_west"], TEMP: sea({ sensor_depth: 1.5 }) };
    const { inputs } = await open({ ...sky, ...place }, {}, describeStep(algorithm("coare3.6").warmLayer.kernel));
    expect(inputs).toMatchObject({ lon: [-156, -156, -156], t_bulk_depth: [1.5, 1.5, 1.5] });
    expect(inputs).toMatchObject({ day_of_year: [152, 152, 152], time_of_day: [0, 3600, 7200] });
  });

  test("radiation that only the net heat needs never refuses a run, or changes what a store compares", async () => {
    const [plain, lit] = [await open(), await open(sky)];
    expect([lit.inputs.sw_down[0], lit.weather.plan.settings]).toEqual([200, plain.weather.plan.settings]);
    const { weather } = await fromGrids([ship(), datasetOf("b.nc", { TIME: hours(0, 24), ...sky })]);
    expect([weather.plan.given.has("lw_down"), weather.steps]).toEqual([false, 3]);
  });

  test("an albedo that follows the sun gets the sunlight before it is reflected", async () => {
    const { inputs } = await open(
      { ...sky, lat: ["", 0, "degrees_north"], lon: ["", 0, "degrees_east"], rsntds: ["TIME", 190, "W m-2"] },
      { options: { albedo: "sun" } },
      coareFlux,
    );
    expect([inputs.sw_down[0], inputs.sw_net]).toEqual([200, undefined]);
  });

  test("all the formulas at once get both sea temperatures", async () => {
    const { inputs } = await open({ ...sky, skin_sst: ["TIME", 24.7, "degC"] }, {}, algorithm("all").kernel);
    expect([inputs.t_bulk[0], inputs.t_skin[0]]).toEqual([25, 24.7]);
  });
});
