import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { progressBar } from "../../../src/cli/progress.js";
import { AXES, count, netcdfBytes, WEATHER } from "../../inputs/weather/support.js";
import { halocline, ROOT, scratchFolder } from "../../support/cli.js";
import { columnsOf, flux, numbersOf, readColumns, readGrid, sample } from "./support.js";

const folder = scratchFolder();
const scratch = (name: string) => join(folder, name);

/** Packing and printed digits move an input by a part in 1e4; these floors keep fluxes near zero in proportion. */
const FLOORS = { lhf: 50, shf: 20, taux: 0.02, tauy: 0.02 };

function expectFluxes(got: (name: string) => ArrayLike<number>, wanted: (name: string) => ArrayLike<number>) {
  for (const [name, floor] of Object.entries(FLOORS)) {
    const [values, expected] = [got(name), Array.from(wanted(name))];
    const isWrong = (want: number, i: number) =>
      Number.isNaN(want) ? !Number.isNaN(values[i]) : !(Math.abs(values[i] - want) <= 2e-3 * (Math.abs(want) + floor));
    expect([name, values.length, expected.filter(isWrong)]).toEqual([name, expected.length, []]);
  }
}

describe("files as they are downloaded", () => {
  test.each(["clean.nc", "era5_packed.nc", "era5_cds.nc", "cmip_noleap.nc", "wrf_like.nc"])("%s", async (name) => {
    expect(flux(sample(name), "-o", scratch(name)).status).toBe(0);
    const [got, wanted] = await Promise.all([readGrid(scratch(name)), readGrid(sample("flux_expected.nc"))]);
    const northFirst = (values: Float32Array) =>
      values.map((_, i) => values[i + 18 * (13 - 2 * (Math.floor(i / 18) % 14))]);
    expectFluxes(
      (it) => got.values[it],
      (it) => (name.startsWith("era5") ? northFirst(wanted.values[it]) : wanted.values[it]),
    );
  });

  const german = [
    "pressure=Luftdruck",
    "t_air=Lufttemperatur",
    "relative_humidity=rel. Feuchte",
    "t_skin=Wassertemperatur",
    "wind_from_direction=Windrichtung",
  ];
  test.each([
    ["ndbc_historical.txt", [], "time", "2001-01-15T00:00:00Z"],
    ["ndbc_realtime.txt", [], "time", "2001-12-16T00:00:00Z"],
    ["erddap_samos.csv", [], "longitude", "289.0"],
    ["european.csv", german.flatMap((pair) => ["--var", pair]), "Länge", "-71.0"],
  ])("%s", (name, flags, carried, firstCell) => {
    const got = columnsOf(flux(sample(name), "-o", "-", "--set", "ref_ht_tq=2", ...flags).stdout);
    const all = readColumns(sample("tables_flux_expected.csv"));
    expectFluxes(
      (it) => numbersOf(got[it]),
      (it) => numbersOf(all[it].filter((_, row) => all.file[row] === name)),
    );
    expect(got[carried][0]).toBe(firstCell);
  });

  test("the COADS climatology has its known means", async () => {
    const { stdout } = flux(join(ROOT, "data", "coads_climatology.nc"), "-o", scratch("coads.nc"));
    expect(stdout).toMatch(/99,235 valid of 194,400 cells .* 0 not converged/);
    expect(stdout).toContain("Area-weighted means: lhf 79.2 W m-2, shf 6.03 W m-2");
    const { attributes, variables } = await readGrid(scratch("coads.nc"));
    expect([...variables.keys()].slice(-5)).toEqual(["lhf", "shf", "taux", "tauy", "flag"]);
    expect(attributes).toMatchObject({
      source: expect.stringMatching(/^halocline \d/),
      backend: expect.stringContaining("CPU"),
      options: expect.stringContaining("algorithm = bvw, preset = bvw"),
      inputs: expect.stringContaining("SST serves as t_skin"),
    });
  });
});

test("a step too large for one block, with time last, comes out cell for cell", async () => {
  const sizes = { x: 601, y: 440 };
  const sst = count(2 * sizes.x * sizes.y).map((i) => (i % 1009 === 0 ? 15 + (i % 7) : NaN));
  const scalars = Object.entries(WEATHER).map(([name, [, value, unit]]) => [name, ["", value, unit]]);
  const variables = { ...Object.fromEntries(scalars), time: AXES.time, sst: ["y x time", sst, "degC"] };
  writeFileSync(scratch("large.nc"), await netcdfBytes(variables, {}, sizes));
  expect(flux(scratch("large.nc"), "-o", scratch("large.zarr"), "--outputs", "shf").status).toBe(0);
  const { shf } = (await readGrid(scratch("large.zarr"))).values;
  // Cells 7 x 1009 apart have the same weather.
  expect(sst.filter((value, i) => (Number.isNaN(value) ? !Number.isNaN(shf[i]) : shf[i] !== shf[i % 7063]))).toEqual(
    [],
  );
  expect(new Set(shf).size).toBe(8);
});

