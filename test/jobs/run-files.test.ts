import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createEngine, InputError, type JobCommand, type JobSettings, runFiles } from "../../src/node.js";
import { columnsOf, readGrid } from "../cli/weather/support.js";
import { type Plain, run, save, stored } from "../mom6/harness.js";
import { CLI, fixture, halocline, scratchFolder } from "../support/cli.js";

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const WEATHER = fixture("weather", "clean.nc");
const HISTORY = [fixture("runs", "layered_gyre"), fixture("runs", "layered_gyre", "history.nc")];
const QUIET = { backend: "cpu", onWarning() {} } as const;

describe("runFiles", () => {
  test("gives what the command gives, with its plan and summary", async () => {
    const shares: number[] = [];
    const { plan, summary } = await runFiles("flux", WEATHER, {
      ...QUIET,
      output: at("library.nc"),
      time: [1, 3],
      set: { pressure: "1010 hPa" },
      onProgress: (share) => shares.push(share),
    });
    await run("flux", WEATHER, "-o", at("command.nc"), "--time", "1:3", "--set", "pressure=1010hPa");
    const { values } = await readGrid(at("library.nc"));
    expect(values).toEqual((await readGrid(at("command.nc"))).values);
    expect(plan.inputs.pressure.value).toBe(101000);
    expect(plan.inputs.t_air.file).toBe(WEATHER);
    expect([summary?.cells, summary?.valid]).toEqual([values.lhf.length, values.flag.filter((it) => it === 0).length]);
    expect(shares.at(-1)).toBe(1);
  });

  test("computes on the caller's engine, and leaves it open", async () => {
    const engine = await createEngine({ backend: "cpu", threads: 1 });
    for (const name of ["a.nc", "b.nc"]) {
      const { summary } = await runFiles("heights", HISTORY, { output: at(name), engine, doc: "none", onWarning() {} });
      expect(summary?.backend).toEqual(engine.info);
    }
    engine.destroy();
  });

  test("leaves nothing when it is cancelled", async () => {
    const control = new AbortController();
    const settings = {
      ...QUIET,
      output: at("cancelled.nc"),
      signal: control.signal,
      onProgress: () => control.abort(),
    };
    await expect(runFiles("pressure-force", HISTORY, settings)).rejects.toThrow(/abort/i);
    expect(readdirSync(folder).filter((name) => name.includes("cancelled"))).toEqual([]);
  });

  test.each<[string, unknown, object, RegExp]>([
    ["flx", WEATHER, {}, /no command flx.*flux/],
    ["flux", 3, {}, /paths/],
    ["flux", WEATHER, {}, /`output: "OUT"` is required/],
    ["flux", WEATHER, { ouput: "x.nc" }, /no setting ouput.*output/],
    ["flux", WEATHER, { dryRun: "false" }, /`dryRun` must be true or false/],
    ["flux", WEATHER, { dryRun: true, time: [3, 1] }, /`time: "3:1"` is empty/],
    ["eos", WEATHER, { dryRun: true, algorithm: "bvw" }, /eos has no setting algorithm/],
  ])("refuses %s of %s with %o, and speaks of settings", async (command, input, settings, message) => {
    const problem = await runFiles(command as JobCommand, input as string, settings).catch((it) => it);
    expect(problem).toBeInstanceOf(InputError);
    expect(problem.message).toMatch(message);
    expect(problem.message).not.toMatch(/--\w/);
  });

  test("says which input is lacking", async () => {
    const lack = runFiles("viscosity", HISTORY[1], { ...QUIET, dryRun: true, params: join(HISTORY[0], "MOM_input") });
    await expect(lack).rejects.toMatchObject({ code: "missing-input", input: "u" });
  });
});

describe.each<[JobCommand, string[], JobSettings]>([
  ["flux", [WEATHER], {}],
  ["humidity", [WEATHER], {}],
  ["waves", [WEATHER], { set: { hbl: "4000 cm" } }],
  ["eos", HISTORY, { set: { Temp: "283.15 K", Salt: 35 }, carry: "h" }],
  ["integrals", HISTORY, { set: { Temp: 10, Salt: 35, ENABLE_THERMODYNAMICS: true } }],
  ["heights", HISTORY, {}],
  ["pressure-force", HISTORY, { carry: "h" }],
  ["viscosity", HISTORY, { set: { u: "10 cm/s", v: 0 } }],
])("%s", (command, inputs, own) => {
  const go = (settings: JobSettings) => runFiles(command, inputs, { ...QUIET, ...own, ...settings });

  test("shares a store among runs, and resumes it", async () => {
    const [whole, store] = [at(`${command}.nc`), at(`${command}.zarr`)];
    const { plan } = await go({ dryRun: true, output: whole });
    expect(existsSync(whole)).toBe(false);
    const { summary } = await go({ output: whole, profile: true, compress: true });
    expect(Object.keys(summary?.seconds ?? {})).toEqual(["read", "compute", "write"]);
    await go({ output: store, time: "0:1" });
    const rest = await go({ output: store, resume: true });
    expect(rest.summary?.cells).toBe(((summary?.cells ?? 0) * (plan.steps - 1)) / plan.steps);
    expect((await readGrid(store)).values).toEqual((await readGrid(whole)).values);
  });
});

