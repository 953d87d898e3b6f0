import { describe, expect, test } from "vitest";
import { coareFlux, findQ } from "../../../src/flux/index.js";
import { fromTable } from "./support.js";

const AIR = { "t_air [degC]": 20, "rh [%]": 80, "sst [degC]": 22 };
const BASE = { "wind_spd [m/s]": 5, "wdir [deg]": 270, ...AIR };

/** A table whose rows differ from the first only where a column has a list. */
function table(columns: Record<string, number | string | (number | string)[]>) {
  const lists = Object.values(columns).map((values) => [values].flat());
  const rows = Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, row) =>
    lists.map((values) => values[row] ?? values[0]),
  );
  return [Object.keys(columns), ...rows].join("\n");
}

describe("the names of products", () => {
  test.each([
    ["ERA5", "u10,v10,t2m [K],d2m [K],sst [K],skt [K],sp", "3,4,293.15,288.15,295.15,300,1e5", 2, 15],
    [
      "ERA5 in words",
      "10m_u_component_of_wind,10m_v_component_of_wind,2m_temperature [K],2m_dewpoint_temperature [K],sea_surface_temperature [K],mean_sea_level_pressure",
      "3,4,293.15,288.15,295.15,1e5",
      2,
      15,
    ],
    ["CMIP", "uas,vas,tas [K],huss [1],tos [degC],psl [Pa]", "3,4,293.15,0.01,22,1e5", 0, 0.01],
    [
      "MERRA-2",
      "U2M,U10M,U50M,V2M,V10M,V50M,T10M [K],T2M [K],QV10M,QV2M,TS [K],PS",
      "1,3,9,1,4,9,290,293.15,0.009,0.01,295.15,1e5",
      0,
      0.01,
    ],
    [
      "GFS",
      "UGRD_10maboveground,VGRD_10maboveground,TMP_2maboveground [K],SPFH_2maboveground,TMP_surface [K],PRES_surface",
      "3,4,293.15,0.01,295.15,1e5",
      0,
      0.01,
    ],
    ["WRF", "U10,V10,T2 [K],Q2,SST [K],PSFC", "3,4,293.15,0.01,295.15,1e5", 0, 0.009901],
    [
      "words",
      "Wind Speed (10 m),Air Temperature 2m (°F),Relative Humidity (%),Water Temperature (°C),Air Pressure (kPa)",
      "5,68,80,22,100",
      1,
      0.8,
    ],
  ])("%s", async (_, header, row, air_moist_prm, air_moist_val) => {
    const { first } = await fromTable(`${header}\n${row}`);
    const common = { wind_spd: 5, t_air: 20, t_skin: 22, pressure: 1e5, ref_ht_wind: 10, ref_ht_tq: 2 };
    expect(first).toMatchObject({ ...common, air_moist_prm, air_moist_val });
  });

  test("humidity is found for findQ under either kind of name", async () => {
    const { first } = await fromTable("t2m [K],d2m [K],sp [hPa]\n293.15,288.15,1000", {}, findQ);
    expect(first).toEqual({ moist_prm: 2, moist_val: 15, press: 1e5, temperature: 20 });
  });
});

