// `eos` on observations. The right values are those of GSW-Python, with reference salinity.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { density } from "../../src/eos/index.js";
import { scratchFolder } from "../support/cli.js";
import { computed, type Plain, save, stored } from "./harness.js";

const folder = scratchFolder();
let count = 0;

const t = [24.1, 14.2, 6.3, 1.5];
const SP = [35.6, 35.3, 34.5, 34.7];
const p = [10, 300, 900, 4000];
const SA = [35.767869257143, 35.466454628571, 34.662682285714, 34.863625371429];
const CT = [24.074411707701, 14.137968038093, 6.215769891634, 1.180616287168];
const pt = [24.097883950548, 14.155970134185, 6.216614515301, 1.180371363761];
const depthAt30 = [9.931716646742, 297.742324248626, 891.940466221283, 3935.733560495155];
const rho = [1024.111188382666, 1027.710631921752, 1031.226351458285, 1045.878301193036];
const sigma0 = [24.068624242516, 26.389372871579, 27.130653428271, 27.792622499495];
/** Between the first two levels, and between the last two. */
const N2 = [7.778993860608e-5, 3.034122545426e-6];

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

function table(columns: Record<string, number[]>) {
  const path = join(folder, `cast-${count++}.csv`);
  const rows = t.map((_, row) => Object.values(columns).map((column) => column[row]));
  writeFileSync(path, [Object.keys(columns), ...rows].join("\n"));
  return path;
}

const eos = async (input: string | Plain, ...words: string[]) => {
  const path = typeof input === "string" ? input : await save(join(folder, `cast-${count++}.nc`), input);
  return computed(folder, "eos", path, "--set", "EQN_OF_STATE=TEOS10", ...words);
};

test.each<[string, Record<string, number[]>, string[], RegExp | undefined]>([
  ["the names of exchange files", { CTDTMP: t, CTDSAL: SP, "CTDPRS [dbar]": p }, [], undefined],
  ["potential temperature", { "Potential temperature": pt, PSAL: SP, "PRES [dbar]": p }, [], undefined],
  ["the model's own", { Temp: CT, Salt: SA, "p [dbar]": p }, [], undefined],
  [
    "kinds that are stated",
    { Temp: t, Salt: SP, "p [dbar]": p },
    ["--temperature", "in-situ", "--salinity", "practical"],
    undefined,
  ],
  ["a depth and a latitude", { CTDTMP: t, CTDSAL: SP, "depth [m]": depthAt30, lat: [30, 30, 30, 30] }, [], undefined],
  ["a temperature of no stated kind", { temperature: t, PSAL: SP, "PRES [dbar]": p }, [], /taken as in-situ/],
  ["a pressure with no unit", { CTDTMP: t, CTDSAL: SP, pressure: p }, [], /taken as dbar/],
])("a table with %s", async (_, columns, words, warning) => {
  const { fields, log } = await eos(table(columns), ...words);
  expect([...fields.rho]).toEqual(near(rho, 8));
  expect([...fields.sigma0]).toEqual(near(sigma0, 8));
  expect(/It is taken as/.test(log)).toBe(warning !== undefined);
  expect(log).toMatch(warning ?? "rho");
  expect(fields.N2).toBeUndefined();
});

test("small values of p stay pascals, with a warning", async () => {
  const { fields, log } = await eos(table({ Temp: CT, Salt: SA, p }));
  expect(fields.rho[3]).toBe(density("TEOS10", CT[3], SA[3], 4000));
  expect(log).toContain("--unit p=dbar");
});

/** Two profiles of a float, the second with a bad temperature. */
function profiles(): Plain {
  const on = ["N_PROF", "N_LEVELS"];
  return {
    dimensions: { N_PROF: 2, N_LEVELS: 4 },
    variables: {
      LATITUDE: stored(["N_PROF"], "degree_north", [30, 30]),
      PRES: stored(on, "decibar", [...p, ...p], { standard_name: "sea_water_pressure" }),
      TEMP: stored(on, "degree_Celsius", [...t, ...t], { standard_name: "sea_water_temperature" }),
      TEMP_QC: stored(on, undefined, [1, 1, 1, 1, 1, 4, 1, 1]),
      PSAL: stored(on, "psu", [...SP, ...SP]),
      PSAL_ADJUSTED: stored(
        on,
        "psu",
        [...SP, ...SP].map((value) => value + 0.01),
      ),
    },
  };
}

