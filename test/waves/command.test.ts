import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { encodeNetcdf } from "../../src/formats/netcdf/writer.js";
import { fixture, halocline, ROOT, scratchFolder } from "../support/cli.js";
import { readFields, toleranceUsed } from "../support/mom6-case.js";

const folder = scratchFolder();
const STATE = fixture("waves", "bands_coupler", "input.nc");
const BANDS = ["-p", fixture("waves", "bands_coupler", "MOM_input")];
const set = (...pairs: string[]) => pairs.flatMap((pair) => ["--set", pair]);
let runs = 0;

function waves(args: string[], suffix = "nc") {
  const path = join(folder, `out-${runs++}.${suffix}`);
  return { path, ...halocline(["waves", ...args, "-o", path, "--backend", "cpu"]) };
}

async function resultOf(args: string[]) {
  const { path, status, stderr } = waves(args);
  expect(status, stderr).toBe(0);
  return { path, stderr, ...(await readFields(path)).fields } as Record<string, Float64Array> & {
    path: string;
    stderr: string;
  };
}

function textFile(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** A NetCDF file on the grid of STATE, from [name, dimensions, unit, values]. */
async function gridFile(name: string, variables: [string, string[], string, ArrayLike<number>][]) {
  const schema = {
    dimensions: { frequency: 5, zl: 12, yh: 12, xh: 16 },
    attributes: {},
    variables: variables.map(([name, dimensions, units, values]) => ({
      name,
      dimensions,
      type: "float64" as const,
      attributes: { units },
      data: Float64Array.from(values),
    })),
  };
  writeFileSync(join(folder, name), await encodeNetcdf(schema));
  return join(folder, name);
}

const { fields: state } = await readFields(STATE);
const { fields: expected } = await readFields(fixture("waves", "bands_coupler", "expected.nc"));
const bare = await gridFile("bare.nc", [
  ["h", ["zl", "yh", "xh"], "m", state.h],
  ["wet", ["yh", "xh"], "1", state.wet],
]);

/** The bands of STATE in the layout of MOM6's data-override file, with its mark on land. */
function bandFile(name: string, without = "") {
  const band = (values: ArrayLike<number>, index: number) =>
    state.wet.map((wet, at) => (wet ? values[index * 192 + at] : 99));
  const drifts = [0, 1, 2, 3, 4].flatMap((index): Parameters<typeof gridFile>[1] => [
    [`Usx${index + 1}`, ["yh", "xh"], "m/s", band(state.ustkb, index)],
    [`Usy${index + 1}`, ["yh", "xh"], "m/s", band(state.vstkb, index)],
  ]);
  const hertz = Array.from(state.stk_wavenumbers, (k) => Math.sqrt(9.8 * k) / (2 * Math.PI));
  return gridFile(name, [["frequency", ["frequency"], "Hz", hertz], ...drifts.filter(([name]) => name !== without)]);
}
const OVERRIDE = set("WAVE_METHOD=SURFACE_BANDS", "SURFBAND_SOURCE=DATAOVERRIDE", "REENTRANT_X=False");

describe("halocline waves on a MOM6 state", () => {
  it("reads bands by frequency from a file that is given, or that SURFBAND_FILENAME names", async () => {
    const file = await bandFile("StkSpec.nc");
    for (const source of [[file], set(`SURFBAND_FILENAME="${file}"`)]) {
      const { Us_y, stderr } = await resultOf([bare, ...source, ...OVERRIDE]);
      expect(toleranceUsed("waves", "cpu", "Us_y", Us_y, expected.Us_y)).toBeLessThan(1);
      expect(stderr).toContain("no ustar");
    }
  });

  it("takes an earlier output as the previous state", async () => {
    const tendency = set("STOKES_DDT=True", "DT=100");
    const first = await resultOf([STATE, ...BANDS, ...tendency]);
    expect(first.stderr).toContain("cold start");
    const second = await resultOf([STATE, first.path, ...BANDS, ...tendency, ...set("ustkb=0")]);
    expect(second.stderr).not.toMatch(/cold start|none of the inputs/);
    const open = [...first.Us_x.keys()].filter((at) => Number.isFinite(expected.Us_x[at]));
    expect(open.map((at) => first.dudt_Stokes[at])).toEqual(open.map((at) => first.Us_x[at] / 100));
    expect(open.map((at) => second.dudt_Stokes[at])).toEqual(open.map((at) => (0 - first.Us_x[at]) / 100));
    expect(second.dvdt_Stokes.every((value) => value === 0 || Number.isNaN(value))).toBe(true);
  });

  it("passes EFACTOR through", async () => {
    const factor = await gridFile("factor.nc", [["lamult", ["yh", "xh"], "1", state.wet.map(() => 1.25)]]);
    const { lamult } = await resultOf([STATE, factor, ...set("WAVE_METHOD=EFACTOR")]);
    expect([...lamult]).toEqual(Array.from(state.wet, (wet) => (wet ? 1.25 : NaN)));
  });

  it("stops at bad input with status 2, names it, and writes nothing", async () => {
    const negative = await gridFile("negative.nc", [
      ["h", ["zl", "yh", "xh"], "m", state.h.map((h, at) => (at === 500 ? -3 : h))],
    ]);
    const lists = set("WAVE_METHOD=SURFACE_BANDS", "SURFBAND_SOURCE=INPUT", "SURFBAND_NB=2", "SURFBAND_STOKES_X=1,2,3");
    const cases: [string[], RegExp][] = [
      [[negative, ...set("WAVE_METHOD=DHH85")], /negative\.nc: h is -3/],
      [[bare, ...lists], /SURFBAND_STOKES_X .*SURFBAND_NB is 2/],
      [[bare, ...BANDS], /needs ustkb, vstkb/],
      [[bare, await bandFile("short.nc", "Usy4"), ...OVERRIDE], /Usy4 is not in/],
      [[bare, ...OVERRIDE], /SURFBAND_FILENAME.*StkSpec\.nc/],
      [[STATE, ...BANDS, "--interpolate"], /--interpolate does not apply/],
    ];
    for (const [args, message] of cases) {
      const { status, stderr, path } = waves(args);
      expect([status, existsSync(path)]).toEqual([2, false]);
      expect(stderr).toMatch(message);
    }
  });
});

describe("halocline waves on weather", () => {
  const HEADER = "wind_spd,t_air,t_skin,relative_humidity";

  it("equals flux followed by waves on the shipped sample", async () => {
    const sample = [join(ROOT, "data", "coads_climatology.nc"), "--time", "0:1"];
    const fluxes = join(folder, "fluxes.nc");
    expect(halocline(["flux", ...sample, "--outputs", "tau,ustar", "-o", fluxes, "--backend", "cpu"]).status).toBe(0);
    const options = set("hbl=40", "LA_DEPTH_RATIO=0.2");
    const [chained, inSteps] = [await resultOf([...sample, ...options]), await resultOf([fluxes, ...options])];
    expect(chained.La_SL.filter(Number.isFinite).length).toBeGreaterThan(5000);
    expect(chained.La_SL.every((value, at) => Object.is(value, inSteps.La_SL[at]))).toBe(true);
  });

  it("takes the depth from a column, flags a missing one, and is not misled by the air's ustar", () => {
    const table = textFile(
      "ship.csv",
      `${HEADER},mld,ustar\n8,18,20,0.8,10,0.3\n8,18,20,0.8,100,0.3\n8,18,20,0.8,,0.3\n`,
    );
    const { path, status, stderr } = waves([table, "--outputs", "ustar,La_SL,flag"], "csv");
    expect(status, stderr).toBe(0);
    const rows = readFileSync(path, "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").map(Number));
    expect(rows[0][0]).toBeCloseTo(0.01, 2);
    expect(rows[1][1]).toBeGreaterThan(rows[0][1]);
    expect(rows.map((row) => row[2])).toEqual([0, 0, 1]);
  });

  it("asks for the depth, and refuses another method", () => {
    const table = textFile("buoy.csv", `${HEADER}\n8,18,20,0.8\n`);
    expect(waves([table])).toMatchObject({ status: 2, stderr: expect.stringContaining("--set hbl=") });
    expect(waves([table, ...BANDS])).toMatchObject({ status: 2, stderr: expect.stringContaining("thickness h") });
  });
});