describe("--time", () => {
  test("takes steps of a grid, here into a table with time and position", async () => {
    const got = columnsOf(flux(sample("clean.nc"), "-o", "-", "--time", "10:99").stdout);
    const wanted = await readGrid(sample("flux_expected.nc"));
    expectFluxes(
      (it) => numbersOf(got[it]),
      (it) => wanted.values[it].subarray(10 * 14 * 18),
    );
    expect([got.time[19], got.lat[19], got.lon[19]]).toEqual(["2001-11-15T00:00:00Z", "25", "-79"]);
  });

  test("takes rows of tables that follow one another", () => {
    const got = columnsOf(
      flux(sample("ndbc_historical.txt"), sample("ndbc_realtime.txt"), "-o", "-", "--time", "11:15").stdout,
    );
    expect(got.time.map((time) => time.slice(5, 10))).toEqual(["12-15", "12-16", "12-16", "12-15"]);
    expect(got.lhf[0]).toBe(got.lhf[3]);
  });

  test("fills one store in parts, which --resume completes to the values of one run", async () => {
    const store = [sample("clean.nc"), "-o", scratch("shared.zarr")];
    expect(flux(...store, "--time", "3:7").status).toBe(0);
    expect(flux(...store, "--time", "5:9").status).toBe(0);
    const { lhf, flag } = (await readGrid(scratch("shared.zarr"))).values;
    expect([lhf[0], flag[0], flag[3 * 14 * 18]]).toEqual([NaN, NaN, 0]);
    expect(flux(...store, "--resume", "--set", "CONVECT=1")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("CONVECT"),
    });
    const resumed = flux(...store, "--resume");
    expect(resumed.stderr).toContain("6 of 12 steps are finished");
    expect(resumed.stdout).toContain("of 1,512 cells");
    flux(sample("clean.nc"), "-o", scratch("whole.nc"));
    expect((await readGrid(scratch("shared.zarr"))).values).toEqual((await readGrid(scratch("whole.nc"))).values);
  });
});

test("--dry-run prints the plan and writes nothing", () => {
  const { status, stdout, stderr } = flux(sample("era5_packed.nc"), "-o", scratch("dry.nc"), "--dry-run");
  expect([status, stderr, existsSync(scratch("dry.nc"))]).toEqual([0, "", false]);
  expect(stdout).toMatch(/t_air +t2m \[K\], at 2 m/);
  expect(stdout).toContain("Time steps: 12");
});

test("bad cells are flagged and counted, and carried text cannot become a formula", () => {
  writeFileSync(scratch("rows.csv"), "note,wspd,t_air,rh,sst\n=1+1,5,20,0.8,22\nb,500,20,0.8,22\nc,5,,0.8,22\n");
  const { stderr } = flux(scratch("rows.csv"), "-o", scratch("rows.out.csv"), "--carry", "note", "--outputs", "flag");
  expect(readFileSync(scratch("rows.out.csv"), "utf8")).toBe("note,flag\n'=1+1,0\nb,2\nc,1\n");
  expect(stderr).toContain("outside its valid range in 1 of the rows");
});

test("humidity gives q for each row", () => {
  writeFileSync(scratch("q.csv"), "moist_prm,moist_val,press,temperature\n0,0.01,1e5,20\n2,0,1e5,20\n");
  const { q } = columnsOf(halocline(["humidity", scratch("q.csv"), "-o", "-"]).stdout);
  // At a dew point of 0 degC, Buck's formula is just its leading factors.
  const vapour = 611.21 * (1.0007 + 3.46e-3);
  expect(numbersOf(q)).toEqual([0.01, expect.closeTo((0.622 * vapour) / (1e5 - 0.378 * vapour), 12)]);
});

test.each([
  [["--outputs", "lfh"], "Did you mean lhf?"],
  [["--time", "12:13"], "the input has 12"],
  [["--resume"], "needs a .zarr output"],
  [["--algorithm", "coare3.6", "--preset", "mft"], "--preset applies to bvw"],
  [["--set", "CONV_CRIT=5"], "outside its range"],
  [[sample("european.csv")], "only one kind"],
])("%j is refused, and leaves no output", (flags, message) => {
  const { status, stderr } = flux(sample("clean.nc"), "-o", scratch("refused.nc"), ...flags);
  expect([status, existsSync(scratch("refused.nc"))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});

test("the progress bar shows the time left, and only on a terminal", () => {
  const drawn = [true, false].map((isTTY) => {
    const texts: string[] = [];
    let now = 0;
    const bar = progressBar({ isTTY, write: (text) => texts.push(text) }, () => now);
    bar.update(0.01);
    now = 30_000;
    bar.update(0.25);
    return texts;
  });
  expect(drawn).toEqual([[expect.stringMatching(/^\[#{7}-{23}\] 25%, 1:30 left/)], []]);
});