test("a model's store refuses a run with other parameters", async () => {
  const go = (time: string, G_EARTH: number) =>
    runFiles("pressure-force", HISTORY, { ...QUIET, output: at("mixed.zarr"), time, set: { G_EARTH } });
  await go("0:1", 9.8);
  await expect(go("1:2", 9.81)).rejects.toThrow("G_EARTH is 9.8 there and 9.81 here");
});

test("a weather grid carries a variable along", async () => {
  const { plan } = await runFiles("flux", WEATHER, { ...QUIET, dryRun: true });
  const name = plan.inputs.t_air.variable ?? "";
  await runFiles("flux", WEATHER, { ...QUIET, output: at("carried.nc"), carry: name });
  expect([...(await readGrid(at("carried.nc"))).values[name]]).toEqual([...(await readGrid(WEATHER)).values[name]]);
});

describe("carried columns", () => {
  const TEXT = "station,lat,note,note,wspd,t_air,rh [%],sst\n00123,-999,a,b,8,20,70,22\n00124,10.5,c,d,9,20,70,22\n";

  test("stay as they were typed in a table", async () => {
    writeFileSync(at("stations.csv"), TEXT);
    await runFiles("flux", at("stations.csv"), { ...QUIET, output: at("stations-out.csv"), carry: "note" });
    expect(columnsOf(readFileSync(at("stations-out.csv"), "utf8"))).toMatchObject({
      station: ["00123", "00124"],
      note: ["a", "c"],
      note_2: ["b", "d"],
    });
  });

  test("keep codes as text in NetCDF, where a position that is no position is missing", async () => {
    writeFileSync(at("stations.csv"), TEXT);
    await runFiles("flux", at("stations.csv"), { ...QUIET, output: at("stations.nc") });
    expect([...(await readGrid(at("stations.nc"))).values.lat]).toEqual([NaN, 10.5]);
    expect(readFileSync(at("stations.nc"), "latin1")).toContain("0012300124");
  });

  test("include the labels of a table of water", async () => {
    writeFileSync(at("masses.csv"), "mass,Temp,Salt\nNADW,3,34.9\nAABW,0,34.7\n");
    await runFiles("eos", at("masses.csv"), { ...QUIET, output: at("masses.nc"), set: { p: "100dbar" } });
    expect(readFileSync(at("masses.nc"), "latin1")).toContain("NADWAABW");
    const { stdout } = halocline(["eos", at("masses.csv"), "--set", "p=100dbar", "--outputs", "rho", "-o", "-"]);
    expect(columnsOf(stdout).rho.map(Number)).toEqual([...(await readGrid(at("masses.nc"))).values.rho]);
  });
});

describe("the rows of a grid", () => {
  const weatherOn = (on: string[], cells: number) => ({
    wspd: stored(on, "m s-1", Array(cells).fill(8)),
    t_air: stored(on, "degC", Array(cells).fill(20)),
    rh: stored(on, "%", Array(cells).fill(70)),
    sst: stored(on, "degC", Array(cells).fill(22)),
  });
  const rowsOf = async (file: Plain) => {
    await runFiles("flux", await save(at("grid.nc"), file), { ...QUIET, output: at("grid.csv") });
    return columnsOf(readFileSync(at("grid.csv"), "utf8"));
  };

  test("have each trajectory's own times", async () => {
    const on = ["trajectory", "obs"];
    const time = stored(on, "hours since 2001-01-01", [0, 1, 5, 6]);
    const rows = await rowsOf({ dimensions: { trajectory: 2, obs: 2 }, variables: { time, ...weatherOn(on, 4) } });
    expect(rows.time).toEqual(["00", "01", "05", "06"].map((hour) => `2001-01-01T${hour}:00:00Z`));
  });

  test("have a longitude that counts westward as it is", async () => {
    const lon = stored(["lon"], "degrees_west", [70, 71, 72]);
    expect((await rowsOf({ dimensions: { lon: 3 }, variables: { lon, ...weatherOn(["lon"], 3) } })).lon).toEqual([
      "70",
      "71",
      "72",
    ]);
  });
});

test.skipIf(!existsSync("/dev/full"))("a full disk on standard output is named", () => {
  const full = openSync("/dev/full", "w");
  const args = [CLI, "flux", WEATHER, "-o", "-", "--backend", "cpu"];
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: ["ignore", full, "pipe"], encoding: "utf8" });
  closeSync(full);
  expect([status, stderr]).toEqual([1, expect.stringContaining("the disk is full")]);
});

test("control codes in a column's name do not reach the terminal", () => {
  writeFileSync(at("codes.csv"), "Temp,Salt,\x1b[2Jpress\n10,35,1\n");
  const { stderr } = halocline(["eos", at("codes.csv"), "--var", "p=none", "-o", "-"]);
  expect(stderr).toMatch(/there is no none/);
  expect(halocline(["flux", at("codes.csv"), "-o", "-"]).stderr + stderr).not.toContain("\x1b");
});