test("profiles follow their quality flags, get N2 along each, and say that corrected values lie beside", async () => {
  const { fields, log } = await eos(profiles());
  expect([...fields.rho]).toEqual([...near(rho, 8), ...near(rho, 8).with(1, NaN)]);
  expect([fields.N2[0], fields.N2[3], fields.N2[7]]).toEqual(near([N2[0], N2[1], N2[1]], 12));
  expect(log).toContain("--var Salt=PSAL_ADJUSTED");
  expect((await eos(profiles(), "--ignore", "qc")).fields.rho[5]).toBeCloseTo(rho[1], 8);
});

test("a table gets N2 when it is asked for, and then the same for a part of its rows", async () => {
  const path = table({ CTDTMP: t, CTDSAL: SP, "CTDPRS [dbar]": p, lat: [30, 30, 30, 30] });
  const whole = (await eos(path, "--outputs", "N2")).fields.N2;
  expect([whole[0], whole[3]]).toEqual(near(N2, 12));
  expect((await eos(path, "--outputs", "N2", "--time", "1:3")).fields.N2).toEqual(whole.slice(1, 3));
});

test("heights as levels give the pressure, and a scale of 1968 is converted", async () => {
  const { fields } = await eos({
    dimensions: { z: 4, lat: 1 },
    variables: {
      z: stored(
        ["z"],
        "m",
        depthAt30.map((depth) => -depth),
        { positive: "up" },
      ),
      lat: stored(["lat"], "degrees_north", [30]),
      t_an: stored(
        ["z", "lat"],
        "degC",
        t.map((value) => value * 1.00024),
        { reference_scale: "IPTS-68" },
      ),
      s_an: stored(["z", "lat"], "1e-3", SP),
    },
  });
  expect([...fields.rho]).toEqual(near(rho, 8));
});

test.each<[string, Record<string, number[]>, RegExp]>([
  ["a Temp beside a PSAL", { Temp: t, PSAL: SP, "PRES [dbar]": p }, /taken as in-situ/],
  [
    "a barometer beside the depth",
    { CTDTMP: t, CTDSAL: SP, "pressure [hPa]": [1013, 1012, 1012, 1011], depth: depthAt30, lat: [30, 30, 30, 30] },
    /looks like the air's pressure/,
  ],
  [
    "depths under zero",
    { CTDTMP: t, CTDSAL: SP, "depth [m]": depthAt30.map((depth) => -depth), lat: [30, 30, 30, 30] },
    /counted downward/,
  ],
  ["a unit at the end of a name", { CTDTMP: t, CTDSAL: SP, pressure_kPa: p.map((dbar) => 10 * dbar) }, /kPa/],
])("a table with %s", async (_, columns, said) => {
  const { fields, log } = await eos(table(columns));
  expect([...fields.rho]).toEqual(near(rho, 8));
  expect(log).toMatch(said);
});

test("an absolute pressure loses one atmosphere", async () => {
  const absolute = p.map((dbar) => dbar + 10.1325);
  const { fields } = await eos({
    dimensions: { n: 4 },
    variables: {
      CTDTMP: stored(["n"], "degC", t),
      CTDSAL: stored(["n"], "1", SP),
      PRES: stored(["n"], "dbar", absolute, { long_name: "Absolute pressure" }),
    },
  });
  expect([...fields.rho]).toEqual(near(rho, 8));
});

test("a salinity that looks like a fraction gets a warning", async () => {
  const { log } = await eos(table({ CTDTMP: t, CTDSAL: SP.map((value) => value / 1000), "CTDPRS [dbar]": p }));
  expect(log).toMatch(/reaches only 0.0356, and is taken as ppt/);
});

test("all that density lacks is named at once", async () => {
  await expect(eos(table({ CTDTMP: t, oxygen: SP }))).rejects.toThrow(/needs Salt, p, not found/);
});
