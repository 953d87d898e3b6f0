import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type JobSettings, runFiles } from "../../src/node.js";
import { numbersOf, readColumns, readGrid } from "../cli/weather/support.js";
import { save } from "../mom6/harness.js";
import { fixture, scratchFolder } from "../support/cli.js";
import { useEngine } from "../support/engines.js";

const folder = scratchFolder();
const record = readColumns(fixture("flux", "warm_calm.input.csv"));
const noaa = numbersOf(readColumns(fixture("flux", "warm_calm.expected.csv")).dt_warm);
const WARMEST = noaa.indexOf(Math.max(...noaa));
const UNITS = {
  wind_spd: "m s-1",
  t_air: "degC",
  t_bulk: "degC",
  pressure: "Pa",
  relative_humidity: "1",
  sw_net: "W m-2",
  lw_down: "W m-2",
  rain_rate: "kg m-2 s-1",
};

/** The record in two cells of a grid. */
function saveGrid() {
  const columns = { ...record, relative_humidity: record.air_moist_val };
  const axis = (name: string, units: string, data: number[]) => ({ dimensions: [name], attributes: { units }, data });
  const seconds = numbersOf(record.time_of_day).map((time, n) => time + 86400 * (Number(record.day_of_year[n]) - 1));
  const fields = Object.entries(UNITS).map(([name, units]) => [
    name,
    {
      dimensions: ["time", "lat", "lon"],
      attributes: { units },
      data: numbersOf(columns[name]).flatMap((it) => [it, it]),
    },
  ]);
  return save(join(folder, "calm.nc"), {
    dimensions: { time: seconds.length, lat: 2, lon: 1 },
    variables: {
      time: axis("time", "seconds since 2021-01-01", seconds),
      lat: axis("lat", "degrees_north", [-2, 2]),
      lon: axis("lon", "degrees_east", [156]),
      ...Object.fromEntries(fields),
    },
  });
}

const grid = await saveGrid();

describe.each([
  ["cpu", 3e-9],
  ["gpu", 6e-6],
] as const)("the warm layer of a grid, on the %s", (backend, bound) => {
  const engine = useEngine(backend);
  const warming = async (name: string, settings: JobSettings = {}) => {
    const output = join(folder, `${backend}-${name}`);
    await runFiles("flux", grid, {
      algorithm: "coare3.6",
      warmLayer: true,
      set: { t_bulk_depth: 1, salinity: "0.0345 kg kg-1", ref_ht_wind: 4, ref_ht_tq: 3 },
      outputs: ["dt_warm"],
      engine: engine(),
      onWarning() {},
      output,
      ...settings,
    });
    return Array.from((await readGrid(output)).values.dt_warm);
  };

  test("is NOAA's, wherever in the record a run starts", async () => {
    const whole = await warming("whole.nc");
    expect(Math.max(...whole.map((value, at) => Math.abs(value - noaa[at >> 1])))).toBeLessThan(bound);
    expect(await warming("late.nc", { time: `${WARMEST}:` })).toEqual(whole.slice(2 * WARMEST));
    await warming("resumed.zarr", { time: `0:${WARMEST}` });
    expect(await warming("resumed.zarr", { resume: true })).toEqual(whole);
  });
});