describe("the plan", () => {
  test("names each variable, unit, height and default", async () => {
    const { text } = await fromTable(table({ "ws10 [kn]": 9, ...AIR }), { values: { pressure: "1000 hPa" } });
    expect(text).toMatch(/wind_spd +ws10 \[kn\], at 10 m/);
    expect(text).toMatch(/pressure +100000 Pa, from `set`/);
    expect(text).toMatch(/Defaults: .*ref_ht_tq = 10 m/);
    expect(text).toContain("sst serves as t_skin");
  });

  test("lists every lacking input, and what the file holds", async () => {
    await expect(fromTable("Luft [°C],rh [%]\n20,80")).rejects.toThrow(
      /var: { wind_spd.*var: { t_air.*var: { t_skin.*It holds: Luft \[°C\], rh \[%\]/s,
    );
  });

  test.each([
    [{ variables: { t_air: "sts" } }, /has no sts\. Did you mean sst\?/],
    [{ values: { tair: 1 } }, /set.tair`: no such input\. Did you mean t_air\?/],
    [{ values: { t_air: "warm" } }, /give a number/],
    [{ values: { t_air: "20,5" } }, /give a number/],
    [{ values: { ref_ht_tq: 0 } }, /outside its range/],
    [{ values: { pressure: 1013 } }, /pressure: "1013hPa"/],
    [{ values: { ice_limit: 0.4 } }, /set.ice_limit` would have no effect/],
    [{ units: { t_air: "furlong" } }, /"furlong"/],
    [{ values: { t_air: 1 }, variables: { t_air: "sst" } }, /are both given/],
  ])("refuses %j", async (request, message) => {
    await expect(fromTable(table(BASE), request)).rejects.toThrow(message);
  });

  test("does not choose between equals", async () => {
    await expect(fromTable(table({ ...BASE, "SST [K]": 295 }))).rejects.toThrow(/sst \[degC\] and SST \[K\] both fit/);
    const { first } = await fromTable(table({ ...BASE, "SST [K]": 295.15 }), { variables: { t_skin: "SST [K]" } });
    expect(first.t_skin).toBe(22);
  });

  test.each([
    ["YY,MM,DD,hh", "86,02,21,04"],
    ["#YY,MM,DD,hh,mm", "1986,02,21,04,00"],
    ["year,doy", "1986,52.16666666667"],
    ["time", "1986-02-21T05:00:00+01:00"],
    ["Datum,Uhrzeit", "21.02.1986,04:00"],
    ["t [hours since 1986-02-21]", "4"],
  ])("a row's time may be %s", async (header, cells) => {
    const { weather } = await fromTable(`${header},wspd,t_air,dewp,sst\n${cells},5,20,15,22`);
    expect(await weather.timeLabels()).toEqual(["1986-02-21T04:00:00Z"]);
    expect([...(await weather.times())]).toEqual([Date.UTC(1986, 1, 21, 4) / 1000]);
  });
});

describe("mislabelled units", () => {
  const others = { "wind_spd [m/s]": 5, "sst [degC]": 22 };
  test.each([
    [
      { "t_air [degC]": 293, "rh [%]": 80 },
      /t_air is labelled "degC", but values like 293 look like kelvin.*unit: { t_air: "K"/,
    ],
    [{ "t_air [K]": 20, "rh [%]": 80 }, /look like Celsius/],
    [{ ...AIR, "pressure [Pa]": 1013 }, /look like hPa/],
    [{ ...AIR, "pressure [hPa]": 101300 }, /look like Pa/],
    [{ t_air: 20, "rh [1]": 80 }, /look like percent/],
    [{ t_air: 20, "rh [%]": 0.8 }, /look like a fraction/],
    [{ t_air: 20, "huss [kg/kg]": 12 }, /look like g kg-1/],
    [{ t_air: 20, air_moist_prm: 1, air_moist_val: 80 }, /look like percent/],
    [{ ...AIR, salinity: 35 }, /look like psu/],
    [{ ...AIR, "ice [percent]": 0.9 }, /look like a fraction/],
    [{ ...AIR, "siconc [1]": [0.5, 40, 90] }, /look like percent/],
  ])("%j is refused", async (columns, message) => {
    await expect(fromTable(table({ ...others, ...columns }))).rejects.toThrow(message);
  });

  test("the unit setting puts a label right", async () => {
    const text = table({ ...BASE, "pressure [Pa]": 1013, salinity: 35 });
    const { first } = await fromTable(text, { units: { pressure: "hPa", salinity: "psu" } });
    expect(first).toMatchObject({ pressure: 101300, salinity: 0.035 });
  });

  test("the unit setting takes the column's name too, and refuses a column that the run does not read", async () => {
    const text = table({ ...BASE, "slp [Pa]": 1013, visibility: 9 });
    const { first } = await fromTable(text, { units: { slp: "hPa" } });
    expect(first).toMatchObject({ pressure: 101300 });
    await expect(fromTable(text, { units: { slp: "hPa", visibility: "km" } })).rejects.toThrow(
      /unit.visibility` would have no effect/,
    );
  });

  test("one bad cell, or zeros on land, are left for the kernel to flag", async () => {
    const { rows } = await fromTable(table({ wspd: 5, t_air: [20, 293], "rh [1]": [80, 0.8], "sst [K]": 0 }));
    expect(rows).toMatchObject({ t_air: [20, 293], t_skin: [-273.15, -273.15] });
  });
});

describe("wind", () => {
  test("a direction is where it comes from, and 999 is no direction", async () => {
    const { rows } = await fromTable(table({ ...BASE, "wdir [deg]": [270, 0, 999] }));
    expect(rows).toMatchObject({ wind_spd: [5, 5, 5], wind_to_east: [1, 0, NaN], wind_to_north: [0, -1, NaN] });
  });

  test("a speed outranks the components, which give the direction", async () => {
    const { first } = await fromTable(table({ WSPD: 8, UWND: 3, VWND: 4, ...AIR }));
    expect(first).toMatchObject({ wind_spd: 8, wind_to_east: 3, wind_to_north: 4 });
  });

  test("is relative to the current, where there is one", async () => {
    const text = table({
      ...BASE,
      "wind_spd [m/s]": [5, 5, 0],
      "uo [cm/s]": [100, "", 30],
      "vo [cm/s]": [300, "", 40],
    });
    const { rows } = await fromTable(text);
    expect(rows).toMatchObject({ wind_spd: [5, 5, 0.5], wind_to_east: [4, 1, -0.3], wind_to_north: [-3, 0, -0.4] });
    expect((await fromTable(text, { ignore: ["currents"] })).rows.wind_spd).toEqual([5, 5, 0]);
  });
});

describe("the sea", () => {
  test("ice and land leave a cell missing", async () => {
    const text = table({ ...BASE, "siconc [%]": [15, 60, "", 0], lsm: [0.2, 0, 0, 0.9] });
    expect((await fromTable(text)).rows.t_skin).toEqual([22, NaN, 22, NaN]);
    expect((await fromTable(text, { values: { ice_limit: 0.9 }, ignore: ["land"] })).rows.t_skin).toEqual([
      22, 22, 22, 22,
    ]);
    expect((await fromTable(table({ ...BASE, FROCEAN: [1, 0.3] }))).rows.t_skin).toEqual([22, NaN]);
  });

  test("observed waves are BVW's sea state, and the wind's angle counts counter-clockwise from them", async () => {
    const { rows } = await fromTable(table({ ...BASE, swh: [2, "", 1, 1], mwd: [270, "", 0, 90] }));
    expect(rows).toMatchObject({ ss_prm: [3, 0, 3, 3], ss_val: [2, 1, 1, 1] });
    expect([...rows.wind_ang.slice(0, 3), Math.abs(rows.wind_ang[3])]).toEqual([0, 0, 90, 180]);
  });

  test("the sea state may be given in the kernel's own terms, with a unit", async () => {
    const { first } = await fromTable(table({ ...BASE, "swell [ft]": 10 }), {
      variables: { ss_val: "swell" },
      values: { ss_prm: 3 },
    });
    expect(first).toMatchObject({ ss_prm: 3, ss_val: 3.048 });
  });

  test("a period gives the deep-water phase speed", async () => {
    const text = table({ ...BASE, pp1d: 10, swh: 2 });
    const { first } = await fromTable(text, { variables: { wave_period: "pp1d" } });
    expect(first).toMatchObject({ ss_prm: 1, ss_val: 15.6131 });
    expect((await fromTable(text, {}, coareFlux)).first).toMatchObject({ wave_phase_speed: 15.6131, wave_height: 2 });
  });

  test("COARE gets a bulk temperature only with radiation that it can use", async () => {
    const cooled = await fromTable(table({ ...BASE, "rsds [W m-2]": 200, "rlds [W m-2]": 400 }), {}, coareFlux);
    expect(cooled.first).toMatchObject({ t_bulk: 22, sw_down: 200, lw_down: 400 });
    expect(cooled.first).not.toHaveProperty("t_skin");

    const sums = table({ ...BASE, "ssrd [J m**-2]": 720000, "strd [J m**-2]": 1440000 });
    const plain = await fromTable(sums, {}, coareFlux);
    expect([plain.first.t_skin, plain.warnings[0]]).toEqual([22, expect.stringContaining("J m**-2")]);
    const hourly = await fromTable(sums, { units: { sw_down: "J m-2 h-1", lw_down: "J m-2 h-1" } }, coareFlux);
    expect(hourly.first).toEqual(cooled.first);
  });
});
